/**
 * Rewiring the workbench's machine. A compiled one becomes a three-tape text, whose last line links
 * to what it was compiled from. So Table 1 brings that back, even after a reload or from a link.
 */

import { app } from "../app/app.js";
import { listDrafts } from "../app/drafts.js";
import { sameWork, workOf } from "../app/work.js";
import { notifyHere } from "./notices.js";
import { editWiring } from "./wiring.jsx";

/** @import { Session } from "../app/session.js" */
/** @import { Wiring } from "../protocol.js" */

const LEAD = "# Restore Table 1 returns to: ";
const ORIGIN = new RegExp(`^${LEAD}(#\\S+)`, "m");
const CHANGED =
  "Table 1 is back. The tapes are no longer those of the program that was rewired, so they stay " +
  "as they are.";

/** @param {Session} session */
const withTable1 = async (session) => (await session.ask("amend", { wiring: "Table 1" })).text;

/** A link to the work that the workbench's tapes were compiled from. */
async function originOf() {
  const { machine, work, level } = app.workbench.state;
  if (!work) return undefined;
  if (machine?.kind === "three-tape") return ORIGIN.exec(work.text)?.[1];
  return (await app.call("makeLink", { link: { ...work, level, at: null } })).fragment;
}

/**
 * The work in a link, if it compiles to just these tapes.
 * @param {string} fragment
 * @param {string} tapes
 */
async function compilingTo(fragment, tapes) {
  const work = workOf(await app.call("readLink", { fragment }));
  const session = app.session("rewired from");
  const same = (await session.load(work)) && (await withTable1(session)) === tapes;
  session.clear();
  return same ? work : null;
}

/** @param {Wiring|"Table 1"} wiring */
async function use(wiring) {
  const { workbench } = app;
  await workbench.settled();
  const { text } = await workbench.ask("amend", { wiring });
  const restoring = wiring === "Table 1" || text === (await withTable1(workbench));
  if (restoring && !workbench.state.machine?.rewired) return;
  const origin = await originOf();
  // A link that the user has spoilt is like none.
  const work = restoring && origin && (await compilingTo(origin, text).catch(() => null));
  if (work) {
    const draft = listDrafts().find((it) => sameWork(it.work, work));
    return app.navigate(draft ? { draft } : { work });
  }
  const whole = origin && !restoring ? `${text}\n${LEAD}${origin}\n` : text;
  await app.edit(workOf({ text: whole }), { replaced: true, at: "hasenjaeger:0" });
  if (origin && restoring) notifyHere(CHANGED);
}

/** Edit the table of the workbench's machine. */
export const rewire = () => editWiring(app.workbench, use);

/** Put Table 1 back in the workbench's machine. */
export const restoreTable1 = () => use("Table 1");
