/** Places for states that have none: by dagre for a whole machine, or one by one among others. */

import * as dagre from "@dagrejs/dagre";
import { fitToRoom } from "./fitting.js";
import { around, freeNear, grown, isSmall, labelSize, stateBox } from "./shapes.js";

/** @import { Diagram, DrawnArrow } from "../protocol.js" */
/** @import { Places } from "./shapes.js" */
/** @typedef {Pick<Diagram, "states"|"arrows">} Graph */
/** @typedef {{width: number, height: number}} Room */

/** Round the states' middles, for their outlines and loops. */
const MARGIN = 55;
const ROW_GAP = 120;
const LOOP = 30;

/**
 * The arrows that lead one step further from the start, or from a state that it does not reach.
 * @param {string[]} names
 * @param {DrawnArrow[]} arrows
 */
function onward(names, arrows) {
  /** @type {Map<string, number>} */
  const depths = new Map();
  for (const root of names) {
    const waiting = depths.has(root) ? [] : [root];
    depths.set(root, depths.get(root) ?? 0);
    for (const name of waiting) {
      for (const { source, target } of arrows) {
        if (source !== name || depths.has(target)) continue;
        depths.set(target, (depths.get(name) ?? 0) + 1);
        waiting.push(target);
      }
    }
  }
  /** @param {string} name */
  const after = (name) => (depths.get(name) ?? 0) + 1;
  // A state that only halts comes after all that lead to it.
  const running = new Set(arrows.map(({ source }) => source));
  for (const { source, target } of arrows) {
    if (!running.has(target)) depths.set(target, Math.max(after(target) - 1, after(source)));
  }
  return arrows.filter(({ source, target }) => depths.get(target) === after(source));
}

/**
 * dagre is shown only the arrows that lead onward, unless `all`. It leaves a lane for each of the
 * others, which makes a diagram half as large again and takes many times as long.
 * @param {Graph} graph
 * @param {"LR"|"TB"} rankdir
 * @returns {Places}
 */
function layered({ states, arrows }, rankdir, all = false) {
  const layout = new dagre.graphlib.Graph();
  const names = [...states].sort((a, b) => Number(b.start) - Number(a.start)).map((it) => it.name);
  const joining = arrows.filter(({ source, target }) => source !== target);
  const shown = all ? joining : onward(names, arrows);
  // The more arrows it does not see, the more room they need.
  const unseen = joining.length - shown.length;
  const loose = 1 + Math.min(unseen / Math.sqrt(names.length) / 2.5, 3.5);
  layout.setGraph({ rankdir, nodesep: 26 * loose, edgesep: 12, ranksep: 30 * loose });
  // dagre keeps its nodes in an object, where a name such as __proto__ would go astray.
  const ids = new Map(names.map((name, index) => [name, `s${index}`]));
  for (const [name, id] of ids) {
    const loop = arrows.find(({ source, target }) => source === name && target === name);
    const [{ width, height }, label] = [stateBox(name), loop && labelSize(loop)];
    // dagre leaves too little room for a loop's label, so a node holds its state and its loop.
    const more = label ? LOOP + label.height : 0;
    layout.setNode(id, { width: Math.max(width, label?.width ?? 0), height: height + more });
  }
  for (const arrow of shown) {
    const [source = "", target = ""] = [ids.get(arrow.source), ids.get(arrow.target)];
    layout.setEdge(source, target, { ...labelSize(arrow), labelpos: "c" });
  }
  dagre.layout(layout);
  return new Map(
    [...ids].map(([name, id]) => {
      const { x = 0, y = 0 } = layout.node(id);
      return [name, { x: Math.round(x) + MARGIN, y: Math.round(y) + MARGIN }];
    }),
  );
}

/**
 * A long, low layout in rows, which run to and fro.
 * @param {Places} places
 * @param {number} rows
 * @returns {Places}
 */
function folded(places, rows) {
  const ranks = [...new Set([...places.values()].map(({ x }) => x))].sort((a, b) => a - b);
  const inRow = Math.ceil(ranks.length / rows);
  const pitch = around([...places.values()]).height + ROW_GAP;
  const gaps = ranks.map((x, rank) => x - (ranks[rank - 1] ?? x));
  /** @param {number} rank */
  function columnOf(rank) {
    const along = rank % inRow;
    return Math.floor(rank / inRow) % 2 ? inRow - 1 - along : along;
  }
  // Each column is as far from the one before as any row needs.
  const lefts = [ranks[0]];
  for (let column = 1; column < inRow; column++) {
    const here = (/** @type {number} */ rank) =>
      rank % inRow && Math.max(columnOf(rank), columnOf(rank - 1)) === column;
    lefts.push(lefts[column - 1] + Math.max(...gaps.filter((_, rank) => here(rank))));
  }
  return new Map(
    [...places].map(([name, { x, y }]) => {
      const rank = ranks.indexOf(x);
      return [name, { x: lefts[columnOf(rank)], y: y + pitch * Math.floor(rank / inRow) }];
    }),
  );
}

/**
 * Across, unless it is drawn much larger in the room that there is when it is folded, or down.
 * @param {Graph} graph
 * @param {Room} room
 */
function layOut(graph, room) {
  /** @param {Places} places */
  function fit(places) {
    const { width, height } = grown(around([...places.values()]), MARGIN);
    return Math.min(room.width / width, room.height / height, 1);
  }
  const across = layered(graph, "LR");
  if (isSmall(graph)) {
    const isTall = room.height > room.width / 2;
    const others = [
      folded(across, 2),
      ...(isTall ? [folded(across, 3), layered(graph, "TB")] : []),
    ];
    return fitToRoom(graph, [across, layered(graph, "LR", true)], others, room);
  }
  if (fit(across) > 0.85) return across;
  const others = [2, 3, 4, 6, 9].map((rows) => folded(across, rows));
  if (room.height > room.width / 2) others.unshift(layered(graph, "TB"));
  const best = others.reduce((one, other) => (fit(other) > 1.15 * fit(one) ? other : one));
  return fit(best) > 1.25 * fit(across) ? best : across;
}

/**
 * The nearest free place to the states that one is joined to.
 * @param {string} name
 * @param {DrawnArrow[]} arrows
 * @param {Places} places
 */
function freePlace(name, arrows, places) {
  const joined = arrows.flatMap(({ source, target }) =>
    source === name || target === name ? (places.get(source) ?? places.get(target) ?? []) : [],
  );
  return freeNear(places, around(joined.length ? joined : [...places.values()]));
}

/**
 * A place for each state, and for no other. Those that are `known` stay.
 * @param {Graph} graph
 * @param {Places} known
 * @param {Room} room
 * @returns {Places}
 */
export function placeStates(graph, known, room) {
  const names = new Set(graph.states.map(({ name }) => name));
  const places = new Map([...known].filter(([name]) => names.has(name)));
  const missing = [...names].filter((name) => !places.has(name));
  const gone = [...known].filter(([name]) => !names.has(name));
  // One name for another is a state that was renamed in the text.
  if (missing.length === 1 && gone.length === 1) return places.set(missing[0], gone[0][1]);
  if (!places.size && missing.length) return layOut(graph, room);
  for (const name of missing) places.set(name, freePlace(name, graph.arrows, places));
  return places;
}
