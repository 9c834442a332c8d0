/** Hooper's branch: what a run costs on each bottom machine, and his restrictions. */

import { messageOf, wasAborted } from "../app/python.js";
import { h } from "../parts/dom.js";
import { createCount } from "../parts/numbers.js";
import { TARGETS } from "./route.js";
import "./hooper.css";

/** @import { Methods } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

const MOST_BREACHES = 4;
const RESTRICTIONS = [
  "Every jump is followed by an L or an R.",
  "Every jump lands on an L or an R.",
  "No M marks a cell that is already marked.",
];

/**
 * A fold whose content is asked of the core while it is open and the machine is at rest.
 * @param {Session} session
 * @param {string} title
 * @param {(signal: AbortSignal) => Promise<Node[]>} ask
 */
function createFold(session, title, ask) {
  const body = h("div", { class: "fold-body" });
  const fold = h("details", { class: "fold", ontoggle: refresh }, h("summary", {}, title), body);
  let asking = new AbortController();

  async function refresh() {
    asking.abort();
    body.setAttribute("aria-busy", "true");
    if (!fold.open || session.state.busy || session.state.playing) return;
    if (!body.firstChild) body.append("Working it out…");
    asking = new AbortController();
    try {
      body.replaceChildren(...(await ask(asking.signal)));
    } catch (error) {
      if (wasAborted(error)) return;
      body.replaceChildren(messageOf(error));
    }
    body.removeAttribute("aria-busy");
  }

  session.on(["busy", "playing"], refresh);
  return fold;
}

/** @param {Methods["compare"][1]} costs */
function costTable(costs) {
  /**
   * @param {string} title
   * @param {"instructions"|"cells"|"steps"} key
   */
  const row = (title, key) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, title),
      ...costs.map((cost) => {
        const count = createCount();
        count.draw(cost[key]);
        return h("td", {}, count.element);
      }),
    );
  const titles = costs.map(({ target }) => h("th", { scope: "col" }, `${TARGETS[target]} machine`));
  return h(
    "table",
    { class: "costs" },
    h("thead", {}, h("tr", {}, h("td"), ...titles)),
    h(
      "tbody",
      {},
      row("Wang instructions", "instructions"),
      row("Cells of P", "cells"),
      row("Steps so far", "steps"),
    ),
  );
}

/** @param {Methods["restrictions"][1]} breaches */
function restrictionList(breaches) {
  const items = RESTRICTIONS.map((rule, index) => {
    const found = breaches.filter(({ restriction }) => restriction === index + 1);
    const kept = index === 2 ? "Kept so far; only a run can show this one." : "Kept.";
    const more = found.length - MOST_BREACHES;
    return h(
      "li",
      {},
      `${rule} `,
      h("strong", { class: found.length ? "broken" : "kept" }, found.length ? "Broken." : kept),
      ...found.slice(0, MOST_BREACHES).map(({ message }) => h("p", { class: "aside" }, message)),
      more > 0 && h("p", { class: "aside" }, "And in other places."),
    );
  });
  return h("ol", { class: "restrictions" }, ...items);
}

/** @param {Session} session */
export function createHooper(session) {
  const element = h(
    "section",
    { class: "hooper band" },
    h("h2", {}, "Hooper’s branch"),
    h(
      "p",
      { class: "lead" },
      "The chain can also end in a machine with one state and four tapes. Its table is ours, built to the paper’s description of Hooper’s machine.",
    ),
    h(
      "div",
      { class: "folds" },
      createFold(session, "What it costs on each machine", async (signal) => [
        costTable(await session.ask("compare", {}, { signal })),
        h(
          "p",
          { class: "aside" },
          "Counted to the last step that both have simulated. Run to the end for the whole cost.",
        ),
      ]),
      createFold(session, "Hooper’s three restrictions", async (signal) => [
        restrictionList(await session.ask("restrictions", {}, { signal })),
      ]),
    ),
  );
  session.watch(["machine"], ({ machine }) => {
    element.hidden = !machine?.table || machine.kind === "three-tape";
  });
  return element;
}
