/** One machine, its position, and the commands that move it. The core holds only caches of them. */

import { effect, untracked } from "@preact/signals";
import { call } from "../runtime/core.js";
import { after } from "../runtime/moments.js";
import { Commands } from "./commands.js";
import { latest } from "./latest.js";
import { play } from "./player.js";
import { isUp, python, pythonUp } from "./python.js";
import { Store } from "./store.js";
import { sameRun } from "./work.js";

/** @import { Diagnostic, Extent, Frame, Level, Machine, Methods, Progress, Work } from "../protocol.js" */
/** @import { CallOptions } from "../runtime/core.js" */
/** @import { Kind, Options } from "./commands.js" */
/** @import { Recording } from "./recording.js" */

/**
 * @typedef {object} SessionState
 * @property {Work|null} work what `machine` was made from
 * @property {Machine|null} machine
 * @property {Frame|null} frame its `at` is the position
 * @property {Kind} cause the kind of command that gave `frame`
 * @property {Extent|null} extent
 * @property {Diagnostic[]} diagnostics of the last text given, which may have been refused
 * @property {Level|null} level the level that the user steps by; null for the lowest
 * @property {number} speed steps a second
 * @property {boolean} reverse play runs backwards
 * @property {boolean} playing
 * @property {boolean} hurrying play is taking the long stretch of a jump quickly
 * @property {boolean} busy
 * @property {boolean} arriving another machine is being opened, and none of it can be shown yet
 * @property {Progress|null} progress of long work
 * @property {string} error why the last command was refused, or ""
 * @property {Partial<Record<Level, number[]>>} breakpoints the rows that the work and its text mark
 * @property {[string, string][]} lit half-open ranges of P's cells that the user is pointing at
 */

/** @type {Kind[]} */
const MOVES = ["seek", "step", "play"];
const IDLE_MS = 120;

/** The core keeps each compiled machine under a name that is used once. */
let compiled = 0;

/** @param {Machine} machine */
export const lowestLevel = (machine) => machine.levels[machine.levels.length - 1];

/**
 * Whether play is too fast for the eye to follow single steps.
 * @param {SessionState} state
 */
export const isBlur = ({ playing, hurrying, speed }) => hurrying || (playing && speed > 15);

/**
 * Whether the last text given had a mistake, so that the machine is an earlier text's.
 * @param {SessionState} state
 * @param {string} [field] a mistake in this field, if not in any
 */
export const isRefused = ({ diagnostics }, field) =>
  diagnostics.some((it) => it.severity === "error" && it.field === (field ?? it.field));

/** @extends {Store<SessionState>} */
export class Session extends Store {
  #commands = new Commands(this);
  settled = this.#commands.settled;
  /** @type {Promise<string>|null} the core's name for the machine, once it has been sent there */
  #held = null;
  /** @type {Work|null} the newest work given */
  #wanted = null;
  /** @type {Recording|null} answers in the core's place while Python loads */
  #recording = null;

  /** @param {string} name */
  constructor(name) {
    super({
      work: null,
      machine: null,
      frame: null,
      cause: "load",
      extent: null,
      diagnostics: [],
      level: null,
      speed: 4,
      reverse: false,
      playing: false,
      hurrying: false,
      busy: false,
      arriving: false,
      progress: null,
      error: "",
      breakpoints: {},
      lit: [],
    });
    this.name = name;
    effect(() => {
      if (python.state.status === "failed") this.#held = null;
    });
    this.#exploreWhenIdle();
  }

  /** One of the machine's levels. @param {Level|null} name */
  levelNamed = (name) => this.state.machine?.levels.find((level) => level.name === name);

  /** The level that is drawn large, and that Step, Back and Play move by. */
  get chosen() {
    return this.levelNamed(this.state.level) ?? this.state.machine?.levels.at(-1);
  }

  get level() {
    return this.chosen?.name ?? "hasenjaeger";
  }

  /** How a level stands in the present frame. */
  now = (level = this.level) => this.state.frame?.levels[level];

  stepOf = (level = this.level) => this.now(level)?.step ?? "0";

  get atBottom() {
    return this.chosen === this.state.machine?.levels.at(-1);
  }

  /**
   * The lowest is chosen as such, so that it stays chosen when the bottom machine is changed.
   * @param {Level} level
   */
  choose = (level) =>
    this.set({ level: level === this.state.machine?.levels.at(-1)?.name ? null : level });

