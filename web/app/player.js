/** Play and its pace: how many steps to ask for in each animation frame. */

/** @import { Jump } from "../protocol.js" */
/** @import { Session } from "./session.js" */

/**
 * Move a session on. `hurried` is asked when the move's turn comes, and may give more steps.
 * @typedef {(by: bigint, hurried: () => bigint|null) => Promise<void>} Move
 */

/** Steps a second. */
export const SPEEDS = [1, 2, 4, 8, 15, 30, 60, 250, 1e3, 1e4, 1e5, 1e6, 1e9, 1e12, Infinity];

const FRAME_MS = 17;
const SLOW_MS = 50;
/** A longer stride gains whole digits, or a run of thousands of digits would never end. */
const LONG_STRIDE = 10n ** 30n;

/** A jump is hurried if it has more steps to go than this, and would take more seconds. */
const LONG_JUMP = { steps: 40, seconds: 3 };
const HURRY_MS = 1500;
/** The last steps of a jump are the ones worth seeing. */
const UNHURRIED = 3n;

/**
 * The longest stride to ask for next. It grows while the core keeps up with the screen.
 * @param {bigint} stride
 * @param {number} took milliseconds
 */
function nextStride(stride, took) {
  if (took >= SLOW_MS) return (stride * 7n) / 10n + 1n;
  if (stride > LONG_STRIDE) return stride * 1000n;
  return stride + stride / (took < FRAME_MS ? 4n : 25n) + 1n;
}

/**
 * Call `advance` until it answers false or the signal aborts.
 * @param {object} play
 * @param {() => number} play.speed
 * @param {() => boolean} play.explored the whole run is known, so a long stride is no slower
 * @param {(steps: bigint) => Promise<boolean>} play.advance
 * @param {AbortSignal} signal
 */
async function pace({ speed, explored, advance }, signal) {
  let stride = 1n;
  let owed = 1;
  let last = performance.now();
  while (!signal.aborted) {
    const began = performance.now();
    // Asked for now, so that a core that is slower than the screen is not kept waiting for it.
    const nextFrame = new Promise(requestAnimationFrame);
    if (owed >= 1) {
      if (!(await advance(owed < stride ? BigInt(Math.floor(owed)) : stride))) return;
      if (owed >= stride) stride = nextStride(stride, explored() ? 0 : performance.now() - began);
      // Steps that the core had no time for are forgiven, not saved up.
      owed = Number.isFinite(owed) ? owed % 1 : 0;
    }
    await nextFrame;
    const now = performance.now();
    owed += (speed() * Math.min(Math.max(now - last, 1), 250)) / 1000;
    last = now;
  }
}

/** Takes play through the long stretch of one jump in a fixed time, however long it is. */
class Hurry {
  /** Steps are asked for at least once in each frame. */
  static SPEED = 120;
  /** @type {string|null} the end of the jump being hurried */
  #end = null;
  #due = 0;

  /**
   * The steps to take now, or null if there is no hurry.
   * @param {Jump|null} jump
   * @param {number} speed
   */
  steps(jump, speed) {
    const left = BigInt(jump?.stepsLeft ?? 0) - UNHURRIED;
    if (!jump || left <= 0) return null;
    if (jump.end !== this.#end) {
      if (left <= LONG_JUMP.steps || left <= speed * LONG_JUMP.seconds) return null;
      this.#end = jump.end;
      this.#due = performance.now() + HURRY_MS;
    }
    const frames = Math.max(1, Math.round((this.#due - performance.now()) / FRAME_MS));
    return (left - 1n) / BigInt(frames) + 1n;
  }
}

/**
 * Play a session until its end, a breakpoint or the signal.
 * @param {Session} session
 * @param {Move} move
 * @param {AbortSignal} signal
 */
export function play(session, move, signal) {
  const hurry = new Hurry();
  /** @param {bigint} steps */
  async function advance(steps) {
    const { reverse, speed } = session.state;
    let before = session.state.frame;
    await move(reverse ? -steps : steps, () => {
      before = session.state.frame;
      const more = session.atBottom && !reverse ? hurry.steps(before?.jump ?? null, speed) : null;
      session.set({ hurrying: more !== null });
      return more;
    });
    const { frame } = session.state;
    if (!frame || frame.breakpoint || frame.at === before?.at) return false;
    return reverse ? session.stepOf() !== "0" : !frame.ended;
  }
  const speed = () => (session.state.hurrying ? Hurry.SPEED : session.state.speed);
  const explored = () => session.state.extent?.outcome === "halts";
  return pace({ speed, explored, advance }, signal);
}
