/** The table that the relays hold, with the buttons that rewire and restore it. */

import { button, h, setAttribute, setText } from "../views/dom.js";
import { createLiveRuleTable } from "../views/rule-table.js";
import { editWiring } from "./wiring.js";

/** @import { App } from "../app/app.js" */
/** @import { Change } from "./protocol.js" */
/** @import { DeviceSession } from "./session.js" */

/**
 * @param {App} app
 * @param {DeviceSession} session
 */
export function createRulesPanel(app, session) {
  /** @param {Change["wiring"]} wiring */
  async function rewire(wiring) {
    await session.amend({ wiring });
    // The browser's Back then returns to the wiring that was there before.
    app.address.push();
  }

  const heading = h("h2", {}, "Table 1");
  const edit = button("Rewire", () => app.during(editWiring(app, session, rewire)), {
    class: "small",
  });
  const restore = button("Restore Table 1", () => {
    edit.focus();
    app.during(rewire("Table 1"));
  });
  const unfold = button(
    "All rules",
    () => setAttribute(unfold, "aria-expanded", String(panel.classList.toggle("unfolded"))),
    { class: "small unfold", "aria-expanded": "false" },
  );
  const panel = h(
    "section",
    { class: "rules-panel", "aria-label": "Rules" },
    h("div", { class: "panel-head" }, heading, unfold, edit),
    createLiveRuleTable(session, { hook: true }),
    h("p", { class: "aside legend" }, "L, R: move. 1: punch. _: rest. *: either bit."),
    restore,
  );
  restore.className = "small restore";
  session.watch(["machine"], ({ machine }) => {
    if (machine?.table) setText(heading, machine.table.title);
    restore.hidden = !machine?.rewired;
  });
  return panel;
}
