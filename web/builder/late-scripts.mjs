// Puts the hosted page's chunks in the form that runtime/late-scripts.js loads.
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { transformSync } from "esbuild";

const specifier = (path) => `./${basename(path)}`;

/** The files that come with these: themselves, and whatever they import but by `import()`. */
export function withImports(outputs, paths) {
  const found = new Set(paths);
  for (const path of found) {
    for (const { kind, path: other } of outputs[path].imports) {
      if (kind !== "dynamic-import" && other in outputs) found.add(other);
    }
  }
  return [...found];
}

/**
 * Each script that is not among the `early` files becomes a module that imports nothing, and
 * exports its code as a CommonJS factory. `scripts` lists their addresses and imports.
 */
export function withLateScripts(bundled, outputs, early) {
  const files = {};
  const scripts = {};
  for (const [path, { imports }] of Object.entries(outputs)) {
    const name = basename(path);
    if (!name.endsWith(".js")) {
      // The main style sheet has the late scripts' styles too.
      if (early.includes(path) || !name.endsWith(".css")) files[name] = bundled[name];
      continue;
    }
    const code = bundled[name].toString().replaceAll(/\bimport(?=\("\.\/part-)/g, "importLate");
    if (early.includes(path)) {
      files[name] = Buffer.from(code);
      continue;
    }
    const body = transformSync(code, { format: "cjs", minify: true, logLevel: "error" }).code;
    const script = `export default(require,module)=>{${body}}`;
    const file = `late-${createHash("sha256").update(script).digest("hex").slice(0, 12)}.js`;
    const needed = imports.filter(({ kind }) => kind === "import-statement");
    files[file] = Buffer.from(script);
    scripts[specifier(name)] = {
      url: specifier(file),
      imports: needed.map((other) => specifier(other.path)),
    };
  }
  return { files, scripts };
}
