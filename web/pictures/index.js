/** The pictures: panes that fill the box they are put in, and work only while they are in view. */

import { createCost } from "./cost.js";
import { createSpacetime as spacetime } from "./spacetime.js";
import { createStates as states } from "./states.js";

/** @import { App } from "../app/app.js" */
/** @import { Session } from "../app/session.js" */

export { createCost, spacetime, states };

/**
 * @param {Session} session
 * @param {App} app
 */
export const cost = (session, app) =>
  createCost(session, {
    open(construction, at) {
      if (construction === session.state.machine?.construction) session.seek(at);
      else app.source.reconstruct(construction, at);
    },
  }).element;