  /**
   * Call a method of the core on this machine and position, without waiting for any command.
   * @template {keyof Methods} Name
   * @param {Name} method
   * @param {Omit<Methods[Name][0], "session">} params
   * @param {CallOptions} [options]
   * @returns {Promise<Methods[Name][1]>}
   */
  async ask(method, params, options) {
    const [work, position] = untracked(() => [this.state.work, this.state.frame?.at]);
    this.#held ??= this.#sendAgain(/** @type {Work} */ (work));
    const all = { ...params, session: await this.#held, position };
    return call(method, /** @type {any} */ (all), options);
  }

  /**
   * Show a run that was recorded earlier.
   * @param {Work} work
   * @param {Machine} machine
   * @param {Recording} recording
   */
  adopt(work, machine, recording) {
    const [frame] = recording.frames;
    this.#recording = recording;
    this.#wanted = work;
    this.set({ work, machine, frame, extent: frame.extent });
    pythonUp().then(() => {
      if (!this.#commands.all.length && !this.state.arriving)
        this.ask("explore", {}).catch(() => {});
    });
  }

  /**
   * Load a work and go to `at`. With a mistake in it, the session keeps the machine that it had.
   * @param {Work} work
   * @param {{at?: string|null, delay?: number}} [options] `delay` gives a later load time to
   *   replace this one, as when the user is typing
   * @returns {Promise<boolean>} whether it was loaded
   */
  async load(work, { at = null, delay = 0 } = {}) {
    this.#commands.stop(...MOVES, "load");
    this.#wanted = work;
    const due = delay ? after(delay) : null;
    let loaded = false;
    const loading = this.#commands.give("load", async (options) => {
      await due;
      options.signal.throwIfAborted();
      loaded = await this.#compile(work, options).finally(() => {
        if (sameRun(work, this.#wanted)) this.set({ arriving: false });
      });
    });
    await (at
      ? this.#commands.give("seek", async (options) => loaded && this.#seek(at, options))
      : loading);
    return loaded;
  }

  /**
   * Take a work with the same run as the last one given, and stay where it is.
   * @param {Work} work
   */
  async amendWork(work) {
    const before = this.state.work;
    this.#wanted = work;
    if (!sameRun(before, work)) return;
    this.set({ work });
    if (before?.breakpoints === work.breakpoints) return;
    const breakpoints = await this.ask("breakpointRows", { breakpoints: work.breakpoints });
    if (work.breakpoints === this.state.work?.breakpoints) this.set({ breakpoints });
  }

  /**
   * @param {string} at LEVEL:STEP as people type it, "start" or "end"
   * @param {{breakpoints?: boolean}} [options]
   */
  seek(at, { breakpoints = false } = {}) {
    this.#commands.stop(...MOVES);
    return this.#commands.give("seek", (options) => this.#seek(at, options, breakpoints));
  }

  reset = () => this.seek("start");

  runToEnd = () => this.seek("end", { breakpoints: true });

  /**
   * @param {bigint|number} [by] negative to go back
   * @param {Level} [level]
   */
  step(by = 1, level = undefined) {
    this.#commands.stop("play");
    const [running, ...waiting] = this.#commands.all;
    if (running?.kind === "seek" && this.#commands.long) this.pause();
    const last = waiting.at(-1);
    const alike = last?.kind === "step" && last.level === level && last.by > 0 === by > 0;
    // Presses that arrive faster than the core answers are added up.
    if (alike && !last.stop.signal.aborted) {
      last.by += BigInt(by);
      return this.settled();
    }
    return this.#commands.give(
      "step",
      (options, command) => this.#step(level ?? this.level, command.by, options, false),
      { level, by: BigInt(by) },
    );
  }

