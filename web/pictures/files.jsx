/** The pictures as files, drawn afresh at one size whatever the size of their panes. */

import { h } from "../parts/dom.js";
import { svgFile } from "../parts/svg-file.jsx";
import { Axes } from "./axes.jsx";
import { Drawing } from "./chart.jsx";
import { chosen, raceOf } from "./cost.jsx";
import { growthOf } from "./growth.js";
import { layOut } from "./plot.js";
import { chainLeads, KEYS, plotOf, totalsOf, verdictOf } from "./race.js";
import { Sheet } from "./sheet.js";
import { View } from "./view.js";

/** @import { Session } from "../app/session.js" */

const ROOM = { width: 800, height: 480 };
/** The pixels in a file for each unit of its drawing. */
const SHARPNESS = 2;
const LONGEST_TITLE = 48;

/**
 * A picture's title, with the machine's name or its text if that is short, and its input.
 * @param {Session} session
 * @param {string} picture
 */
function titled({ state: { machine, work } }, picture) {
  const fits = (text = "") => text && text.length <= LONGEST_TITLE && !text.includes("\n");
  const name = [machine?.name, work?.text.trim()].find(fits);
  const input = fits(machine?.input) ? ` on the input ${machine?.input}` : "";
  return name ? `${picture}: ${name}${input}` : picture + input;
}

/**
 * @param {import("./plot.js").Plot} plot
 * @param {import("../parts/svg-file.jsx").Labels} labels
 */
const plotFile = (plot, labels) =>
  svgFile(<Drawing plot={plot} laid={layOut(plot, ROOM)} {...ROOM} />, labels);

/** @param {Session} session */
export async function raceFile(session) {
  const { plot: wanted, speed } = chosen.state;
  const race = raceOf(await session.ask("race", {}), wanted);
  const longer = chainLeads(race) ? {} : await session.ask("raceLonger", {});
  const [plot, totals] = [plotOf(race), totalsOf(race, speed)];
  const assumed = `${speed.toLocaleString("en", { maximumSignificantDigits: 6 })} steps a second`;
  return plotFile(plot, {
    title: titled(session, `The race in ${race.short} steps`),
    legend: plot.lines,
    notes: [
      `${KEYS.unary.label}: ${totals.unary}.`,
      `${KEYS.copying.label}: ${totals.copying}.`,
      `${verdictOf(race, longer[race.level])} Times assume ${assumed}. Both axes are logarithmic.`,
    ],
  });
}

/** @param {Session} session */
export async function growthFile(session) {
  const { plot, measured, note } = growthOf(session, await session.ask("growth", {}));
  return plotFile(plot, {
    title: titled(session, "The cost at each level"),
    legend: measured.map((line) => ({ ...line, label: `${line.label}, slope ${line.slope}` })),
    notes: [`Both axes are logarithmic. ${note}`],
  });
}

/** The plotted points of every level, as CSV. @param {Session} session */
export async function costTable(session) {
  const names = session.state.machine?.levels.map(({ name }) => name) ?? [];
  const { samples } = await session.ask("growth", {});
  const rows = [names, ...samples.map((steps) => names.map((name) => steps[name]))];
  return new Blob(
    rows.map((row) => `${row.join(",")}\r\n`),
    { type: "text/csv" },
  );
}

/**
 * The steps that the pane shows, or would.
 * @param {Session} session
 * @param {"svg"|"png"} kind
 * @returns {Promise<Blob>}
 */
export async function spaceTimeFile(session, kind) {
  const level = session.chosen;
  if (!level) throw new Error("there is no machine to draw.");
  const view = View.of(session, level);
  await view.measure();
  const sheet = await Sheet.of(session, view, { ...ROOM, unit: SHARPNESS });
  for await (const _ of sheet.fill(session));
  const [canvas, now] = [h("canvas"), sheet.rowOf(view.now)];
  sheet.drawOn(canvas);
  /** Office programs read only the older form of the link. @param {Element|null} image */
  const link = (image) =>
    image?.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", canvas.toDataURL());
  const drawing = (
    <Axes sheet={sheet} under={<image ref={link} {...sheet.box} />}>
      {now !== null && <rect class="chart-now" {...sheet.boxOf(now)} />}
    </Axes>
  );
  const outlined = now === null ? [] : [{ label: "now", colour: "var(--now)", dash: [] }];
  const file = svgFile(drawing, {
    title: titled(session, `Space-time diagram (${level.title})`),
    legend: [...sheet.legend, ...outlined],
    notes: [`Each row is the tape at one step, and time runs down. ${sheet.sampling}`],
  });
  if (kind === "svg") return file;
  const image = h("img", { src: URL.createObjectURL(file) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const large = h("canvas", { width: SHARPNESS * image.width, height: SHARPNESS * image.height });
  large.getContext("2d")?.drawImage(image, 0, 0, large.width, large.height);
  return new Promise((resolve) => large.toBlob((blob) => blob && resolve(blob)));
}
