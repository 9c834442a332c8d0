/** The two ways to keep work that takes time in order. */

/** Tasks run one at a time, in the order given. A failure holds up none after it. */
export function inTurn() {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  /** @type {<Value>(task: () => Value|Promise<Value>) => Promise<Value>} */
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => {});
    return result;
  };
}

/**
 * The one way to drop stale work. Each call aborts the signal of the call before it, and starts
 * when that has ended, unless a newer one has come by then. So at most one runs and one waits.
 * A call that is dropped gives nothing.
 */
export function latest() {
  const queue = inTurn();
  let newest = new AbortController();

  /** @type {<Value>(task: (signal: AbortSignal) => Promise<Value>) => Promise<Value|undefined>} */
  function run(task) {
    newest.abort();
    newest = new AbortController();
    const { signal } = newest;
    return queue(() => (signal.aborted ? undefined : task(signal))).catch((error) =>
      signal.aborted ? undefined : Promise.reject(error),
    );
  }
  return Object.assign(run, { stop: () => newest.abort() });
}
