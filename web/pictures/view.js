/** Which steps of a level its space-time diagram shows, and the ways to change that. */

import { Store } from "../app/store.js";
import { holds, isShortest, movedByPowers, scaled, spansPowers, within, zoomed } from "./span.js";

/** @import { Session } from "../app/session.js" */
/** @import { LevelInfo } from "../protocol.js" */
/** @import { Span } from "./span.js" */

/**
 * @typedef {object} ViewState
 * @property {Span|null} span null for the whole run
 * @property {boolean|null} powers a logarithmic axis; null until the user chooses
 * @property {bigint} total the last step that can be drawn
 */

/** With more of the machine's own steps than this, an even axis would show only the last phase. */
const FAR_RUN = 10n ** 9n;

/** @type {WeakMap<LevelInfo, View>} */
const views = new WeakMap();

/** @extends {Store<ViewState>} */
export class View extends Store {
  /**
   * @param {Session} session
   * @param {LevelInfo} level
   */
  constructor(session, level) {
    super({ span: null, powers: null, total: 0n });
    this.session = session;
    this.level = level;
  }

  /**
   * It lasts as long as the level does, whichever tab is open.
   * @param {Session} session
   * @param {LevelInfo} level
   */
  static of(session, level) {
    if (!views.has(level)) views.set(level, new View(session, level));
    return /** @type {View} */ (views.get(level));
  }

  get span() {
    return this.state.span ?? { first: 0n, last: this.state.total };
  }

  get now() {
    return BigInt(this.session.stepOf(this.level.name));
  }

  get logarithmic() {
    const [ownSteps = 0] = Object.values(this.session.state.extent?.steps ?? {});
    return (this.state.powers ?? BigInt(ownSteps) > FAR_RUN) && spansPowers(this.span);
  }

  /** Learn how far the run is known. It gives a short stretch round the current step. */
  async measure() {
    const { total, close } = await this.session.ask("spacetimeSteps", { level: this.level.name });
    const [first, last] = close.map(BigInt);
    this.set({ total: BigInt(total) });
    return within(first, last - first, this.state.total);
  }

  /** @param {Span|null} span @returns {boolean} whether that is a change */
  show(span) {
    const same = span?.first === this.state.span?.first && span?.last === this.state.span?.last;
    if (!same) this.set({ span });
    return !same;
  }

  /**
   * @param {number} factor
   * @param {bigint} [pointed] a step to keep where it is
   */
  zoom(factor, pointed) {
    const { span, state } = this;
    if (factor < 1 && isShortest(span)) return false;
    const kept = [pointed, this.now].find((step) => step !== undefined && holds(span, step));
    const pivot = kept ?? (span.first + span.last) / 2n;
    if (this.logarithmic) return this.show(movedByPowers(span, { factor, pivot }, state.total));
    return this.show(zoomed(span, factor, pivot, state.total));
  }

  /** @param {number} share of the span */
  pan(share) {
    const { first, last } = this.span;
    const by = scaled(last - first, share) || BigInt(Math.sign(share));
    if (this.logarithmic) this.show(movedByPowers(this.span, { share }, this.state.total));
    else this.show(within(first + by, last - first, this.state.total));
  }

  togglePowers() {
    const span = spansPowers(this.span) ? this.state.span : null;
    this.set({ powers: !this.logarithmic, span });
  }
}
