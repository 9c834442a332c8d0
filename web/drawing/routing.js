/**
 * Arrows between states that may stand anywhere, which a layered layout cannot give. Each takes
 * the least bend that clears the other states, and puts its label where that covers nothing.
 */

import {
  arrowhead,
  bearing,
  distance,
  grown,
  labelSize,
  midway,
  outside,
  overlap,
  START_MARK,
  spelt,
  stateBox,
  toward,
} from "./shapes.js";

/** @import { Diagram } from "../protocol.js" */
/** @import { Box, Places, Point } from "./shapes.js" */
/** @typedef {{line: string, tip: string, points: Point[], label: Box}} Route */
/** @typedef {{width: number, height: number}} Size */
/**
 * A way that an arrow could go. Each of its `spots` is a point for the label to stand beside, on
 * the side that `angle` gives. Both are in order of `cost`.
 * @typedef {{cost: number, points: Point[], line: string, tip: string,
 *   spots: {cost: number, at: Point, angle: number}[]}} Way
 */

const COSTS = { covering: 2000, throughState: 700, throughLabel: 60, crossingLoop: 25 };
const BENDS = [0, 18, 34, 54, 78, 108, 145, 200];
const ALONG = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
/** In eighths of a turn: up first, and left, where the start's mark is, last. */
const LOOP_SIDES = [-2, 2, 0, -1, 1, -3, 3, 4];
const LOOP_REACHES = [42, 72];
/** The distance between the points of a line that are checked. On a long line it is more. */
const SAMPLE = 11;
const CELL = 64;
/** Long arrows are slow to route, and there may be hundreds. */
const MOST_REVISED = 150;

/** What is on the paper, found by where it is. An owner is an arrow's number or a state's name. */
class Grid {
  /** @type {Map<number, {box: Box, owner: number|string}[]>} */
  #cells = new Map();

  /** @param {Box} box */
  #touched({ x, y, width, height }) {
    const keys = [];
    const [left, right] = [Math.floor((x - width / 2) / CELL), (x + width / 2) / CELL];
    for (let row = Math.floor((y - height / 2) / CELL); row <= (y + height / 2) / CELL; row++) {
      for (let column = left; column <= right; column++) keys.push(row * 8191 + column);
    }
    return keys;
  }

  /** @type {(box: Box, owner: number|string) => void} */
  add(box, owner) {
    for (const key of this.#touched(box)) {
      if (!this.#cells.get(key)?.push({ box, owner })) this.#cells.set(key, [{ box, owner }]);
    }
  }

  /** @type {(box: Box, owner: number) => void} */
  remove(box, owner) {
    for (const key of this.#touched(box)) {
      this.#cells.set(key, this.#cells.get(key)?.filter((it) => it.owner !== owner) ?? []);
    }
  }

  /**
   * The owners of what some boxes cover, each with the area.
   * @param {Box[]} boxes
   */
  under(boxes) {
    /** @type {Map<number|string, number>} */
    const found = new Map();
    for (const box of boxes) {
      for (const key of this.#touched(box)) {
        for (const other of this.#cells.get(key) ?? []) {
          const area = overlap(box, other.box);
          if (area) found.set(other.owner, area);
        }
      }
    }
    return found;
  }
}

/**
 * A point of a Bézier curve.
 * @type {(handles: Point[], t: number) => Point}
 */
function along([a, b, c, d], t) {
  const s = 1 - t;
  if (!d) {
    const [p, q, r] = [s * s, 2 * s * t, t * t];
    return { x: p * a.x + q * b.x + r * c.x, y: p * a.y + q * b.y + r * c.y };
  }
  const [one, other] = [along([a, b, c], t), along([b, c, d], t)];
  return { x: s * one.x + t * other.x, y: s * one.y + t * other.y };
}

/**
 * Where a line from within a state towards a point crosses its outline.
 * @type {(state: Box, point: Point, from?: Point) => Point}
 */
