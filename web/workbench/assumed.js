/** What to say of the things that a text leaves open: its settings, its input and its verdict. */

/** @import { Machine, Work } from "../protocol.js" */

/** The accepting states are a weak guess from this ground on: the only state without rules. */
const ALONE = 5;

/** @type {Record<string, string>} */
export const TAPES = {
  "two-way": "two-way",
  "one-way": "one-way: the head stays at the end",
  "one-way-halt": "one-way-halt: it halts at the end",
};

/**
 * Whether the machine is meant to accept or reject, as against computing something.
 * @param {Machine} machine
 * @param {Work} work
 */
export const wantsVerdict = ({ settings, format }, { tests }) =>
  (settings?.ground ?? ALONE) < ALONE ||
  ["jflap", "textbook"].includes(format) ||
  /accept|reject/i.test(tests ?? "");

/**
 * A phrase for each setting that was assumed or given, in the order of the line under the editor.
 * @param {Machine} machine
 * @param {Work} work
 * @returns {string[][]} pairs of a setting and its phrase
 */
export function phrasesOf(machine, work) {
  const assumed = machine.assumed.filter(
    ({ setting }) => setting !== "accept" || wantsVerdict(machine, work),
  );
  /** @type {Record<string, string>} */
  const given = {
    ...(work.start && { start: `starts in ${work.start}` }),
    ...(work.blank && { blank: `blank ${work.blank.trim() || "␣"}` }),
    ...(work.accept && { accept: `accepts in ${work.accept}` }),
    ...(work.tape && { tape: `${work.tape} tape` }),
    ...(work.choices && { choices: `takes choices ${work.choices}` }),
  };
  return [
    ["format", `Read as ${machine.formatTitle}`],
    ...assumed.filter((it) => !given[it.setting]).map((it) => [it.setting, it.message]),
    ...Object.entries(given),
  ];
}

/**
 * A list of states with one put in, or taken out if it is there.
 * @param {string[]} states
 * @param {string} state
 */
export const toggled = (states, state) =>
  (states.includes(state) ? states.filter((it) => it !== state) : [...states, state]).join() ||
  null;
