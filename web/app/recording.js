/** The opening example's run, as the core recorded it at build time, to show until Python is up. */

/** @import { Frame, Level } from "../protocol.js" */

/**
 * Each distinct value of the frames, once. Lists and objects hold the places of their members,
 * which come before them, and the last value is the list of frames.
 * @typedef {(string|number|boolean|null|number[]|Record<string, number>)[]} Packed
 */

/** @param {Packed} packed */
function unpack(packed) {
  /** @type {any[]} */
  const values = [];
  for (const value of packed) {
    if (Array.isArray(value)) values.push(value.map((place) => values[place]));
    else if (value && typeof value === "object") {
      values.push(Object.fromEntries(Object.entries(value).map(([key, at]) => [key, values[at]])));
    } else values.push(value);
  }
  return values.at(-1);
}

export class Recording {
  /** @param {Packed} packed */
  constructor(packed) {
    /** @type {Frame[]} one for each step of the lowest level, up to the halt */
    this.frames = unpack(packed);
  }

  /**
   * @param {string} at
   * @returns {Frame|undefined} nothing if only the core can answer
   */
  seek(at) {
    if (at === "start" || at === "end") return this.frames.at(at === "end" ? -1 : 0);
    const [level, step] = at.split(":");
    return this.frames.find(
      ({ levels }) => step && levels[/** @type {Level} */ (level)]?.step === step,
    );
  }

  /**
   * @param {Frame} from
   * @param {Level} level
   * @param {bigint} by
   * @param {boolean} playing stop at the halt
   */
  step(from, level, by, playing) {
    const here = BigInt(from.levels[level]?.step ?? 0);
    // From the middle of a step, the first move back is to the start of that step.
    const inside = by < 0 && this.seek(`${level}:${here}`) !== from;
    const wanted = here + by + BigInt(inside);
    if (wanted < 0) return this.seek("start");
    return this.seek(`${level}:${wanted}`) ?? (playing ? this.seek("end") : undefined);
  }
}
