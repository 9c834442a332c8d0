/** Making diagrams, and finding what is wrong with how one is drawn. */

import { knownPlaces } from "../../web/drawing/places.js";
import { placeStates } from "../../web/drawing/placing.js";
import { routeArrows } from "../../web/drawing/routing.js";
import { extentOf, overlap, stateBox } from "../../web/drawing/shapes.js";

export const ROOM = { width: 900, height: 205 };

/** From rules such as ["p", "q", "a → b, R"]. The first one's state starts. */
export function diagramOf(rules) {
  const names = [...new Set(rules.flatMap((rule) => rule.slice(0, 2)))];
  const arrows = new Map();
  for (const [row, [source, target, label = "a → b, R", more]] of rules.entries()) {
    const key = `${source} ${target}`;
    if (!arrows.has(key)) arrows.set(key, { source, target, rules: [] });
    arrows.get(key).rules.push({ label, row, ...more });
  }
  const states = names.map((name, index) => ({ name, start: index === 0 }));
  return { states, arrows: [...arrows.values()], places: {} };
}

/** The size of a diagram's labels, in pixels, when it is laid out for a room and shown whole. */
export function labelPixels(diagram, room = ROOM) {
  const places = placeStates(diagram, new Map(), room);
  const { width, height } = extentOf(diagram, places, routeArrows(diagram, places));
  return 13 * Math.min(room.width / width, room.height / height);
}

/** The pairs of labels and states that cover one another. */
export function covering(diagram) {
  const places = placeStates(diagram, knownPlaces(diagram, null, new Map()).known, ROOM);
  const labels = routeArrows(diagram, places).map(({ label }) => label);
  const states = [...places].map(([name, place]) => stateBox(name, place));
  return labels.flatMap((label, index) =>
    [...labels.slice(index + 1), ...states]
      .filter((other) => label.width && other.width && overlap(label, other))
      .map((other) => [label, other]),
  );
}
