/**
 * The service worker. Each build has a cache of its own, which is filled whole or not at all. A page
 * names its assets by their contents, so it can never be given another build's.
 */

/** @type {{build: string, files: Record<string, string>}} each file's checksum, or "" */
// @ts-expect-error: the build writes SITE ahead of this script.
const { build, files } = SITE;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const home = worker.registration.scope;
// Several copies of the site may share an origin.
const PREFIX = `hasenjaeger ${home} `;
const CACHE = PREFIX + build;

/** @param {string} name @param {string} integrity */
async function obtain(name, integrity) {
  const unchanged = integrity && (await caches.match(name));
  if (unchanged) return unchanged;
  const response = await fetch(name, { integrity, cache: integrity ? "default" : "no-cache" });
  if (!response.ok) throw new Error(`${name}: the server answered ${response.status}`);
  const body = await response.blob();
  if (name.endsWith(".html") && !(await body.text()).includes(build)) {
    throw new Error(`${name} belongs to another build: the upload may not have finished`);
  }
  // A new response, since a page may not be answered with one that was redirected.
  return new Response(body, { headers: { "Content-Type": body.type } });
}

async function store() {
  const names = Object.keys(files);
  const responses = await Promise.all(names.map((name) => obtain(name, files[name])));
  const cache = await caches.open(CACHE);
  await Promise.all(names.map((name, index) => cache.put(name, responses[index])));
  await worker.skipWaiting();
}

/** Drops older builds, but for the last: a tab that is still open may yet need its files. */
async function takeOver() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {string} name @param {Request} request */
async function answer(name, request) {
  const where = name in files ? { cacheName: CACHE } : {};
  return (await caches.match(name, where)) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("message", (event) => event.source?.postMessage({ build }));
worker.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  if (method !== "GET" || !url.startsWith(home)) return;
  const name = url.slice(home.length).replace(/[?#].*/s, "") || "index.html";
  if (Object.hasOwn(files, name) || name.startsWith("assets/")) {
    event.respondWith(answer(name, event.request));
  }
});
