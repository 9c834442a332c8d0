/**
 * The service worker. Each build has a cache of its own, which gets all that the page needs or
 * nothing. A page names its assets by their contents, so it can never be given another build's.
 */

/** @type {{build: string, files: Record<string, string>}} each file's checksum, or "" */
// @ts-expect-error: the build writes SITE ahead of this script.
const { build, files } = SITE;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const home = worker.registration.scope;
// Several copies of the site may share an origin.
const PREFIX = `hasenjaeger ${home} `;
const CACHE = PREFIX + build;
const NAMES = Object.keys(files);

/** @param {string} name @param {string} integrity */
async function obtain(name, integrity) {
  const unchanged = integrity && (await caches.match(name));
  if (unchanged) return unchanged;
  const get = (/** @type {RequestCache} */ cache) => fetch(name, { integrity, cache });
  // The browser's own cache may hold, for good, a copy that it was given half uploaded.
  const response = await (integrity ? get("default").catch(() => get("reload")) : get("no-cache"));
  if (!response.ok) throw new Error(`${name}: the server answered ${response.status}`);
  const body = await response.blob();
  if (name.endsWith(".html") && !new RegExp(`${build}[^]*</html>`).test(await body.text())) {
    throw new Error(`${name} is cut short or of another build: the upload may not have finished`);
  }
  // A new response, since a page may not be answered with one that was redirected.
  return new Response(body, { headers: { "Content-Type": body.type } });
}

/** The page runs without the others, such as icons, which a host may refuse to serve. */
const isNeeded = (/** @type {string} */ name) => name === "index.html" || files[name] !== "";

/** Stores the files that the cache lacks. */
async function store() {
  const held = await Promise.all(NAMES.map((name) => caches.match(name, { cacheName: CACHE })));
  const lacking = NAMES.filter((_, index) => !held[index]);
  const responses = await Promise.all(
    lacking.map((name) => {
      const response = obtain(name, files[name]);
      return isNeeded(name) ? response : response.catch(() => null);
    }),
  );
  const cache = await caches.open(CACHE);
  await Promise.all(
    responses.map((response, index) => response && cache.put(lacking[index], response)),
  );
}

async function install() {
  await store();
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

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
// Each visit asks for the build. Another site on the origin may have emptied the cache since the last.
worker.addEventListener("message", (event) => {
  const reply = () => event.source?.postMessage({ build });
  event.waitUntil(store().then(reply, () => {}));
});
worker.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  if (method !== "GET" || !url.startsWith(home)) return;
  const path = url.slice(home.length).replace(/[?#].*/s, "") || "index";
  // Some hosts redirect a page to its name without .html, and browsers remember that.
  const name = Object.hasOwn(files, `${path}.html`) ? `${path}.html` : path;
  if (Object.hasOwn(files, name) || name.startsWith("assets/")) {
    event.respondWith(answer(name, event.request));
  }
});
