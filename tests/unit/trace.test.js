import assert from "node:assert/strict";
import { test } from "node:test";
import { abridged, brief, exact } from "../../web/parts/numbers.js";
import { firstLine, LINES, labels, usualRange } from "../../web/trace/range.js";

test("the lines reach well before and after any step, and seldom change", () => {
  for (const start of [0n, 10n ** 40n]) {
    const steps = Array.from({ length: 160 }, (_, index) => start + BigInt(index));
    for (const step of steps) {
      const place = Number(step - firstLine(step));
      assert.ok(place >= 16 || firstLine(step) === 0n);
      assert.ok(place >= 0 && LINES - place > 16);
    }
    assert.ok(new Set(steps.map(firstLine)).size <= 10);
  }
});

test("a short run is copied whole, and of any other the lines in view", () => {
  assert.deepEqual(usualRange(16n, 48, "200"), [0n, 200n]);
  assert.deepEqual(usualRange(16n, 48, "201"), [16n, 63n]);
  assert.deepEqual(usualRange(0n, 3, null), [0n, 2n]);
});

test("a long step is labelled by its last digits, across a carry", () => {
  assert.deepEqual(labels("999", 2), ["999", "1,000"]);
  assert.deepEqual(labels("9".repeat(40_000), 2), ["…999,999", "…000,000"]);
  assert.deepEqual(labels(`1${"0".repeat(20)}7`, 1), ["…000,007"]);
});

test("a count of 40,000 digits is shown in short, and rounded up across a power of ten", () => {
  const nines = "9".repeat(40_000);
  assert.equal(brief(nines), "1.00 × 10⁴⁰⁰⁰⁰");
  assert.equal(abridged(`-${nines}`), "−9,999,…,999 (40,000 digits)");
  assert.equal(exact(nines).replaceAll(",", ""), nines);
  assert.equal(abridged(1234567n), "1,234,567");
});
