/** The page's handle on the Python core, which runs in a worker. */

import { asBytes, download, edition } from "./assets.js";
import { launch } from "./launch.js";

/** @import { Methods, Progress } from "../protocol.js" */
/** @typedef {{signal?: AbortSignal, onProgress?: (progress: Progress) => void}} CallOptions */

/** @type {Worker|undefined} */
let worker;
/**
 * The calls in hand. Until Python is up, none of them has been sent.
 * @type {Map<number, {request: string, resolve: (result: any) => void,
 *   reject: (error: Error) => void} & CallOptions>}
 */
const calls = new Map();
let lastId = 0;

const aborted = () => new DOMException("The call was stopped.", "AbortError");

/** A wheel that the worker has asked for, or the reason why it cannot have it. */
const supplied = (/** @type {"yaml"} */ role) =>
  download(role, asBytes).then(
    (wheel) => ({ wheel, name: edition.assets[role].name }),
    (error) => ({ error: error.message }),
  );

/**
 * Starts Python, or rejects with the reason. After a failure or a crash, call it again to retry.
 * A crash rejects every call in hand. With `remember`, Python's memory is stored for later visits.
 * @param {{report?: import("./launch.js").Report, onCrash?: (error: Error) => void,
 *   remember?: boolean}} [options]
 */
export async function start({ report = () => {}, onCrash, remember = true } = {}) {
  const started = await launch(report, remember);
  /** @param {string} reason */
  function crash(reason) {
    const error = new Error(`Python stopped unexpectedly: ${reason}`);
    started.terminate();
    worker = undefined;
    for (const call of calls.values()) call.reject(error);
    onCrash?.(error);
  }
  started.onerror = (event) => {
    event.preventDefault();
    crash(event.message);
  };
  started.onmessage = async ({ data }) => {
    const call = calls.get(data.id);
    if (data.crash) crash(data.crash);
    else if (data.needs) started.postMessage({ supplied: await supplied(data.needs) });
    else if ("result" in data) call?.resolve(data.result);
    else if (data.progress) call?.onProgress?.(data.progress);
    else call?.reject(data.dropped ? aborted() : new Error(data.error));
  };
  worker = started;
  for (const [id, { request }] of calls) started.postMessage({ id, request });
}

/**
 * Calls one of the core's methods, once Python is up. An abort drops long work between its
 * slices. Quick work still gets its answer, so a stream of newer calls cannot starve the page.
 * @type {<Name extends keyof Methods>(method: Name, params: Methods[Name][0],
 *   options?: CallOptions) => Promise<Methods[Name][1]>}
 */
export async function call(method, params, { signal, onProgress } = {}) {
  if (signal?.aborted) throw aborted();
  const [id, request] = [++lastId, JSON.stringify({ method, params })];
  const abort = () =>
    worker ? worker.postMessage({ abort: id }) : calls.get(id)?.reject(aborted());
  signal?.addEventListener("abort", abort);
  return new Promise((resolve, reject) => {
    calls.set(id, { request, resolve, reject, onProgress });
    worker?.postMessage({ id, request });
  }).finally(() => {
    calls.delete(id);
    signal?.removeEventListener("abort", abort);
  });
}
