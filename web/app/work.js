/** The work: one immutable record of all that a user has, and what follows from changing it. */

import { MACHINE_FIELDS, MOST_DIGITS, WORK_FIELDS } from "../protocol.js";

/** @import { Example, Frame, Work } from "../protocol.js" */

/**
 * A work with every field of the record, and no others.
 * @param {Work} given
 * @returns {Work}
 */
export function workOf(given) {
  const fields = WORK_FIELDS.map((key) => [key, given[/** @type {keyof Work} */ (key)] ?? null]);
  const work = /** @type {Work} */ (Object.fromEntries(fields));
  // What is so unless said is left unsaid, so that one work has one spelling.
  if (work.construction === "copying") work.construction = null;
  if (work.target === "hasenjaeger") work.target = null;
  work.tests ||= null;
  work.breakpoints ||= null;
  return Object.freeze(work);
}

/**
 * @param {string[]} keys
 * @returns {(one: Work|null, other: Work|null) => boolean}
 */
const agreeIn = (keys) => (one, other) =>
  !!one &&
  !!other &&
  /** @type {(keyof Work)[]} */ (keys).every((key) => (one[key] ?? null) === (other[key] ?? null));

/** Whether two works compile to the same run. */
export const sameRun = agreeIn(MACHINE_FIELDS);

/** Whether they differ in nothing but where one is looking. */
export const sameWork = agreeIn(WORK_FIELDS.filter((key) => key !== "at" && key !== "level"));

/**
 * A frame's position, on the lowest level whose step is short enough to be read back.
 * @param {Frame} frame
 */
export function positionOf({ at, levels }) {
  const fitting = Object.entries(levels).findLast(([, { step }]) => step.length <= MOST_DIGITS);
  return fitting ? `${fitting[0]}:${fitting[1].step}` : at;
}

/** @param {Work} work */
export const isEmpty = ({ text, tests }) => !text.trim() && !tests;

/**
 * @param {Example} example
 * @param {Work} [before] whose bottom machine it goes on
 */
export const workOfExample = ({ text, input, level }, before) =>
  workOf({ text, input, level, target: before?.target });

/**
 * A work's title, and an example's line on what to watch, while its figures hold.
 * @param {Work} work
 * @param {Example[]} examples
 */
export function captionOf(work, examples) {
  const example = examples.find(({ text }) => text === work.text);
  const holds = example && sameRun(work, workOfExample(example));
  return { title: example?.title ?? work.name ?? "", watch: holds ? example.watch : "" };
}

/**
 * Whether two texts have most of their lines in common.
 * @param {string[]} texts
 */
function resembles(...texts) {
  const [one, other] = texts.map((text) => new Set(text.match(/\S.*/g)));
  const shared = [...one].filter((line) => other.has(line)).length;
  return 2 * shared > Math.max(one.size, other.size);
}

/**
 * The work when its whole text is replaced. The settings go with the old text, unless the new one
 * is a version of it or of an earlier one. The tests and the route stay.
 * @param {Work} work
 * @param {string} text
 * @param {Work[]} earlier
 * @returns {Work}
 */
export function withAnotherText(work, text, earlier) {
  const { tests, target, construction } = work;
  const version = [work, ...earlier].find((other) => resembles(text, other.text));
  return workOf({ ...(version ?? { text }), tests, target, construction });
}
