/** The device's session: a machine that the visitor changes by hand, a part at a time. */

import { messageOf, python } from "../app/python.js";
import { Session } from "../app/session.js";
import { Store } from "../app/store.js";

/** @import { Level, Work } from "../protocol.js" */
/** @import { App } from "../app/app.js" */
/** @import { Change, Setting } from "./protocol.js" */

/**
 * @typedef {object} Board
 * @property {string} switches as the visitor has set them, which may be ahead of the core
 * @property {Setting|null} setting what the core last said of them
 */

/**
 * A change needs the core to write the new text before it can be loaded. Commands wait for the
 * changes before them, so that a quick flip and Play run the new setting.
 */
export class DeviceSession extends Session {
  /** @type {Store<Board>} */
  board = new Store(/** @type {Board} */ ({ switches: "", setting: null }));
  #app;
  /** @type {Promise<unknown>} */
  #changes = Promise.resolve();
  #waiting = 0;
  #pauses = 0;
  #shifted = 0;

  /**
   * @param {App} app
   * @param {string} switches to show until the core has a setting
   */
  constructor(app, switches) {
    super("device");
    this.#app = app;
    this.board.set({ switches });
  }

  /**
   * Show a work. It rejects, and changes nothing, unless the work can go on the switches.
   * @param {Work} work
   * @param {string|null} [at]
   */
  open({ text, input, start, format }, at = null) {
    return this.#inTurn(async () => {
      const fitted = await python.call("fitSwitches", { text, input, start, format });
      await this.#take(fitted.text, at);
      return fitted.notes;
    });
  }

  /**
   * Change some parts, and start the run again. It rejects with the reason for a refusal.
   * @param {Change} change
   */
  amend(change) {
    if (change.switches) this.board.set({ switches: change.switches });
    return this.#inTurn(() => this.#amend(change));
  }

  /**
   * Amend, and show a refusal by the controls as any command's is.
   * @param {Change} change
   */
  adjust(change) {
    this.amend(change).catch((error) => this.set({ error: messageOf(error) }));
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
      const where = { level: this.level, tape: "W", first: cell, count: 1 };
      const marked = !(await this.ask("cells", where)).cells[0];
      const { shift } = await this.#amend({ punch: { cell, marked } });
      this.#shifted += shift;
      return { marked, shift };
    });
  }

  /** @param {Change} change */
  async #amend(change) {
    const amended = await this.ask("amend", change);
    await this.#take(amended.text, null);
    return amended;
  }

  /**
   * @param {string} text
   * @param {string|null} at
   */
  async #take(text, at) {
    await this.load({ text }, { at });
    this.board.set({ setting: await this.ask("setting", {}) });
  }

  /**
   * @template Value
   * @param {() => Promise<Value>} change
   */
  #inTurn(change) {
    super.pause();
    this.#waiting++;
    const turn = this.#changes.then(() => super.settled());
    const done = turn.then(change).finally(() => {
      const { setting } = this.board.state;
      if (--this.#waiting === 0 && setting) this.board.set({ switches: setting.switches });
    });
    this.#changes = done.catch(() => {});
    this.#app.during(this.#changes);
    return done;
  }

  /**
   * @param {() => Promise<void>} command
   * @returns {Promise<void>}
   */
  #afterChanges(command) {
    return this.#waiting ? this.#changes.then(() => this.#afterChanges(command)) : command();
  }

  /** @type {Session["seek"]} */
  seek(at, options) {
    return this.#afterChanges(() => super.seek(at, options));
  }

  /**
   * @param {bigint|number} [by]
   * @param {Level} [level]
   */
  step(by, level) {
    return this.#afterChanges(() => super.step(by, level));
  }

  play() {
    const pauses = this.#pauses;
    if (this.#waiting) this.set({ playing: true });
    return this.#afterChanges(async () => (pauses === this.#pauses ? super.play() : undefined));
  }

  pause() {
    this.#pauses++;
    super.pause();
  }

  settled() {
    return this.#afterChanges(() => super.settled());
  }
}
