/** The pictures: panes that fill the box they are put in, and work only while they are in view. */

import { h } from "../parts/dom.js";
import { createGrowth } from "./growth.js";
import { createSpacetime as spacetime } from "./spacetime.js";
import { createStates as states } from "./states.js";

/** @import { App } from "../app/app.js" */
/** @import { Session } from "../app/session.js" */

export { spacetime, states };

/**
 * @param {Session} session
 * @param {App} _app
 */
export const cost = (session, _app) =>
  h("div", { class: "cost" }, createGrowth(session, h("span")));

/**
 * @param {HTMLElement} element
 * @param {App} app
 */
export function mount(element, app) {
  for (const create of [spacetime, states, cost]) {
    const box = h("div", {}, create(app.workbench, app));
    Object.assign(box.style, { height: "230px", maxWidth: "690px", margin: "1rem" });
    element.append(box);
  }
}