  /** Play until the end, a breakpoint or `pause`. From the end, play starts again. */
  async play() {
    const { playing, frame, reverse } = untracked(() => ({ ...this.state }));
    if (playing) return;
    if (!this.#commands.all.length && frame?.ended && !reverse) this.reset();
    this.set({ playing: true });
    /** @type {import("./player.js").Move} */
    const move = (by, hurried) =>
      this.#commands.give("play", (options) =>
        this.#step(this.level, hurried() ?? by, options, true),
      );
    await this.#commands.player(async (signal) => {
      await play(this, move, signal);
      if (!signal.aborted) this.#commands.stop("play");
    });
  }

  /** Stop playing, and stop long work where it has got to. */
  pause() {
    const [running] = this.#commands.all;
    const reached = running && !running.stop.signal.aborted && running.at;
    if (this.#commands.long) this.#commands.stop(...MOVES, "load");
    else this.#commands.stop("seek", "play");
    if (reached) this.seek(reached);
  }

  /** Let go of the machine, here and in the core. */
  clear() {
    this.#commands.stop(...MOVES, "load");
    return this.#commands.give("load", async () => {
      this.#hold(null);
      this.set({ work: null, machine: null, frame: null, extent: null });
    });
  }

  /**
   * @param {Work} work
   * @param {Options} options
   */
  async #compile(work, { signal, onProgress }) {
    const session = `${this.name} ${++compiled}`;
    const before = { machine: this.state.machine, frame: this.state.frame, held: this.#held };
    const loading = call(
      "load",
      { ...work, session },
      {
        signal,
        onProgress: (progress) => {
          onProgress(progress);
          if (!progress.preview) return;
          this.#held = loading.then(() => session);
          this.#held.catch(() => {});
          this.set({ ...progress.preview, arriving: false });
        },
      },
    );
    const { machine, frame, diagnostics, breakpoints } = await loading.catch((error) => {
      if (python.state.status !== "failed") this.#held = before.held;
      this.set({ machine: before.machine, frame: before.frame });
      throw error;
    });
    if (!machine || !frame) {
      this.set({ diagnostics });
      return false;
    }
    this.#held = before.held ?? this.#held;
    this.#hold(session);
    this.#recording = null;
    const { extent } = frame;
    this.set({ work, machine, frame, extent, cause: "load", diagnostics, breakpoints, lit: [] });
    // The tests or the breakpoints may have changed meanwhile.
    if (this.#wanted) await this.amendWork(this.#wanted);
    return true;
  }

  /** @param {string|null} name */
  #hold(name) {
    this.#held
      ?.then((old) => (old === name ? null : call("forget", { name: old })))
      .catch(() => {});
    this.#held = name ? Promise.resolve(name) : null;
  }

  /** The core has not seen a recorded machine, and loses all in a crash. @param {Work} work */
  async #sendAgain(work) {
    const session = `${this.name} ${++compiled}`;
    if (work) await call("load", { ...work, session });
    return session;
  }

  /** What the core needs in order to stop at breakpoints, but not twice at the same one. */
  get #stops() {
    const { work, frame } = this.state;
    return { breakpoints: work?.breakpoints ?? "", stopped: Boolean(frame?.breakpoint) };
  }

  get #recorded() {
    return isUp() ? null : this.#recording;
  }

  /**
   * @param {string} at
   * @param {CallOptions} options
   */
  async #seek(at, options, stopping = false) {
    if (!this.state.machine) return;
    const params = { at, ...(stopping && this.#stops) };
    this.#show(this.#recorded?.seek(at) ?? (await this.ask("seek", params, options)), "seek");
  }

  /**
   * @param {Level} level
   * @param {bigint} by
   * @param {CallOptions} options
   * @param {boolean} playing
   */
  async #step(level, by, options, playing) {
    const { frame, arriving } = this.state;
    if (!frame) return;
    const params = { level, by: String(by), ...(playing && this.#stops) };
    const recorded = arriving ? null : this.#recorded?.step(frame, level, by, playing);
    this.#show(recorded ?? (await this.ask("step", params, options)), playing ? "play" : "step");
  }

  /**
   * @param {Frame} frame
   * @param {Kind} cause
   */
  #show(frame, cause) {
    this.set({ frame, extent: frame.extent, cause });
  }

  /** Learn how long the run is, for the timeline, while nothing else is asked. */
  #exploreWhenIdle() {
    const exploring = latest();
    /** @type {Machine|null} */
    let explored = null;
    effect(() => {
      const { busy, playing, machine } = this.state;
      if (busy || playing || machine === explored) return exploring.stop();
      exploring(async (signal) => {
        await after(IDLE_MS);
        if (signal.aborted || this.state.extent?.outcome !== "unknown") return;
        const extent = await this.ask("explore", {}, { signal });
        if (signal.aborted) return;
        explored = machine;
        this.set({ extent });
        // Without an answer the timeline merely ends at the furthest step seen.
      }).catch(() => {});
    });
  }
}
