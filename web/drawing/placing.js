/** Places for states that have none: by dagre for a whole machine, or one by one among others. */

import * as dagre from "@dagrejs/dagre";
import { around, freeNear, labelSize, stateBox } from "./shapes.js";

/** @import { Diagram, DrawnArrow } from "../protocol.js" */
/** @import { Places } from "./shapes.js" */
/** @typedef {Pick<Diagram, "states"|"arrows">} Graph */
/** @typedef {{width: number, height: number}} Room */

/** dagre's time grows with the ranks that arrows span, so of more than this it is shown only some. */
const MOST_ARROWS = 60;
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
  return arrows.filter(
    ({ source, target }) => depths.get(target) === (depths.get(source) ?? 0) + 1,
  );
}

/**
 * @param {Graph} graph
 * @param {"LR"|"TB"} rankdir
 */
function layered({ states, arrows }, rankdir) {
  const layout = new dagre.graphlib.Graph();
  const names = [...states].sort((a, b) => Number(b.start) - Number(a.start)).map((it) => it.name);
  const between = arrows.filter(({ source, target }) => source !== target);
  const shown = between.length > MOST_ARROWS ? onward(names, between) : between;
  const loose = shown === between ? 1 : 2;
  layout.setGraph({ rankdir, nodesep: 26 * loose, edgesep: 12, ranksep: 30 * loose });
  // dagre keeps its nodes in an object, where a name such as __proto__ would go astray.
  const ids = new Map(names.map((name, index) => [name, `s${index}`]));
  /** @type {Map<string, number>} how far below its node's middle a state is */
  const drops = new Map();
  for (const [name, id] of ids) {
    const loop = arrows.find(({ source, target }) => source === name && target === name);
    const [{ width, height }, label] = [stateBox(name), loop && labelSize(loop)];
    // dagre leaves too little room for a loop's label, so a node holds its state and its loop.
    const above = label ? LOOP + label.height : 0;
    drops.set(name, above / 2);
    layout.setNode(id, { width: Math.max(width, label?.width ?? 0), height: height + above });
  }
  for (const arrow of shown) {
    const [source = "", target = ""] = [ids.get(arrow.source), ids.get(arrow.target)];
    layout.setEdge(source, target, { ...labelSize(arrow), labelpos: "c" });
  }
  dagre.layout(layout);
  /** @type {Places} */
  const places = new Map();
  for (const [name, id] of ids) {
    const { x = 0, y = 0 } = layout.node(id);
    places.set(name, { x: Math.round(x) + 40, y: Math.round(y + (drops.get(name) ?? 0)) + 20 });
  }
  const { width = 1, height = 1 } = layout.graph();
  return { places, width, height };
}

/**
 * Across or down, whichever is drawn larger in the room that there is.
 * @param {Graph} graph
 * @param {Room} room
 */
function layOut(graph, room) {
  /** @param {Room} size */
  const fit = (size) => Math.min(room.width / size.width, room.height / size.height, 1);
  const across = layered(graph, "LR");
  if (fit(across) > 0.9 || graph.arrows.length > 2 * MOST_ARROWS) return across.places;
  const down = layered(graph, "TB");
  return (fit(across) >= 0.85 * fit(down) ? across : down).places;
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
