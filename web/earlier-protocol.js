/**
 * What the page and the core say to each other. The core's side is hasenjaeger/worker/.
 * Steps, cells and lengths are decimal strings, because they pass 2^53. Rows are numbers.
 */

/** @typedef {"source"|"onetape"|"binary"|"nonerasing"|"wang"|"hasenjaeger"|"one-state"} Level */
/** @typedef {"hasenjaeger"|"one-state"} Target */
/** @typedef {"copying"|"unary"} Construction */
/** @typedef {Partial<Record<Level, string>>} Steps */

/**
 * A stretch of the user's text. Lines and columns count from 1, columns in code points.
 * @typedef {{line: number, column: number, endLine: number, endColumn: number}} Span
 */

/**
 * `field` says what the span is in: the machine's text, the input box or the start box.
 * `offer` is a format in which a refused text does open.
 * @typedef {{severity: "error"|"warning"|"info", message: string, span: Span,
 *   field: "text"|"input"|"start", offer?: string|null}} Diagnostic
 */

/**
 * What the user gives. A null means "whatever the text says".
 * @typedef {{text: string, input?: string|null, start?: string|null, format?: string|null,
 *   target?: Target, construction?: Construction|null}} Work
 */

/**
 * @typedef {object} LevelInfo
 * @property {Level} name
 * @property {string} title "Non-erasing machine"
 * @property {string} short "Non-erasing"
 * @property {string} about a line on what it is, or ""
 * @property {string[]} tapes their names, in order
 * @property {string} size "231 states"
 * @property {Level|null} sameAs the level above, if this one is the same step for step
 * @property {number} rows the length of its listing
 * @property {string[]} symbols the name of each symbol on its work tape; the blank is first
 * @property {string[]} exports the formats that it can be saved in, its own first
 */

/**
 * The bottom machine's rule table. A column's `tape` gives its colour; `role` is "state", "read",
 * "act" or "next". Row i is rule i + 1.
 * @typedef {{title: string, columns: {label: string, tape: string|null, role: string}[],
 *   rows: {cells: string[], meaning: string}[]}} RuleTable
 */

/**
 * @typedef {object} Machine
 * @property {"turing"|"wang"|"three-tape"} kind
 * @property {string} format as on the command line
 * @property {string} formatTitle for people
 * @property {string} name what the text calls itself, or ""
 * @property {string} input the input in use, as it would be typed
 * @property {Construction|null} construction
 * @property {string[]} states the source's, or the first 2,000 of them
 * @property {LevelInfo[]} levels from the top down
 * @property {RuleTable|null} table null when the machine is too large for the lower levels
 * @property {boolean} rewired a three-tape machine whose table is not Table 1
 * @property {Partial<Record<Level, number[]>>} breakpoints the rows that the text itself marks
 * @property {string[]} notes a final M was added, the machine is too large, and the like
 */

/**
 * A labelled stretch of a tape: a word of P, a triple or a pair. It may reach outside the window.
 * On a circle, `first` counts on from the window's `first` without wrapping.
 * `kind` is "word", "current" or "target" on P; "spent", "live", "head", "fence" or "empty" for
 * triples; "pair" or "unvisited" for pairs; "block" for a symbol's bits.
 * @typedef {{first: string, length: string, label: string, kind: string}} Group
 */

/**
 * Some cells of a tape. A frame's windows are centred on the head. On a circle (`length` is not
 * null) `first` may be negative or pass the length, and the cells wrap.
 * @typedef {{head: string, length: string|null, first: string, cells: number[], groups: Group[]}}
 *   TapeWindow
 */

/**
 * @typedef {object} LevelFrame
 * @property {string} step
 * @property {string} state a state's name, or the place of the next instruction
 * @property {number|null} row the listing's row for the rule about to fire
 * @property {string} rule that rule in words, or "halted"
 * @property {string} sentence on this level's next step, or its halt
 * @property {Record<string, TapeWindow>} tapes W, W2 and so on; for the bottom level P, C, W or P, A, B, W
 */

/**
 * The jump that the bottom machine is making. `from` and `to` are cells of P.
 * @typedef {{label: string, taken: boolean, to: string, stepsLeft: string, end: string}} Jump
 *   `end` is the position at which it is over
 */

/**
 * What is known of the whole run. `steps` are the totals at the halt, or the furthest explored.
 * A run is "stopped" when it outgrows a limit, which `reason` names.
 * @typedef {{outcome: "halts"|"never"|"stopped"|"unknown", reason: string, steps: Steps}} Extent
 */

/**
 * A tape without its outer blanks. If long, it is cut short (`length` is the whole) and also given
 * as `runs`, such as "1^2 2^374,676,381".
 * @typedef {{tape: string, runs: string|null, length: string, first: string|null, head: string}}
 *   FinalTape
 */

/**
 * The source's first tape, and then all of them. `marks` counts the cells that are not blank.
 * @typedef {FinalTape & {state: string, accepted: boolean|null, marks: string,
 *   tapes: FinalTape[]}} Result
 */

/**
 * @typedef {object} Frame
 * @property {string} at the position, as LEVEL:STEP of the lowest level
 * @property {Partial<Record<Level, LevelFrame>>} levels
 * @property {number|null} rule the number of the bottom machine's rule about to fire
 * @property {string} sentence what this step does, and why
 * @property {Jump|null} jump
 * @property {Span|null} span the source's running rule in the user's text
 * @property {boolean} halted the source has halted
 * @property {boolean} ended every level has halted
 * @property {Result|null} result given once the source has halted
 * @property {{state: string, symbols: string[]}|null} missing the rule for want of which it halted
 * @property {Extent} extent
 * @property {Level|null} breakpoint the level whose breakpoint stopped the run here
 */

/**
 * Sent between slices of long work. `at` is a position that can be shown at once, should the user
 * stop. While a large machine compiles, `preview` has its source level alone.
 * @typedef {{label: string, fraction: number|null, at?: string, steps?: Steps,
 *   preview?: {machine: Machine, frame: Frame}}} Progress
 */

/**
 * With an error among the diagnostics, `machine` and `frame` are null and the session keeps the
 * machine that it had.
 * @typedef {{machine: Machine|null, frame: Frame|null, diagnostics: Diagnostic[]}} Loaded
 */

/** @typedef {{row: number, label: string, text: string, note: string}} ListingRow */

/**
 * @typedef {{name: string, title: string, watch: string, text: string, input: string|null,
 *   level: Level|null, group: string}} Example
 */

/**
 * @typedef {Work & {at?: string|null, level?: Level|null, tests?: string|null, view?: string|null,
 *   embed?: boolean}} Link
 */

/**
 * The outcome of one `line` of the tests. `actual` is null if it did not halt, or has an `error`.
 * @typedef {{line: number, input: string, expected: string|null, actual: string|null,
 *   state: string|null, passed: boolean, halted: boolean, steps: string, error: string|null,
 *   compared: "verdict"|"tape"|null}} TestRow
 */

export {};
