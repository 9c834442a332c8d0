/** A state graph, laid out by dagre and drawn as SVG. */

import * as dagre from "@dagrejs/dagre";
import { svg } from "../parts/dom.js";

/** @import { StateGraph } from "./protocol.js" */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {Point & {width: number, height: number}} Box */

/** Sizes in the drawing's own units, of which 16 make a rem. Its font is monospaced. */
const NAME_WIDTH = 8.5;
const LETTER_WIDTH = 7.3;
const LINE = 15;
const STATE_HEIGHT = 34;
const LONGEST_NAME = 16;
const LONGEST_RULE = 48;
const MOST_LINES = 4;
const ARROW = 9;
/** How far a loop stands out from its state. */
const LOOP = 16;
const RANK_GAP = 30;

/** @param {string} text */
function shortened(text, longest = LONGEST_NAME) {
  const letters = [...text];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : text;
}

/** @param {string} name */
const widthOf = (name) => Math.max(STATE_HEIGHT, [...shortened(name)].length * NAME_WIDTH + 20);

/** @param {string[]} lines */
const sizeOf = (lines) => ({
  width: Math.max(0, ...lines.map((line) => [...line].length * LETTER_WIDTH + 6)),
  height: lines.length * LINE,
});

/**
 * @param {StateGraph} graph
 * @param {StateGraph["edges"][number]} edge
 */
function linesOf({ states }, { rules }) {
  const lines = rules.map(({ text }) => shortened(text, LONGEST_RULE)).filter(Boolean);
  if (lines.length <= MOST_LINES || (states.length === 1 && lines.length <= 16)) return lines;
  return [...lines.slice(0, MOST_LINES - 1), `+${lines.length - MOST_LINES + 1} more`];
}

/**
 * dagre leaves too little room for a loop's label, so a node holds both its state and its loop.
 * @param {StateGraph} graph
 * @param {"LR"|"TB"} rankdir
 * @param {number} [ranksep]
 */
function layOut(graph, rankdir, ranksep = RANK_GAP) {
  const layout = new dagre.graphlib.Graph();
  layout.setGraph({ rankdir, nodesep: 20, edgesep: 10, ranksep, marginx: 20, marginy: 6 });
  for (const { id, name } of graph.states) {
    const own = graph.edges.find(({ from, to }) => from === id && to === id);
    const [width, label] = [widthOf(name), own && sizeOf(linesOf(graph, own))];
    const node = { width, height: STATE_HEIGHT };
    if (label && rankdir === "LR") {
      node.width = Math.max(width, label.width);
      node.height += LOOP + label.height;
    } else if (label) {
      // Arrows are aimed at a node's middle, and must not pass under a wide label.
      node.width += 2 * (LOOP + label.width);
      node.height = Math.max(STATE_HEIGHT, label.height);
    }
    layout.setNode(String(id), node);
  }
  for (const edge of graph.edges.filter(({ from, to }) => from !== to)) {
    const label = { ...sizeOf(linesOf(graph, edge)), labelpos: "c" };
    layout.setEdge(String(edge.from), String(edge.to), label);
  }
  dagre.layout(layout);
  return layout;
}

/**
 * Widen a layout across to use the room beside it, so that its arrows are less steep.
 * @param {StateGraph} graph
 * @param {ReturnType<typeof layOut>} tight
 * @param {{width: number, height: number}} room
 */
function spread(graph, tight, room) {
  const { width, height } = tight.graph();
  const gaps = new Set(tight.nodes().map((id) => tight.node(id).x)).size - 1;
  const spare = room.width * Math.max(height / room.height, 1) - width;
  if (!gaps || spare <= 0) return tight;
  return layOut(graph, "LR", RANK_GAP + Math.min(spare / gaps, 2 * RANK_GAP));
}

/**
 * Where the line from a state's middle towards a point leaves its rounded outline.
 * @param {Box} state
 * @param {Point} towards
 */
