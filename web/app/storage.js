/**
 * Use the browser's storage, which the page must be able to do without.
 * @template Value
 * @param {(storage: Storage) => Value} use
 * @param {"localStorage"|"sessionStorage"} [area]
 * @returns {Value|null} null where storage is blocked or full, or holds something damaged
 */
export function withStorage(use, area = "localStorage") {
  try {
    return use(window[area]);
  } catch {
    return null;
  }
}
