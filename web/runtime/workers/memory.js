/**
 * Keeps Python's memory between visits. This only saves time, so where storage is blocked or full
 * nothing is said. A key is an address; its query says what the memory was made from.
 */

const CACHE = "hasenjaeger memory";
const PIECE = 2 ** 21;

const after = (/** @type {number} */ ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @param {string} key @returns {Promise<ArrayBuffer|undefined>} */
export async function recall(key) {
  try {
    return await (await caches.match(key, { cacheName: CACHE }))?.arrayBuffer();
  } catch {
    return undefined;
  }
}

/** Forgets this site's memory, whatever it was made from. @param {string} key */
export async function forget(key) {
  try {
    await (await caches.open(CACHE)).delete(key, { ignoreSearch: true });
  } catch {}
}

/** @param {string} key @param {() => Uint8Array<ArrayBuffer>} take is called at once */
export async function remember(key, take) {
  try {
    const memory = take();
    await after(750); // The first calls come first.
    await forget(key);
    let at = 0;
    // All at once, it would hold up a run for a tenth of a second.
    const pieces = new ReadableStream({
      async pull(stream) {
        await after(0);
        stream.enqueue(memory.slice(at, at + PIECE));
        at += PIECE;
        if (at >= memory.length) stream.close();
      },
    });
    await (await caches.open(CACHE)).put(key, new Response(pieces));
  } catch {}
}
