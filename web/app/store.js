/** State with a signal behind each field, so that whoever reads a field follows it. */

import { batch, effect, signal } from "@preact/signals";

/** @template {object} State */
export class Store {
  /** @param {State} fields */
  constructor(fields) {
    /** @type {Readonly<State>} */
    this.state = /** @type {State} */ ({});
    for (const [key, first] of Object.entries(fields)) {
      const held = signal(first);
      Object.defineProperty(this.state, key, {
        enumerable: true,
        get: () => held.value,
        set: (value) => {
          held.value = value;
        },
      });
    }
  }

  /** @param {Partial<State>} changes */
  set(changes) {
    batch(() => Object.assign(this.state, changes));
  }
}

/**
 * Resolves once something holds of the state.
 * @param {() => boolean} holds
 */
export async function when(holds) {
  let stop = () => {};
  await new Promise((resolve) => {
    stop = effect(() => void (holds() && resolve(null)));
  });
  stop();
}
