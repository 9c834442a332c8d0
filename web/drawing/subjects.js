/** Asking the core for a diagram. */

import { app } from "../app/app.js";
import { workOwner } from "./scene.js";

/** @import { Session } from "../app/session.js" */
/** @import { Level, Work } from "../protocol.js" */
/** @import { Subject } from "./scene.js" */

/**
 * A work's rules as they are written. Null if it is no Turing machine, or too large to draw whole.
 * @param {Work} work
 * @param {AbortSignal} [signal]
 * @returns {Promise<Subject|null>}
 */
export async function subjectOfWork(work, signal) {
  const owner = workOwner();
  const diagram = await app.call("workDiagram", { work }, { signal });
  return diagram && { diagram, text: work.text, owner };
}

/**
 * @param {Session} session
 * @param {Level} level
 * @param {AbortSignal} [signal]
 * @returns {Promise<Subject & {step?: string}>} `step` is the one at which its `current` state was
 */
export async function subjectOfLevel(session, level, signal) {
  const { machine, work, frame } = session.state;
  const isWritten = level === "source" && machine?.kind === "turing" && session === app.workbench;
  const written = isWritten && work && !isLarge(machine) && (await subjectOfWork(work, signal));
  if (written) return written;
  const diagram = await session.ask("levelDiagram", { level }, { signal });
  const info = diagram.whole && session.levelNamed(level);
  return { diagram, owner: info || diagram, step: frame?.levels[level]?.step };
}

/** Far past what is drawn whole, so that its text need not be read again to find that out. */
const isLarge = (/** @type {{states: string[]}} */ { states }) => states.length > 1000;
