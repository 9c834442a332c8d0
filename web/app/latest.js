/**
 * The one way to drop stale work. Each call aborts the signal of the call before it, and starts
 * when that has ended, unless a newer one has come by then. So at most one runs and one waits.
 */
export function latest() {
  let newest = new AbortController();
  /** @type {Promise<unknown>} */
  let running = Promise.resolve();

  /**
   * @template Value
   * @param {(signal: AbortSignal) => Promise<Value>} task
   * @returns {Promise<Value|undefined>} nothing if it was dropped
   */
  function run(task) {
    newest.abort();
    newest = new AbortController();
    const { signal } = newest;
    const result = running
      .then(() => (signal.aborted ? undefined : task(signal)))
      .catch((error) => (signal.aborted ? undefined : Promise.reject(error)));
    running = result.catch(() => {});
    return result;
  }
  return Object.assign(run, { stop: () => newest.abort() });
}
