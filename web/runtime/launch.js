/** One attempt to start Python: fetch its files, and hand them to a new worker. */

import { download, edition } from "./assets.js";

/** @typedef {{label: string, fraction: number}} Loading */

/**
 * `ready` gives the worker once Python is up. Whoever takes the attempt over sets `onProgress`.
 * @typedef {{ready: Promise<Worker>, progress: Loading, onProgress?: (progress: Loading) => void}}
 *   Launch
 */

/** The part of the progress bar that downloading fills. */
const DOWNLOADING = 0.8;
/** How long Python may take to start once its files are here, in milliseconds. */
const PATIENCE = 90_000;

/** @returns {Launch} */
export function launch() {
  /** @param {string} label @param {number} fraction */
  const report = (label, fraction) => {
    attempt.progress = { label, fraction };
    attempt.onProgress?.(attempt.progress);
  };
  /** @type {Launch} */
  const attempt = { progress: { label: "Fetching Python", fraction: 0 }, ready: boot(report) };
  attempt.ready.catch(() => {}); // It may fail before anyone waits for it.
  return attempt;
}

/** @param {(label: string, fraction: number) => void} report */
async function boot(report) {
  if (typeof WebAssembly !== "object") throw new Error("This browser has WebAssembly turned off.");
  if (typeof DecompressionStream !== "function") throw new Error("This browser is too old.");
  if (location.protocol === "file:" && !edition.singleFile) {
    throw new Error("This page needs a web server. From a disk, open hasenjaeger-offline.html.");
  }
  const { worker: script, wasm, library, core } = edition.assets;
  const total = script.size + wasm.size + library.size + core.size;
  const stop = new AbortController();
  let received = 0;
  const options = {
    signal: stop.signal,
    /** @param {number} count */
    onBytes(count) {
      received += count;
      report("Fetching Python", (DOWNLOADING * received) / total);
    },
  };
  // A worker made from a blob obeys the page's Content-Security-Policy, and runs from a disk too.
  const created = download("worker", options).then((blob) => {
    const worker = new Worker(URL.createObjectURL(new Blob([blob], { type: "text/javascript" })));
    return { worker, started: started(worker, report) };
  });
  let timer = 0;
  try {
    const [{ worker, started }, ...files] = await Promise.all([
      created,
      download("wasm", options),
      download("library", options),
      download("core", options),
    ]);
    report("Starting Python", DOWNLOADING);
    worker.postMessage({
      start: { wasm: files[0], library: files[1], wheel: files[2], name: core.name },
    });
    const tooLong = new Promise((_, reject) => {
      timer = setTimeout(() => reject(new Error("Python took too long to start.")), PATIENCE);
    });
    await Promise.race([started, tooLong]);
    return worker;
  } catch (error) {
    stop.abort();
    created.then(({ worker }) => worker.terminate()).catch(() => {});
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** @param {Worker} worker @param {(label: string, fraction: number) => void} report */
function started(worker, report) {
  const outcome = new Promise((resolve, reject) => {
    /** @param {string} reason */
    const fail = (reason) => reject(new Error(`Python could not start: ${reason}`));
    worker.onerror = (event) => {
      event.preventDefault();
      fail(event.message || "the browser would not run its worker.");
    };
    worker.onmessage = ({ data }) => {
      if (data.crash) fail(data.crash);
      else if (data.ready) resolve(undefined);
      else report("Installing the machine", 0.92);
    };
  });
  outcome.catch(() => {}); // It may fail while the other files are still coming.
  return outcome;
}
