/** The pace of play: how many steps to ask for in each animation frame. */

/** Steps a second. */
export const SPEEDS = [1, 2, 4, 8, 15, 30, 60, 250, 1e3, 1e4, 1e5, 1e6, 1e9, 1e12, Infinity];

const FRAME_MS = 17;
const SLOW_MS = 50;
const LONGEST_STRIDE = 1e30;

/**
 * The longest stride to ask for next. It grows while the core keeps up with the screen.
 * @param {number} stride
 * @param {number} took milliseconds
 */
function nextStride(stride, took) {
  const growth = took < FRAME_MS ? 1.25 : took < SLOW_MS ? 1.04 : 0.7;
  return Math.min(Math.max(1, stride * growth), LONGEST_STRIDE);
}

/**
 * Call `advance` until it answers false or the signal aborts.
 * @param {() => number} speed
 * @param {(steps: bigint) => Promise<boolean>} advance
 * @param {AbortSignal} signal
 */
export async function pace(speed, advance, signal) {
  let stride = 1;
  let owed = 1;
  let last = performance.now();
  while (!signal.aborted) {
    const began = performance.now();
    if (owed >= 1) {
      const steps = Math.floor(Math.min(owed, stride));
      if (!(await advance(BigInt(steps)))) return;
      if (owed >= stride) stride = nextStride(stride, performance.now() - began);
      // Steps that the core had no time for are forgiven, not saved up.
      owed = Number.isFinite(owed) ? owed % 1 : 0;
    }
    // A core that is slower than the screen is not kept waiting for it, unless nobody is looking.
    if (performance.now() - began < FRAME_MS || document.hidden) {
      await new Promise(requestAnimationFrame);
    }
    const now = performance.now();
    owed += (speed() * Math.min(Math.max(now - last, 1), 250)) / 1000;
    last = now;
  }
}
