/** The state diagram of a level, which lights the current state and rule as the run goes. */

import { button, download, h, setAttribute, setText } from "../parts/dom.js";
import { counted } from "../parts/numbers.js";
import { underHead } from "../parts/tape.js";
import { drawGraph } from "./graph.js";
import { createPainter, onNewLook, rem } from "./painter.js";
import { svgFile } from "./svg-file.js";

/** @import { LevelFrame, StateGraph } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

/** During play, a neighbourhood stays at least this long, so that it can be read. */
const LINGER_MS = 700;

/** @type {Record<string, string>} */
const LABELS = {
  turing: "Arrows show what is read → what is written, and the move.",
  wang: "Each instruction is a state.",
  hasenjaeger: "Arrows show a rule’s number, and what it reads on P, C and W.",
  "one-state": "The arrow shows each rule’s number, and what it reads on A, B, P and W.",
};

/**
 * The edge, and the place on it, of the rule about to fire.
 * @param {StateGraph} graph
 * @param {LevelFrame} now
 */
function findRule({ edges }, now) {
  const symbol = underHead(now.tapes.W);
  for (const [edge, { rules }] of edges.entries()) {
    const line = rules.findIndex(
      ({ row, reads }) => row === now.row && (reads ?? symbol) === symbol,
    );
    if (line >= 0) return { edge, line };
  }
  return null;
}

/**
 * Scroll a drawing that is larger than its paper to a part of it, and leave the page where it is.
 * @param {HTMLElement} paper
 * @param {Element} part
 */
function reveal(paper, part) {
  const [frame, box] = [paper.getBoundingClientRect(), part.getBoundingClientRect()];
  const across = box.left < frame.left || box.right > frame.right;
  if (!across && box.top >= frame.top && box.bottom <= frame.bottom) return;
  paper.scrollBy(box.left - frame.left - frame.width / 2, box.top - frame.top - frame.height / 2);
}

/**
 * @param {Session} session
 * @param {0|-1} place the machine's first level, or its last
 */
export function createStateDiagram(session, place) {
  const title = h("h3");
  const paper = h("div", { class: "graph-paper", role: "group", tabindex: 0 });
  const caption = h("p", { class: "graph-rule" });
  const note = h("p", { class: "aside" });
  const levelOf = () => session.state.machine?.levels.at(place);
  const nowOf = () => session.state.frame?.levels[levelOf()?.name ?? "source"];

  /** @type {(ReturnType<typeof drawGraph> & {graph: StateGraph, at: string|undefined})|null} */
  let drawn = null;
  let drawnAt = 0;
  /** @type {StateGraph["states"][number]|undefined} */
  let lastLit;

  /** @type {Parameters<typeof createPainter>[2]} */
  async function paint(turn, current) {
    const dagre = await import("@dagrejs/dagre");
    const [level, kind] = [levelOf(), session.state.machine?.kind];
    if (!level || !kind || !(await turn())) return;
    const at = nowOf()?.step;
    const graph = await session.ask("stateGraph", { level: level.name });
    if (!current()) return;
    const unit = rem() / 16;
    const room = { width: paper.clientWidth / unit, height: paper.clientHeight / unit };
    drawn = { ...drawGraph(dagre, graph, room), graph, at };
    drawnAt = performance.now();
    paper.replaceChildren(drawn.element);
    const part = `Showing ${graph.states.length} of ${counted(graph.total, "state")}; a dashed one has more rules. `;
    const cut = graph.states.length < graph.total || graph.states.some((state) => state.cut);
    setText(note, (cut ? part : "") + (LABELS[level.name] ?? LABELS[kind]));
    light();
  }

  function light() {
    const [level, now] = [levelOf(), nowOf()];
    if (!painter.inView || !drawn || !level || !now) return;
    const { graph, states, edges, element, at } = drawn;
    const rule = findRule(graph, now);
    const fresh = at === now.step;
    const id = rule ? graph.edges[rule.edge].from : fresh ? graph.current : null;
    const state = graph.states.find((other) => other.id === id);
    for (const [index, node] of states.entries())
      node.classList.toggle("now", graph.states[index] === state);
    for (const [index, { element, lines }] of edges.entries()) {
      element.classList.toggle("now", index === rule?.edge);
      const lit = index === rule?.edge ? Math.min(rule.line, lines.length - 1) : -1;
      for (const [line, text] of lines.entries()) text.classList.toggle("now", line === lit);
    }
    if (state && state !== lastLit) reveal(paper, states[graph.states.indexOf(state)]);
    lastLit = state;
    setText(caption, now.rule);
    const { playing } = session.state;
    const next = now.row === null ? "halted" : `next is ${now.rule}`;
    const label = playing ? "running" : `in state ${now.state}, ${next}`;
    setAttribute(element, "aria-label", `State diagram of ${level.title}: ${label}`);

    const strayed = !state || (state.cut && state.id !== graph.current);
    if (strayed && !fresh && !(playing && performance.now() - drawnAt < LINGER_MS))
      painter.refresh();
  }

  /** @type {(label: string, name: string, act: () => unknown) => HTMLButtonElement} */
  const tool = (label, name, act) => button(label, act, { title: name });
  const tools = [
    tool("←", "Previous rule", () => session.step(-1, levelOf()?.name)),
    tool("→", "Next rule", () => session.step(1, levelOf()?.name)),
    tool(
      "SVG",
      "Export as SVG",
      () => drawn && download(svgFile(drawn.element), `states-${levelOf()?.name}.svg`),
    ),
  ];
  const element = h(
    "div",
    { class: "state-diagram" },
    h("div", { class: "picture-bar" }, title, h("div", { class: "picture-tools" }, ...tools)),
    paper,
    caption,
    note,
  );

  const painter = createPainter(session, element, paint, light);
  element.append(painter.problem);
  onNewLook(paper, painter.refresh);
  session.on(["machine"], () => {
    drawn = null;
  });
  session.watch(["machine"], () => {
    const name = levelOf()?.title ?? "";
    setText(title, name);
    setAttribute(paper, "aria-label", `States of ${name}`);
    for (const each of tools) setAttribute(each, "aria-label", `${each.title}: ${name}`);
  });
  session.watch(["frame", "playing"], light);
  return element;
}
