/** One attempt to start Python: fetch its files, and hand them to a new worker. */

import { asBytes, download, edition } from "./assets.js";
import { painted } from "./moments.js";

/** @typedef {(label: string, fraction: number) => void} Report */

/** The part of the progress bar that downloading fills. */
const DOWNLOADING = 0.8;
/** How long Python may take to start once its files are here, in milliseconds. */
const PATIENCE = 90_000;

/**
 * Gives the worker once Python is up, or rejects with a reason for people.
 * @param {Report} report
 * @param {boolean} remember
 */
export async function launch(report, remember) {
  report("Fetching Python", 0);
  await painted(); // Python's megabytes would hold up the opening machine.
  try {
    return await boot(report, remember ? memoryKey() : null);
  } catch (error) {
    // A saved memory that will not wake has been thrown away, and Python starts afresh.
    if (error instanceof Error && error.cause === "memory") return boot(report, null);
    throw error;
  }
}

/** What a saved memory must have been made from. The single file leaves none behind. */
function memoryKey() {
  if (edition.singleFile) return null;
  const parts = [navigator.userAgent, ...Object.values(edition.assets).map(({ url }) => url)];
  return new URL(`memory?${encodeURIComponent(parts.join())}`, location.href).href;
}

/** Not every host gives the type that the browser insists on. @param {ReadableStream} body */
const asModule = (body) =>
  WebAssembly.compileStreaming(
    new Response(body, { headers: { "Content-Type": "application/wasm" } }),
  );

/**
 * A worker made from a blob obeys the page's Content-Security-Policy, and runs from a disk too.
 * @param {ArrayBuffer} script
 */
const spawn = (script) =>
  new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));

/** @param {Report} report @param {string|null} memory */
async function boot(report, memory) {
  if (typeof WebAssembly !== "object") throw new Error("This browser has WebAssembly turned off.");
  if (typeof DecompressionStream !== "function") throw new Error("This browser is too old.");
  const { assets } = edition;
  const total = assets.worker.size + assets.wasm.size + assets.library.size + assets.core.size;
  const stop = new AbortController();
  let received = 0;
  const options = {
    signal: stop.signal,
    /** @param {number} count */
    onBytes(count) {
      received += count;
      report("Fetching Python", DOWNLOADING * Math.min(received / total, 1));
    },
  };
  const created = download("worker", asBytes, options).then((script) => {
    const worker = spawn(script);
    worker.postMessage({ recall: memory });
    return { worker, up: whenUp(worker, report) };
  });
  let timer = 0;
  try {
    const [{ worker, up }, wasm, library, wheel] = await Promise.all([
      created,
      download("wasm", asModule, options),
      download("library", asBytes, options),
      download("core", asBytes, options),
    ]);
    report("Starting Python", DOWNLOADING);
    worker.postMessage({ start: { wasm, library, wheel, name: assets.core.name } }, [library]);
    const tooLong = new Promise((_, reject) => {
      timer = setTimeout(() => reject(new Error("Python took too long to start.")), PATIENCE);
    });
    await Promise.race([up, tooLong]);
    return worker;
  } catch (error) {
    stop.abort();
    created.then(({ worker }) => worker.terminate()).catch(() => {});
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** @param {Worker} worker @param {Report} report */
function whenUp(worker, report) {
  const outcome = new Promise((resolve, reject) => {
    /** @param {string} reason @param {string} [cause] */
    const fail = (reason, cause) =>
      reject(new Error(`Python could not start: ${reason}`, { cause }));
    worker.onerror = (event) => {
      event.preventDefault();
      fail(event.message || "the browser would not run its worker.");
    };
    worker.onmessage = ({ data }) => {
      if (data.crash) fail(data.crash, data.woken ? "memory" : undefined);
      else if (data.ready) resolve(undefined);
      else report("Installing the machine", 0.92);
    };
  });
  outcome.catch(() => {}); // It may fail while the other files are still coming.
  return outcome;
}
