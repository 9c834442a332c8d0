/** The files that Python needs. The build lists them in the page, or in the single file holds them. */

/** @typedef {"worker"|"wasm"|"library"|"core"|"yaml"} Role */
/** @typedef {{name: string, url: string, size: number, gzip: boolean}} Asset */

/**
 * `licences` is an address, or in the single file the text itself.
 * @type {{singleFile: boolean, siteUrl: string|null, licences: string, assets: Record<Role, Asset>}}
 */
export const edition = JSON.parse(document.getElementById("edition")?.textContent ?? "");

/** A download that brings nothing for this long, in milliseconds, is given up. */
const PATIENCE = 30_000;

/**
 * Downloads a file whole. A failure's message is for people.
 * @param {Role} role
 * @param {{signal?: AbortSignal, onBytes?: (count: number) => void}} [options]
 * @returns {Promise<Blob>}
 */
export async function download(role, { signal, onBytes } = {}) {
  const { name, url, size, gzip } = edition.assets[role];
  const stop = new AbortController();
  signal?.addEventListener("abort", () => stop.abort());
  const watch = () => setTimeout(() => stop.abort(new Error("the download stalled")), PATIENCE);
  let timer = watch();
  let received = 0;
  const counter = new TransformStream({
    transform(chunk, next) {
      clearTimeout(timer);
      timer = watch();
      received += chunk.length;
      onBytes?.(chunk.length);
      next.enqueue(chunk);
    },
    flush() {
      if (received === 0 || (role !== "worker" && received !== size)) {
        throw new Error("it arrived damaged");
      }
    },
  });
  try {
    const response = await fetch(url, { signal: stop.signal });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const body = response.body.pipeThrough(counter);
    return await new Response(
      gzip ? body.pipeThrough(new DecompressionStream("gzip")) : body,
    ).blob();
  } catch (error) {
    const cause = stop.signal.aborted ? stop.signal.reason : error;
    const reason = cause instanceof TypeError ? "the connection failed" : cause.message;
    throw new Error(`The file ${name} could not be fetched: ${reason}.`, { cause });
  } finally {
    clearTimeout(timer);
  }
}
