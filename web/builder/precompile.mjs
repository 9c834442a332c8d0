// node precompile.mjs SOURCE TARGET [LIBRARY]: runs precompile.py under Pyodide, since bytecode
// suits only the Python that made it. LIBRARY, a compiled standard library, makes it start sooner.
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [source, target, stdLibURL] = process.argv.slice(2);
const pyodide = await loadPyodide({ stdLibURL, env: { PYTHONHASHSEED: "0" } });
pyodide.FS.writeFile("/source.zip", readFileSync(source));
pyodide.runPython(readFileSync(new URL("precompile.py", import.meta.url), "utf8"));
writeFileSync(`${target}/compiled.zip`, pyodide.FS.readFile("/compiled.zip"));
writeFileSync(`${target}/imports.json`, pyodide.FS.readFile("/imports.json"));
