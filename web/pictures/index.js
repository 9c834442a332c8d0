/** The pictures under the workbench. Each works only while it is in view. */

import "./pictures.css";
import { h } from "../parts/dom.js";
import { createGrowth } from "./growth.js";
import { createSpacetime } from "./spacetime.js";
import { createStateDiagram } from "./states.js";

/** @import { App } from "../app/app.js" */

/**
 * @param {string} title
 * @param {string} lead
 * @param {HTMLElement} picture
 */
const band = (title, lead, picture) =>
  h(
    "section",
    { class: "band pictures" },
    h("h2", {}, title),
    h("p", { class: "lead" }, lead),
    picture,
  );

/**
 * @param {HTMLElement} element
 * @param {App} app
 */
export function mount(element, { workbench: session }) {
  const top = createStateDiagram(session, 0);
  const growth = band(
    "The theorem, measured",
    "The paper proves that t steps of a Turing machine cost each level below it at most a constant times t³. On these axes, that means that no line stays steeper than the one for t³.",
    createGrowth(session),
  );
  const bottom = createStateDiagram(session, -1);
  element.append(
    band(
      "Space and time",
      "The whole run in one picture. Each row is the tape at one step, and time runs down the page.",
      createSpacetime(session),
    ),
    band(
      "States",
      "Each arrow is a rule. The current state and the rule about to fire are lit.",
      h("div", { class: "state-diagrams" }, top, bottom),
    ),
    growth,
  );
  session.watch(["machine"], ({ machine }) => {
    growth.hidden = bottom.hidden = machine?.levels.length === 1;
  });
}
