import { app } from "../app/app.js";
import { when } from "../app/store.js";

/**
 * A notice about the machine in view, which goes when that machine or the view does.
 * @param {string} message
 */
export async function notifyHere(message) {
  const { active, state } = app;
  const machine = active?.state.machine;
  const { view } = state;
  app.notify(message);
  await when(() => state.view !== view || active?.state.machine !== machine);
  app.dismiss((notice) => notice.message === message);
}
