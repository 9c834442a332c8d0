/** The worker that places states and routes arrows, so that a large machine holds nothing up. */

import { placeStates } from "./placing.js";
import { routeArrows } from "./routing.js";

self.onmessage = ({ data: { graph, known, room } }) => {
  const places = placeStates(graph, known, room);
  // The page needs only enough of a line's points to know how far it reaches.
  const routes = routeArrows(graph, places).map(({ points, ...route }) => ({
    ...route,
    points: points.filter((_, index) => index % Math.ceil(points.length / 12) === 0),
  }));
  self.postMessage({ places, routes });
};