function rim(state, point, from = state) {
  const angle = bearing(from, point);
  let [near, far] = [0, state.width + 4];
  while (far - near > 0.3) {
    const middle = (near + far) / 2;
    if (outside(state, toward(from, angle, middle)) < 1.5) near = middle;
    else far = middle;
  }
  return toward(from, angle, far);
}

/** @param {Point[]} handles */
function drawn(handles) {
  const [first, ...rest] = handles;
  const length = rest.reduce((sum, point, index) => sum + distance(handles[index], point), 0);
  const count = Math.min(Math.ceil(Math.min(length, 400 + length / 3) / SAMPLE) + 1, 300);
  return {
    points: Array.from({ length: count + 1 }, (_, index) => along(handles, index / count)),
    line: `M${spelt(first)}${rest.length > 2 ? "C" : "Q"}${spelt(...rest)}`,
    tip: arrowhead(along(handles, 1 - Math.min(7 / length, 0.5)), handles[rest.length]),
  };
}

/**
 * @param {Box} from
 * @param {Box} to
 * @param {boolean} paired whether an arrow comes back, so that each keeps to its own left
 * @returns {Generator<Way>}
 */
function* curves(from, to, paired) {
  const [ahead, length] = [bearing(from, to), distance(from, to)];
  const [left, stretch] = [ahead - Math.PI / 2, Math.max(1, length / 600)];
  // A long arrow's label stays near its state, so that the two can be in view together.
  const best = length < 420 ? 0.5 : 140 / length;
  const shares = best < 0.5 ? [best, 0.65 * best, 1.5 * best, 0.35, 0.5, 0.65, 0.8] : ALONG;
  for (const size of paired ? BENDS.slice(1) : BENDS) {
    // A wide bend may turn early, to clear its ends' neighbours without going far out.
    const turns = size > 60 ? [0.36, 0.16] : [0.36];
    const bends = paired || !size ? [size] : [size, -size];
    for (const [turn, bend] of turns.flatMap((turn) => bends.map((bend) => [turn, bend]))) {
      const [out, back] = [turn, 1 - turn].map((share) =>
        toward(toward(from, ahead, share * length), left, (4 / 3) * bend * stretch),
      );
      const [start, end] = [rim(from, out), rim(to, back)];
      const handles = bend ? [start, out, back, end] : [start, midway(start, end), end];
      // A label reads best outside a bend, and above a straight line.
      const outer = (bend ? bend > 0 : Math.sin(left) <= 0) ? 0 : Math.PI;
      const spots = shares
        .flatMap((t) => {
          const angle = bearing(along(handles, t - 0.01), along(handles, t + 0.01)) - Math.PI / 2;
          return [0, Math.PI].map((side) => ({
            cost: 40 * Math.abs(t - best) + (side && (paired ? 40 : 3)),
            at: along(handles, t),
            angle: angle + outer + side,
          }));
        })
        .sort((one, other) => one.cost - other.cost);
      yield { cost: 0.6 * size * Math.sqrt(stretch), ...drawn(handles), spots };
    }
  }
}

/**
 * @param {Box} state
 * @returns {Generator<Way>}
 */
function* loops(state) {
  for (const [further, reach] of LOOP_REACHES.entries()) {
    for (const [rank, eighths] of LOOP_SIDES.entries()) {
      const angle = (eighths * Math.PI) / 4;
      const shift = (Math.round(Math.cos(angle)) * (state.width - state.height)) / 2;
      const centre = { x: state.x + shift, y: state.y };
      const [out, back] = [-0.5, 0.5].map((side) => toward(centre, angle + side, reach + 16));
      const handles = [rim(state, out, centre), out, back, rim(state, back, centre)];
      const spots = [0, -0.9, 0.9].map((turn) => ({
        cost: 20 * Math.abs(turn),
        at: along(handles, 0.5 + turn / 8),
        angle: angle + turn,
      }));
      yield { cost: 40 * further + 3 * rank, ...drawn(handles), spots };
    }
  }
}

