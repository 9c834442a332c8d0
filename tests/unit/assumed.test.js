import assert from "node:assert/strict";
import { test } from "node:test";
import { phrasesOf, toggled } from "../../web/workbench/assumed.js";

const machine = (ground, format = "quintuples") => ({
  format,
  formatTitle: "Quintuples",
  settings: { ground },
  assumed: [
    { setting: "start", message: "starts in A" },
    { setting: "accept", message: "accepts in Z" },
  ],
});
const line = (...given) =>
  phrasesOf(...given)
    .map(([, phrase]) => phrase)
    .join(" · ");

test("a weak guess at the accepting states is said only where a verdict is wanted", () => {
  const quiet = "Read as Quintuples · starts in A";
  assert.equal(line(machine(5), { tests: "11 -> 111" }), quiet);
  assert.equal(line(machine(5), { tests: "ab -> Accepted" }), `${quiet} · accepts in Z`);
  assert.equal(line(machine(4), {}), `${quiet} · accepts in Z`);
  assert.equal(line(machine(null, "jflap"), {}), `${quiet} · accepts in Z`);
});

test("what the user gave takes the place of what was assumed", () => {
  const work = { start: "B", blank: " ", accept: "A,B", tape: "one-way" };
  const said = "Read as Quintuples · starts in B · blank ␣ · accepts in A,B · one-way tape";
  assert.equal(line(machine(null), work), said);
});

test("a state is put in the list or taken out, and an empty list says nothing", () => {
  assert.deepEqual(
    [toggled(["a"], "b"), toggled(["a", "b"], "a"), toggled(["a"], "a")],
    ["a,b", "b", null],
  );
});
