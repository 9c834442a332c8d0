/**
 * Keeps Python's memory between visits. This only saves time, so where storage is blocked or full
 * nothing is said. A key is an address; its query says what the memory was made from.
 */

const CACHE = "hasenjaeger memory";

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
    await new Promise((resolve) => setTimeout(resolve, 750)); // The first calls come first.
    await forget(key);
    await (await caches.open(CACHE)).put(key, new Response(memory));
  } catch {}
}
