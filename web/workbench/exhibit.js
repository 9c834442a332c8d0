/** The chosen level, large, and the bottom machine, which stays in view under any other. */

import { lowestLevel } from "../app/session.js";
import { h, setAttribute, setText } from "../parts/dom.js";
import { hasDial, stagePart } from "../parts/stage.js";
import { isBottom, slideTime, strips, together } from "../parts/tapes.js";
import "./exhibit.css";

/** @import { LevelInfo, Machine } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Part } from "../parts/tapes.js" */
/** @import { Layout } from "./panes.js" */

/**
 * @param {Machine} machine
 * @param {LevelInfo} level
 */
function sizeOf({ levels }, level) {
  const below = levels.slice(levels.indexOf(level) + 1);
  const end = below.findIndex(({ sameAs }) => !sameAs);
  const same = below.slice(0, end < 0 ? undefined : end).map(({ short }) => short);
  return same.length ? `${level.size}; same as ${same.join(", ")}` : level.size;
}

/**
 * A level's name, and its state over the head.
 * @param {Machine} machine
 * @param {LevelInfo} level
 * @param {string} title
 * @returns {Part}
 */
function headingPart(machine, level, title) {
  const lamp = h("span", { class: "lamp on", role: "img" });
  const bottom = isBottom(machine, level);
  const element = h(
    "div",
    { class: "level-heading" },
    h("h2", {}, title),
    (!bottom || hasDial(machine)) && lamp,
    !bottom && h("p", { class: "aside level-size" }, sizeOf(machine, level)),
  );
  return {
    element,
    draw({ state }) {
      setText(lamp, state);
      setAttribute(lamp, "aria-label", `State ${state}`);
    },
  };
}

/**
 * @param {Session} session
 * @param {Machine} machine
 * @param {LevelInfo} level
 * @param {string} title
 */
function levelPart(session, machine, level, title) {
  const bottom = isBottom(machine, level);
  const between = !bottom && level !== machine.levels[0];
  const about = between && level.about && h("p", { class: "aside level-about" }, level.about);
  return together(h("div", { class: bottom ? "level small" : "level large" }, about), [
    headingPart(machine, level, title),
    strips(session, machine, level, true),
  ]);
}

/**
 * @param {Session} session
 * @param {Layout} layout
 */
export function createExhibit(session, layout) {
  const chosen = h("section", { class: "chosen", "aria-label": "The machine" });
  const under = h("section", { class: "under", "aria-label": "Underneath" });
  /** @type {[LevelInfo, Part][]} */
  let parts = [];
  /** @type {unknown[]} what the parts were built for */
  let built = [];

  /** @param {Machine} machine */
  function build(machine) {
    const lowest = lowestLevel(machine);
    const level = machine.levels.find(({ name }) => name === session.level) ?? lowest;
    const bottom = isBottom(machine, level);
    const whole = bottom && !layout.state.tab;
    const wanted = [machine, level, whole];
    if (wanted.every((each, index) => each === built[index])) return;
    built = wanted;
    const top = whole
      ? stagePart(session, machine, true)
      : levelPart(session, machine, level, level.title);
    const below = level !== lowest && levelPart(session, machine, lowest, "Meanwhile, underneath");
    parts = below
      ? [
          [level, top],
          [lowest, below],
        ]
      : [[level, top]];
    chosen.replaceChildren(top.element);
    under.replaceChildren(below ? below.element : "");
    under.hidden = !below;
  }

  function draw() {
    const { machine, frame } = session.state;
    if (!machine || !frame) return;
    build(machine);
    for (const [{ name }, part] of parts) {
      const now = frame.levels[name];
      // Only the chosen level moves a cell at a time.
      if (now) part.draw(now, frame, name === session.level ? slideTime(session.state) : 0);
    }
  }

  session.watch(["machine", "frame", "level"], draw);
  layout.watch(["tab"], draw);
  session.watch(["lit"], ({ lit }) => {
    for (const [, part] of parts) part.light?.(lit);
  });
  return { chosen, under };
}
