/**
 * The scripts that the hosted page loads after its first draw. The build turns each `import()` into
 * `importLate`, which waits until the script has come, however many tries that takes.
 *
 * A browser remembers a failed import, so each try has a new address. That would not help with the
 * files that a script imports, so the build leaves their linking to this module too.
 */

import { edition, isReplaced } from "./assets.js";

/** @typedef {(require: (name: string) => unknown, module: {exports: unknown}) => void} Factory */

const RETRY_MS = 10_000;

/** @type {Map<string, Promise<unknown>>} each script's exports */
const scripts = new Map();
/** @type {Set<() => void>} */
const waiting = new Set();
/** @type {Set<string>} */
const missing = new Set();
/** @type {(() => void)[]} */
const listeners = [];

export const lateScripts = {
  /** @type {"unreachable"|"replaced"|null} why a script is missing; only a reload mends "replaced" */
  failure: null,

  retry() {
    for (const wake of waiting) wake();
    waiting.clear();
  },

  /** @param {() => void} listener */
  onChange(listener) {
    listeners.push(listener);
  },
};

/** @param {typeof lateScripts.failure} failure */
function report(failure) {
  if (failure === lateScripts.failure) return;
  lateScripts.failure = failure;
  for (const listener of listeners) listener();
}

/**
 * @param {string} url
 * @returns {Promise<Factory>}
 */
async function fetchFactory(url) {
  for (let tries = 0; ; tries++) {
    const script = await import(tries ? `${url}?try=${tries}` : url).catch(() => null);
    if (script?.default) {
      if (missing.delete(url) && !missing.size) report(null);
      return script.default;
    }
    if (tries === 0) continue; // One lost download is not worth a notice.
    const woken = new Promise((wake) => {
      waiting.add(() => wake(null));
      setTimeout(wake, RETRY_MS);
    });
    missing.add(url);
    report((await isReplaced()) ? "replaced" : "unreachable");
    await woken;
  }
}

/** @param {string} name */
async function link(name) {
  const late = edition.scripts[name];
  if (!late) return import(name); // It came with the main script.
  const [factory, ...imported] = await Promise.all([
    fetchFactory(late.url),
    ...late.imports.map(importLate),
  ]);
  const module = { exports: {} };
  factory((other) => imported[late.imports.indexOf(other)], module);
  return module.exports;
}

/** @param {string} name */
function importLate(name) {
  if (!scripts.has(name)) scripts.set(name, link(name));
  return scripts.get(name);
}

Object.assign(self, { importLate });
addEventListener("online", lateScripts.retry);
