/** Runs the user's tests again whenever they or the machine change. */

import { messageOf, python, wasAborted } from "./python.js";
import { isRefused } from "./session.js";
import { Store } from "./store.js";

/** @import { TestRow } from "../protocol.js" */
/** @import { App } from "./app.js" */

/**
 * @typedef {object} TestsState
 * @property {TestRow[]} rows
 * @property {"done"|"stale"|"longer"} status `longer`: those that have not halted are still running
 * @property {string} error why the tests could not be run, or ""
 */

const TYPING_PAUSE_MS = 80;
/** All tests get this many steps first, so that one that loops holds up no other. */
const FIRST_STEPS = 2000;

/** @extends {Store<TestsState>} */
export class Tests extends Store {
  #running = new AbortController();
  #asked = "";

  /** @param {App} app */
  constructor({ source, workbench }) {
    super({ rows: [], status: "done", error: "" });
    const update = () => {
      const { work, tests } = source.state;
      const { text, start, format } = work;
      const refused = isRefused(workbench.state, "text") || isRefused(workbench.state, "start");
      const asked = tests && !refused ? { text, start, format, tests } : null;
      if (JSON.stringify(asked) === this.#asked) return;
      this.#asked = JSON.stringify(asked);
      this.#running.abort();
      this.#running = new AbortController();
      this.set(asked ? { status: "stale" } : { rows: [], status: "done", error: "" });
      if (asked) setTimeout(this.#run.bind(this, asked, this.#running.signal), TYPING_PAUSE_MS);
    };
    source.on(["tests", "work"], update);
    workbench.on(["diagnostics"], update);
  }

  /**
   * @param {import("../protocol.js").Methods["runTests"][0]} asked
   * @param {AbortSignal} signal
   */
  async #run(asked, signal) {
    try {
      let rows = await python.call("runTests", { ...asked, maxSteps: FIRST_STEPS }, { signal });
      if (rows.some(({ halted, error }) => !halted && !error)) {
        this.set({ rows, status: "longer", error: "" });
        rows = await python.call("runTests", asked, { signal });
      }
      this.set({ rows, status: "done", error: "" });
    } catch (error) {
      if (!wasAborted(error)) this.set({ rows: [], status: "done", error: messageOf(error) });
    }
  }
}
