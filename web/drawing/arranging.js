/** The worker that places states and routes arrows, so that a large machine holds nothing up. */

import { placeStates } from "./placing.js";
import { routeArrows } from "./routing.js";

self.onmessage = ({ data: { graph, known, room } }) => {
  const places = placeStates(graph, known, room);
  self.postMessage({ places, routes: routeArrows(graph, places) });
};