/** @type {(spot: Way["spots"][number], size: Size) => Box} */
function beside({ at, angle }, { width, height }) {
  // Its nearest corner or edge touches the point.
  const [across, down] = [Math.cos(angle), Math.sin(angle)];
  const share = (/** @type {number} */ part) => Math.max(-1, Math.min(4 * part, 1));
  const sloping = Math.abs(across) < 0.25 ? (Math.abs(across) * width) / 6 : 0;
  const { x, y } = toward(at, angle, 3 + sloping);
  return { x: x + (share(across) * width) / 2, y: y + (share(down) * height) / 2, width, height };
}

/**
 * @param {Pick<Diagram, "states"|"arrows">} diagram
 * @param {Places} places
 * @param {(Route|undefined)[]} [kept] routes that stay during a drag, when only their labels count
 * @returns {Route[]}
 */
export function routeArrows({ states, arrows }, places, kept = []) {
  const [solids, lines] = [new Grid(), new Grid()];
  /** @param {string} name */
  const boxOf = (name) => stateBox(name, places.get(name));
  for (const { name, start } of states) {
    const box = boxOf(name);
    solids.add(grown(box, 3), name);
    if (start) solids.add(grown({ x: box.x - (box.width + START_MARK) / 2, y: box.y }, 8), "");
  }
  const ends = new Set(arrows.map(({ source, target }) => JSON.stringify([source, target])));
  /** @type {Route[]} */
  const routes = [];
  /** @param {Point[]} points */
  const dots = (points) => points.map((point) => grown(point, 3));

  /** @type {(index: number, route: Route, act: "add"|"remove") => void} */
  function mark(index, route, act) {
    routes[index] = route;
    if (route.label.width) solids[act]({ ...route.label, width: route.label.width + 12 }, index);
    if (!kept[index]) for (const dot of dots(route.points)) lines[act](dot, index);
  }

  /** @param {Box} label */
  function labelCost(label) {
    if (!label.width) return 0;
    let cost = COSTS.throughLabel * lines.under([label]).size;
    for (const area of solids.under([label]).values()) cost += COSTS.covering + area;
    return cost;
  }

  /** @param {number} index */
  function choose(index) {
    const { source, target } = arrows[index];
    const [from, size] = [boxOf(source), labelSize(arrows[index])];
    const paired = ends.has(JSON.stringify([target, source]));
    let [least, best] = [Infinity, routes[index]];
    for (const way of source === target ? loops(from) : curves(from, boxOf(target), paired)) {
      if (way.cost >= least) break;
      let { cost, spots, ...shape } = way;
      const trail = dots(way.points);
      for (const owner of solids.under(trail).keys()) {
        if (owner === source || owner === target) continue;
        cost += typeof owner === "string" && owner ? COSTS.throughState : COSTS.throughLabel;
      }
      if (source === target) cost += COSTS.crossingLoop * lines.under(trail).size;
      for (const spot of spots) {
        if (cost + spot.cost >= least) break;
        const label = beside(spot, size);
        const total = cost + spot.cost + labelCost(label);
        if (total < least) [least, best] = [total, { ...shape, label }];
      }
    }
    mark(index, best, "add");
  }

  for (const [index, route] of kept.entries()) if (route) mark(index, route, "add");
  // Short arrows have the least room to choose from, and a loop has a little more.
  /** @param {number} index */
  const length = (index) =>
    distance(boxOf(arrows[index].source), boxOf(arrows[index].target)) || 260;
  const order = [...arrows.keys()].filter((index) => !kept[index]);
  order.sort((one, other) => length(one) - length(other));
  for (const index of order) choose(index);
  // Each chooses again, now that it can see those that came after it.
  for (const index of order.slice(0, kept.length ? 0 : MOST_REVISED)) {
    mark(index, routes[index], "remove");
    choose(index);
  }
  return routes;
}
