/** Which state and rule of a diagram a frame lights. */

import { underHead } from "../parts/cells.js";

/** @import { Diagram, DrawnRule, Frame, Level } from "../protocol.js" */
/**
 * `arrow` and `rule` are -1 where no rule is lit. `state` is null if the diagram lacks it.
 * @typedef {{state: string|null, arrow: number, rule: number}} Lit
 */

/** @type {Lit} */
export const UNLIT = { state: null, arrow: -1, rule: -1 };

/**
 * @param {Diagram} diagram
 * @param {Frame|null} frame
 * @param {Level} level
 * @returns {Lit}
 */
export function litIn({ states, arrows }, frame, level) {
  const now = frame?.levels[level];
  if (!now) return UNLIT;
  const at = now.row !== null && frame.span && `${frame.span.line}:${frame.span.column}`;
  /** @param {DrawnRule} rule */
  const fires = ({ row, reads, at: own }) =>
    own ? own === at : row === now.row && (reads == null || reads === underHead(now.tapes.W));
  // One line of a text can be a rule of every state.
  const found = [...arrows.keys()].filter((index) => arrows[index].rules.some(fires));
  const arrow = found.find((index) => arrows[index].source === now.state) ?? found[0] ?? -1;
  if (arrow < 0) {
    return { ...UNLIT, state: states.find(({ name }) => name === now.state)?.name ?? null };
  }
  return { state: arrows[arrow].source, arrow, rule: arrows[arrow].rules.findIndex(fires) };
}
