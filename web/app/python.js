/** Python's life in the page: loading, up, or failed and waiting for a retry. */

import { core } from "../runtime/core.js";
import { Store, when } from "./store.js";

/** @typedef {{signal?: AbortSignal, onProgress?: (progress: import("../protocol.js").Progress) => void}} CallOptions */

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @typedef {{status: "loading"|"up"|"failed", label: string, fraction: number}} PythonState */

/** @extends {Store<PythonState>} */
class Python extends Store {
  call = core.call;

  constructor() {
    super({ status: "loading", label: "Loading Python", fraction: 0 });
    core.onCrash((error) => this.set({ status: "failed", label: messageOf(error) }));
  }

  /** @param {boolean} [remember] its memory may be stored for later visits */
  async start(remember) {
    this.set({ status: "loading", label: "Loading Python", fraction: 0 });
    try {
      await core.start({ onProgress: (progress) => this.set(progress), remember });
      this.set({ status: "up" });
    } catch (error) {
      this.set({ status: "failed", label: messageOf(error) });
    }
  }

  /** Resolves once Python is up, however many retries that takes. */
  up() {
    return when(() => this.state.status === "up");
  }
}

export const python = new Python();
