/** Python's life in the page: loading, up, or failed and waiting for a retry. */

import { start } from "../runtime/core.js";
import { Store, when } from "./store.js";

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @type {{status: "loading"|"up"|"failed", label: string, fraction: number}} */
const LOADING = { status: "loading", label: "Loading Python", fraction: 0 };

export const python = new Store(LOADING);

/** @param {boolean} [remember] its memory may be stored for later visits */
export function startPython(remember) {
  /** @param {unknown} error */
  const fail = (error) => python.set({ status: "failed", label: messageOf(error) });
  python.set(LOADING);
  start({
    report: (label, fraction) => python.set({ label, fraction }),
    onCrash: fail,
    remember,
  }).then(() => python.set({ status: "up" }), fail);
}

export const isUp = () => python.state.status === "up";

/** Resolves once Python is up, however many retries that takes. */
export const pythonUp = () => when(isUp);
