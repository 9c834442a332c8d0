/** The exhibit's label: what is known of the device, what is ours, and how to take a setting away. */

import { button, download, h } from "../parts/dom.js";

/** @import { Work } from "../protocol.js" */
/** @import { App } from "../app/app.js" */
/** @import { DeviceSession } from "./session.js" */

const KNOWN =
  "Gisbert Hasenjaeger built Turing machines from relays and selectors in the 1960s. His family " +
  "gave this one to the Heinz Nixdorf MuseumsForum in Paderborn, and Rainer Glaschick traced " +
  "Table 1 from its wiring.";
const OURS =
  "The paper lists its parts: 16 relays, 20 switches of which 18 are connected, two selectors " +
  "that make a ring of 18 places, and a tape that cannot be erased. The layout, the single dial, " +
  "the lamps, the moving parts and the sounds are ours.";

/**
 * @param {App} app
 * @param {DeviceSession} session
 */
export function createAbout(app, session) {
  /** @param {(work: Work) => unknown} use */
  const withWork = (use) => () =>
    app.during(session.settled().then(() => session.state.work && use(session.state.work)));
  const save = withWork(({ text }) => download(text, "device.txt"));
  const open = withWork((work) => app.open(work, { at: session.state.frame?.at }));
  return h(
    "section",
    { "aria-label": "About this drawing" },
    h("h2", {}, "About this drawing"),
    h("p", {}, KNOWN),
    h("p", {}, OURS),
    h(
      "p",
      { class: "take-away" },
      button("Save as text", save),
      button("Edit in the workbench", open),
    ),
  );
}
