/** The worker: starts Python, installs our wheel, and runs the page's calls in slices. */

import { forget, recall, remember } from "./memory.js";
import { snapshot, startPyodide, unpack } from "./pyodide.js";

/** @typedef {{wheel: ArrayBuffer, name: string}} Wheel */
/** @typedef {{id: number, request: string, job?: unknown}} Task */

/** @type {Awaited<ReturnType<typeof startPyodide>>} */
let pyodide;
/** @type {(request: string) => string} */
let call;
/** @type {{key: string|null, saved?: Promise<ArrayBuffer|undefined>, woken: boolean}} */
const memory = { key: null, woken: false };
/** @type {Task[]} unfinished work, in the order of its next turns */
let turns = [];
/** @type {Task[]} calls that wait for a wheel */
let parked = [];
let wheelAskedFor = false;

// A message to ourselves lets the page's messages in between slices; a timer would be slowed down.
const ticks = new MessageChannel();
let tickSent = false;

/** @param {Wheel} wheel */
async function install({ wheel, name }) {
  pyodide.FS.writeFile(`/tmp/${name}`, new Uint8Array(wheel));
  await pyodide.pyimport("micropip").install.callKwargs(`emfs:/tmp/${name}`, { deps: false });
}

/**
 * The first visit installs our wheel and saves Python's memory. Later ones wake from that.
 * @param {{wasm: WebAssembly.Module, library: ArrayBuffer} & Wheel} files
 */
async function start(files) {
  const saved = await memory.saved;
  memory.saved = undefined;
  memory.woken = Boolean(saved);
  pyodide = await startPyodide(files.wasm, files.library, saved);
  Object.assign(self, { pyodide }); // For the browser's console, and the tests.
  postMessage({ installing: true });
  // What is imported lives for good, so the collector need not look at it, now or later.
  pyodide.runPython("import gc; gc.disable()");
  // Files are no part of the memory, and some of ours are read late.
  if (saved) unpack(pyodide, files.wheel);
  else await install(files);
  call = pyodide.pyimport("hasenjaeger.worker").call;
  pyodide.runPython("gc.freeze(); gc.enable()");
  postMessage({ ready: true });
  if (memory.key && !saved) remember(memory.key, () => snapshot(pyodide));
}

/** Gives a task one slice of work. @param {Task} task */
function work(task) {
  const { id, request } = task;
  const reply = JSON.parse(call("job" in task ? JSON.stringify({ resume: task.job }) : request));
  if (reply.needs) {
    parked.push({ id, request });
    if (!wheelAskedFor) postMessage({ needs: reply.needs });
    wheelAskedFor = true;
  } else {
    if ("job" in reply) turns.push({ id, request, job: reply.job });
    if (!("job" in reply) || reply.progress) postMessage({ id, ...reply });
  }
}

/** @param {number} id */
function abort(id) {
  const task = turns.find((each) => each.id === id);
  if (task && "job" in task) call(JSON.stringify({ drop: task.job }));
  turns = turns.filter((each) => each !== task);
  parked = parked.filter((each) => each.id !== id);
  postMessage({ id, dropped: true });
}

/** @param {Wheel | {error: string}} supplied */
async function unpark(supplied) {
  if ("error" in supplied) {
    for (const { id } of parked) postMessage({ id, error: supplied.error });
  } else {
    await install(supplied);
    turns.push(...parked);
  }
  parked = [];
  wheelAskedFor = false;
}

/** @param {unknown} error */
async function crash(error) {
  console.error(error);
  const text = String(error instanceof Error ? error.message : error);
  // Of a Python traceback, the last line that names an exception says what went wrong.
  const reason = text.match(/^[\w.]+(Error|Exception)\b.*/gm)?.at(-1) ?? text;
  if (memory.key && memory.woken) await forget(memory.key); // In case that was to blame.
  postMessage({ crash: reason || "no reason was given", woken: memory.woken });
}

/** Does something, then sees that unfinished work gets its next turn. @param {() => unknown} act */
async function attend(act) {
  try {
    await act();
  } catch (error) {
    return crash(error);
  }
  if (turns.length > 0 && !tickSent) {
    tickSent = true;
    ticks.port2.postMessage(null);
  }
}

ticks.port1.onmessage = () =>
  attend(() => {
    tickSent = false;
    const task = turns.shift();
    if (task) work(task);
  });

self.onmessage = ({ data }) =>
  attend(() => {
    if ("recall" in data) {
      return Object.assign(memory, { key: data.recall, saved: data.recall && recall(data.recall) });
    }
    if (data.start) return start(data.start);
    if (data.supplied) return unpark(data.supplied);
    return data.abort ? abort(data.abort) : work(data);
  });

self.onunhandledrejection = (event) => crash(event.reason);
self.onmessageerror = () => crash("the browser would not pass Python to its worker");
