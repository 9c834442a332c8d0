/** Fitting a small machine to its room, by routing the arrows of some layouts and keeping the best. */

import { clamp } from "../parts/numbers.js";
import { chooseCourses } from "./routing.js";
import { around, extentOf, LEGIBLE, stateBox } from "./shapes.js";

/** @import { Graph, Room } from "./placing.js" */
/** @import { Places } from "./shapes.js" */

/** How many arrows may be routed in all. It is a count, so that every computer draws the same. */
const EFFORT = 1300;
/** The scales that layouts are stretched for. */
const AIMS = [1.06, 1, 0.85, 0.76];
const STRETCH = { least: 0.85, most: 1.6 };
/** Across and down, round the states' middles. */
const BORDER = { width: 150, height: 84 };
/** States stand in lanes, so that arrows are level. */
const LANES = 5;
const PITCH = 54;

/**
 * What its arrows cost, and its being drawn small or leaving width unused.
 * @param {Graph} graph
 * @param {Places} places
 * @param {Room} room
 */
function judged(graph, places, room) {
  const boxes = [...places].map(([name, at]) => stateBox(name, at));
  const isCrowded = boxes.some((one, index) =>
    boxes.some(
      (other, before) =>
        before < index &&
        Math.abs(one.x - other.x) < (one.width + other.width) / 2 + 24 &&
        Math.abs(one.y - other.y) < one.height + 12,
    ),
  );
  if (isCrowded) return { places, cost: Infinity, costs: [], spare: 0 };
  const courses = chooseCourses(graph, places);
  const { width, height } = extentOf(graph, places, courses);
  const scale = Math.min(room.width / width, room.height / height, 1);
  const filling = room.width / clamp(scale, room.height / height, LEGIBLE.usual);
  const spare = clamp(-width / 6, filling - width, width / 2);
  // A level arrow is the easiest to follow.
  const costs = courses.map(
    ({ cost, handles: [from, , , to] }) => cost + Math.abs(from.y - to.y) / 6,
  );
  const steps = Number(scale < LEGIBLE.part) / 2 + 4.5 * Number(scale < LEGIBLE.whole);
  const smallness = graph.arrows.length * (50 * (1 - scale) + 20 * steps) + Math.max(spare, 0) / 6;
  return { places, cost: costs.reduce((sum, cost) => sum + cost, smallness), costs, spare };
}

/**
 * Where each column goes for a layout to be `wider`. Those with most arrows between them part most.
 * @param {Graph} graph
 * @param {Places} places
 * @param {number} wider
 */
function columnsOf({ arrows }, places, wider) {
  const ranks = [...new Set([...places.values()].map(({ x }) => x))].sort((a, b) => a - b);
  /** @param {string} name */
  const rankOf = (name) => ranks.indexOf(places.get(name)?.x ?? 0);
  const shares = ranks.map((_, rank) => {
    const between = arrows.filter(({ source, target }) => {
      const [one, other] = [rankOf(source), rankOf(target)];
      return Math.max(one, other) === rank && Math.abs(one - other) === 1;
    });
    return rank && (wider > 0 ? 1 + between.length : ranks[rank] - ranks[rank - 1]);
  });
  const all = shares.reduce((sum, share) => sum + share) || 1;
  let shift = 0;
  return ranks.map((x, rank) => {
    shift += (wider * shares[rank]) / all;
    return /** @type {const} */ ([x, Math.round(x + shift)]);
  });
}

/**
 * A layout as low as a room is at some scale, and as near to its width as it can go.
 * @param {Graph} graph
 * @param {Places} places
 * @param {Room} room
 * @param {number} scale
 */
