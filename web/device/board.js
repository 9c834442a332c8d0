/** The device as the visitor has set it: a three-tape text that is changed a part at a time. */

import { app } from "../app/app.js";
import { inTurn } from "../app/latest.js";
import { messageOf } from "../app/python.js";
import { Store } from "../app/store.js";

/** @import { Methods, Work } from "../protocol.js" */
/** @typedef {Omit<Methods["amend"][0], "session">} Change */

/** Wang's own example, which fills the switches and uses every rule. */
export const WANGS_SWITCHES = "101000010100110001";

/**
 * The switches may be ahead of the session. They are not `own` if a link or a button set them.
 * @typedef {{switches: string, own: boolean}} Setting
 */

/** @extends {Store<Setting>} */
export class Board extends Store {
  session = app.session("device");
  #text = `P: ${WANGS_SWITCHES}\nW: 011`;
  #queue = inTurn();
  #shifted = 0;

  constructor() {
    super({ switches: WANGS_SWITCHES, own: false });
    this.#load();
  }

  /** This waits for nothing, so a quick flip and Play run the new setting. */
  flip = (/** @type {string} */ switches) => {
    this.set({ switches, own: true });
    return this.#load();
  };

  /**
   * Show a work. It rejects, and changes nothing, unless the work can go on the switches.
   * @param {Work} work
   */
  open({ text, input, start, format, at }) {
    return this.#inTurn(async () => {
      const fitted = await app.call("fitSwitches", { text, input, start, format });
      const { playing } = this.session.state;
      this.set({ switches: fitted.switches, own: false });
      await this.#load(fitted.text, at?.startsWith("hasenjaeger:") ? at : null);
      if (playing) this.session.play();
      return fitted.notes;
    });
  }

  /**
   * Change some parts, and start the run again. It rejects with the reason for a refusal.
   * @param {Change} change
   */
  amend(change, own = true) {
    if (change.switches) this.set({ switches: change.switches, own });
    return this.#inTurn(() => this.#amend(change));
  }

  /**
   * Give a cell of the starting tape the opposite of the bit that it shows now.
   * @param {bigint} picked
   */
  punch(picked) {
    const shifted = this.#shifted;
    return this.#inTurn(async () => {
      // Punches that were waiting ahead of this one may have renumbered the cells.
      const cell = String(picked + BigInt(this.#shifted - shifted));
      const where = /** @type {const} */ ({ level: "hasenjaeger", tape: "W", count: 1 });
      const marked = !(await this.session.ask("cells", { ...where, first: cell })).cells[0];
      const shift = await this.#amend({ punch: { cell, marked } });
      this.#shifted += shift;
      return { marked, shift };
    }).catch((error) => this.session.set({ error: messageOf(error) }));
  }

  /** @param {Change} change */
  async #amend(change) {
    const { text, shift } = await this.session.ask("amend", change);
    await this.#load(text);
    return shift;
  }

  /** @param {string|null} [at] */
  #load(text = this.#text, at = null) {
    this.#text = text.replace(/^P: [01]+$/m, `P: ${this.state.switches}`);
    return this.session.load({ text: this.#text }, { at });
  }

  /**
   * @template Value
   * @param {() => Promise<Value>} change
   */
  #inTurn(change) {
    const done = this.#queue(() => this.session.settled().then(change));
    app.during(done.catch(() => {}));
    return done;
  }
}
