/** The race: what a Turing machine's steps cost by copying, and in unary, in Wang's manner. */

import { h, setText } from "../parts/dom.js";
import { brief, counted, log10 } from "../parts/numbers.js";
import { createChart, OWN_STEPS } from "./chart.js";
import { createSpeed, duration, roundedDown, tenTo } from "./duration.js";
import { createRunPainter } from "./painter.js";
import { drawKey, FILE_ROOM, pane, saveButton, titled, toolbar } from "./pane.js";
import { drawPlot } from "./plot.js";
import { createWorkTapes } from "./work-tapes.js";

/** @import { Session } from "../app/session.js" */
/** @import { Plot, Point } from "./plot.js" */
/** @import { Construction } from "../protocol.js" */
/** @import { Race, RacePoint } from "./protocol.js" */

/**
 * @typedef {object} RaceOptions
 * @property {(construction: Construction, at: string) => void} open shows a moment
 * @property {() => Family|null} [family] if the input is one of a series
 */

/**
 * One machine on inputs of many lengths. The axes hold still, unless a line needs more, and the
 * `races` on other inputs show where the finishes lie. The `chosen` one is drawn at once.
 * @typedef {Pick<Plot, "right"|"foot"|"top"> & {races: Race[][], chosen?: Race[]}} Family
 */

const KEYS = {
  unary: { name: "unary", label: "Unary, in Wang’s manner", colour: "var(--B)", dash: [7, 3] },
  copying: { name: "copying", label: "The chain, by copying", colour: "var(--P)", dash: [] },
};
const BOUND = { name: "unary", label: "A lower bound on it", colour: "var(--B)", dash: [2, 3] };
const FINISHES = {
  unary: { label: "Unary’s finish, for each n", tag: "like 4ⁿ" },
  copying: { label: "The chain’s finish, for each n", tag: "like n³" },
};
/** The unary line leaves the plot at this multiple of the chain's height, or it would flatten it. */
const HEADROOM = 1.8;

/** @param {RacePoint} point */
const unaryPower = ({ unary, power }) => (power ? Number(power) : log10(unary));

/** @param {RacePoint} point */
function unarySteps({ unary, power, exact }) {
  if (power) return `at least ${tenTo(BigInt(power))} steps`;
  return exact ? counted(unary, "step") : `at least ${counted(roundedDown(unary), "step")}`;
}

/**
 * Where the lines meet, just before the step at which the lead last changes.
 * @param {Race} race
 * @returns {Point|null}
 */
function crossingOf({ points, crossing }) {
  const index = points.findIndex(({ step }) => step === crossing);
  if (!crossing || index < 1) return null;
  const [before, after] = points.slice(index - 1, index + 1).map((point) => {
    const y = log10(point.copying);
    return { x: log10(point.step), y, lead: unaryPower(point) - y };
  });
  const share = before.lead / (before.lead - after.lead) || 0;
  const between = (/** @type {"x"|"y"} */ axis) =>
    before[axis] + share * (after[axis] - before[axis]);
  const text = `they cross ${points[index].exact ? "at" : "by"} t = ${brief(crossing)}`;
  return { x: between("x"), y: between("y"), text };
}

/**
 * Lines through the finishes on inputs of length 1, 2 and so on, and where they meet.
 * @param {Family} family
 * @param {Race} race
 * @returns {Pick<Plot, "lines"|"crossing">}
 */
function finishes({ races }, race) {
  const ends = races.flatMap(
    (both) => both.find(({ level }) => level === race.level)?.points.at(-1) ?? [],
  );
  const lines = /** @type {const} */ (["unary", "copying"]).map((name) => ({
    ...KEYS[name],
    ...FINISHES[name],
    dash: [2, 2],
    thin: true,
    points: ends.map((end) => ({ x: log10(end.step), y: log10(end[name]) })),
  }));
  const lost = ends.findIndex(({ unary, copying }) => BigInt(unary) > BigInt(copying));
  const meeting = crossingOf({ ...race, points: ends, crossing: ends[lost]?.step ?? null });
  return {
    lines: ends.length ? lines : [],
    crossing: meeting && { ...meeting, text: `they cross at n = ${lost + 1}` },
  };
}

/**
 * @param {Race} race
 * @param {RaceOptions} options
 * @returns {Plot}
 */
