import assert from "node:assert/strict";
import { test } from "node:test";
import { asEdited, offsetOf, smallestChange, withChanges } from "../../web/workbench/text.js";

/** Every text of up to three of these pieces. */
const PIECES = ["", "a", "\n", "\r\n", "😀", "😁"];
const TEXTS = [
  ...new Set(PIECES.flatMap((a) => PIECES.flatMap((b) => PIECES.map((c) => a + b + c)))),
];

test("a change keeps the line ends that it does not touch, and new ones are like the first", () => {
  const text = "one\r\ntwo\nthree\rfour\r\n";
  const changes = [
    { from: 4, to: 7, insert: "2\n2" },
    { from: 14, to: 18, insert: "" },
  ];
  assert.deepEqual(withChanges(text, changes), { text: "one\r\n2\r\n2\nthree\r\r\n", from: 5 });
  assert.equal(withChanges("a\r\nb", [{ from: 1, to: 2, insert: "" }]).text, "ab");
});

test("the smallest change turns any text into any other, and splits no character", () => {
  for (const before of TEXTS) {
    for (const after of TEXTS) {
      const change = smallestChange(asEdited(before), asEdited(after));
      assert.equal(asEdited(withChanges(before, [change]).text), asEdited(after));
      assert.ok(change.insert.isWellFormed() && asEdited(before).slice(change.to).isWellFormed());
    }
  }
  assert.deepEqual(smallestChange("(a, 0)\n(b, 1)", "(a, 0)\n(c, 1)"), {
    from: 8,
    to: 9,
    insert: "c",
  });
});

test("a column counts code points from 1, and stops at the line's end", () => {
  assert.deepEqual(
    [1, 2, 3, 9].map((column) => offsetOf("😀ab", column)),
    [0, 2, 3, 4],
  );
});
