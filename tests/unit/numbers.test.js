import assert from "node:assert/strict";
import { test } from "node:test";
import { abridged, brief, exact, log10, plus } from "../../web/parts/numbers.js";

test("adding to the last digits carries and borrows as the whole number would", () => {
  for (const size of [0n, 10n ** 9n, 10n ** 19n, 10n ** 25n, 7n * 10n ** 40n + 123_456_789n]) {
    for (const sign of [1n, -1n]) {
      for (let near = -3n; near <= 3n; near++) {
        for (let by = -4; by <= 4; by++) {
          const number = sign * size + near;
          assert.equal(plus(String(number), by), String(number + BigInt(by)));
        }
      }
    }
  }
});

test("a long number keeps its first two groups and its last", () => {
  for (let digits = 31; digits < 37; digits++) {
    for (const sign of ["", "-"]) {
      const number = sign + "1234567890".repeat(4).slice(0, digits);
      const groups = exact(number).split(",");
      assert.equal(
        abridged(number),
        `${groups[0]},${groups[1]},…,${groups.at(-1)} (${digits} digits)`,
      );
    }
  }
  assert.deepEqual(
    [abridged(-1783), brief(1783), brief("9996000000")],
    ["−1,783", "1,783", "1.00 × 10¹⁰"],
  );
});

test("a logarithm is the same of a number and of its digits, however many", () => {
  for (const power of [0, 20, 1999, 2001, 39_999]) {
    const number = 2n * 10n ** BigInt(power);
    for (const given of [number, String(number)]) {
      assert.ok(Math.abs(log10(given) - power - Math.log10(2)) < 1e-9);
    }
  }
});