function plotOf(race, { open, family }) {
  const points = race.points.filter(({ step }) => step !== "0");
  const copying = points.map(({ step, at, copying }) => ({
    x: log10(step),
    y: log10(copying),
    text: `t = ${brief(step)} · ${KEYS.copying.label}: ${counted(copying, "step")}`,
    open: () => open("copying", at),
  }));
  const unary = points.map((point) => ({
    x: log10(point.step),
    y: unaryPower(point),
    text: `t = ${brief(point.step)} · ${KEYS.unary.label}: ${unarySteps(point)}`,
    open: () => open("unary", point.at),
  }));
  const [chain, rival] = [copying, unary].map((line) => line.at(-1) ?? { x: 0, y: 0 });
  const held = family?.();
  const highest = Math.max(chain.y, Math.min(rival.y, held ? Infinity : HEADROOM * chain.y + 4));
  const lowest = Math.floor(Math.min(copying[0]?.y ?? 0, unary[0]?.y ?? 0));
  const right = held?.right ?? Math.max(chain.x, 1);
  const foot = Math.min(held?.foot ?? Infinity, lowest);
  const top = Math.max(held?.top ?? 0, Math.ceil(highest + (highest - foot) / 25 + 0.01));
  const exact = points.filter((point) => point.exact).length;
  const leaves = unary.findIndex(({ y }) => y > top);
  const tag = leaves < 0 ? undefined : "↑ and on, off the plot";
  /** @type {Plot["lines"]} */
  const lines = [
    { ...KEYS.unary, points: unary.slice(0, exact), tag: leaves < exact ? tag : undefined },
    { ...KEYS.copying, points: copying },
  ];
  if (exact < points.length && !(leaves >= 0 && leaves < exact)) {
    lines.push({ ...BOUND, thin: true, points: unary.slice(Math.max(exact - 1, 0)), tag });
  }
  const others = held && finishes(held, race);
  lines.push(...(others?.lines ?? []));
  const crossing = others?.crossing ?? crossingOf(race);
  const up = `${race.short} steps`;
  return { across: OWN_STEPS, up, right, foot, top, lines, crossing };
}

/**
 * @param {Race} race
 * @param {RacePoint} last
 */
function verdictOf({ points }, last) {
  const ahead = last.power || BigInt(last.unary) > BigInt(last.copying) ? "The chain" : "Unary";
  const result = last.at === "end" ? "wins" : `leads after ${counted(last.step, "step")}`;
  if (last.exact) return last.unary === last.copying ? "A dead heat." : `${ahead} ${result}.`;
  const summed = points.findLast(({ exact }) => exact)?.step ?? "0";
  const bound = `The exact sum is too long, so after t = ${brief(summed)} this is a lower bound`;
  return ahead === "Unary" ? `${bound}, which settles nothing.` : `${ahead} ${result}. ${bound}.`;
}

/**
 * @param {Session} session
 * @param {HTMLElement} choice chooses the level that is raced
 * @param {RaceOptions} options
 */
export function createRace(session, choice, options) {
  const chart = createChart(session, "The race: unary against the chain");
  const holder = h("div", { class: "cost-paper picture-paper" }, chart.element);
  const verdict = h("p", { class: "race-verdict" });
  const speed = createSpeed(draw);
  const tapes = createWorkTapes(session, () => painter.inView);
  const totals = { unary: h("p"), copying: h("p") };
  const entries = /** @type {const} */ (["unary", "copying"]).map((name) =>
    h(
      "div",
      { class: "racer", "data-line": name },
      h("p", { class: "racer-name" }, drawKey(KEYS[name])),
      totals[name],
      tapes.elements[name],
    ),
  );

  /** @type {Race[]} */
  let races = [];
  let raced = 0;
  const shown = () => (options.family?.()?.chosen ?? races).at(raced);

  function draw() {
    const race = shown();
    const last = race?.points.at(-1);
    if (!race || !last) return;
    chart.show(plotOf(race, options));
    const time = duration(last.power ? { power: last.power } : last.unary, speed.value());
    setText(totals.unary, `${unarySteps(last)} · ${last.exact ? "" : "at least "}${time}`);
    setText(
      totals.copying,
      `${counted(last.copying, "step")} · ${duration(last.copying, speed.value())}`,
    );
    setText(verdict, verdictOf(race, last));
  }

  function figure() {
    const race = shown();
    if (!race) return null;
    const plot = plotOf(race, options);
    return {
      drawing: drawPlot(plot, FILE_ROOM).element,
      name: `race-${race.level}`,
      title: titled(session, `The race in ${race.short} steps`),
      legend: plot.lines,
      notes: [
        `${KEYS.unary.label}: ${totals.unary.textContent}.`,
        `${KEYS.copying.label}: ${totals.copying.textContent}.`,
        `${verdict.textContent} Times assume ${speed.words()}. Both axes are logarithmic.`,
      ],
    };
  }

  const painter = createRunPainter(session, holder, async (turn, current) => {
    if (!(await turn())) return;
    const answer = options.family?.()?.chosen ?? (await session.ask("race", {}));
    if (!current()) return;
    races = answer;
    draw();
    await tapes.refresh();
  });
  holder.append(painter.problem);

  const tools = toolbar(choice, saveButton(session, figure));
  const foot = h("div", { class: "race-foot" }, verdict, speed.element);
  return {
    element: pane("race", holder, tools, ...entries, foot),
    draw,
    drawn: painter.done,
    /** @param {number} place among the levels raced, which are Wang's and the bottom machine's */
    choose(place) {
      raced = place;
      draw();
    },
  };
}
