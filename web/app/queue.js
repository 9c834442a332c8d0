/** Commands for one machine, run in the order given. Long ones can be stopped. */

import { messageOf, python, wasAborted } from "./python.js";

/** @import { Progress } from "../protocol.js" */
/** @typedef {"load"|"seek"|"step"|"play"|"restore"|"setting"|"wait"} Kind */

/**
 * A job is cut short only between slices of long work. A quick one always finishes, so the page
 * and the core agree on where the machine is.
 */
export class Job {
  #controller = new AbortController();
  unwanted = false;
  /** @type {Progress|null} */
  progress = null;

  /**
   * @param {Kind} kind
   * @param {(job: Job) => Promise<void>} run
   */
  constructor(kind, run) {
    this.kind = kind;
    this.run = run;
    this.finish = () => {};
    /** @type {Promise<void>} */
    this.finished = new Promise((resolve) => {
      this.finish = resolve;
    });
  }

  get signal() {
    return this.#controller.signal;
  }

  stop() {
    this.unwanted = true;
    if (this.progress) this.#controller.abort();
  }

  /** @param {Progress} progress */
  report(progress) {
    this.progress = progress;
    if (this.unwanted) this.#controller.abort();
  }
}

/**
 * @typedef {object} Owner
 * @property {(next: Job|undefined) => Job|null} repair a job that must come before `next`
 * @property {(job: Job) => void} onAbort
 * @property {(message: string) => void} onError
 * @property {(busy: boolean) => void} onBusy
 */

export class Queue {
  /** @type {Job[]} */
  waiting = [];
  /** @type {Job|null} */
  #running = null;
  #draining = false;
  #owner;

  /** @param {Owner} owner */
  constructor(owner) {
    this.#owner = owner;
  }

  /** @param {Job} job */
  add(job) {
    this.waiting.push(job);
    this.drain();
    return job.finished;
  }

  /** @param {Kind[]} kinds */
  stop(kinds) {
    const dropped = this.waiting.filter((job) => kinds.includes(job.kind));
    this.waiting = this.waiting.filter((job) => !dropped.includes(job));
    for (const job of dropped) job.finish();
    if (this.#running && kinds.includes(this.#running.kind)) this.#running.stop();
  }

  async drain() {
    if (this.#draining) return;
    this.#draining = true;
    this.#owner.onBusy(true);
    for (;;) {
      await python.up();
      const job = this.#owner.repair(this.waiting[0]) ?? this.waiting.shift();
      if (!job) break;
      this.#running = job;
      try {
        await job.run(job);
      } catch (error) {
        if (wasAborted(error)) this.#owner.onAbort(job);
        else this.#owner.onError(messageOf(error));
      }
      this.#running = null;
      job.finish();
    }
    this.#draining = false;
    this.#owner.onBusy(false);
  }
}
