/**
 * The scripts that the hosted page loads after its first draw. A browser remembers a failed
 * `import()` for good, so the build turns each into `importLate`, which first fetches the files
 * into the browser's cache, however many tries that takes.
 */

import { signal } from "@preact/signals";
import { edition, isReplaced } from "./assets.js";

const RETRY_MS = 10_000;

/** Why a script is missing. Only a reload mends "replaced" and "broken". */
export const failure = signal(/** @type {"unreachable"|"replaced"|"broken"|null} */ (null));

/** @type {Map<string, Promise<void>>} */
const fetches = new Map();
/** @type {Map<string, (value: void) => void>} the files that are missing, and how to try again */
const missing = new Map();

export function retry() {
  for (const wake of missing.values()) wake();
}

/** @param {string} url */
async function fetchScript(url) {
  for (let tries = 0; ; tries++) {
    const response = await fetch(url, { cache: tries ? "reload" : "default" }).catch(() => null);
    const script = response?.ok && /script/.test(response.headers.get("Content-Type") ?? "");
    if (script && (await response.blob().catch(() => null))) break;
    if (tries === 0) continue; // One lost download is not worth a notice.
    const woken = new Promise((wake) => {
      missing.set(url, wake);
      setTimeout(wake, RETRY_MS);
    });
    failure.value = (await isReplaced()) ? "replaced" : "unreachable";
    await woken;
  }
  if (missing.delete(url) && !missing.size) failure.value = null;
}

/** @param {string} name */
async function importLate(name) {
  const files = edition.scripts[name] ?? [];
  for (const url of files) if (!fetches.has(url)) fetches.set(url, fetchScript(url));
  await Promise.all(files.map((url) => fetches.get(url)));
  return import(name).catch(() => {
    failure.value = "broken";
    return new Promise(() => {});
  });
}

Object.assign(self, { importLate });
addEventListener("online", retry);