function stretched(graph, places, room, scale) {
  const { y, width, height } = around([...places.values()]);
  const filling = (room.width / scale - BORDER.width) / (width || 1);
  const across = clamp(STRETCH.least, filling, STRETCH.most);
  const lane = Math.min(room.height / scale - BORDER.height, 1.3 * height) / (LANES - 1);
  /** @type {Places} */
  const next = new Map(places);
  for (const [rank, x] of columnsOf(graph, places, width * (across - 1))) {
    const column = [...places].filter(([, at]) => at.x === rank);
    column.sort(([, one], [, other]) => one.y - other.y);
    const wanted = column.map(
      ([, at]) => lane * Math.round(((at.y - y) / (height || 1)) * (LANES - 1)),
    );
    // Those that would be too close go down, and then all go back up by half as much.
    const downs = [...wanted];
    for (let row = 1; row < downs.length; row++)
      downs[row] = Math.max(downs[row], downs[row - 1] + PITCH);
    const back = (downs[downs.length - 1] - wanted[downs.length - 1]) / 2;
    for (const [row, [name]] of column.entries()) {
      next.set(name, { x, y: Math.round(y + downs[row] - back) });
    }
  }
  return next;
}

/**
 * A layout is often higher than was hoped, and so leaves width to spare. Or it is too wide.
 * @param {Graph} graph
 * @param {Places} places
 * @param {Room} room
 */
function refitted(graph, places, room) {
  const before = judged(graph, places, room);
  if (before.spare > -10 && before.spare < 60) return before;
  const columns = new Map(columnsOf(graph, places, before.spare - 10));
  const moved = new Map(
    [...places].map(([name, { x, y }]) => [name, { x: columns.get(x) ?? x, y }]),
  );
  const after = judged(graph, moved, room);
  return after.cost < before.cost ? after : before;
}

/**
 * The layouts in which a state has gone to another lane, changing places with any that is there.
 * @param {Places} places
 * @param {string} name
 */
function* shifts(places, name) {
  const from = places.get(name) ?? { x: 0, y: 0 };
  const { y: middle, height } = around([...places.values()]);
  for (const share of [-0.5, 0, 0.5]) {
    const y = Math.round(middle + share * Math.max(height, 110));
    if (Math.abs(y - from.y) < 10) continue;
    const next = new Map(places);
    const there = [...places].find(([, at]) => at.x === from.x && Math.abs(at.y - y) < 10);
    if (there) next.set(there[0], from);
    yield next.set(name, there?.[1] ?? { x: from.x, y });
  }
}

/**
 * @param {Graph} graph
 * @param {Places[]} across layouts from left to right, which may be stretched
 * @param {Places[]} others
 * @param {Room} room
 */
export function fitToRoom(graph, across, others, room) {
  const wide = across.flatMap((places) =>
    AIMS.map((scale) => stretched(graph, places, room, scale)),
  );
  const first = [
    ...wide.map((places) => refitted(graph, places, room)),
    ...[...across, ...others].map((places) => judged(graph, places, room)),
  ];
  // Left to right is the easiest to read, so another layout must be plainly better.
  const costs = first.map(
    ({ cost, places }) => cost + (others.includes(places) ? 10 * graph.arrows.length : 0),
  );
  let best = first[costs.indexOf(Math.min(...costs))];
  let effort = EFFORT - (first.length + wide.length) * graph.arrows.length;
  /** @param {string} name */
  const trouble = (name) =>
    graph.arrows.reduce(
      (most, { source, target }, index) =>
        source === name || target === name ? Math.max(most, best.costs[index]) : most,
      0,
    );
  // The states with the worst arrows move first, for as long as that helps.
  for (let before = Infinity; best.cost < before; ) {
    before = best.cost;
    const names = [...best.places.keys()].filter((name) => trouble(name) > 40);
    for (const name of names.sort((one, other) => trouble(other) - trouble(one))) {
      for (const places of shifts(best.places, name)) {
        effort -= graph.arrows.length;
        if (effort < 0) return best.places;
        const next = judged(graph, places, room);
        if (next.cost < best.cost - 40) best = next;
      }
    }
  }
  return best.places;
}
