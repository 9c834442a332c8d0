/** Undo and redo, of whole states. */

/** Keys that come this close together are one step. */
const TYPING_MS = 700;
const MOST_STEPS = 200;

/** @template State */
export class Undo {
  /** @type {State[]} */
  past = [];
  /** @type {State[]} */
  future = [];
  #typed = { field: "", time: 0 };

  /**
   * Note the state that a change is about to replace.
   * @param {State} state
   * @param {string} [field] that is being typed in
   */
  note(state, field = "", time = performance.now()) {
    const goesOn = field && field === this.#typed.field && time - this.#typed.time < TYPING_MS;
    if (!goesOn) this.past = [...this.past.slice(1 - MOST_STEPS), state];
    this.future = [];
    this.#typed = { field, time };
  }

  /**
   * The state to go back or forward to, if there is one.
   * @param {"past"|"future"} side
   * @param {State} now
   */
  take(side, now) {
    const state = this[side].pop();
    if (state) this[side === "past" ? "future" : "past"].push(now);
    this.#typed.field = "";
    return state;
  }
}
