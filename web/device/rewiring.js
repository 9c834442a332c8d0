/**
 * Rewiring the workbench's machine. A compiled one becomes a three-tape text, whose last line links
 * to what it was compiled from. So Table 1 brings that back, even after a reload or from a link.
 */

import { listDrafts } from "../app/drafts.js";
import { editWiring } from "./wiring.js";

/** @import { App } from "../app/app.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Link } from "../protocol.js" */
/** @import { Change } from "./protocol.js" */

const LEAD = "# Restore Table 1 returns to: ";
const ORIGIN = new RegExp(`^${LEAD}(#\\S+)`, "m");
const CHANGED =
  "Table 1 is back. The tapes are no longer those of the program that was rewired, so they stay " +
  "as they are.";

/** @param {Session} session */
const withTable1 = async (session) => (await session.ask("amend", { wiring: "Table 1" })).text;

/**
 * A link to the work that the workbench's tapes were compiled from.
 * @param {App} app
 */
async function originOf(app) {
  const { machine, work, level } = app.workbench.state;
  if (!work) return undefined;
  if (machine?.kind === "three-tape") return ORIGIN.exec(work.text)?.[1];
  return (await app.call("makeLink", { ...work, level, tests: app.source.state.tests })).fragment;
}

/**
 * The work in a link, if it compiles to just these tapes.
 * @param {App} app
 * @param {string} fragment
 * @param {string} tapes
 */
async function compilingTo(app, fragment, tapes) {
  const link = await app.call("readLink", { fragment });
  const { text, input, start, format, construction } = link;
  const session = app.session("rewired from");
  const loaded = await session.load({ text, input, start, format, construction });
  return loaded && (await withTable1(session)) === tapes ? link : null;
}

/**
 * Go on in the work's own draft, if it has one.
 * @param {App} app
 * @param {Link} link
 */
function reopen(app, link) {
  const fields = /** @type {const} */ (["text", "input", "start", "format", "construction"]);
  const draft = listDrafts().find(
    ({ work, tests }) =>
      fields.every((field) => (work[field] ?? null) === (link[field] ?? null)) &&
      (tests ?? "") === (link.tests ?? ""),
  );
  return app.open(draft?.work ?? link, { draft });
}

/**
 * @param {App} app
 * @param {Change["wiring"]} wiring
 */
async function use(app, wiring) {
  const { workbench } = app;
  await workbench.settled();
  const { text } = await workbench.ask("amend", { wiring });
  const restoring = wiring === "Table 1" || text === (await withTable1(workbench));
  if (restoring && !workbench.state.machine?.rewired) return;
  const origin = await originOf(app);
  // A link that the user has spoilt is like none.
  const link = restoring && origin && (await compilingTo(app, origin, text).catch(() => null));
  if (link) {
    await reopen(app, link);
    return;
  }
  await app.open({ text: origin && !restoring ? `${text}\n${LEAD}${origin}\n` : text });
  app.source.keep();
  if (origin && restoring) app.notify(CHANGED);
}

/**
 * Edit the table of the workbench's machine.
 * @param {App} app
 */
export const rewire = (app) => editWiring(app, app.workbench, (wiring) => use(app, wiring));

/**
 * Put Table 1 back in the workbench's machine.
 * @param {App} app
 */
export const restoreTable1 = (app) => use(app, "Table 1");
