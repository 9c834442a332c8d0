import assert from "node:assert/strict";
import { test } from "node:test";
import { brackets } from "../../web/device/words.js";

test("a word's bracket runs round the ring, and its middle has the label", () => {
  const words = [
    { label: "L", first: -1, length: 3 },
    { label: "R", first: 2, length: 2 },
  ];
  assert.deepEqual(brackets(words, 5, 4), [
    { kind: "word current", label: "L", place: 0 },
    { kind: "word ends current" },
    { kind: "word begins even", label: "R", place: 1 },
    { kind: "word ends even" },
    { kind: "word begins current" },
  ]);
  assert.deepEqual(brackets([], 2, 0), [undefined, undefined]);
});
