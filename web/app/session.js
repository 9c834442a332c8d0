/** One machine, its position, and the commands that move it. The core holds only caches of them. */

import { effect, untracked } from "@preact/signals";
import { after } from "../runtime/moments.js";
import { latest } from "./latest.js";
import { play } from "./player.js";
import { messageOf, python } from "./python.js";
import { Store } from "./store.js";
import { sameRun } from "./work.js";

/** @import { Diagnostic, Extent, Frame, Level, Machine, Methods, Progress, Work } from "../protocol.js" */
/** @import { CallOptions } from "./python.js" */
/** @import { Recording } from "./recording.js" */

/** @typedef {"load"|"seek"|"step"|"play"} Kind */
/** @typedef {{kind: Kind, stop: AbortController, progress?: Progress, level?: Level, by: bigint}} Command */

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
/** Progress on shorter work would only flicker. */
const LONG_WORK_MS = 150;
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
 * @param {Diagnostic["field"]} [field] a mistake in this field, if not in any
 */
export const isRefused = ({ diagnostics }, field) =>
  diagnostics.some((it) => it.severity === "error" && it.field === (field ?? it.field));

/** @extends {Store<SessionState>} */
export class Session extends Store {
  /** @type {Command[]} the first is running */
  #commands = [];
  /** @type {Promise<unknown>} */
  #last = Promise.resolve();
  /** @type {Promise<string>|null} the core's name for the machine, once it has been sent there */
  #held = null;
  /** @type {Work|null} the newest work given */
  #wanted = null;
  /** @type {Recording|null} answers in the core's place while Python loads */
  #recording = null;
  #player = latest();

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

  /** The level that is drawn large, and that Step, Back and Play move by. */
  get level() {
    const { machine, level } = this.state;
    if (!machine) return "hasenjaeger";
    return (machine.levels.find(({ name }) => name === level) ?? lowestLevel(machine)).name;
  }

  /** Whether that level is the lowest. */
  get atBottom() {
    const { machine } = this.state;
    return !machine || this.level === lowestLevel(machine).name;
  }

  /**
   * The lowest is chosen as such, so that it stays chosen when the bottom machine is changed.
   * @param {Level} level
   */
  choose(level) {
    const { machine } = this.state;
    this.set({ level: machine && level === lowestLevel(machine).name ? null : level });
  }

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
    return python.call(method, /** @type {any} */ (all), options);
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
    python.up().then(() => {
      if (!this.#commands.length) this.ask("explore", {}).catch(() => {});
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
    this.#stop([...MOVES, "load"]);
    this.#wanted = work;
    const due = delay ? after(delay) : null;
    let loaded = false;
    const loading = this.#command("load", async (options) => {
      await due;
      options.signal.throwIfAborted();
      loaded = await this.#compile(work, options).finally(() => {
        if (sameRun(work, this.#wanted)) this.set({ arriving: false });
      });
    });
    await (at
      ? this.#command("seek", async (options) => loaded && this.#seek(at, options))
      : loading);
    return loaded;
  }

  /**
   * Take a work with the same run as the last one given, and stay where it is.
   * @param {Work} work
   */
  amendWork(work) {
    const before = this.state.work;
    this.#wanted = work;
    if (!sameRun(before, work)) return;
    this.set({ work });
    if (before?.breakpoints !== work.breakpoints) return this.#findBreakpoints();
  }

  /**
   * @param {string} at LEVEL:STEP as people type it, "start" or "end"
   * @param {{breakpoints?: boolean}} [options]
   */
  seek(at, { breakpoints = false } = {}) {
    this.#stop(MOVES);
    return this.#command("seek", (options) => this.#seek(at, options, breakpoints));
  }

  reset() {
    return this.seek("start");
  }

  runToEnd() {
    return this.seek("end", { breakpoints: true });
  }

  /**
   * @param {bigint|number} [by] negative to go back
   * @param {Level} [level]
   */
  step(by = 1, level = undefined) {
    this.#stop(["play"]);
    if (this.#commands[0]?.kind === "seek" && untracked(() => this.state.progress)) this.pause();
    const last = this.#commands.slice(1).at(-1);
    const alike = last?.kind === "step" && last.level === level && last.by > 0 === by > 0;
    // Presses that arrive faster than the core answers are added up.
    if (alike && !last.stop.signal.aborted) {
      last.by += BigInt(by);
      return this.settled();
    }
    return this.#command(
      "step",
      (options, command) => this.#step(level ?? this.level, command.by, options, false),
      { level, by: BigInt(by) },
    );
  }

