/** What the device's view and the core say to each other. The core's side is worker/device.py. */

/**
 * A word round the ring of switches, which count from 0. The first word may start below 0.
 * @typedef {{label: string, first: number, length: number}} Word
 */

/**
 * How Table 1 ends with some switches and a blank tape.
 * @typedef {{switches: string} & ({outcome: "halts", steps: number, marks: number}
 *   | {outcome: "never"} | {outcome: "unknown"})} Score
 */

/**
 * @typedef {object} Setting
 * @property {string} switches
 * @property {Word[]|null} words null when the table is rewired, and they mean nothing known
 * @property {string} remark what is odd about the words, or ""
 * @property {Score} score
 * @property {Score} record the best known
 */

/**
 * Each rule has the eight cells of its row in the table.
 * @typedef {{rules: string[][], start: string}} Wiring
 */

/**
 * `clash` holds the numbers of two rules that overlap and disagree. `gaps` counts the cases that
 * have no rule, and `gap` is the state and three bits of the first.
 * @typedef {{error: string, clash: number[], gaps: number, gap: string[]|null}} Verdict
 */

/**
 * `tape` is the starting tape as typed, and `punch` sets one of its cells.
 * @typedef {{switches?: string, tape?: string, punch?: {cell: string, marked: boolean},
 *   wiring?: Wiring|"Table 1"}} Change
 */

/**
 * `shift` is what the change adds to the number of every cell of W.
 * @typedef {{text: string, shift: number}} Amended
 */

/** @typedef {{text: string, switches: string, notes: string[]}} Fitted */

export {};
