/** The pictures: panes that fill the box they are put in, and work only while they are in view. */

import { h } from "../parts/dom.js";
import { createGrowth } from "./growth.js";
import "./cost.css";
import { createSpacetime as spacetime } from "./spacetime.js";
import { createStates as states } from "./states.js";

/** @import { Session } from "../app/session.js" */

export { spacetime, states };

/** @param {Session} session */
export const cost = (session) => h("div", { class: "cost" }, createGrowth(session, h("span")));
