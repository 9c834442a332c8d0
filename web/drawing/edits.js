/** Making one edit of the drawing one edit of the work. */

import { app } from "../app/app.js";
import { inTurn } from "../app/latest.js";
import { messageOf } from "../app/python.js";
import { readPlaces, spellPlaces } from "./places.js";

/** @import { DrawingEdit } from "../protocol.js" */
/** @import { Problem } from "./forms.jsx" */
/** @import { Places } from "./shapes.js" */

const queue = inTurn();

/** The core's messages are made to follow a line's number. @param {string} message */
export const sentence = (message) =>
  `${message[0].toUpperCase()}${message.slice(1).replace(/\.?$/, ".")}`;

/** @type {(edit: DrawingEdit, why: string, clash?: boolean) => {problem: Problem}} */
const refused = (edit, why, clash) => ({
  problem: { message: sentence(why), edit: JSON.stringify(edit), clash },
});

/**
 * @param {DrawingEdit} edit
 * @param {Places} shown
 * @returns {Promise<{problem?: Problem, added?: string}>}
 */
async function make(edit, shown) {
  const { work } = app.state;
  const { changes, added, clash } = await app.call("draw", { work, edit });
  if (!changes) return refused(edit, clash ?? "", true);
  if (app.state.work.text !== work.text) throw new Error("the text has changed meanwhile");
  const places = new Map(edit.kind === "clear" ? [] : [...shown, ...readPlaces(work.places)]);
  const [{ state = "", name }, [x, y] = [100, 100]] = [edit, edit.place];
  const place = places.get(state);
  if (edit.kind === "delete" || edit.kind === "rename") places.delete(state);
  if (name && place) places.set(name.trim(), place);
  if (added) places.set(added, { x, y });
  app.edit({ ...changes, places: spellPlaces(places) });
  return { added };
}

/**
 * Edits wait for one another, so that each is made of the text that the last one left.
 * @type {typeof make}
 */
export function draw(edit, shown) {
  const made = queue(() => make(edit, shown)).catch((error) => refused(edit, messageOf(error)));
  app.during(made);
  return made;
}
