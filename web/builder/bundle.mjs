// node bundle.mjs: bundles the page's scripts, and prints them as JSON for site.py.
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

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
  const files = outputFiles.map((file) => [
    basename(file.path),
    Buffer.from(file.contents).toString("base64"),
  ]);
  const outputs = Object.entries(metafile.outputs);
  const [script, { cssBundle }] = outputs.find(([, output]) => output.entryPoint === entry);
  const imported = outputs
    .filter(([path]) => path === script || path === cssBundle)
    .flatMap(([, { imports }]) => imports.filter(({ kind }) => kind !== "dynamic-import"))
    .map(({ path }) => path);
  return { files: Object.fromEntries(files), inputs: Object.keys(metafile.inputs), imported };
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
  onDisk: bundle("runtime/on-disk.js"),
  offline: bundle("runtime/workers/offline.js"),
  python: bundle("runtime/workers/python.js", {
    external: ["node:*", "ws"],
    define: { "import.meta.url": "self.location.href" },
    logLevel: "error",
  }),
};

const names = Object.keys(bundles);
const results = await Promise.all(Object.values(bundles)).catch(() => process.exit(1));
process.stdout.write(
  JSON.stringify(Object.fromEntries(names.map((name, i) => [name, results[i]]))),
);
