/** A plot in the page: it marks the current step, and its points can be read and opened. */

import { h, setAttribute, setText, svg } from "../parts/dom.js";
import { log10 } from "../parts/numbers.js";
import { onNewLook, rem, roomIn } from "./painter.js";
import { drawPlot } from "./plot.js";
import "./chart.css";

/** @import { Session } from "../app/session.js" */
/** @import { Plot, Point } from "./plot.js" */

/** A click further than this from every point, in sixteenths of a rem, opens none. */
const REACH = 40;

export const OWN_STEPS = "the machine’s own steps, t";

/**
 * The step of the machine's first level.
 * @param {Session} session
 */
export const ownStep = ({ state: { machine, frame } }) =>
  (machine && frame?.levels[machine.levels[0].name]?.step) ?? "0";

/**
 * @param {Session} session
 * @param {string} label
 */
export function createChart(session, label) {
  const reading = h("p", { class: "picture-reading", hidden: true });
  const now = svg("path", { class: "chart-now" });
  const ring = svg("circle", { class: "chart-pointer", r: 5 });
  const element = h(
    "div",
    {
      class: "chart picture-paper",
      role: "slider",
      tabindex: 0,
      "aria-label": label,
      "aria-description": "The arrows choose a line and a point, and Enter opens that moment.",
      "aria-valuemin": 0,
      "aria-valuenow": 0,
    },
    reading,
  );

  /** @type {Plot|null} */
  let plot = null;
  /** @type {ReturnType<typeof drawPlot>|null} */
  let drawn = null;
  /** @type {Point[][]} the points that can be chosen, line by line */
  let lines = [];
  /** @type {{line: number, index: number}|null} */
  let pointed = null;

  function draw() {
    if (!element.clientWidth) return;
    drawn?.element.remove();
    drawn = plot && drawPlot(plot, roomIn(element));
    if (drawn) element.prepend(drawn.element);
    drawn?.element.append(now, ring);
    markNow();
    point(pointed);
  }

  function markNow() {
    if (!plot || !drawn) return;
    const step = ownStep(session);
    const x = step === "0" ? -1 : log10(step);
    const [foot, head] = [drawn.place({ x, y: plot.foot }), drawn.place({ x, y: plot.top })];
    const d = x >= 0 && x <= plot.right ? `M${foot.x} ${foot.y}V${head.y}` : "";
    setAttribute(now, "d", d);
  }

  /** @param {typeof pointed} wanted */
  function point(wanted) {
    const within = (at = 0, length = 0) => Math.max(0, Math.min(at, length - 1));
    const line = within(wanted?.line, lines.length);
    const index = within(wanted?.index, lines[line]?.length);
    const chosen = lines[line]?.[index];
    pointed = wanted && chosen ? { line, index } : null;
    for (const part of [reading, ring]) setAttribute(part, "hidden", !pointed);
    setAttribute(element, "aria-valuetext", chosen?.text ?? "Nothing is plotted");
    if (!chosen || !drawn || !plot) return;
    const { x, y } = drawn.place(chosen);
    setAttribute(ring, "transform", `translate(${x} ${y})`);
    setText(reading, chosen.text ?? "");
    reading.classList.toggle("high", 2 * chosen.y < plot.foot + plot.top);
    setAttribute(element, "aria-valuemax", lines[line].length - 1);
    setAttribute(element, "aria-valuenow", index);
  }

  /** @param {MouseEvent} event */
  function pointAt({ clientX, clientY }) {
    const { left, top } = element.getBoundingClientRect();
    const [across, down] = [clientX - left, clientY - top].map((px) => (16 * px) / rem());
    const all = lines.flatMap((points, line) =>
      points.map((each, index) => {
        const { x, y } = drawn?.place(each) ?? each;
        return { line, index, distance: Math.hypot(x - across, y - down) };
      }),
    );
    const [nearest] = all.sort((a, b) => a.distance - b.distance);
    point(nearest?.distance <= REACH ? nearest : null);
  }

  const open = () => pointed && lines[pointed.line][pointed.index].open?.();

  /** @type {(line: number, index: number) => () => void} */
  const move = (line, index) => () =>
    point({ line: (pointed?.line ?? 0) + line, index: (pointed?.index ?? -1) + index });
  /** @type {Record<string, () => unknown>} */
  const keys = {
    ArrowLeft: move(0, -1),
    ArrowRight: move(0, 1),
    ArrowUp: move(-1, 0),
    ArrowDown: move(1, 0),
    Home: move(0, -Infinity),
    End: move(0, Infinity),
    Enter: open,
  };
  element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in keys)) return;
    event.preventDefault();
    keys[event.key]();
  });
  element.addEventListener("pointermove", pointAt);
  element.addEventListener("click", (event) => {
    pointAt(event);
    open();
  });
  element.addEventListener("pointerleave", ({ pointerType }) => {
    if (pointerType !== "touch") point(null);
  });
  element.addEventListener("blur", () => point(null));
  onNewLook(element, draw);
  session.watch(["frame"], markNow);

  return {
    element,
    /** @param {Plot|null} next */
    show(next) {
      plot = next;
      lines = (next?.lines ?? [])
        .map(({ points }) => points.filter(({ text, y }) => text && y <= (next?.top ?? 0)))
        .filter((points) => points.length);
      draw();
    },
  };
}
