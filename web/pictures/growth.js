/** The theorem, measured: each level's steps against the source's, with their fitted slopes. */

import { button, download, h, setAttribute, setText, svg } from "../parts/dom.js";
import { brief } from "../parts/numbers.js";
import { createPainter, onNewLook } from "./painter.js";

/** @import { Growth, Level, LevelInfo, Machine } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

/** @type {Record<Level, {colour: string, dash: number[]}>} */
const LOOKS = {
  source: { colour: "--edge", dash: [2, 3] },
  binary: { colour: "--B", dash: [10, 3, 2, 3] },
  nonerasing: { colour: "--C", dash: [5, 3] },
  wang: { colour: "--W", dash: [13, 4] },
  hasenjaeger: { colour: "--P", dash: [] },
  "one-state": { colour: "--P", dash: [] },
};

/**
 * @param {string} title
 * @param {{colour: string, dash: number[]}} look
 * @param {number} width
 * @param {string} slope
 */
function keyRow(title, { colour, dash }, width, slope) {
  const line = svg("path", {
    d: "M0 4H30",
    "stroke-width": width,
    "stroke-dasharray": dash.join(" ") || null,
  });
  line.style.stroke = `var(${colour})`;
  const sample = svg("svg", { viewBox: "0 0 30 8", "aria-hidden": "true" }, line);
  return h("tr", {}, h("th", { scope: "row" }, sample, title), h("td", {}, slope));
}

/**
 * @param {Growth} growth
 * @param {boolean} endless
 */
function aboutFit({ samples, slopes, fittedFrom }, endless) {
  const last = samples.at(-1)?.source;
  if (!last || slopes.source === null) return "This run is too short to fit a slope to.";
  const range = `Slopes are fitted from t = ${brief(fittedFrom)} to ${brief(last)}`;
  if (BigInt(last) < 1000n) return `${range}. That is a short run, so they are rough.`;
  return endless ? `${range}; the run itself goes on.` : `${range}.`;
}

/**
 * @param {Session} session
 * @param {(machine: Machine, level: LevelInfo) => string} [titleOf]
 */
export function createGrowth(session, titleOf = (_, level) => level.title) {
  const paper = h("div", {
    class: "growth-paper",
    role: "img",
    "aria-label": "Log-log plot of each level’s steps against the source’s",
  });
  const marker = h("div", { class: "growth-now" }, h("span", { class: "now-tag" }, "now"));
  const key = h("tbody");
  const note = h("p", { class: "aside" });
  let csv = "";
  const save = button(
    "CSV",
    () => csv && download(new Blob([csv], { type: "text/csv" }), "growth.csv"),
    {
      "aria-label": "Export the plot’s data as CSV",
    },
  );
  const heads = ["Level", "Slope"].map((name) => h("th", { scope: "col" }, name));
  const element = h(
    "div",
    { class: "growth" },
    paper,
    h(
      "div",
      { class: "growth-key" },
      h("table", {}, h("thead", {}, h("tr", {}, ...heads)), key),
      h("div", { class: "picture-bar" }, note, h("div", { class: "picture-tools" }, save)),
    ),
  );

  /** @type {ReturnType<typeof import("./plot.js").drawPlot>|null} */
  let plot = null;
  let reached = "";
  const known = () => `${session.state.extent?.outcome} ${session.state.extent?.steps.source}`;

  /** @type {Parameters<typeof createPainter>[2]} */
  async function paint(turn, current) {
    const { drawPlot } = await import("./plot.js");
    const { machine } = session.state;
    const levels = machine?.levels.filter(({ sameAs }) => !sameAs) ?? [];
    if (!machine || levels.length < 2 || !(await turn())) return;
    reached = known();
    const growth = await session.ask("growth", {});
    if (!current() || !paper.clientWidth) return;
    const stepsOf = (/** @type {Level} */ level) =>
      growth.samples.map((each) => each[level] ?? "0");
    const lines = levels.map(({ name }) => ({ steps: stepsOf(name), ...LOOKS[name] }));
    plot?.destroy();
    plot = drawPlot(paper, stepsOf("source"), lines);
    plot.area.append(marker);
    csv = growth.csv;
    key.replaceChildren(
      ...levels
        .reverse()
        .map((level) =>
          keyRow(
            titleOf(machine, level),
            LOOKS[level.name],
            2.5,
            growth.slopes[level.name]?.toFixed(2) ?? "–",
          ),
        ),
      keyRow("The guide line, t³", { colour: "--ink", dash: [] }, 1, "3.00"),
    );
    setText(note, aboutFit(growth, session.state.extent?.outcome !== "halts"));
    follow();
  }

  function follow() {
    if (!painter.inView || !plot) return;
    if (known() !== reached && !session.state.playing) {
      reached = known();
      painter.refresh();
    }
    const across = plot.across(session.state.frame?.levels.source?.step ?? "0");
    setAttribute(marker, "hidden", !(across >= 0 && across <= 1));
    marker.style.left = `${100 * across}%`;
  }

  const painter = createPainter(session, element, paint, follow);
  element.append(painter.problem);
  onNewLook(paper, painter.refresh);
  session.watch(["frame", "extent", "playing"], follow);
  return element;
}
