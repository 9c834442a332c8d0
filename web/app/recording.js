/** The opening example's run, as the core recorded it at build time, to show until Python is up. */

/** @import { Frame, Level } from "../protocol.js" */

/**
 * Undoes `pack` in worker/opening.py.
 * @param {any[]} packed
 */
function unpack(packed) {
  /** @type {any[]} */
  const values = [];
  for (const value of packed) {
    if (!Array.isArray(value)) values.push(value);
    else if (!(value[0] < 0)) values.push(value.map((place) => values[place]));
    else {
      const keys = /** @type {string[]} */ (values[-value[0]]);
      values.push(Object.fromEntries(keys.map((key, index) => [key, values[value[index + 1]]])));
    }
  }
  return values.at(-1);
}

export class Recording {
  /** @param {unknown[]} packed */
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
