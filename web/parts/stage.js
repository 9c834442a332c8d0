/** The bottom machine at work: its tapes, its state, and the jump that it is making. */

import { isBlur, lowestLevel } from "../app/session.js";
import { createDial } from "./dial.js";
import { button, h, pool, setAttribute, setText } from "./dom.js";
import { brief, counted, exact } from "./numbers.js";
import { createRing } from "./ring.js";
import { createTape } from "./tape.js";
import "./stage.css";

/** @import { Frame, Level, LevelFrame, LevelInfo, Machine } from "../protocol.js" */
/** @import { Session, SessionState } from "../app/session.js" */
/** @typedef {(level: LevelFrame, frame: Frame, slideMs: number) => void} Draw */
/** @typedef {{element: HTMLElement, draw: Draw}} Part */

/** @type {Record<string, string>} */
const TITLES = { P: "Program", C: "Counter", W: "Work tape", A: "Counter", B: "Counter" };
const MOST_LAMPS = 6;

/**
 * How long a tape may take to slide to a new frame: 0 when the eye could not follow.
 * @param {SessionState} state
 */
export function slideTime(state) {
  if (state.cause === "step") return 160;
  return state.cause === "play" && state.playing && !isBlur(state)
    ? Math.min(300, 750 / state.speed)
    : 0;
}

/**
 * Lets a tape view scroll, by reading cells from the core.
 * @param {Session} session
 * @param {Level} level
 * @param {string} tape
 */
export const reader =
  (session, level, tape) => (/** @type {string} */ first, /** @type {number} */ count) =>
    session.ask("cells", { level, tape, first, count });

/**
 * @param {string} name
 * @param {HTMLElement} detail
 */
const caption = (name, detail) =>
  h(
    "p",
    { class: `tape-caption ink-${name}` },
    h("b", { class: "tape-letter" }, name),
    h("span", { class: "tape-title" }, TITLES[name]),
    detail,
  );

/**
 * @param {Session} session
 * @param {LevelInfo} level
 * @param {string} name
 * @param {{hook: boolean, bottom: boolean}} options
 * @returns {Part}
 */
function tapePart(session, level, name, { hook, bottom }) {
  const tape = createTape({
    name,
    label: `${TITLES[name]} ${name}`,
    look: !bottom ? "symbols" : name === "W" ? "punched" : "bits",
    hook: hook && bottom,
    read: reader(session, level.name, name),
  });
  const detail = h("span", { class: "aside" });
  return {
    element: h("div", { class: `stage-tape stage-${name}` }, caption(name, detail), tape.element),
    draw({ tapes }, _, slideMs) {
      const { head, length } = tapes[name];
      tape.draw(tapes[name], { slideMs, symbols: bottom ? undefined : level.symbols });
      setText(detail, `cell ${brief(head)}${length ? ` of a ring of ${brief(length)}` : ""}`);
      setAttribute(detail, "title", `cell ${exact(head)}${length ? ` of ${exact(length)}` : ""}`);
    },
  };
}

/**
 * @param {boolean} hook
 * @returns {Part}
 */
function dialPart(hook) {
  const dial = createDial({ hook });
  const detail = h("span", { class: "aside" });
  return {
    element: h("div", { class: "stage-dial" }, dial.element, caption("C", detail)),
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
    draw({ tapes: { P } }, { jump }) {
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
 * @param {Session} session
 * @param {Machine} machine
 * @param {boolean} hook
 */
function partsOf(session, machine, hook) {
  const level = lowestLevel(machine);
  const bottom = level.name === "hasenjaeger" || level.name === "one-state";
  /** @param {string} name */
  const tape = (name) => tapePart(session, level, name, { hook, bottom });
  if (!bottom) return [tape("W")];
  if (level.name === "one-state") {
    return [tape("P"), ringPart(session, true), tape("A"), tape("B"), tape("W")];
  }
  return [tape("P"), ringPart(session, false), dialPart(hook), lampsPart(machine), tape("W")];
}

/**
 * @param {Session} session
 * @param {{hook?: boolean}} [options]
 */
export function createStage(session, { hook = false } = {}) {
  const element = h("div", { class: "stage" });
  /** @type {Machine|null} */
  let built = null;
  /** @type {Part[]} */
  let parts = [];
  session.watch(["machine", "frame"], (state) => {
    const { machine, frame } = state;
    const level = machine && frame?.levels[lowestLevel(machine).name];
    if (!machine || !frame || !level) return;
    if (machine !== built) {
      built = machine;
      parts = partsOf(session, machine, hook);
      element.replaceChildren(...parts.map((part) => part.element));
      element.dataset.machine = lowestLevel(machine).name;
    }
    for (const part of parts) part.draw(level, frame, slideTime(state));
  });
  return element;
}
