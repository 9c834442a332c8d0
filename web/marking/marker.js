/** Marks files one at a time. The marks outlive the view, so that Back shows them again. */

import { app } from "../app/app.js";
import { base64Of } from "../app/files.js";
import { latest } from "../app/latest.js";
import { messageOf } from "../app/python.js";
import { Store } from "../app/store.js";
import { withFailures } from "./rows.js";

/** @import { HandedIn, Mark, MarkingInputs, MarkingSettings, Work } from "../protocol.js" */

/** @typedef {{name: string, file: Blob, error?: string|null}} Entry */
/**
 * @typedef {object} Scheme
 * @property {string} tests
 * @property {""|"open"|number} model none, the machine that was open, or one of the entries
 * @property {MarkingInputs} inputs
 * @property {MarkingSettings} settings
 */
/**
 * @typedef {object} MarkerState
 * @property {Entry[]} entries
 * @property {{work: Work, title: string}} open the workbench's, when the files came
 * @property {Scheme} scheme as it stands in the form
 * @property {Scheme|null} used what the marks were given by
 * @property {Mark[]} marks of the first entries
 * @property {""|"unpacking"|"model"|"marking"} doing
 * @property {number} fraction of the file or the model in hand
 * @property {string[]} warnings
 * @property {string} error
 */

const isZip = (/** @type {string} */ name) => /\.zip$/i.test(name);
/** Larger files are not even read. The core has the exact limits. */
const MOST_MB = { zip: 100, other: 21 };

/**
 * @param {Entry} entry
 * @returns {Promise<HandedIn>}
 */
export async function handedIn({ name, file, error = null }) {
  const most = isZip(name) ? MOST_MB.zip : MOST_MB.other;
  if (file.size > most * 1e6) {
    const limit = isZip(name) ? `${most} MB for a zip` : "10 MB of text";
    return { name, base64: "", error: `this file is larger than the limit of ${limit}` };
  }
  return base64Of(file).then(
    (base64) => ({ name, base64, error }),
    (cause) => ({ name, base64: "", error: `it cannot be read: ${messageOf(cause)}` }),
  );
}

/**
 * @param {Entry[]} files
 * @param {AbortSignal} signal
 */
