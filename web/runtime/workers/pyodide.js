/**
 * Starts Pyodide from files already in hand. Pyodide has no option for that, so this leans on how
 * the pinned version loads itself; tests/page/test_loading.py and test_offline.py hold it to that.
 */

import "./classic.js";
import { loadPyodide } from "pyodide";
// @ts-expect-error: Emscripten's output has no types.
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";

/** Pyodide wants an address for its files. Nothing is ever requested from it. */
const HOME = "file:///pyodide/";

/** @param {Blob} wasm @param {Blob} library */
export function startPyodide(wasm, library) {
  self.fetch = async (url) => new Response(String(url).endsWith(".zip") ? library : null);
  const compiled = wasm.arrayBuffer().then(WebAssembly.compile);
  return /** @type {ReturnType<typeof loadPyodide>} */ (
    new Promise((resolve, reject) => {
      // Left to itself, Pyodide would log a failure here and then wait for ever.
      WebAssembly.instantiateStreaming = (_, imports) => {
        const instantiated = compiled.then(async (module) => ({
          module,
          instance: await WebAssembly.instantiate(module, imports),
        }));
        instantiated.catch(reject);
        return instantiated;
      };
      loadPyodide({
        indexURL: HOME,
        packageBaseUrl: HOME,
        lockFileContents: JSON.stringify({ info, packages: {} }),
        createPyodideModule,
      }).then(resolve, reject);
    })
  );
}
