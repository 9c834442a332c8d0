/** How lines of tests, and their results, are shown in a table's rows. */

import { counted } from "../parts/numbers.js";

/** @import { Failure, TestRow } from "../protocol.js" */

const ARROW = "->";
/** An empty box expects only a halt, so a blank tape has to be asked for in words. */
export const BLANK = "blank tape";

/** @param {string|null|undefined} tests */
export const linesOf = (tests) => (tests ? tests.split(/\r\n?|\n/) : []);

/**
 * The tests with one line replaced. An emptied line stays, so that the other rows keep their places.
 * @param {string[]} lines
 * @param {number} index
 * @param {string[]} replacements
 */
export function replaced(lines, index, replacements) {
  const before = Array.from({ length: index }, (_, place) => lines[place] ?? "");
  return [...before, ...replacements, ...lines.slice(index + 1)].join("\n").trimEnd();
}

/**
 * What is given and what is expected. The core has read the lines that are written another way.
 * @param {string} line
 * @param {TestRow} [row]
 */
export function boxesOf(line, row) {
  const at = line.lastIndexOf(ARROW);
  if (row && (at < 0 || line[at - 1] === "-")) {
    return [row.input, row.expected === "" ? BLANK : (row.expected ?? "")];
  }
  if (at < 0) return [line.trim(), ""];
  return [line.slice(0, at).trim(), line.slice(at + ARROW.length).trim() || BLANK];
}

/** @param {string[]} boxes */
export function lineOf(boxes) {
  const [input, expected] = boxes.map((box) => box.trim());
  return (expected ? `${input} ${ARROW} ${expected === BLANK ? "" : expected}` : input).trim();
}

/**
 * The lines in a pasted text, or null if it is only something for one box.
 * @param {string} text
 */
export function pastedLines(text) {
  const lines = linesOf(text).filter((line) => line.trim());
  return lines.length > 1 || /[-=]>|→|\t/.test(text) ? lines : null;
}

/**
 * Some tests, and those failures that are not among them.
 * @param {string|null|undefined} tests
 * @param {Failure[]} failures
 */
export function withFailures(tests, failures) {
  const lines = linesOf(tests);
  const given = new Set(lines.map((line) => lineOf(boxesOf(line))));
  // A long tape is cut short in a failure, and would be the wrong one to expect.
  const whole = failures.filter(({ expected }) => !expected?.endsWith("…"));
  const more = whole.map(({ input, expected }) =>
    lineOf([input, expected === "" ? BLANK : (expected ?? "")]),
  );
  return [...lines, ...more.filter((line) => !given.has(line))].join("\n");
}

/**
 * @param {TestRow} row
 * @param {boolean} running whether those that are undecided are still being run
 * @returns {{kind: string, words: string, why: string}}
 */
export function verdictOf({ outcome, passed, got, why, steps, compared }, running) {
  if (outcome === "undecided" && running) return { kind: "", words: "running…", why: "Running" };
  const after = `after ${counted(steps, "step")}`;
  // A word that was meant as a verdict is taken for a tape, and the row should say so.
  const tape = !passed && got && compared === "tape" ? "tape " : "";
  const [words, reason] = {
    error: ["error", got],
    halted: [tape + (got || BLANK), `Halted in ${why} ${after}`],
    unjudged: [`? ${why}`, `Halted in ${why} ${after}. ${got}`],
    never: [got, `It never halts: ${why}`],
    undecided: [got, `Still running ${after}`],
  }[outcome];
  const mark = outcome === "unjudged" ? "" : passed ? "✓ " : "✗ ";
  return { kind: passed ? "passed" : "failed", words: mark + words, why: reason };
}
