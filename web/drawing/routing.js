/**
 * Arrows between states that may stand anywhere, which a layered layout cannot give. Each takes
 * the least bend that clears the other states, and puts its label where that covers nothing.
 */

import { Grid } from "./grid.js";
import { around, distance, grown, isSmall, labelSize, START_MARK, stateBox } from "./shapes.js";
import { curves, labelAt, loops, pathsOf, pointsOf } from "./ways.js";

/** @import { Diagram } from "../protocol.js" */
/** @import { Owner } from "./grid.js" */
/** @import { Box, Places, Point } from "./shapes.js" */
/** @typedef {{cost: number, handles: Point[], points: Point[], label: Box}} Course */
/** @typedef {Course & {line: string, tip: string}} Route */

/** `touching` is for each point of a line that is on another, and `jutting` for a unit's height. */
const COSTS = {
  covering: 2000,
  throughState: 700,
  throughLabel: 90,
  nearLabel: 20,
  crossingLoop: 80,
  touching: 9,
  jutting: 1.1,
};
/** Long arrows are slow to route, and there may be hundreds. */
const MOST_REVISED = 150;

/**
 * Where each arrow goes, and how bad that is.
 * @param {Pick<Diagram, "states"|"arrows">} diagram
 * @param {Places} places
 * @param {(Course|undefined)[]} [kept] those that stay during a drag, when only their labels count
 * @returns {Course[]}
 */
export function chooseCourses({ states, arrows }, places, kept = []) {
  const [solids, lines] = [new Grid(), new Grid()];
  const boxes = new Map(states.map(({ name }) => [name, stateBox(name, places.get(name))]));
  /** @param {string} name */
  const boxOf = (name) => boxes.get(name) ?? stateBox(name);
  for (const { name, start } of states) {
    const box = boxOf(name);
    solids.add(grown(box, 3), name);
    if (start) solids.add(grown({ x: box.x - (box.width + START_MARK) / 2, y: box.y }, 8), "");
  }
  const careful = isSmall({ states, arrows });
  // A small diagram that is wide is kept low, as its room is.
  const frame = grown(around([...boxes.values()]), 12);
  const jutting = careful && frame.width > 2 * frame.height ? COSTS.jutting : 0;
  /** @type {(y: number, height: number) => number} */
  const beyond = (y, height) => Math.max(Math.abs(y - frame.y) + (height - frame.height) / 2, 0);
  /** @param {Point[]} points */
  const furthest = (points) => points.reduce((most, { y }) => Math.max(most, beyond(y, 0)), 0);
  /** @type {Course[]} */
  const courses = [];

  /** @type {(index: number, course: Course, act: "add"|"remove") => void} */
  function mark(index, course, act) {
    const { x, y, width, height } = course.label;
    courses[index] = course;
    if (width) solids[act]({ x, y, width: width + 12, height }, index);
    if (!kept[index]) for (const point of course.points) lines[act](point, index);
  }

  /** @type {(label: Box, limit: number) => number} exact if it is below `limit` */
  function labelCost(label, limit) {
    if (!label.width) return 0;
    const across = label.width / 2;
    const down = label.height / 2;
    let cost = COSTS.covering * solids.near(label, across, down).length;
    if (cost < limit) cost += COSTS.throughLabel * lines.near(label, across + 3, down + 2).length;
    if (cost < limit && careful) {
      const others = solids
        .near(label, across + 4, down + 8)
        .filter((it) => typeof it === "number");
      cost += COSTS.nearLabel * lines.near(label, across + 8, down + 9, others).length;
    }
    return cost;
  }

  /** @type {(points: Point[], source: string, target: string, limit: number) => number} */
  function lineCost(points, source, target, limit) {
    /** @type {Owner[]} */
    const met = [source, target];
    /** @type {Owner[]} */
    const crossed = [];
    let cost = 0;
    for (let index = 0; index < points.length && cost < limit; index++) {
      const point = points[index];
      for (let next = met.length, all = solids.near(point, 3, 3, met); next < all.length; next++) {
        const owner = all[next];
        cost += typeof owner === "string" && owner ? COSTS.throughState : COSTS.throughLabel;
      }
      // Arrows cannot but meet at their states.
      const isAway = index > 1 && index < points.length - 2;
      if (source === target) lines.near(point, 6, 6, crossed);
      else if (careful && isAway) {
        for (const owner of lines.near(point, 5, 5)) {
          const other = arrows[Number(owner)];
          cost += other.source === other.target ? COSTS.crossingLoop : COSTS.touching;
        }
      }
    }
    return cost + COSTS.crossingLoop * crossed.length;
  }

  /** @param {number} index */
  function choose(index) {
    const { source, target } = arrows[index];
    const [from, size] = [boxOf(source), labelSize(arrows[index])];
    const paired = arrows.some((other) => other.source === target && other.target === source);
    const ways =
      source === target
        ? loops(from)
        : curves(from, boxOf(target), { paired, width: size.width, inView: careful });
    let [least, best] = [Infinity, courses[index]];
    for (const { cost: bending, handles, spots } of ways) {
      if (bending >= least) break;
      const points = pointsOf(handles);
      const out = jutting && jutting * furthest(points);
      const cost = bending + lineCost(points, source, target, least - bending - out);
      for (const spot of spots) {
        if (cost + out + spot.cost >= least) break;
        const label = labelAt(handles, spot, size);
        const jut = Math.max(out, jutting * beyond(label.y, label.height));
        const total = cost + spot.cost + labelCost(label, least - cost - spot.cost - jut);
        if (total + jut >= least) continue;
        least = total + jut;
        best = { cost: total, handles, points, label };
      }
    }
    mark(index, best, "add");
  }

  for (const [index, course] of kept.entries()) if (course) mark(index, course, "add");
  // Short arrows have the least room to choose from, and a loop has a little more.
  const loop = careful ? 450 : 260;
  const lengths = arrows.map(
    ({ source, target }) => distance(boxOf(source), boxOf(target)) || loop,
  );
  const order = [...arrows.keys()].filter((index) => !kept[index]);
  order.sort((one, other) => lengths[one] - lengths[other]);
  for (const index of order) choose(index);
  // Each chooses again, now that it can see those that came after it.
  for (const index of order.slice(0, kept.length ? 0 : MOST_REVISED)) {
    mark(index, courses[index], "remove");
    choose(index);
  }
  return courses;
}

/**
 * @param {Pick<Diagram, "states"|"arrows">} diagram
 * @param {Places} places
 * @param {(Route|undefined)[]} [kept]
 * @returns {Route[]}
 */
export const routeArrows = (diagram, places, kept = []) =>
  chooseCourses(diagram, places, kept).map(
    (course, index) => kept[index] ?? { ...course, ...pathsOf(course.handles) },
  );
