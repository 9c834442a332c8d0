/** A session's rule table under its title, with the buttons that rewire and restore it. */

import { lowestLevel } from "../app/session.js";
import { button, h, setAttribute, setText } from "./dom.js";
import { createLiveRuleTable, LEGEND, OUR_TABLE } from "./rule-table.js";
import { hasDial } from "./stage.js";
import "./rules-panel.css";

/** @import { Session } from "../app/session.js" */

/**
 * @param {Session} session
 * @param {{rewire: () => void, restore: () => void}|null} wiring null where the table is fixed
 */
export function createRulesPanel(session, wiring) {
  const heading = h("h2");
  const legend = h("p", { class: "aside legend" }, LEGEND);
  const ours = h("p", { class: "aside ours" }, OUR_TABLE);
  const rewire = button("Rewire", () => wiring?.rewire(), { class: "small" });
  function onRestore() {
    rewire.focus(); // This button is about to go.
    wiring?.restore();
  }
  const restore = button("Restore Table 1", onRestore, { class: "small restore" });
  const unfold = button(
    "All rules",
    () => setAttribute(unfold, "aria-expanded", String(panel.classList.toggle("unfolded"))),
    { class: "small unfold", "aria-expanded": "false" },
  );
  const panel = h(
    "section",
    { class: "rules-panel", "aria-label": "Rules" },
    h("div", { class: "panel-head" }, heading, unfold, rewire),
    createLiveRuleTable(session, { hook: true }),
    legend,
    ours,
    restore,
  );
  session.watch(["machine", "level"], ({ machine }) => {
    const dial = Boolean(machine && hasDial(machine));
    const title = machine ? (machine.table?.title ?? "No rule table") : "Table 1";
    // Beside the user's own machine it must not pass for theirs, nor look stuck on one rule.
    const under = machine && !session.atBottom && lowestLevel(machine);
    setText(heading, under && dial ? "Hasenjaeger’s rules" : title);
    setText(legend, under ? `Choose ${under.short} to see each rule fire.` : LEGEND);
    legend.hidden = !machine?.table;
    ours.hidden = !machine?.table || dial;
    restore.hidden = !wiring || !machine?.rewired;
    rewire.hidden = !wiring || !dial;
  });
  return panel;
}
