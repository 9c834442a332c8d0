/** What the pictures and the core say to each other. Its side is worker/pictures.py. */

/** @import { Construction, Level, Steps } from "../protocol.js" */

/**
 * The half-open range of a tape's cells that holds all that its head visits.
 * @typedef {{name: string, first: string, end: string}} SpacetimeTape
 */

/**
 * One step of a space-time diagram. A tape's first `spent` symbols lie left of its live cells.
 * States that share a `tone` share a colour, and `kind` is what they have in common.
 * @typedef {{tapes: {symbols: number[], spent: number, head: string}[], state: string,
 *   tone: number, kind: string}} SpacetimeRow
 */

/**
 * All `total` states, or those near the `current` one. A state is `cut` if some of its rules are
 * left out. A rule is a row of the listing; a jump has two, told apart by what each `reads`.
 * `arrows` says how to read them. A `final` state accepts if the machine `accepts`, and otherwise
 * has no rules.
 * @typedef {{total: number, current: number, arrows: string, accepts: boolean,
 *   states: {id: number, name: string, start: boolean, final: boolean, cut: boolean}[],
 *   edges: {from: number, to: number, rules: {row: number, text: string, reads: number|null}[]}[]}}
 *   StateGraph
 */

/**
 * Every level's steps at some of the source's. Slopes are fitted from source step `fittedFrom` on.
 * @typedef {{samples: Steps[], slopes: Record<string, number|null>, fittedFrom: string}} Growth
 */

/**
 * What the source's first `step` steps cost, and the position `at` which they end. Unless it is
 * `exact`, `unary` is a lower bound; if `power` is given, so is 10 to that power, a far better one.
 * @typedef {{step: string, at: string, copying: string, unary: string, exact: boolean,
 *   power: string|null}} RacePoint
 */

/**
 * The race at one level. `crossing` is the point's step at which the lead last changes.
 * @typedef {{level: Level, short: string, points: RacePoint[], crossing: string|null}} Race
 */

/**
 * The first cells of the live part of Wang's tape, and what it `holds` in words. If `power` is
 * given, `length` means nothing, and the tape is longer than 10 to that power.
 * @typedef {{cells: number[], length: string, power: string|null, holds: string}} WorkTape
 */

/**
 * The pictures' methods, in the form of `Methods` in ../protocol.js.
 * @typedef {object} PictureMethods
 * @property {[{session: string, level: Level}, {total: string, close: [string, string]}]}
 *   spacetimeSteps the last step that can be drawn, and the first and last of a close-up round now
 * @property {[{session: string, level: Level, first: string, last: string}, SpacetimeTape[]]}
 *   spacetimeCells between two steps
 * @property {[{session: string, level: Level, steps: string[], cells: string[][]},
 *   SpacetimeRow[]]} spacetimeRows `cells` lists some of each tape's, rising and in hexadecimal
 * @property {[{session: string, level: Level}, StateGraph]} stateGraph
 * @property {[{session: string}, Growth]} growth
 * @property {[{session: string}, Race[]]} race at Wang's level, and at the bottom
 * @property {[{session: string, count: number}, Record<Construction, WorkTape>]} raceTapes
 */

export {};
