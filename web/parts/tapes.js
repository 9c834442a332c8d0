/** All the tapes of one level, each a strip under its name. */

import { isBlur, lowestLevel } from "../app/session.js";
import { h, setAttribute, setText } from "./dom.js";
import { abridged, brief } from "./numbers.js";
import { createTape } from "./tape.js";
import "./tapes.css";

/** @import { Frame, Level, LevelFrame, LevelInfo, Machine } from "../protocol.js" */
/** @import { Session, SessionState } from "../app/session.js" */

/**
 * Something drawn of one level. `light` shows which cells of P the user is pointing at.
 * @typedef {object} Part
 * @property {HTMLElement} element
 * @property {(level: LevelFrame, frame: Frame, slideMs: number) => void} draw
 * @property {(cells: [string, string][]) => void} [light]
 */

/** @type {Record<string, string>} */
const TITLES = { P: "Program", C: "Counter", W: "Work tape", A: "Counter", B: "Counter" };

/**
 * Whether a level is the machine with the rule table, which a very large machine never reaches.
 * @param {Machine} machine
 * @param {LevelInfo} level
 */
export const isBottom = (machine, level) =>
  Boolean(machine.table) && level === lowestLevel(machine);

/**
 * @param {Machine} machine
 * @param {LevelInfo} level
 * @param {string} name
 */
export function tapeTitle(machine, level, name) {
  if (isBottom(machine, level)) return TITLES[name];
  return level.tapes.length > 1 ? `Tape ${level.tapes.indexOf(name) + 1}` : "Tape";
}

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
 * @param {string} title
 * @param {HTMLElement} detail
 */
export const caption = (name, title, detail) =>
  h(
    "p",
    { class: `tape-caption ink-${name[0]}` },
    h("b", { class: "tape-letter" }, name),
    h("span", { class: "tape-title" }, title),
    detail,
  );

/**
 * @param {Session} session
 * @param {Machine} machine
 * @param {LevelInfo} level
 * @param {string} name
 * @param {boolean} hook
 * @returns {Part}
 */
export function tapePart(session, machine, level, name, hook) {
  const bottom = isBottom(machine, level);
  const title = tapeTitle(machine, level, name);
  const tape = createTape({
    name: name[0],
    label: bottom ? `${title} ${name}` : `${level.title}, ${title.toLowerCase()}`,
    look: !bottom ? "symbols" : name === "W" ? "punched" : "bits",
    hook: hook && bottom,
    read: reader(session, level.name, name),
  });
  const detail = h("span", { class: "aside" });
  const heading = caption(name, title, detail);
  return {
    element: h("div", { class: `stage-tape stage-${name}` }, heading, tape.element),
    light: name === "P" ? tape.light : undefined,
    draw({ tapes }, _, slideMs) {
      const { head, length } = tapes[name];
      tape.draw(tapes[name], { slideMs, symbols: bottom ? undefined : level.symbols });
      setText(detail, `cell ${brief(head)}${length ? ` of a ring of ${brief(length)}` : ""}`);
      const whole = `cell ${abridged(head)}${length ? ` of ${abridged(length)}` : ""}`;
      setAttribute(heading, "title", `${title}: ${whole}`);
    },
  };
}

/**
 * Several parts as one.
 * @param {HTMLElement} element
 * @param {Part[]} parts
 * @returns {Part}
 */
export function together(element, parts) {
  element.append(...parts.map((part) => part.element));
  return {
    element,
    draw(level, frame, slideMs) {
      for (const part of parts) part.draw(level, frame, slideMs);
    },
    light(cells) {
      for (const part of parts) part.light?.(cells);
    },
  };
}

/**
 * A level's tapes, close together, with their names beside them.
 * @param {Session} session
 * @param {Machine} machine
 * @param {LevelInfo} level
 * @param {boolean} hook
 */
export function strips(session, machine, level, hook) {
  const parts = level.tapes.map((name) => tapePart(session, machine, level, name, hook));
  const element = h("div", { class: "strips", "data-tapes": parts.length });
  element.style.setProperty("--tapes", String(parts.length));
  return together(element, parts);
}
