import assert from "node:assert/strict";
import { test } from "node:test";
import { endOf, inOrder, remark, withChoice } from "../../web/branches/branches.js";

const limb = (ending, more) => ({
  ending,
  state: "q",
  until: "1200",
  limbs: [],
  hidden: 0,
  ...more,
});

test("another rule keeps the choices before it, and drops those after", () => {
  assert.equal(withChoice([2, 3, 2], 1, 1), "2,1");
  assert.equal(withChoice([2], 3, 2), "2,1,1,2");
  assert.equal(withChoice([], 0, 3), "3");
});

test("only a branch that halts is run to its end", () => {
  const ends = ["accepts", "rejects", "halts", "chooses", "runs"].map((it) => endOf(limb(it)));
  assert.deepEqual(ends, ["end", "end", "end", "source:1200", "source:1200"]);
});

test("a leaf says how it ends, and a choice what was pruned", () => {
  assert.equal(remark(limb("accepts")), "✓ accepts in q at step 1,200");
  assert.equal(remark(limb("runs")), "… still running at step 1,200");
  assert.equal(remark(limb("chooses", { hidden: 2 })), "… 2 ways on");
  assert.equal(remark(limb("chooses", { hidden: 1, limbs: [{}] })), "… 1 more way on");
  assert.equal(remark(limb("chooses", { limbs: [{}] })), "");
});

test("the limbs of a choice keep their order, but for the large ones, which go last", () => {
  const [one, three] = [1, 3].map((number) => limb("rejects", { number }));
  const two = limb("chooses", { number: 2, limbs: [one, three] });
  assert.deepEqual(inOrder({ limbs: [one, two, three] }), [one, three, two]);
});
