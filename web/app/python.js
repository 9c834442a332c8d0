/** Python's life in the page: loading, up, or failed and waiting for a retry. */

import { core } from "../runtime/core.js";
import { Store } from "./store.js";

/** @import { Methods, Progress } from "../protocol.js" */
/** @typedef {{signal?: AbortSignal, onProgress?: (progress: Progress) => void}} CallOptions */

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {unknown} error */
export const wasAborted = (error) => error instanceof Error && error.name === "AbortError";

/**
 * @typedef {{status: "loading"|"up"|"failed", label: string, fraction: number|null}} PythonState
 * @extends {Store<PythonState>}
 */
class Python extends Store {
  constructor() {
    super({ status: "loading", label: "Loading Python", fraction: 0 });
    core.onCrash((error) => this.set({ status: "failed", label: messageOf(error) }));
  }

  async start() {
    this.set({ status: "loading", label: "Loading Python", fraction: 0 });
    try {
      await core.start({ onProgress: ({ label, fraction }) => this.set({ label, fraction }) });
      this.set({ status: "up" });
    } catch (error) {
      this.set({ status: "failed", label: messageOf(error) });
    }
  }

  /** Resolves once Python is up, however many retries that takes. */
  up() {
    return this.until(["status"], ({ status }) => status === "up");
  }

  /**
   * @template {keyof Methods} Name
   * @param {Name} method
   * @param {Methods[Name][0]} params
   * @param {CallOptions} [options]
   * @returns {Promise<Methods[Name][1]>}
   */
  async call(method, params, options) {
    await this.up();
    return core.call(method, params, options);
  }
}

export const python = new Python();
