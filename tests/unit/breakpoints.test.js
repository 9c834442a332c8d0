import assert from "node:assert/strict";
import { test } from "node:test";
import { breakLines, carry } from "../../web/app/breakpoints.js";
import { seeded } from "./seeded.js";

const carried = (text, breakpoints, next, more) =>
  carry({ text, breakpoints }, next, more).breakpoints;

/** Each changes some lines in place. The marked one is `{own: true}`. */
const EDITS = {
  "Enter at a line's start": (lines, at) => lines.splice(at, 0, { text: "" }),
  "a new rule": (lines, at, pick) => lines.splice(at, 0, { text: `(n${pick(1e6)}, a, a, R, q0)` }),
  "a space at a line's start": (lines, at) => {
    lines[at].text = ` ${lines[at].text}`;
  },
  "a letter typed anywhere": (lines, at, pick) => {
    const { text } = lines[at];
    const place = pick(text.length + 1);
    lines[at].text = `${text.slice(0, place)}x${text.slice(place)}`;
  },
  "deleting another line": (lines, at) => lines[at].own || lines.splice(at, 1),
  "moving a line": (lines, at, pick) => lines.splice(pick(lines.length), 0, ...lines.splice(at, 1)),
  "commenting lines out, or in": (lines, at) => {
    for (const line of lines.slice(at, at + 3)) {
      line.text = line.text.startsWith("# ") ? line.text.slice(2) : `# ${line.text}`;
    }
  },
};

test("any sequence of edits leaves a breakpoint on its rule", () => {
  const pick = seeded(1);
  for (let round = 0; round < 300; round++) {
    const lines = Array.from({ length: 8 }, (_, n) => ({ text: `(q${n}, a, b, R, q${n + 1})` }));
    const end = ["\n", "\r\n"][pick(2)];
    const marked = pick(lines.length);
    lines[marked].own = true;
    const textOf = () => lines.map(({ text }) => text).join(end);
    let work = { text: textOf(), breakpoints: String(marked + 1) };
    for (let edit = 0; edit < 25; edit++) {
      const name = Object.keys(EDITS)[pick(Object.keys(EDITS).length)];
      EDITS[name](lines, pick(lines.length), pick);
      const text = textOf();
      const before = work.text;
      work = { text, breakpoints: carry(work, text).breakpoints };
      const line = lines.findIndex(({ own }) => own) + 1;
      assert.deepEqual(breakLines(work), [line], `${name}:\n${before}\n→\n${text}`);
    }
  }
});

test("a breakpoint goes with a line that is cut, and comes back when it is pasted", () => {
  const cut = carry({ text: "one\ntwo\nthree\n", breakpoints: "2" }, "one\nthree\n");
  assert.equal(cut.breakpoints, null);
  const work = { text: "one\nthree\n", breakpoints: null };
  assert.equal(carry(work, "one\nthree\nfour\n", cut).breakpoints, null);
  assert.deepEqual(carry(work, "one\nthree\ntwo\n", cut), { breakpoints: "3", lost: [] });
});

test("among equal lines, where the change began decides", () => {
  assert.equal(carried("R\nR\nR\nM", "3", "R\nR\nM", { from: 0 }), "2");
  assert.equal(carried("R\nR\nM", "1", "R\nR\nR\nM", { from: 0 }), "2");
  assert.equal(carried("R\nR\nM", "1", "R\nR\nR\nM", { from: 4 }), "1");
});

test("a breakpoint on one of a line's rules follows that rule", () => {
  const text = "M, R, J(1), L";
  assert.equal(carried(text, "1:7", `L, ${text}`), "1:10");
  assert.equal(carried(text, "1:7", "M, R,\nJ(1), L"), "2:1");
  assert.equal(carried(text, "1:7", "M, R, J(1), R, L"), "1:7");
  assert.equal(carried(text, "1:7", `# é😀\n  ${text}`), "2:9");
});

test("those of lower levels go when the text changes", () => {
  assert.equal(carried("M\nR", "2,wang:1", "L\nM\nR"), "3");
});
