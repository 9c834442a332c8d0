/** The page's handle on the Python core, which runs in a worker. */

import { asBytes, download, edition } from "./assets.js";
import { launch } from "./launch.js";

/** @import { Methods, Progress } from "../protocol.js" */

/**
 * @typedef {{resolve: (result: any) => void, reject: (error: unknown) => void,
 *   onProgress?: (progress: Progress) => void}} Call
 */

/** The core's refusal of a request. Its message is for people. */
export class CoreError extends Error {
  name = "CoreError";
}

/** @type {Promise<void>|undefined} the attempt in hand, until it fails or Python crashes */
let attempt;
/** @type {((progress: {label: string, fraction: number}) => void)|undefined} */
let onLoading;
/** @type {Worker|undefined} */
let worker;
/** @type {Map<number, Call>} */
const calls = new Map();
/** @type {Map<number, string>} requests made while Python was not up */
const waiting = new Map();
/** @type {Set<(error: Error) => void>} */
const crashListeners = new Set();
let lastId = 0;

const aborted = () => new DOMException("The call was stopped.", "AbortError");

/** @param {string} reason */
function crash(reason) {
  const error = new Error(`Python stopped unexpectedly: ${reason}`);
  worker?.terminate();
  worker = attempt = undefined;
  for (const call of [...calls.values()]) call.reject(error);
  for (const listener of crashListeners) listener(error);
}

/** Gives the worker a wheel that it has asked for, or the reason why it cannot have it. */
async function supply(/** @type {"yaml"} */ role, /** @type {Worker} */ asker) {
  const supplied = await download(role, asBytes).then(
    (wheel) => ({ wheel, name: edition.assets[role].name }),
    (error) => ({ error: error.message }),
  );
  asker.postMessage({ supplied });
}

/** @param {Worker} started */
function adopt(started) {
  worker = started;
  started.onerror = (event) => {
    event.preventDefault();
    crash(event.message);
  };
  started.onmessage = ({ data }) => {
    if (data.crash) return crash(data.crash);
    if (data.needs) return supply(data.needs, started);
    const call = calls.get(data.id);
    if ("result" in data) call?.resolve(data.result);
    else if ("error" in data) call?.reject(new CoreError(data.error));
    else if (data.progress) call?.onProgress?.(data.progress);
    else if (data.dropped) call?.reject(aborted());
  };
  for (const [id, request] of waiting) started.postMessage({ id, request });
  waiting.clear();
}

export const core = {
  /**
   * Starts Python, or rejects with the reason. After a failure or a crash, call it again to retry.
   * @param {{onProgress?: typeof onLoading, remember?: boolean}} [options] `remember`: its memory
   *   may be stored for later visits
   * @returns {Promise<void>}
   */
  async start({ onProgress, remember = true } = {}) {
    onLoading = onProgress ?? onLoading;
    attempt ??= launch((label, fraction) => onLoading?.({ label, fraction }), remember).then(
      adopt,
      (error) => {
        attempt = undefined;
        throw error;
      },
    );
    await attempt;
  },

  /**
   * Calls one of the core's methods, once Python is up. An abort drops long work between its
   * slices. Quick work still gets its answer, so a stream of newer calls cannot starve the page.
   * @template {keyof Methods} M
   * @param {M} method
   * @param {Methods[M][0]} params
   * @param {{signal?: AbortSignal, onProgress?: (progress: Progress) => void}} [options]
   * @returns {Promise<Methods[M][1]>}
   */
  async call(method, params, { signal, onProgress } = {}) {
    if (signal?.aborted) throw aborted();
    const id = ++lastId;
    const request = JSON.stringify({ method, params });
    const abort = () => {
      if (waiting.delete(id)) calls.get(id)?.reject(aborted());
      else worker?.postMessage({ abort: id });
    };
    try {
      return await new Promise((resolve, reject) => {
        calls.set(id, { resolve, reject, onProgress });
        signal?.addEventListener("abort", abort);
        if (worker) worker.postMessage({ id, request });
        else waiting.set(id, request);
      });
    } finally {
      calls.delete(id);
      signal?.removeEventListener("abort", abort);
    }
  },

  /**
   * A crash rejects every call in hand and loses every session.
   * @param {(error: Error) => void} listener
   */
  onCrash(listener) {
    crashListeners.add(listener);
  },
};
