/** A session's breakpoints, which are rows of its listings, set by row or by a line of the text. */

/** @import { Level } from "../protocol.js" */
/** @import { Session } from "./session.js" */

/**
 * @param {Session} session
 * @param {Level} level
 * @param {(rows: number[]) => number[]} change
 */
function amend(session, level, change) {
  const { breakpoints } = session.state;
  session.set({ breakpoints: { ...breakpoints, [level]: change(breakpoints[level] ?? []) } });
}

/** @param {Session} session */
async function tellCore(session) {
  await session.ask("breakpoints", { rows: session.state.breakpoints });
}

/**
 * The top level's rows that are written on some lines.
 * @param {Session} session
 * @param {number[]} lines
 */
async function rowsOn(session, lines) {
  const ruleLines = await session.ask("ruleLines", {});
  return new Set(ruleLines.flatMap((line, row) => (lines.includes(line) ? row : [])));
}

/**
 * Add the breakpoints of some lines, and tell the core of all that there are.
 * @param {Session} session
 * @param {number[]} lines
 */
export async function breakAt(session, lines) {
  const top = session.state.machine?.levels[0].name;
  if (top && lines.length) {
    const named = await rowsOn(session, lines);
    amend(session, top, (rows) => [...new Set([...rows, ...named])]);
  }
  await tellCore(session);
}

/**
 * @param {Session} session
 * @param {Level} level
 * @param {number} row
 */
export function toggleRow(session, level, row) {
  amend(session, level, (rows) =>
    rows.includes(row) ? rows.filter((other) => other !== row) : [...rows, row],
  );
  return session.configure(() => tellCore(session));
}

/**
 * Set a breakpoint on every rule in a line of the text, or clear them if there are any.
 * @param {Session} session
 * @param {number} line
 */
export function toggleLine(session, line) {
  return session.configure(async () => {
    const { machine, diagnostics } = session.state;
    if (!machine) return;
    if (diagnostics.some(({ severity }) => severity === "error")) {
      throw new Error("Mend the mistake first: until then the lines and the rules do not match.");
    }
    const named = await rowsOn(session, [line]);
    if (!named.size) throw new Error(`Line ${line} has no rule to stop at.`);
    amend(session, machine.levels[0].name, (rows) => {
      const others = rows.filter((row) => !named.has(row));
      return others.length < rows.length ? others : [...others, ...named];
    });
    await tellCore(session);
  });
}
