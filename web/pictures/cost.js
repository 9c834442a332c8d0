/** The cost pane: the race at one of two levels, or every level of one construction. */

import { h } from "../parts/dom.js";
import { createGrowth } from "./growth.js";
import { createRace } from "./race.js";
import "./cost.css";

/** @import { Session } from "../app/session.js" */
/** @import { RaceOptions } from "./race.js" */

/** @typedef {"bottom"|"wang"|"levels"} CostView */

/**
 * @param {Session} session
 * @param {RaceOptions} options
 */
export function createCost(session, options) {
  /** @type {CostView} */
  let wanted = "bottom";
  const choices = [0, 1].map(() =>
    h("select", {
      "aria-label": "What is plotted",
      onchange({ target }) {
        show(target.value);
        choices.find((choice) => choice.offsetParent)?.focus();
      },
    }),
  );
  const race = createRace(session, choices[0], options);
  const growth = createGrowth(session, choices[1]);
  const alone = h("p", { class: "aside" }, "This machine has one level, so no cost to compare.");

  /** @param {CostView} view */
  function show(view) {
    wanted = view;
    const { kind, table, levels = [] } = session.state.machine ?? {};
    const several = levels.length > 1;
    const racing = Boolean(table) && kind === "turing";
    const shown = racing ? view : "levels";
    const [wang, bottom] = levels.slice(-2).map((level) => `Race in ${level.short} steps`);
    for (const choice of choices) {
      const entries = Object.entries({ bottom, wang, levels: "Every level’s cost" });
      entries.forEach(([value, label], at) => {
        (choice.options[at] ?? choice.appendChild(h("option", { value }))).text = label ?? "";
      });
      choice.value = shown;
      choice.hidden = !racing;
    }
    alone.hidden = several;
    growth.hidden = !several || shown !== "levels";
    race.element.hidden = shown === "levels";
    race.choose(shown === "wang" ? 0 : 1);
  }

  show(wanted);
  session.on(["machine"], () => show(wanted));
  return {
    element: h("div", { class: "cost" }, race.element, growth, alone),
    show,
    redraw: race.draw,
    drawn: race.drawn,
    shown: () => wanted,
  };
}
