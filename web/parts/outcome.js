/** How a run stands, in words: halted with its result, never halting, or at a breakpoint. */

import { isBlur, lowestLevel } from "../app/session.js";
import { h, setAttribute, setText } from "./dom.js";
import { counted } from "./numbers.js";

/** @import { Session, SessionState } from "../app/session.js" */

const TOO_FAST = "Too fast for words. Pause to read what a step does.";

/**
 * @param {SessionState} state
 * @returns {{headline: string, detail: string, tape: string}|null}
 */
export function outcomeOf({ machine, frame, extent }) {
  if (!machine || !frame) return null;
  if (frame.breakpoint) {
    const level = machine.levels.find(({ name }) => name === frame.breakpoint);
    const rule = frame.levels[frame.breakpoint]?.rule;
    return { headline: "Breakpoint.", detail: `${level?.title}: ${rule}`, tape: "" };
  }
  if (frame.halted && frame.result) {
    const { accepted, state, tape, length, marks } = frame.result;
    const verdict =
      accepted === null ? "Halted" : accepted ? "Halted and accepted" : "Halted and rejected";
    const where = machine.kind === "wang" ? "" : ` in state ${state}`;
    const steps = frame.levels[machine.levels[0].name]?.step ?? 0;
    const lowest = extent?.outcome === "halts" && extent.steps[lowestLevel(machine).name];
    const cost = lowest && machine.levels.length > 1 ? ` (${counted(lowest, "step")} here)` : "";
    const unit = machine.kind === "wang" ? "instruction" : "step";
    const noun = machine.levels[0].symbols.length > 2 ? "symbol" : "mark";
    const held = marks === null ? counted(length, "cell") : counted(marks, noun);
    const left = tape ? `leaving ${held}:` : "leaving a blank tape.";
    const after = machine.kind === "three-tape" && lowest ? lowest : steps;
    return {
      headline: `${verdict}${where}`,
      detail: `after ${counted(after, unit)}${cost}, ${left}`,
      tape,
    };
  }
  if (extent?.outcome !== "never") return null;
  return { headline: "Never halts:", detail: `${extent.reason}.`, tape: "" };
}

/**
 * The sentence on what this step does, and under it the outcome once there is one.
 * @param {Session} session
 */
export function createNarration(session) {
  const sentence = h("p", { class: "sentence" });
  const headline = h("strong");
  const detail = h("span");
  const tape = h("code", { class: "outcome-tape" });
  const outcome = h("p", { class: "outcome" }, headline, " ", detail, " ", tape);
  const element = h("div", { class: "narration" }, sentence, outcome);
  session.watch(["frame", "extent", "playing"], (state) => {
    const found = outcomeOf(state);
    setText(sentence, isBlur(state) ? TOO_FAST : (state.frame?.sentence ?? ""));
    setAttribute(outcome, "hidden", !found);
    element.classList.toggle("ended", Boolean(found && state.frame?.ended));
    setText(headline, found?.headline ?? "");
    setText(detail, found?.detail.replaceAll(" × ", "\u00a0×\u00a0") ?? "");
    const symbols = [...(found?.tape ?? "")];
    setText(tape, symbols.length > 32 ? `${symbols.slice(0, 24).join("")}…` : symbols.join(""));
  });
  return element;
}
