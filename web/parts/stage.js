/** The bottom machine at work: its tapes, its state, and the jump that it is making. */

import { lowestLevel } from "../app/session.js";
import { createDial } from "./dial.js";
import { button, h, pool, setAttribute, setText } from "./dom.js";
import { brief, counted } from "./numbers.js";
import { createRing } from "./ring.js";
import { caption, isBottom, slideTime, tapePart, together } from "./tapes.js";
import "./stage.css";

export { reader, slideTime } from "./tapes.js";

/** @import { Machine } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Part } from "./tapes.js" */

const MOST_LAMPS = 6;

/**
 * Whether the bottom machine is built as Hasenjaeger's is, with states and a round counter.
 * @param {Machine} machine
 */
export const hasDial = (machine) => lowestLevel(machine).tapes.includes("C");

/**
 * @param {boolean} hook
 * @returns {Part}
 */
function dialPart(hook) {
  const dial = createDial({ hook });
  const detail = h("span", { class: "aside" });
  return {
    element: h("div", { class: "stage-dial" }, dial.element, caption("C", "Counter", detail)),
    draw({ tapes: { C } }, _, slideMs) {
      dial.draw(C, { slideMs });
      setText(detail, `cell ${brief(C.head)} of ${brief(C.length ?? 0)}`);
    },
  };
}

/**
 * @param {Session} session
 * @param {boolean} forwards
 * @returns {Part}
 */
function ringPart(session, forwards) {
  const ring = createRing();
  const heading = h("span", { class: "jump-title" });
  const detail = h("span", { class: "aside" });
  const skip = button("Skip the jump", () => {
    const jump = session.state.frame?.jump;
    if (jump) session.seek(jump.end);
  });
  const words = h("p", { class: "jump" }, heading, detail, skip);
  return {
    element: h("div", { class: "stage-ring" }, ring.element, words),
    draw({ tapes: { P } }, frame) {
      // The closing jump goes on for ever, so it has no steps to go.
      const jump = frame.ended ? null : frame.jump;
      ring.draw(P, jump, forwards);
      setText(heading, jump?.taken ? `◆ target of ${jump.label}` : "The whole ring");
      setText(detail, jump ? `${counted(jump.stepsLeft, "step")} to go` : "and its head");
      if (jump && !jump.taken) setText(heading, `${jump.label}, not taken`);
      setAttribute(skip, "class", jump ? "small" : "small unseen");
    },
  };
}

/**
 * @param {Machine} machine
 * @returns {Part}
 */
function lampsPart({ table }) {
  const rows = table?.rows ?? [];
  const states = [
    ...new Set([0, -1].flatMap((column) => rows.map(({ cells }) => cells.at(column) ?? ""))),
  ];
  const lamps = h("div", { class: "lamps", role: "img" });
  return {
    element: h("div", { class: "stage-state" }, lamps, h("p", { class: "aside" }, "State")),
    draw({ state }) {
      const shown = states.length <= MOST_LAMPS && states.includes(state) ? states : [state];
      pool(lamps, shown.length, () => h("span")).forEach((lamp, index) => {
        setText(lamp, shown[index]);
        setAttribute(lamp, "class", shown[index] === state ? "lamp on" : "lamp");
      });
      setAttribute(lamps, "aria-label", `State ${state}`);
    },
  };
}

/**
 * The lowest level of one machine, drawn large.
 * @param {Session} session
 * @param {Machine} machine
 * @param {boolean} hook
 */
export function stagePart(session, machine, hook) {
  const level = lowestLevel(machine);
  const parts = level.tapes.flatMap((name) => {
    if (name === "C") return [dialPart(hook), lampsPart(machine)];
    const tape = tapePart(session, machine, level, name, hook);
    return name === "P" ? [tape, ringPart(session, !hasDial(machine))] : tape;
  });
  const layout = hasDial(machine) ? "dial" : isBottom(machine, level) ? "counters" : "tapes";
  return together(h("div", { class: "stage", "data-layout": layout }), parts);
}

/**
 * A stage that follows a session from one machine to the next.
 * @param {Session} session
 * @param {{hook?: boolean}} [options]
 */
export function createStage(session, { hook = false } = {}) {
  const holder = h("div", { class: "stage-holder" });
  /** @type {{machine: Machine, part: Part}|null} */
  let built = null;
  session.watch(["machine", "frame"], (state) => {
    const { machine, frame } = state;
    const level = machine && frame?.levels[lowestLevel(machine).name];
    if (!machine || !frame || !level) return;
    if (machine !== built?.machine) {
      built = { machine, part: stagePart(session, machine, hook) };
      holder.replaceChildren(built.part.element);
    }
    built.part.draw(level, frame, slideTime(state));
  });
  return holder;
}
