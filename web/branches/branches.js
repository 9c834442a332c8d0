/** The words and decisions of the panels on a nondeterministic machine. */

/** @import { Branch, Limb } from "../protocol.js" */

/** @type {Record<Branch["outcome"], string>} */
export const OUTCOMES = {
  accepted: "The search found that it accepts.",
  rejected: "The search found no branch that accepts.",
  never: "The search found that no branch halts.",
  undecided: "The search is undecided. This is only one branch.",
  chosen: "This branch was chosen.",
};

/**
 * The branch that agrees with some choices on the first `made`, and then takes another rule.
 * @param {number[]} choices after which the first rule is taken
 * @param {number} made
 * @param {number} number
 */
export const withChoice = (choices, made, number) =>
  [...Array.from({ length: made }, (_, at) => choices[at] ?? 1), number].join();

/** @param {Limb} limb */
export const halts = ({ ending }) => ending !== "chooses" && ending !== "runs";

/**
 * @param {Limb} limb
 * @returns {number}
 */
const leaves = ({ limbs }) => limbs.reduce((sum, limb) => sum + leaves(limb), 0) || 1;

/**
 * A choice's limbs with the smallest first, which keeps each near the choice in a low pane.
 * @param {Limb} limb
 */
export const inOrder = ({ limbs }) => [...limbs].sort((one, other) => leaves(one) - leaves(other));

/**
 * Where a limb ends.
 * @param {Limb} limb
 */
export const endOf = (limb) => (halts(limb) ? "end" : `source:${limb.until}`);

/**
 * What is written after a limb that has none growing from it, or has more than are shown.
 * @param {Limb} limb
 */
export function remark({ ending, state, until, limbs, hidden }) {
  const step = BigInt(until).toLocaleString("en");
  if (ending === "runs") return `… still running at step ${step}`;
  if (ending === "chooses")
    return hidden
      ? `… ${hidden}${limbs.length ? " more" : ""} ${hidden > 1 ? "ways" : "way"} on`
      : "";
  const sign = { accepts: "✓ ", rejects: "✗ ", halts: "" }[ending];
  return `${sign}${ending} in ${state} at step ${step}`;
}
