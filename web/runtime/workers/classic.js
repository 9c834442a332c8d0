/**
 * Chromium runs no module worker from a page on a disk, so ours is a classic one. Pyodide refuses
 * those, and tells them by whether `importScripts` works. This must run before Pyodide's code.
 */
self.importScripts = () => {
  throw new TypeError("This worker imports no scripts.");
};
