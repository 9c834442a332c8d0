// node bundle.mjs: bundles the page's scripts, and prints them as JSON for site.py.
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { withImports, withLateScripts } from "./late-scripts.mjs";

const web = fileURLToPath(new URL("..", import.meta.url));

async function bundle(entry, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: web,
    entryPoints: [entry],
    outdir: "assets",
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    legalComments: "none", // licences.txt has them in full.
    ...options,
  });
  const { outputs, inputs } = metafile;
  const bundled = Object.fromEntries(
    outputFiles.map((file) => [basename(file.path), Buffer.from(file.contents)]),
  );
  const script = Object.keys(outputs).find((path) => outputs[path].entryPoint === entry);
  const first = [script, outputs[script].cssBundle].filter(Boolean);
  const early = withImports(outputs, first);
  const { files, scripts } = withLateScripts(bundled, outputs, early);
  const encoded = Object.entries(files).map(([name, data]) => [name, data.toString("base64")]);
  return {
    files: Object.fromEntries(encoded),
    inputs: Object.keys(inputs),
    early: early.slice(first.length),
    scripts,
  };
}

const bundles = {
  hosted: bundle("main.js", {
    format: "esm",
    splitting: true,
    entryNames: "main-[hash]",
    chunkNames: "part-[hash]",
    loader: { ".woff2": "file", ".svg": "dataurl" },
  }),
  single: bundle("main.js", { format: "esm", loader: { ".woff2": "dataurl", ".svg": "dataurl" } }),
  unstarted: bundle("runtime/unstarted.js", { target: "es2018" }),
  offline: bundle("runtime/workers/offline.js"),
  python: bundle("runtime/workers/python.js", {
    external: ["node:*", "ws"],
    define: { "import.meta.url": "self.location.href" },
    logLevel: "error",
  }),
};

const names = Object.keys(bundles);
const results = await Promise.all(Object.values(bundles)).catch((error) => {
  if (!error.errors) console.error(error); // esbuild has printed its own.
  process.exit(1);
});
process.stdout.write(
  JSON.stringify(Object.fromEntries(names.map((name, i) => [name, results[i]]))),
);
