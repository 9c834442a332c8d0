/** States' places as a work spells them, and which places a diagram is drawn with. */

/** @import { Diagram } from "../protocol.js" */
/** @import { Places } from "./shapes.js" */

const FURTHEST = 100_000;

/**
 * Whatever is not a pair of numbers is left out, as a link may hold anything.
 * @param {object} pairs
 * @returns {Places}
 */
function placesOf(pairs) {
  const isNear = (/** @type {unknown} */ it) => typeof it === "number" && Math.abs(it) <= FURTHEST;
  const sound = Object.entries(pairs).filter(([, it]) => isNear(it?.[0]) && isNear(it[1]));
  return new Map(sound.map(([name, [x, y]]) => [name, { x, y }]));
}

/** @param {string|null|undefined} text */
export function readPlaces(text) {
  try {
    return placesOf(JSON.parse(text ?? "{}"));
  } catch {
    return placesOf({});
  }
}

/** @param {Places} places */
export function spellPlaces(places) {
  const pairs = [...places].map(([name, { x, y }]) => [name, [Math.round(x), Math.round(y)]]);
  return pairs.length ? JSON.stringify(Object.fromEntries(pairs)) : null;
}

/**
 * The work's own places, or else its file's, or else those that were `shown` for it before, unless
 * most of the machine is new. `given` is without those.
 * @param {Diagram} diagram
 * @param {string|null|undefined} spelt
 * @param {Places} shown
 */
export function knownPlaces(diagram, spelt, shown) {
  const given = new Map([...placesOf(diagram.places), ...readPlaces(spelt)]);
  const known = new Map([...shown, ...given]);
  const placed = diagram.states.filter(({ name }) => known.has(name)).length;
  return { given, known: 2 * placed >= diagram.states.length ? known : given };
}
