/** The commands given to one session. They run in that order, and each can be stopped. */

import { untracked } from "@preact/signals";
import { inTurn, latest } from "./latest.js";
import { messageOf } from "./python.js";

/** @import { Level, Progress } from "../protocol.js" */
/** @typedef {"load"|"seek"|"step"|"play"} Kind */
/** @typedef {Required<import("../runtime/core.js").CallOptions>} Options */
/** @typedef {{kind: Kind, stop: AbortController, at?: string, level?: Level, by: bigint}} Command */

/** Progress on shorter work would only flicker. */
const LONG_WORK_MS = 150;

export class Commands {
  /** @type {Command[]} the first is running */
  all = [];
  player = latest();
  #queue = inTurn();
  #session;

  /** @param {import("./session.js").Session} session which is told how they stand */
  constructor(session) {
    this.#session = session;
  }

  /** Whether the one that is running has been long enough about it to show its progress. */
  get long() {
    return Boolean(untracked(() => this.#session.state.progress));
  }

  /**
   * @param {Kind} kind
   * @param {(options: Options, command: Command) => Promise<unknown>} run
   * @param {Partial<Command>} [more]
   */
  give(kind, run, more) {
    /** @type {Command} */
    const command = { kind, stop: new AbortController(), by: 0n, ...more };
    const [session, { signal }] = [this.#session, command.stop];
    this.all.push(command);
    session.set({ busy: true, error: "" });
    return this.#queue(async () => {
      const began = performance.now();
      /** @type {Progress["steps"]} */
      let steps;
      /** @param {Progress} progress */
      function onProgress(progress) {
        [command.at, steps] = [progress.at, progress.steps ?? steps];
        if (performance.now() - began > LONG_WORK_MS)
          session.set({ progress: { ...progress, steps } });
      }
      try {
        if (!signal.aborted) await run({ signal, onProgress }, command);
      } catch (error) {
        if (!signal.aborted) {
          this.stop("play");
          session.set({ error: messageOf(error) });
        }
      }
      this.all.shift();
      session.set({ busy: this.all.length > 0, progress: null });
    });
  }

  /** Stop playing, and stop those of some kinds. @param {Kind[]} kinds */
  stop(...kinds) {
    for (const { kind, stop } of this.all) if (kinds.includes(kind)) stop.abort();
    this.player.stop();
    this.#session.set({ playing: false, hurrying: false });
  }

  /** Resolves when every command given so far is done. */
  settled = () => this.#queue(() => {});
}
