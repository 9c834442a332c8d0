/** One machine in the core, its position, and the commands that move it. */

import { breakAt } from "./breakpoints.js";
import { exploreWhenIdle } from "./exploring.js";
import { play } from "./player.js";
import { python } from "./python.js";
import { Job, Queue } from "./queue.js";
import { Store } from "./store.js";

/** @import { Diagnostic, Extent, Frame, Level, Machine, Methods, Progress, Work } from "../protocol.js" */
/** @import { CallOptions } from "./python.js" */
/** @import { Kind } from "./queue.js" */
/** @import { Recording } from "./recording.js" */

/**
 * `delay` gives a later load time to replace this one, as when the user is typing. `lines` of the
 * text get breakpoints; `keepBreakpoints` keeps the top level's, for a text that has not changed.
 * @typedef {{at?: string|null, delay?: number, lines?: number[], keepBreakpoints?: boolean}}
 *   LoadOptions
 */

/**
 * @typedef {object} SessionState
 * @property {Work|null} work what `machine` was made from
 * @property {Machine|null} machine
 * @property {Frame|null} frame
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
 * @property {Partial<Record<Level, number[]>>} breakpoints
 * @property {[string, string][]} lit half-open ranges of P's cells that the user is pointing at
 */

/** @type {Kind[]} */
const MOVES = ["seek", "step", "play"];
/** Progress on shorter work would only flicker. */
const LONG_WORK_MS = 150;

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
  /** @type {{machine: boolean, at: string}|null} what the core must be told to match the page */
  #adrift = null;
  /** @type {AbortController|null} */
  #play = null;
  /** @type {{job: Job, level: Level|undefined, by: bigint}|null} */
  #lastStep = null;
  /** @type {Recording|null} answers in the core's place, until the core has caught up */
  #recording = null;
  #queue = new Queue({
    repair: (next) => (this.#adrift && next?.kind !== "load" ? this.#restoring() : null),
    onAbort: (job) => this.#aborted(job),
    onError: (error) => {
      this.#stopPlaying();
      this.set({ error });
    },
    onBusy: (busy) => this.set({ busy, progress: null }),
  });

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
    exploreWhenIdle(this);
    python.on(["status"], ({ status }) => {
      if (status === "failed" && this.state.frame) this.#lose(true, this.state.frame.at);
    });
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

  /** Whether a command is still to be answered. */
  get waiting() {
    if (!this.#recording) return this.state.busy;
    return this.#queue.waiting.some(({ kind }) => kind !== "wait");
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
   * Call a method of the core on this session, without waiting for its commands.
   * @template {keyof Methods} Name
   * @param {Name} method
   * @param {Omit<Methods[Name][0], "session">} params
   * @param {CallOptions} [options]
   * @returns {Promise<Methods[Name][1]>}
   */
  ask(method, params, options) {
    const all = /** @type {Methods[Name][0]} */ ({ ...params, session: this.name });
    return python.call(method, all, options);
  }

  /**
   * Show a run that was recorded earlier. The core catches up when it can.
   * @param {Work} work
   * @param {Machine} machine
   * @param {Recording} recording
   */
  adopt(work, machine, recording) {
    const [frame] = recording.frames;
    this.#recording = recording;
    this.set({ work, machine, frame, extent: frame.extent });
    this.#lose(true, frame.at);
  }

  /** Let commands wait for the core, as they are meant for a machine that is on its way. */
  dropRecording() {
    this.#recording = null;
  }

  /**
   * Load a work and go to `at`. With a mistake in it, the session keeps the machine that it had.
   * @param {Work} work
   * @param {LoadOptions} [options]
   * @returns {Promise<boolean>} whether it was loaded
   */
  async load(work, { at = null, delay = 0, lines = [], keepBreakpoints = false } = {}) {
    this.dropRecording();
    this.#stopPlaying();
    this.#queue.stop([...MOVES, "load", "restore"]);
    const due = performance.now() + delay;
    let loaded = false;
    let arrived = Promise.resolve();
    await this.#command("load", async (job) => {
      if (delay) await new Promise((resolve) => setTimeout(resolve, due - performance.now()));
      if (job.unwanted && delay) return;
      const { machine, frame, diagnostics } = await this.ask("load", work, this.#watched(job));
      this.set({ diagnostics, arriving: this.state.arriving && job.unwanted });
      if (!machine || !frame) return;
      loaded = true;
      this.#adrift = null;
      const top = machine.levels[0].name;
      const same = keepBreakpoints && work.text === this.state.work?.text;
      const kept = same && this.state.breakpoints[top];
      const breakpoints = kept ? { [top]: kept } : machine.breakpoints;
      this.set({ work, machine, breakpoints, lit: [] });
      this.#show(frame, job);
      await breakAt(this, lines);
      if (!at || job.unwanted) return;
      const seek = new Job("seek", (next) => this.#seek(next, at, false));
      this.#queue.waiting.unshift(seek);
      arrived = seek.finished;
    });
    await arrived;
    return loaded;
  }

  /**
   * @param {string} at LEVEL:STEP as people type it, or "end"
   * @param {{breakpoints?: boolean}} [options]
   */
  seek(at, { breakpoints = false } = {}) {
    this.#stopPlaying();
    this.#queue.stop(MOVES);
    if (this.#replay("seek", this.#recording?.seek(at))) return Promise.resolve();
    return this.#command("seek", (job) => this.#seek(job, at, breakpoints));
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
    this.#stopPlaying();
    if (this.state.progress) this.#queue.stop(["seek"]);
    if (this.#replayStep("step", level ?? this.level, BigInt(by))) return Promise.resolve();
    const last = this.#lastStep;
    // Presses that arrive faster than the core answers are added up.
    if (last && last.job === this.#queue.waiting.at(-1) && last.level === level) {
      if (last.by > 0 === by > 0) {
        last.by += BigInt(by);
        return last.job.finished;
      }
    }
    const job = new Job("step", () => this.#step(job, level ?? this.level, step.by));
    const step = { job, level, by: BigInt(by) };
    this.#lastStep = step;
    this.set({ error: "" });
    return this.#queue.add(job);
  }

  /** Play until the end, a breakpoint or `pause`. From the end, play starts again. */
  async play() {
    if (this.#play) return;
    if (!this.waiting && this.state.frame?.ended && !this.state.reverse) this.reset();
    const playing = new AbortController();
    this.#play = playing;
    this.set({ playing: true });
    /** @type {import("./player.js").Move} */
    const move = async (by, hurried) => {
      if (this.#replayStep("play", this.level, by)) return;
      await this.#command("play", (job) => this.#step(job, this.level, hurried() ?? by));
    };
    await play(this, move, playing.signal);
    if (this.#play === playing) this.#stopPlaying();
  }

  /** Stop playing, and stop long work where it has got to. */
  pause() {
    this.#stopPlaying();
    if (this.state.progress) this.#queue.stop([...MOVES, "load"]);
    else this.#queue.stop(["seek"]);
  }

  /**
   * Change a setting in the core, in its turn among the commands.
   * @param {() => Promise<void>} change
   */
  configure(change) {
    return this.#command("setting", change);
  }

  /** Resolves when every command given so far is done. */
  settled() {
    return this.state.busy ? this.#queue.add(new Job("wait", async () => {})) : Promise.resolve();
  }

  /**
   * @param {Kind} kind
   * @param {(job: Job) => Promise<void>} run
   */
  #command(kind, run) {
    this.set({ error: "" });
    return this.#queue.add(new Job(kind, run));
  }

  /**
   * Show a recorded frame, unless earlier commands are waiting for the core.
   * @param {Kind} cause
   * @param {Frame|null|undefined} frame
   */
  #replay(cause, frame) {
    if (!frame || this.waiting) return false;
    this.set({ frame, cause });
    this.#lose(false, frame.at);
    return true;
  }

  /**
   * @param {Kind} cause
   * @param {Level} level
   * @param {bigint} by
   */
  #replayStep(cause, level, by) {
    const { frame } = this.state;
    return this.#replay(cause, frame && this.#recording?.step(frame, level, by, cause === "play"));
  }

  /**
   * @param {Job} job
   * @param {string} position
   * @param {boolean} breakpoints
   */
  async #seek(job, position, breakpoints) {
    const { machine } = this.state;
    if (!machine) return;
    const at = position === "start" ? `${lowestLevel(machine).name}:0` : position;
    const frame = await this.ask("seek", { at, breakpoints }, this.#watched(job));
    if (!this.#recording) this.#show(frame, job);
    // The recording may have moved on meanwhile. If not, the core has caught up with it.
    else if (!this.#adrift) this.dropRecording();
  }

  /**
   * @param {Job} job
   * @param {Level} level
   * @param {bigint} by
   */
  async #step(job, level, by) {
    if (!this.state.machine) return;
    const params = { level, by: String(by), playing: job.kind === "play" };
    this.#show(await this.ask("step", params, this.#watched(job)), job);
  }

  /**
   * @param {Frame} frame
   * @param {Job} job
   */
  #show(frame, job) {
    this.set({ frame, extent: frame.extent, cause: job.kind, progress: null });
  }

  /**
   * @param {Job} job
   * @returns {CallOptions}
   */
  #watched(job) {
    const began = performance.now();
    return {
      signal: job.signal,
      onProgress: (progress) => {
        if (progress.preview && !job.unwanted) this.set({ ...progress.preview, arriving: false });
        if (performance.now() - began > LONG_WORK_MS) this.set({ progress });
        job.report(progress);
      },
    };
  }

  #stopPlaying() {
    this.#play?.abort();
    this.#play = null;
    this.#queue.stop(["play"]);
    this.set({ playing: false, hurrying: false });
  }

  /** @param {Job} job */
  #aborted(job) {
    const { frame, work } = this.state;
    this.set({ progress: null });
    if (!frame || !work) return;
    if (job.kind === "load" || job.kind === "restore") this.#lose(true, "start");
    else this.#lose(false, job.progress?.at ?? frame.at);
  }

  /**
   * @param {boolean} machine the core has lost the machine as well as the position
   * @param {string} at
   */
  #lose(machine, at) {
    this.#adrift = { machine: machine || Boolean(this.#adrift?.machine), at };
    this.#queue.drain();
  }

  #restoring() {
    const adrift = this.#adrift;
    this.#adrift = null;
    return new Job("restore", async (job) => {
      const { work, breakpoints } = this.state;
      if (!adrift || !work) return;
      if (adrift.machine) {
        const { machine, frame } = await this.ask("load", work, this.#watched(job));
        this.set(this.#recording ? { machine } : { machine, frame });
        await this.ask("breakpoints", { rows: breakpoints });
      }
      await this.#seek(job, adrift.at, false);
    });
  }
}