  /** Play until the end, a breakpoint or `pause`. From the end, play starts again. */
  async play() {
    const { playing, frame, reverse } = untracked(() => ({ ...this.state }));
    if (playing) return;
    if (!this.#commands.length && frame?.ended && !reverse) this.reset();
    this.set({ playing: true });
    /** @type {import("./player.js").Move} */
    const move = (by, hurried) =>
      this.#command("play", (options) => this.#step(this.level, hurried() ?? by, options, true));
    await this.#player(async (signal) => {
      await play(this, move, signal);
      if (!signal.aborted) this.#stop(["play"]);
    });
  }

  /** Stop playing, and stop long work where it has got to. */
  pause() {
    const [running] = this.#commands;
    const long = untracked(() => this.state.progress);
    const reached = running && !running.stop.signal.aborted && running.progress?.at;
    this.#stop(long ? [...MOVES, "load"] : ["seek", "play"]);
    if (reached) this.seek(reached);
  }

  /** Resolves when every command given so far is done. */
  async settled() {
    await this.#last;
  }

  /** Let go of the machine, here and in the core. */
  clear() {
    this.#stop([...MOVES, "load"]);
    return this.#command("load", async () => {
      this.#hold(null);
      this.set({ work: null, machine: null, frame: null, extent: null });
    });
  }

  /**
   * Commands run in the order given.
   * @param {Kind} kind
   * @param {(options: Required<CallOptions>, command: Command) => Promise<unknown>} run
   * @param {Partial<Command>} [more]
   */
  #command(kind, run, more) {
    /** @type {Command} */
    const command = { kind, stop: new AbortController(), by: 0n, ...more };
    const { signal } = command.stop;
    const turn = async () => {
      const began = performance.now();
      /** @param {Progress} progress */
      const onProgress = (progress) => {
        command.progress = { steps: command.progress?.steps, ...progress };
        if (performance.now() - began > LONG_WORK_MS) this.set({ progress: command.progress });
      };
      try {
        if (!signal.aborted) await run({ signal, onProgress }, command);
      } catch (error) {
        if (!signal.aborted) {
          this.#stop(["play"]);
          this.set({ error: messageOf(error) });
        }
      }
      this.#commands.shift();
      this.set({ busy: this.#commands.length > 0, progress: null });
    };
    this.#commands.push(command);
    this.set({ busy: true, error: "" });
    const done = this.#last.then(turn);
    this.#last = done;
    return done;
  }

  /** @param {Kind[]} kinds */
  #stop(kinds) {
    for (const { kind, stop } of this.#commands) if (kinds.includes(kind)) stop.abort();
    this.#player.stop();
    this.set({ playing: false, hurrying: false });
  }

  /**
   * @param {Work} work
   * @param {Required<CallOptions>} options
   */
  async #compile(work, { signal, onProgress }) {
    const session = `${this.name} ${++compiled}`;
    const before = { machine: this.state.machine, frame: this.state.frame, held: this.#held };
    const loading = python.call(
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
      ?.then((old) => (old === name ? null : python.call("forget", { name: old })))
      .catch(() => {});
    this.#held = name ? Promise.resolve(name) : null;
  }

  /** The core has not seen a recorded machine, and loses all in a crash. @param {Work} work */
  async #sendAgain(work) {
    const session = `${this.name} ${++compiled}`;
    if (work) await python.call("load", { ...work, session });
    return session;
  }

  async #findBreakpoints() {
    const { work } = this.state;
    const breakpoints = await this.ask("breakpointRows", { breakpoints: work?.breakpoints });
    if (work?.breakpoints === this.state.work?.breakpoints) this.set({ breakpoints });
  }

  /** What the core needs in order to stop at breakpoints, but not twice at the same one. */
  get #stops() {
    const { work, frame } = this.state;
    return { breakpoints: work?.breakpoints ?? "", stopped: Boolean(frame?.breakpoint) };
  }

  get #recorded() {
    return python.state.status === "up" ? null : this.#recording;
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
