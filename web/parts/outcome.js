/** How a run stands, in words: halted with its result, never halting, or at a breakpoint. */

import { isBlur, lowestLevel } from "../app/session.js";
import { counted } from "./numbers.js";

/** @import { Frame, Machine, Result } from "../protocol.js" */
/** @import { Session, SessionState } from "../app/session.js" */
/** @typedef {{headline: string, detail: string, tapes: string[]}} Outcome */

const TOO_FAST = "Too fast for words. Pause to read what a step does.";

/**
 * @param {Machine} machine
 * @param {Frame} frame
 * @param {Result} result
 * @param {string|false|undefined} lowest the lowest level's steps in all, if they are known
 * @returns {Outcome}
 */
function halt(machine, frame, { accepted, state, tapes, marks }, lowest) {
  // Another branch may accept, so this one's halt is not the machine's verdict.
  const one = !accepted && ["chosen", "undecided"].includes(machine.branch?.outcome ?? "");
  const judged = accepted === null ? "Halted" : `Halted and ${accepted ? "accepted" : "rejected"}`;
  const verdict = one ? "This branch halted" : judged;
  const own = frame.levels[machine.levels[0].name]?.step ?? 0;
  const steps = machine.kind === "three-tape" && lowest ? lowest : own;
  const after = `after ${counted(steps, machine.kind === "wang" ? "instruction" : "step")}`;
  const { title } = lowestLevel(machine);
  const bottom = machine.levels.length > 1 && lowest;
  const below = bottom ? ` (${title}: ${counted(bottom, "step")})` : "";
  const noun = machine.levels[0].symbols.length > 2 ? "symbol" : "mark";
  const texts = tapes.map(({ tape, runs }) => runs ?? tape);
  const several = texts.length > 1;
  const left = several ? "these tapes" : texts[0] && counted(marks, noun);
  const key = tapes.some(({ runs }) => runs) ? ", where x^n is x written n times" : "";
  const where = machine.kind === "wang" ? "" : ` in state ${state}`;
  return {
    headline: frame.missing
      ? `${verdict}: no rule for state ${frame.missing.state} reading ${frame.missing.symbols.join(", ")},`
      : `${verdict}${where}`,
    detail: `${after}${below}, leaving ${left ? `${left}${key}:` : "a blank tape."}`,
    tapes: several ? texts.map((text) => text || "(blank)") : texts.filter(Boolean),
  };
}

/**
 * @param {SessionState} state
 * @returns {Outcome|null}
 */
export function outcomeOf({ machine, frame, extent, breakpoints }) {
  if (!machine || !frame) return null;
  const level = machine.levels.find(({ name }) => name === frame.breakpoint);
  const stopped = level && frame.levels[level.name];
  if (stopped && breakpoints[level.name]?.includes(stopped.row ?? -1)) {
    return { headline: "Breakpoint.", detail: `${level.title}: ${stopped.rule}`, tapes: [] };
  }
  if (frame.halted && frame.result) {
    const lowest = extent?.outcome === "halts" && extent.steps[lowestLevel(machine).name];
    return halt(machine, frame, frame.result, lowest);
  }
  if (extent?.outcome === "stopped") {
    const detail = `${extent.reason}. Every step up to there can still be seen.`;
    return { headline: "Followed as far as it can be:", detail, tapes: [] };
  }
  if (extent?.outcome !== "never") return null;
  const one = machine.branch && machine.branch.outcome !== "never";
  return {
    headline: one ? "This branch never halts:" : "Never halts:",
    detail: `${extent.reason}.`,
    tapes: [],
  };
}

/** @param {Session} session */
export function words(session) {
  const { hurrying, frame } = session.state;
  if (hurrying && frame?.jump) {
    return `Hurrying through the jump ${frame.jump.label}, which only counts and winds P along. Step takes it one cell at a time.`;
  }
  return isBlur(session.state) && !hurrying ? TOO_FAST : session.now()?.sentence;
}
