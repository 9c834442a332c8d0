// node bundle.mjs: bundles the page's scripts, and prints them as JSON for site.py.
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const web = fileURLToPath(new URL("..", import.meta.url));

/** See runtime/late-scripts.js. */
const LATE_IMPORT = /\bimport(?=\("\.\/part-)/g;
const FIRST_SCREEN = ["shell/shell.jsx", "workbench/index.jsx"];
const COMMON = {
  absWorkingDir: web,
  outdir: "assets",
  bundle: true,
  minify: true,
  write: false,
  metafile: true,
  target: "es2022",
  legalComments: "none", // licences.txt has them in full.
};

/** Makes `import script from "./x.js?worker"` give that file, bundled, as a string. */
const workers = (inputs) => ({
  name: "workers",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.js$/ }, async ({ path, suffix }) => {
      if (suffix !== "?worker") return;
      const { outputFiles, metafile } = await build({ ...COMMON, entryPoints: [path] });
      inputs.push(...Object.keys(metafile.inputs));
      return { contents: outputFiles[0].text, loader: "text" };
    }),
});

/**
 * esbuild cuts shared code into a file for each set of scripts that uses it. With every late script
 * importing all of the first screen, that comes in one file, and not in ten.
 */
const firstScreenWhole = {
  name: "first screen whole",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\./ }, ({ kind, resolveDir, path }) =>
      kind === "dynamic-import" ? { path: join(resolveDir, path), suffix: "?late" } : null,
    );
    onLoad({ filter: /\.jsx?$/ }, ({ path, suffix }) => {
      if (suffix !== "?late") return;
      const first = FIRST_SCREEN.map((file) => `import ${JSON.stringify(join(web, file))};`);
      return { contents: `${first.join("")}export * from ${JSON.stringify(path)};` };
    });
  },
};

/** The files that come with these: themselves, and whatever they import but by `import()`. */
function withImports(outputs, paths) {
  const found = new Set(paths);
  for (const path of found) {
    for (const { kind, path: other } of outputs[path].imports) {
      if (kind !== "dynamic-import" && other in outputs) found.add(other);
    }
  }
  return [...found];
}

async function bundle(entry, options = {}) {
  const inputs = [];
  const made = await build({
    ...COMMON,
    entryPoints: [entry],
    ...options,
    plugins: [workers(inputs), ...(options.splitting ? [firstScreenWhole] : [])],
  });
  const { outputs } = made.metafile;
  const script = Object.keys(outputs).find((path) => outputs[path].entryPoint === entry);
  const first = [script, outputs[script].cssBundle].filter(Boolean);
  const early = withImports(outputs, first);
  const files = {};
  const scripts = {};
  for (const file of made.outputFiles) {
    const [name, path] = [basename(file.path), `assets/${basename(file.path)}`];
    // The main style sheet has the late scripts' styles too.
    if (name.endsWith(".css") && !early.includes(path)) continue;
    const code = name.endsWith(".js") && file.text.replaceAll(LATE_IMPORT, "importLate");
    files[name] = Buffer.from(code || file.contents).toString("base64");
    if (code && !early.includes(path)) {
      scripts[`./${name}`] = withImports(outputs, [path]).filter((it) => !early.includes(it));
    }
  }
  inputs.push(...Object.keys(made.metafile.inputs));
  return { files, inputs, early: early.slice(first.length), scripts };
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
