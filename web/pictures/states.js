/** The state diagram of the chosen level, which lights the current state and rule as it runs. */

import { h, setAttribute, setText } from "../parts/dom.js";
import { brief, counted } from "../parts/numbers.js";
import { underHead } from "../parts/tape.js";
import { drawGraph } from "./graph.js";
import { createPainter, onNewLook, roomIn } from "./painter.js";
import { chosenLevel, pane, saveButton, titled, toolbar } from "./pane.js";

/** @import { LevelFrame } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */
/** @import { StateGraph } from "./protocol.js" */

/** During play, a neighbourhood stays at least this long, so that it can be read. */
const LINGER_MS = 700;

/** @param {StateGraph} graph */
function aboutGraph({ states, total, arrows, accepts }) {
  const cut = states.length < total || states.some((state) => state.cut);
  const part = `Showing ${states.length} of ${counted(total, "state")}; a dashed one has more rules. `;
  const ring = accepts ? " A double ring accepts." : " A double ring has no rules.";
  return (cut ? part : "") + arrows + (states.some((state) => state.final) ? ring : "");
}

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

/** @param {Session} session */
export function createStates(session) {
  const paper = h("div", { class: "graph-paper", role: "group", tabindex: 0 });
  const holder = h("div", { class: "state-diagram picture-paper" }, paper);
  const note = h("p", { class: "aside" });
  const nowOf = () => session.state.frame?.levels[session.level];

  /** @type {(ReturnType<typeof drawGraph> & {graph: StateGraph, at: string|undefined})|null} */
  let drawn = null;
  let drawnAt = 0;
  /** @type {StateGraph["states"][number]|undefined} */
  let lastLit;

  /** @type {Parameters<typeof createPainter>[2]} */
  async function paint(turn, current) {
    if (!(await turn())) return;
    const [level, at] = [session.level, nowOf()?.step];
    const graph = await session.ask("stateGraph", { level });
    if (!current() || level !== session.level) return;
    drawn = { ...drawGraph(graph, roomIn(holder)), graph, at };
    drawnAt = performance.now();
    paper.replaceChildren(drawn.element);
    setAttribute(paper, "aria-label", `States of ${chosenLevel(session)?.title}`);
    setText(note, aboutGraph(graph));
    light();
  }

  function light() {
    const [level, now] = [chosenLevel(session), nowOf()];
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
    const { playing } = session.state;
    const next = now.row === null ? "halted" : `next is ${now.rule}`;
    const label = playing ? "running" : `in state ${now.state}, ${next}`;
    setAttribute(element, "aria-label", `State diagram of ${level.title}: ${label}`);

    const strayed = !state || (state.cut && state.id !== graph.current);
    if (strayed && !fresh && !(playing && performance.now() - drawnAt < LINGER_MS))
      painter.refresh();
  }

  function figure() {
    const [level, now] = [chosenLevel(session), nowOf()];
    if (!drawn || !level || !now) return null;
    const label = `The state at step ${brief(now.step)}, and the rule about to fire`;
    return {
      drawing: drawn.element,
      name: `states-${level.name}`,
      title: titled(session, `State diagram (${level.title})`),
      legend: [{ label, colour: "var(--now)" }],
      notes: [`${aboutGraph(drawn.graph)} A triangle marks the start.`],
    };
  }

  const painter = createPainter(session, holder, paint, light);
  holder.append(painter.problem);
  onNewLook(holder, painter.refresh);
  session.on(["machine", "level"], () => {
    drawn = null;
    painter.refresh();
  });
  session.watch(["frame", "playing"], light);
  return pane("states", holder, note, toolbar(saveButton(session, figure)));
}
