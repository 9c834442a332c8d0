/** State that views watch. All drawing is gathered into one animation frame. */

import { batch, effect, signal, untracked } from "@preact/signals";

/**
 * An object with a signal behind each field, so that whoever reads a field follows it.
 * @template {object} State
 * @param {State} fields
 */
function reactive(fields) {
  const state = /** @type {State} */ ({});
  for (const [key, first] of Object.entries(fields)) {
    const held = signal(first);
    Object.defineProperty(state, key, {
      enumerable: true,
      get: () => held.value,
      set: (value) => {
        held.value = value;
      },
    });
  }
  return state;
}

/** @type {Set<() => void>} */
const due = new Set();

function flush() {
  // A draw may make another due; the loop reaches that one too.
  for (const draw of due) {
    due.delete(draw);
    try {
      draw();
    } catch (error) {
      reportError(error);
    }
  }
}

/**
 * Run `draw` in the next animation frame, once however often it is asked for.
 * @param {() => void} draw
 */
export function drawSoon(draw) {
  if (due.size === 0) requestAnimationFrame(flush);
  due.add(draw);
}

/** @template {object} State */
export class Store {
  /** @type {Set<{keys: (keyof State)[], listener: (state: State) => void}>} */
  #listeners = new Set();

  /** @param {State} state */
  constructor(state) {
    /** @type {Readonly<State>} */
    this.state = reactive(state);
  }

  /** @param {Partial<State>} changes */
  set(changes) {
    const before = untracked(() => ({ ...this.state }));
    const after = { ...before, ...changes };
    batch(() => Object.assign(this.state, changes));
    for (const { keys, listener } of [...this.#listeners]) {
      if (keys.some((key) => before[key] !== after[key])) listener(this.state);
    }
  }

  /**
   * Hear of every change to some keys as it happens.
   * @param {(keyof State)[]} keys
   * @param {(state: State) => void} listener
   * @returns {() => void} stops listening
   */
  on(keys, listener) {
    const entry = { keys, listener };
    this.#listeners.add(entry);
    return () => this.#listeners.delete(entry);
  }

  /**
   * Resolves once something holds that depends on some keys.
   * @param {(keyof State)[]} keys
   * @param {(state: State) => boolean} holds
   */
  async until(keys, holds) {
    while (!holds(this.state)) {
      await new Promise((resolve) => {
        const stop = this.on(keys, () => resolve(stop()));
      });
    }
  }

  /**
   * Draw now, and again in the animation frame after any of some keys changes.
   * @param {(keyof State)[]} keys
   * @param {(state: State) => void} draw
   * @returns {() => void} stops watching
   */
  watch(keys, draw) {
    const drawLatest = () => draw(this.state);
    drawLatest();
    return this.on(keys, () => drawSoon(drawLatest));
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