async function unpacked(files, signal) {
  const hidden = await app.call("areHidden", { names: files.map(({ name }) => name) }, { signal });
  /** @type {Entry[]} */
  const entries = [];
  for (const entry of files.filter((_, index) => !hidden[index])) {
    if (!isZip(entry.name)) entries.push(entry);
    else {
      const members = await app.call("unzip", { file: await handedIn(entry) }, { signal });
      for (const { name, base64, error } of members) {
        const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
        entries.push({ name, file: new Blob([bytes]), error });
      }
    }
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  return entries.sort((one, other) => compare(one.name, other.name));
}

/** @extends {Store<MarkerState>} */
class Marker extends Store {
  #newest = latest();
  /** The file that was last opened from the table. @type {Work|null} */
  #opened = null;
  /** The first file of each shape. @type {Map<string, string>} */
  #firsts = new Map();

  constructor() {
    const settings = { blank: "", accept: "", tape: "" };
    super({
      entries: [],
      open: { work: app.state.work, title: "" },
      scheme: { tests: "", model: "", inputs: { alphabet: "", upTo: 6 }, settings },
      used: null,
      marks: [],
      doing: "",
      fraction: 0,
      warnings: [],
      error: "",
    });
  }

  /**
   * Take files that have come to the page, with the workbench's tests.
   * @param {Entry[]} files
   */
  arrive(files) {
    const { work, title } = app.state;
    // After a look at a marked file the workbench holds that, which is no model answer.
    if (!this.#opened || work.text !== this.#opened.text) {
      this.set({ open: { work, title } });
      this.change({ tests: work.tests ?? this.state.scheme.tests });
    }
    this.take(files);
  }

  /**
   * Mark some files in place of the last ones, if there is anything to mark them by.
   * @param {Entry[]} files
   */
  take(files) {
    if (typeof this.state.scheme.model === "number") this.change({ model: "" });
    this.set({ entries: [], used: null, marks: [], warnings: [] });
    this.#do("unpacking", async (signal) => {
      this.set({ entries: await unpacked(files, signal) });
      const { tests, model } = this.state.scheme;
      if (tests.trim() || model) await this.#mark(signal);
    });
  }

  /** @param {Partial<Scheme>} changes */
  change = (changes) => this.set({ scheme: { ...this.state.scheme, ...changes } });

  /** Also guesses its alphabet. @param {Scheme["model"]} model */
  async chooseModel(model) {
    this.change({ model });
    if (model === "") return;
    // Its mistakes are told when it is used.
    const work = await this.#work(this.state.scheme).catch(() => null);
    const info = work && (await app.call("modelInfo", { work }).catch(() => null));
    const { inputs, model: now } = this.state.scheme;
    if (info && now === model && (info.declared || !inputs.alphabet)) {
      this.change({ inputs: { ...inputs, alphabet: info.alphabet } });
    }
  }

  /** Go on from the last mark, unless the scheme has changed since. */
  start = () => this.#do("model", (signal) => this.#mark(signal));

  stop = () => {
    this.#newest.stop();
    this.set({ doing: "" });
  };

  /**
   * Open a file in the workbench, with the tests, on its shortest failing input.
   * @param {number} index
   */
  async open(index) {
    const { entries, marks, used, scheme } = this.state;
    const { tests, settings } = used ?? scheme;
    const failures = marks[index]?.failures ?? [];
    const work = await app.call("openMarked", { file: await handedIn(entries[index]), settings });
    const input = failures[0]?.input ?? work.input;
    const all = used?.model === "" ? tests : withFailures(tests, failures);
    this.#opened = work;
    await app.navigate({ work: { ...work, input, tests: all, level: null } });
  }

  /**
   * @param {MarkerState["doing"]} doing
   * @param {(signal: AbortSignal) => Promise<void>} task
   */
  #do(doing, task) {
    this.set({ doing, fraction: 0, error: "" });
    return this.#newest(async (signal) => {
      const error = await task(signal).then(() => "", messageOf);
      if (!signal.aborted) this.set({ doing: "", error });
    });
  }

  /**
   * The model answer, with the tests.
   * @param {Scheme} scheme
   * @returns {Promise<Work>}
   */
  async #work({ model, tests, settings }) {
    if (model === "") return { text: "", tests };
    if (model === "open") return { ...this.state.open.work, tests };
    const file = await handedIn(this.state.entries[model]);
    return { ...(await app.call("openMarked", { file, settings })), tests };
  }

  /** @param {AbortSignal} signal */
  async #mark(signal) {
    const { scheme, entries } = this.state;
    /** @param {{fraction?: number|null}} progress */
    const onProgress = ({ fraction }) => this.set({ fraction: fraction ?? this.state.fraction });
    const options = { signal, onProgress };
    const plan = {
      work: await this.#work(scheme),
      inputs: scheme.model === "" ? null : scheme.inputs,
    };
    const { count, warnings } = await app.call("planMarking", plan, options);
    if (!count) throw new Error("There are no tests yet. Write some, or choose a model answer.");
    if (scheme !== this.state.used || this.state.marks.length === entries.length) {
      this.#firsts.clear();
      this.set({ used: scheme, marks: [], warnings });
    }
    for (const entry of entries.slice(this.state.marks.length)) {
      this.set({ doing: "marking", fraction: 0 });
      const params = { ...plan, file: await handedIn(entry), settings: scheme.settings };
      const { mark, shape } = await app.call("markFile", params, options);
      signal.throwIfAborted();
      const same_as = (shape && this.#firsts.get(shape)) ?? null;
      if (shape && !same_as) this.#firsts.set(shape, mark.file);
      this.set({ marks: [...this.state.marks, { ...mark, same_as }] });
    }
  }
}

export const marker = new Marker();
