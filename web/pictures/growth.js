/** The theorem, measured: each level's steps against the source's, with their fitted slopes. */

import { button, download, h, setText } from "../parts/dom.js";
import { brief, log10 } from "../parts/numbers.js";
import { createChart, OWN_STEPS } from "./chart.js";
import { createRunPainter } from "./painter.js";
import { drawKey, FILE_ROOM, pane, saveButton, titled, toolbar } from "./pane.js";
import { drawPlot } from "./plot.js";

/** @import { Session } from "../app/session.js" */
/** @import { LevelInfo } from "../protocol.js" */
/** @import { Line, Plot } from "./plot.js" */
/** @import { Growth } from "./protocol.js" */

/** From the bottom level up. */
const LOOKS = [
  { colour: "var(--P)", dash: [] },
  { colour: "var(--W)", dash: [11, 3] },
  { colour: "var(--C)", dash: [5, 3] },
  { colour: "var(--B)", dash: [9, 3, 2, 3] },
  { colour: "var(--muted)", dash: [2, 2] },
];
const BOUND = "The paper proves that no slope stays above 3.";

/**
 * @param {Growth} growth
 * @param {string} last
 * @param {boolean} endless
 */
function aboutFit({ samples, fittedFrom }, last, endless) {
  if (samples.length < 2) return "This run is too short to fit a slope to.";
  const range = `Fitted from t = ${brief(fittedFrom)} to ${brief(last)}`;
  if (BigInt(last) < 1000n) return `${range}, a short run, so only roughly.`;
  return endless ? `${range}; the run goes on.` : `${range}.`;
}

/**
 * @param {Session} session
 * @param {Growth} growth
 * @param {LevelInfo[]} levels from the top down
 * @returns {Plot}
 */
function plotOf(session, { samples }, [own, ...lower]) {
  /** @type {Line[]} */
  const lines = lower.reverse().map(({ name, title, short }, index) => {
    const points = samples.flatMap(({ [own.name]: t = "0", [name]: steps = "0" }) => {
      const text = `t = ${brief(t)} · ${title}: ${brief(steps)}`;
      const open = () => session.seek(`${own.name}:${t}`);
      return steps === "0" ? [] : [{ x: log10(t), y: log10(steps), text, open }];
    });
    return { name, label: short, points, ...LOOKS[index % LOOKS.length] };
  });
  const ends = lines.map(({ points }) => points.at(-1) ?? { x: 0, y: 0 });
  const right = Math.max(1, ...ends.map(({ x }) => x));
  const top = Math.ceil(1.04 * Math.max(1, ...ends.map(({ y }) => y)));
  const points = [0, right].map((x) => ({ x, y: 3 * x }));
  const cube = { name: "cube", label: "t³", tag: "t³", colour: "var(--ink)", dash: [], points };
  lines.push({ ...cube, thin: true });
  return { across: OWN_STEPS, up: "steps of each level", right, foot: 0, top, lines };
}

/**
 * @param {Session} session
 * @param {HTMLElement} choice chooses between this plot and the race
 */
export function createGrowth(session, choice) {
  const chart = createChart(session, "Each level’s steps against the machine’s own");
  const holder = h("div", { class: "cost-paper picture-paper" }, chart.element);
  const rows = h("tbody");
  const heads = ["Level", "Slope"].map((name) => h("th", { scope: "col" }, name));
  const table = h("table", { class: "slopes" }, h("thead", {}, h("tr", {}, ...heads)), rows);
  const note = h("p", { class: "aside" });

  /** @type {{plot: Plot, slopes: string[], samples: Growth["samples"]}|null} */
  let drawn = null;

  /** @type {Parameters<typeof createRunPainter>[2]} */
  async function paint(turn, current) {
    const levels = session.state.machine?.levels.filter(({ sameAs }) => !sameAs) ?? [];
    if (levels.length < 2 || !(await turn())) return;
    const growth = await session.ask("growth", {});
    if (!current()) return;
    const plot = plotOf(session, growth, levels);
    const measured = plot.lines.filter(({ thin }) => !thin);
    const slopes = measured.map(({ name }) => growth.slopes[name]?.toFixed(2) ?? "–");
    drawn = { plot, slopes, samples: growth.samples };
    chart.show(plot);
    rows.replaceChildren(
      ...measured.map((line, at) =>
        h("tr", {}, h("th", { scope: "row" }, drawKey(line)), h("td", {}, slopes[at])),
      ),
    );
    const last = growth.samples.at(-1)?.[levels[0].name] ?? "0";
    setText(note, `${aboutFit(growth, last, session.state.extent?.outcome !== "halts")} ${BOUND}`);
  }

  function figure() {
    if (!drawn) return null;
    const { plot, slopes } = drawn;
    return {
      drawing: drawPlot(plot, FILE_ROOM).element,
      name: "cost",
      title: titled(session, "The cost at each level"),
      legend: slopes.map((slope, at) => {
        const line = plot.lines[at];
        return { ...line, label: `${line.label}, slope ${slope}` };
      }),
      notes: [`Both axes are logarithmic. ${note.textContent}`],
    };
  }

  function saveCsv() {
    const names = session.state.machine?.levels.map(({ name }) => name) ?? [];
    const rows = drawn?.samples.map((steps) => names.map((name) => steps[name])) ?? [];
    const lines = [names, ...rows].map((row) => `${row.join(",")}\r\n`);
    download(new Blob(lines, { type: "text/csv" }), "cost.csv");
  }

  const csv = button("CSV", saveCsv, { title: "Save the plotted points as CSV" });
  holder.append(createRunPainter(session, holder, paint).problem);
  return pane("growth", holder, toolbar(choice, saveButton(session, figure), csv), table, note);
}
