/** The race: what a Turing machine's steps cost by copying, and in unary, in Wang's manner. */

import { brief, counted, log10 } from "../parts/numbers.js";
import { duration, roundedDown, tenTo } from "./duration.js";

/** @import { Construction, Longer, Race, RacePoint } from "../protocol.js" */
/** @import { Plot, Point } from "./plot.js" */

/** @typedef {(construction: Construction, at: string) => void} Open shows a moment */

/**
 * One machine on inputs of many lengths. The axes hold still, unless a line needs more, and the
 * `races` on other inputs show where the finishes lie. The `chosen` one is drawn at once.
 * @typedef {Pick<Plot, "right"|"foot"|"top"> & {races: Race[][], chosen?: Race[]}} Family
 */

export const KEYS = {
  unary: { name: "unary", label: "Unary, in Wang’s manner", colour: "var(--B)", dash: [7, 3] },
  copying: { name: "copying", label: "The chain, by copying", colour: "var(--P)", dash: [] },
};
const BOUND = { name: "unary", label: "A lower bound on it", colour: "var(--B)", dash: [2, 3] };
const FINISHES = {
  unary: { label: "Unary’s finish, for each n", tag: "like 4ⁿ" },
  copying: { label: "The chain’s finish, for each n", tag: "like n³" },
};
/** A unary line of more times the chain's height would flatten it, so it leaves the plot sooner. */
const HIGHEST = 4;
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
    lines: ends.length > 1 ? lines : [],
    crossing: meeting && { ...meeting, text: `they cross at n = ${lost + 1}` },
  };
}

/**
 * @param {Race} race
 * @param {Open} [open]
 * @param {Family|null} [held]
 * @returns {Plot}
 */
export function plotOf(race, open, held) {
  const points = race.points.filter(({ step }) => step !== "0");
  const copying = points.map(({ step, at, copying }) => ({
    x: log10(step),
    y: log10(copying),
    text: `t = ${brief(step)} · ${KEYS.copying.label}: ${counted(copying, "step")}`,
    open: () => open?.("copying", at),
  }));
  const unary = points.map((point) => ({
    x: log10(point.step),
    y: unaryPower(point),
    text: `t = ${brief(point.step)} · ${KEYS.unary.label}: ${unarySteps(point)}`,
    open: () => open?.("unary", point.at),
  }));
  const [chain, rival] = [copying, unary].map((line) => line.at(-1) ?? { x: 0, y: 0 });
  const highest = Math.max(
    chain.y,
    held || rival.y < HIGHEST * chain.y + 4 ? rival.y : HEADROOM * chain.y + 4,
  );
  const lowest = Math.floor(Math.min(copying[0]?.y ?? 0, unary[0]?.y ?? 0));
  const right = held?.right ?? Math.max(chain.x, 1);
  const foot = Math.min(held?.foot ?? Infinity, lowest);
  const top = Math.max(held?.top ?? 0, Math.ceil(highest + (highest - foot) / 25 + 0.01));
  const exact = points.filter((point) => point.exact).length;
  const leaves = unary.findIndex(({ y }) => y > top);
  const above = leaves
    ? "↑ and on, off the plot"
    : `↑ unary is far above: ${unarySteps(points[0])}`;
  const tag = leaves < 0 ? undefined : above;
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
  return { up, right, foot, top, lines, crossing };
}

/** @param {Race} race */
export function chainLeads({ points }) {
  const { power = null, unary = 0, copying = 0 } = points.at(-1) ?? {};
  return Boolean(power) || BigInt(unary) > BigInt(copying);
}

/**
 * Where the lines will cross, for a race that unary leads.
 * @param {Race} race
 * @param {Longer} [longer]
 */
function forecast({ points }, longer) {
  if (longer) {
    return `loses on this input ${longer.times} times over (${counted(longer.symbols, "symbol")})`;
  }
  // A step with a 1 so many bits from the head costs at least 4 to one power less.
  const bits = Math.ceil(log10(points.at(-1)?.copying ?? 1) / Math.log10(4)) + 2;
  return `on ${bits} bits one step can outlast the chain’s run`;
}

/**
 * @param {Race} race
 * @param {Longer|false} [longer] false if the plot shows where the lines cross
 */
export function verdictOf(race, longer) {
  const last = race.points[race.points.length - 1];
  const result = last.at === "end" ? "wins" : `leads after ${counted(last.step, "step")}`;
  const summed = race.points.findLast(({ exact }) => exact)?.step ?? "0";
  const bound = `The exact sum is too long, so after t = ${brief(summed)} this is a lower bound`;
  if (chainLeads(race)) return `The chain ${result}.${last.exact ? "" : ` ${bound}.`}`;
  if (!last.exact) return `${bound}, which settles nothing.`;
  if (last.unary === last.copying) return "A dead heat.";
  if (longer === false) return `Unary ${result}.`;
  return `Unary is ahead, but ${forecast(race, longer)}.`;
}

/**
 * @param {Race} race
 * @param {number} speed steps a second
 */
export function totalsOf({ points }, speed) {
  const last = points[points.length - 1];
  const time = duration(last.power ? { power: last.power } : last.unary, speed);
  return {
    unary: `${unarySteps(last)} · ${last.exact ? "" : "at least "}${time}`,
    copying: `${counted(last.copying, "step")} · ${duration(last.copying, speed)}`,
  };
}
