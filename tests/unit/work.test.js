import assert from "node:assert/strict";
import { test } from "node:test";
import { Undo } from "../../web/app/undo.js";
import { captionOf, sameRun, withAnotherText, workOf } from "../../web/app/work.js";

test("tests, breakpoints and places do not change a run, and settings do", () => {
  const work = workOf({ text: "M" });
  const changes = (fields) => !sameRun(work, workOf({ text: "M", ...fields }));
  for (const key of ["tests", "breakpoints", "places", "name"]) assert.ok(!changes({ [key]: "1" }));
  for (const key of ["blank", "accept", "tape", "choices"]) assert.ok(changes({ [key]: "1" }));
  assert.ok(changes({ input: "" }));
  assert.ok(!changes({ target: "hasenjaeger", construction: "copying" }));
});

test("an example's figures are shown only for its own run", () => {
  const examples = [{ text: "M", input: null, title: "One", watch: "1 step" }];
  const caption = (fields) => captionOf(workOf({ text: "M", ...fields }), examples);
  assert.deepEqual(caption({}), { title: "One", watch: "1 step" });
  for (const other of [{ construction: "unary" }, { target: "one-state" }, { input: "1" }]) {
    assert.deepEqual(caption(other), { title: "One", watch: "" });
  }
  assert.deepEqual(caption({ text: "R", name: "mine.txt" }), { title: "mine.txt", watch: "" });
});

test("another text keeps the tests, and the settings only if it is a version of an earlier one", () => {
  const work = workOf({ text: "a\nb\nc", input: "1", blank: "B", tests: "1", target: "one-state" });
  const other = withAnotherText(work, "x\ny", []);
  assert.deepEqual(other, workOf({ text: "x\ny", tests: "1", target: "one-state" }));
  assert.equal(withAnotherText(work, "a\nb\nd", []).blank, "B");
  const back = withAnotherText({ ...other, tests: "2" }, "a\nb\nd", [work]);
  assert.deepEqual([back.input, back.tests], ["1", "2"]);
});

test("typing in one field is one step of undo, until a pause", () => {
  const undo = new Undo();
  const typed = [
    ["a", "text", 0],
    ["b", "text", 300],
    ["c", "input", 400],
    ["d", "input", 2000],
    ["e", "", 2001],
    ["f", "", 2002],
  ];
  for (const change of typed) undo.note(...change);
  assert.deepEqual(undo.past, ["a", "c", "d", "e", "f"]);
  assert.equal(undo.take("past", "g"), "f");
  assert.equal(undo.take("future", "f"), "g");
  undo.take("past", "g");
  undo.note("f");
  assert.equal(undo.take("future", "h"), undefined);
});
