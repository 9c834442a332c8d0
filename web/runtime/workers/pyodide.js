/**
 * Starts Pyodide from files already in hand, or wakes it from a snapshot of its memory. Pyodide
 * promises neither, so this leans on the pinned version; tests/page/test_pyodide.py holds it to that.
 */

import "./classic.js";
import { loadPyodide } from "pyodide";
// @ts-expect-error: Emscripten's output has no types.
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";

/** @typedef {Awaited<ReturnType<typeof loadPyodide>>} Pyodide */

/** Pyodide wants an address for its files. Nothing is ever requested from it. */
const HOME = "file:///pyodide/";
const FILE_HEADER = 0x504b0304;

/** @type {any} Pyodide's inner workings */
let api;

/** The JavaScript objects that micropip holds, by their names. A snapshot has only the names. */
const heldByMicropip = () =>
  new Map([
    ["PyodideAPI_", api.public_api],
    ["bound loadPackage", api.public_api.loadPackage],
    ["bound install", api.install],
    ["loadBinaryFile", api.loadBinaryFile],
  ]);

/**
 * @param {WebAssembly.Module} module
 * @param {ArrayBuffer} library
 * @param {ArrayBuffer} [memory] a snapshot
 * @returns {Promise<Pyodide>}
 */
export function startPyodide(module, library, memory) {
  self.fetch = async (url) => new Response(String(url).endsWith(".zip") ? library : null);
  return new Promise((resolve, reject) => {
    WebAssembly.instantiateStreaming = async (_, imports) => {
      const instance = WebAssembly.instantiate(module, imports);
      instance.catch(reject); // Pyodide would log the failure, and then wait for ever.
      return { module, instance: await instance };
    };
    /** @type {object} */
    const snapshots = memory
      ? {
          _loadSnapshot: memory,
          _snapshotDeserializer: (/** @type {string} */ name) => heldByMicropip().get(name),
        }
      : { _makeSnapshot: true };
    loadPyodide({
      indexURL: HOME,
      packageBaseUrl: HOME,
      lockFileContents: JSON.stringify({ info, packages: {} }),
      createPyodideModule(settings) {
        api = settings.API;
        return createPyodideModule(settings);
      },
      ...snapshots,
    }).then(resolve, reject);
  });
}

/** Python's memory. Throws if Python holds anything that waking could not give back. @param {Pyodide} pyodide */
export function snapshot(pyodide) {
  for (const name in pyodide.loadedPackages) delete pyodide.loadedPackages[name];
  return api.makeSnapshot((/** @type {{name: string}} */ { name }) => {
    if (!heldByMicropip().has(name)) throw new Error(`A snapshot cannot hold ${name}.`);
    return name;
  });
}

/**
 * Put a wheel's files where micropip would. The build stores them as they are, and Python's own
 * unzipping would take a fifth of a later visit.
 * @type {(pyodide: Pyodide, wheel: ArrayBuffer) => void}
 */
export function unpack({ FS }, wheel) {
  const zip = new DataView(wheel);
  for (let at = 0; zip.getUint32(at) === FILE_HEADER; ) {
    const name = new Uint8Array(wheel, at + 30, zip.getUint16(at + 26, true));
    const data = new Uint8Array(wheel, at + 30 + name.length, zip.getUint32(at + 18, true));
    const path = `${api.sitePackages}/${new TextDecoder().decode(name)}`;
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, data);
    at = data.byteOffset + data.length;
  }
}
