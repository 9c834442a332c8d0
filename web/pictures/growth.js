/** The theorem, measured: each level's steps against the source's, with their fitted slopes. */

import { brief, log10 } from "../parts/numbers.js";

/** @import { Session } from "../app/session.js" */
/** @import { Growth } from "../protocol.js" */
/** @import { Line } from "./plot.js" */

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
 */
export function growthOf(session, growth) {
  const { machine, extent } = session.state;
  const [own, ...lower] = machine?.levels.filter(({ sameAs }) => !sameAs) ?? [];
  /** @type {(Line & {slope: string})[]} */
  const measured = lower.reverse().map(({ name, title, short }, index) => {
    const points = growth.samples.flatMap(({ [own.name]: t = "0", [name]: steps = "0" }) => {
      const text = `t = ${brief(t)} · ${title}: ${brief(steps)}`;
      const open = () => session.seek(`${own.name}:${t}`);
      return steps === "0" ? [] : [{ x: log10(t), y: log10(steps), text, open }];
    });
    const slope = growth.slopes[name]?.toFixed(2) ?? "–";
    return { name, label: short, points, slope, ...LOOKS[index % LOOKS.length] };
  });
  const ends = measured.map(({ points }) => points.at(-1) ?? { x: 0, y: 0 });
  const right = Math.max(1, ...ends.map(({ x }) => x));
  const top = Math.ceil(1.04 * Math.max(1, ...ends.map(({ y }) => y)));
  const points = [0, right].map((x) => ({ x, y: 3 * x }));
  const cube = { name: "cube", label: "t³", tag: "t³", colour: "var(--ink)", thin: true, points };
  const last = growth.samples.at(-1)?.[own.name] ?? "0";
  return {
    plot: { up: "steps of each level", right, foot: 0, top, lines: [...measured, cube] },
    measured,
    note: `${aboutFit(growth, last, extent?.outcome !== "halts")} ${BOUND}`,
  };
}