function rim({ x, y, width, height }, towards) {
  const flat = (width - height) / 2;
  const centre = x + Math.max(-flat, Math.min((towards.x - x) / 2, flat));
  const angle = Math.atan2(towards.y - y, towards.x - centre);
  const radius = height / 2 + 2;
  return { x: centre + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
}

/** @param {Point[]} points */
const spelt = (...points) => points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");

/**
 * @param {Point} from
 * @param {Point} tip
 */
function arrowhead(from, tip) {
  const angle = Math.atan2(from.y - tip.y, from.x - tip.x);
  const [a, b] = [angle - 0.4, angle + 0.4].map((side) => ({
    x: tip.x + ARROW * Math.cos(side),
    y: tip.y + ARROW * Math.sin(side),
  }));
  return svg("path", { class: "edge-tip", d: `M${spelt(tip, a, b)}Z` });
}

/**
 * A smooth line through an edge's bends.
 * @param {Box} from
 * @param {Point[]} bends
 * @param {Box} to
 */
function curve(from, bends, to) {
  const points = [rim(from, bends[0]), ...bends, rim(to, bends[bends.length - 1])];
  const at = (/** @type {number} */ index) =>
    points[Math.max(0, Math.min(index, points.length - 1))];
  /** @type {(index: number, way: number) => Point} */
  const handle = (index, way) => {
    const [before, here, after, other] = [index - 1, index, index + 1, index + way].map(at);
    const reach = Math.hypot(other.x - here.x, other.y - here.y) / 3;
    const angle = Math.atan2(after.y - before.y, after.x - before.x);
    return { x: here.x + way * reach * Math.cos(angle), y: here.y + way * reach * Math.sin(angle) };
  };
  const pieces = points
    .slice(1)
    .map((end, index) => `C${spelt(handle(index, 1), handle(index + 1, -1), end)}`);
  const d = `M${spelt(points[0])}${pieces.join("")}`;
  return [
    svg("path", { class: "edge-line", d }),
    arrowhead(at(points.length - 2), at(points.length)),
  ];
}

/**
 * @param {Box} state
 * @param {string[]} lines
 * @param {boolean} beside whether the loop is beside its state, or below it
 * @returns {Box}
 */
function loopLabel({ x, y, width, height }, lines, beside) {
  const size = sizeOf(lines);
  if (beside) return { ...size, x: x + (width + size.width) / 2 + LOOP, y };
  return { ...size, x, y: y + (height + size.height) / 2 + LOOP };
}

/**
 * @param {Box} state
 * @param {boolean} beside
 */
function loop(state, beside) {
  const reach = (beside ? state.width : state.height) / 2 + 1.25 * LOOP;
  const [out, back] = [-20, 20].map((side) =>
    beside ? { x: state.x + reach, y: state.y + side } : { x: state.x + side, y: state.y + reach },
  );
  const [start, end] = [rim(state, out), rim(state, back)];
  const d = `M${spelt(start)}C${spelt(out, back, end)}`;
  return [svg("path", { class: "edge-line", d }), arrowhead(back, end)];
}

/**
 * @param {StateGraph["states"][number]} state
 * @param {Box} box
 */
function drawState({ name, start, final, cut }, { x, y, width, height }) {
  /** @param {number} inset */
  const outline = (inset) =>
    svg("rect", {
      x: x - width / 2 + inset,
      y: y - height / 2 + inset,
      width: width - 2 * inset,
      height: height - 2 * inset,
      rx: height / 2 - inset,
    });
  const left = x - width / 2 - 2;
  return svg(
    "g",
    { class: cut ? "graph-state cut" : "graph-state" },
    start && svg("path", { class: "graph-start", d: `M${left - 13} ${y - 7}l13 7l-13 7Z` }),
    outline(0),
    final && outline(3.5),
    svg("text", { x, y }, shortened(name)),
  );
}

/**
 * Lay a graph out across or down, whichever is drawn larger in the room that there is.
 * @param {StateGraph} graph
 * @param {{width: number, height: number}} room
 */
export function drawGraph(graph, room) {
  const [across, down] = [layOut(graph, "LR"), layOut(graph, "TB")];
  /** @param {typeof across} it */
  const fit = (it) => Math.min(room.width / it.graph().width, room.height / it.graph().height, 1);
  const layout = fit(across) >= 0.9 * fit(down) ? spread(graph, across, room) : down;

  const beside = layout === down;
  /** @param {number} id */
  function boxOf(id) {
    const width = widthOf(graph.states.find((state) => state.id === id)?.name ?? "");
    const { x, y, height } = layout.node(String(id));
    return { x, y: beside ? y : y - (height - STATE_HEIGHT) / 2, width, height: STATE_HEIGHT };
  }

  const states = graph.states.map((state) => drawState(state, boxOf(state.id)));
  const edges = graph.edges.map((edge) => {
    const [from, to, texts] = [boxOf(edge.from), boxOf(edge.to), linesOf(graph, edge)];
    const placed = layout.edge(String(edge.from), String(edge.to));
    const { x, y, width, height } = placed ?? loopLabel(from, texts, beside);
    const lines = texts.map((text, line) =>
      svg("text", { x, y: y - height / 2 + (line + 0.5) * LINE }, text),
    );
    const plate = {
      class: "edge-plate",
      x: x - width / 2,
      y: y - height / 2,
      width,
      height,
      rx: 3,
    };
    const element = svg(
      "g",
      { class: "graph-edge" },
      ...(placed ? curve(from, placed.points.slice(1, -1), to) : loop(from, beside)),
      texts.length > 0 && svg("rect", plate),
      ...lines,
    );
    return { element, lines };
  });
  const { width, height } = layout.graph();
  const element = svg(
    "svg",
    { class: "graph", role: "img", viewBox: `0 0 ${Math.ceil(width)} ${Math.ceil(height)}` },
    ...edges.map((edge) => edge.element),
    ...states,
  );
  element.style.setProperty("--width", String(width));
  element.style.setProperty("--height", String(height));
  return { element, states, edges };
}
