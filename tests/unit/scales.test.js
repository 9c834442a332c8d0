import assert from "node:assert/strict";
import { test } from "node:test";
import { ending, notchOf, stepAt, stretchOf, zoomed } from "../../web/parts/scales.js";

const WHOLE = { width: null, logarithmic: null };

test("a short run has a notch for each step", () => {
  for (let step = 0n; step <= 46n; step++) {
    const stretch = stretchOf(step, 46n, WHOLE, null);
    assert.deepEqual([notchOf(stretch), stepAt(stretch, step)], [step, step]);
  }
});

test("a very long run is logarithmic unless the user says, and its ends are exact", () => {
  const total = 10n ** 1762n + 7n;
  const stretch = stretchOf(10n ** 881n, total, WHOLE, null);
  assert.deepEqual([stretch.log, notchOf(stretch)], [true, 500n]);
  assert.deepEqual([stepAt(stretch, 0n), stepAt(stretch, 1000n)], [0n, total]);
  assert.equal(stretchOf(0n, total, { width: null, logarithmic: false }, null).log, false);
});

test("zooming goes by tens down to single steps, and back to the whole", () => {
  let stretch = stretchOf(61_728n, 123_456n, WHOLE, null);
  const zoom = (closer) => {
    stretch = stretchOf(61_728n, 123_456n, { ...WHOLE, width: zoomed(stretch, closer) }, null);
    return Number(stretch.span);
  };
  assert.deepEqual([true, true, true, true, true, true].map(zoom), [1e5, 1e4, 1e3, 100, 10, 10]);
  assert.equal(stepAt(stretch, notchOf(stretch) + 1n), 61_729n);
  assert.equal(ending(null, "source", stretch), "zoomed to 10 steps");
  assert.deepEqual([false, false, false, false, false].map(zoom), [100, 1e3, 1e4, 1e5, 123_456]);
});

test("a zoomed timeline stays put until the step leaves it", () => {
  const from = (step) => stretchOf(step, 1000n, { ...WHOLE, width: 100n }, 200n).from;
  assert.deepEqual([200n, 300n, 301n, 3n, 999n].map(from), [200n, 200n, 251n, 0n, 900n]);
});

test("the timeline's end says what is known", () => {
  const stretch = stretchOf(0n, 46n, WHOLE, null);
  const said = (outcome) => ending({ outcome, steps: { source: "46" } }, "source", stretch);
  assert.deepEqual(["halts", "never", "stopped", "unknown"].map(said), [
    "halts at 46",
    "46, and on for ever",
    "followed as far as 46",
    "still running at 46",
  ]);
});
