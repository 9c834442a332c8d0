/** The files that the page needs. The build lists them in it, or in the single file holds them. */

/** @typedef {"worker"|"wasm"|"library"|"core"|"yaml"} Role */
/** @typedef {{name: string, url: string, size: number, gzip: boolean}} Asset */

/**
 * `licences` is an address, or in the single file the text itself. `scripts` has the files of each
 * late script.
 * @type {{singleFile: boolean, siteUrl: string|null, licences: string, assets: Record<Role, Asset>,
 *   scripts: Record<string, string[]>}}
 */
export const edition = JSON.parse(document.getElementById("edition")?.textContent ?? "");

export const build = document.querySelector("meta[name=build]")?.getAttribute("content");

/** Whether the host now has another build, and so no longer this page's files. */
export async function isReplaced() {
  if (edition.singleFile) return false;
  try {
    const response = await fetch("index.html", {
      cache: "no-cache",
      signal: AbortSignal.timeout(3000),
    });
    const theirs = /<meta name="?build"? content="?(\w+)/.exec(await response.text());
    return theirs !== null && theirs[1] !== build;
  } catch {
    return false;
  }
}

/** A download that brings nothing for this long, in milliseconds, is given up. */
const PATIENCE = 30_000;

/** @typedef {{signal?: AbortSignal, onBytes?: (count: number) => void}} Options */

/**
 * Downloads a file, unpacks it if need be, and hands it to `read` as it comes.
 * A failure's message is for people.
 * @template T
 * @param {Role} role
 * @param {(body: ReadableStream) => Promise<T>} read
 * @param {Options} [options]
 * @returns {Promise<T>}
 */
export async function download(role, read, { signal, onBytes } = {}) {
  const { name, url, gzip } = edition.assets[role];
  const stop = new AbortController();
  signal?.addEventListener("abort", () => stop.abort());
  const watch = () => setTimeout(() => stop.abort(new Error("the download stalled")), PATIENCE);
  let timer = watch();
  const counter = new TransformStream({
    transform(chunk, next) {
      clearTimeout(timer);
      timer = watch();
      onBytes?.(chunk.length);
      next.enqueue(chunk);
    },
  });
  let trouble = "the server could not be reached";
  try {
    const response = await fetch(url, { signal: stop.signal });
    trouble = `the server answered ${response.status}`;
    if (!response.ok || !response.body) throw new Error(trouble);
    trouble = "it arrived damaged or cut short";
    const body = response.body.pipeThrough(counter);
    return await read(gzip ? body.pipeThrough(new DecompressionStream("gzip")) : body);
  } catch (cause) {
    if (!stop.signal.aborted && (await isReplaced())) {
      trouble = "the site has been updated, so reload this page";
    }
    const reason = stop.signal.aborted ? stop.signal.reason.message : trouble;
    throw new Error(`The file ${name} could not be loaded: ${reason}.`, { cause });
  } finally {
    clearTimeout(timer);
  }
}

/** @param {ReadableStream} body */
export const asBytes = (body) => new Response(body).arrayBuffer();
