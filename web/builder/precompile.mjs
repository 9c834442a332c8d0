// node precompile.mjs SOURCE TARGET [LIBRARY]: runs precompile.py under Pyodide, since bytecode
// suits only the Python that made it. LIBRARY, a compiled standard library, makes it start sooner.
import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [source, target, stdLibURL] = process.argv.slice(2);
// Tracebacks need lines but not columns, which take much room.
const env = { PYTHONHASHSEED: "0", PYTHONNODEBUGRANGES: "1" };
const pyodide = await loadPyodide({ stdLibURL, env });
pyodide.FS.writeFile("/source.zip", readFileSync(source));
pyodide.runPython(readFileSync(new URL("precompile.py", import.meta.url), "utf8"));
writeFileSync(`${target}/compiled.zip`, pyodide.FS.readFile("/compiled.zip"));
writeFileSync(`${target}/imports.json`, pyodide.FS.readFile("/imports.json"));
