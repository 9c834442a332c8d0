import assert from "node:assert/strict";
import { test } from "node:test";
import {
  BLANK,
  boxesOf,
  lineOf,
  pastedLines,
  replaced,
  verdictOf,
  withFailures,
} from "../../web/marking/rows.js";

test("boxes survive their line", () => {
  const rows = [
    ["ab", "accept"],
    ["", "reject"],
    ["a->b", "a"],
    ["ab", BLANK],
    ["ab", ""],
    ["", ""],
  ];
  for (const boxes of rows) assert.deepEqual(boxesOf(lineOf(boxes)), boxes);
});

test("a line that is written another way is shown as the core read it", () => {
  const row = { input: "ab", expected: "reject" };
  assert.deepEqual(boxesOf("ab --> no", row), ["ab", "reject"]);
  assert.deepEqual(boxesOf("ab\tno", row), ["ab", "reject"]);
  assert.deepEqual(boxesOf("ab -> no # odd", row), ["ab", "no # odd"]);
  assert.deepEqual(boxesOf("ab,ε", { input: "ab", expected: "" }), ["ab", BLANK]);
});

test("replacing a line leaves the others in their places", () => {
  assert.equal(replaced(["a", "b", "c"], 1, [""]), "a\n\nc");
  assert.equal(replaced(["a", "b"], 1, [""]), "a");
  assert.equal(replaced(["a"], 2, ["b", "c"]), "a\n\nb\nc");
});

test("only several lines, or one with its expectation, are pasted as rows", () => {
  assert.equal(pastedLines("abba\r\n"), null);
  assert.deepEqual(pastedLines("\taccept\r\n\r\nab\treject\r\n"), ["\taccept", "ab\treject"]);
  assert.deepEqual(pastedLines("a => b"), ["a => b"]);
});

test("failures become tests, but for those that are there or are cut short", () => {
  const failures = [
    { input: "a", expected: "accept" },
    { input: "", expected: "" },
    { input: "b", expected: "111…" },
  ];
  assert.equal(withFailures("a->accept", failures), "a->accept\n->");
});

test("a result says what kind it is", () => {
  const words = (changes, running = false) =>
    verdictOf({ outcome: "halted", steps: "1", why: "q", ...changes }, running).words;
  assert.equal(words({ passed: true, got: "", compared: "tape" }), `✓ ${BLANK}`);
  assert.equal(words({ got: "a", compared: "tape" }), "✗ tape a");
  assert.equal(words({ outcome: "undecided", got: "undecided" }), "✗ undecided");
  assert.equal(words({ outcome: "undecided", got: "undecided" }, true), "running…");
  assert.equal(words({ outcome: "unjudged", got: "Which states accept?" }), "? q");
});
