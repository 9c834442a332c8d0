/**
 * Wrap a question to the core so that one is in flight at a time and only the newest waits.
 * A refusal is dropped: it means that the machine changed under the question, and the view that
 * asked will ask again when it draws the new one.
 * @template {unknown[]} Args
 * @param {(...args: Args) => Promise<void>} ask
 * @returns {(...args: Args) => Promise<void>}
 */
export function latest(ask) {
  /** @type {Args|null} */
  let waiting = null;
  let running = false;
  return async (...args) => {
    waiting = args;
    if (running) return;
    running = true;
    while (waiting) {
      const next = waiting;
      waiting = null;
      await ask(...next).catch(console.debug);
    }
    running = false;
  };
}
