/** The device as it was built: a cabinet to play with, and three things to try on it. */

import "./device.css";
import "./cabinet.css";
import "./switches.css";
import "./relays.css";
import "./punch.css";
import "./wiring.css";
import { messageOf } from "../app/python.js";
import { createControls } from "../parts/controls.js";
import { h } from "../parts/dom.js";
import { createNarration } from "../parts/outcome.js";
import { createRulesPanel } from "../parts/rules-panel.js";
import { createAbout } from "./about.js";
import { createCabinet } from "./cabinet.js";
import { createChallenge, createStanding } from "./challenge.js";
import { createProgramForm, createProgramming } from "./programming.js";
import { DeviceSession } from "./session.js";
import { editWiring } from "./wiring.js";

export { restoreTable1, rewire } from "./rewiring.js";

/** @import { App } from "../app/app.js" */
/** @import { Link } from "../protocol.js" */
/** @import { Change } from "./protocol.js" */

/** Wang's own example, which fills the switches and uses every rule. */
const FIRST_SWITCHES = "101000010100110001";
const FIRST_WORK = { text: `P: ${FIRST_SWITCHES}\nW: 011` };

/**
 * A machine that is too large for the device still runs in the workbench.
 * @param {App} app
 * @param {DeviceSession} session
 * @param {Link} link
 */
async function follow(app, session, link) {
  try {
    const at = link.at?.startsWith("hasenjaeger:") ? link.at : null;
    for (const note of await session.open(link, at)) app.notify(note);
  } catch (refusal) {
    app.notify(`The machine in this link cannot go on the device: ${messageOf(refusal)}.`, {
      problem: true,
      action: { label: "Open it in the workbench", run: () => app.open(link, { at: link.at }) },
    });
  }
}

/**
 * @param {HTMLElement} element
 * @param {App} app
 */
export function mount(element, app) {
  const session = new DeviceSession(app, FIRST_SWITCHES);
  app.during(session.open(FIRST_WORK));
  app.present("device", session);
  app.onLink("device", (link) => link && follow(app, session, link));

  /** @param {Change["wiring"]} wiring */
  async function wire(wiring) {
    await session.amend({ wiring });
    // The browser's Back then returns to the wiring that was there before.
    app.address.push();
  }

  const rules = createRulesPanel(session, {
    rewire: () => app.during(editWiring(app, session, wire)),
    restore: () => app.during(wire("Table 1")),
  });
  element.append(
    h(
      "div",
      { class: "device" },
      h(
        "section",
        { class: "device-exhibit", "aria-label": "The device" },
        createCabinet(session, app.embedded ? null : createProgramForm(app, session)),
        createNarration(session),
      ),
      rules,
      createControls(session, { compact: app.embedded, hook: true }),
    ),
  );
  if (app.embedded) return;
  const challenge = createChallenge(session);
  rules.append(createStanding(session, challenge));
  element.append(
    h(
      "div",
      { class: "device-labels" },
      challenge,
      createProgramming(app, session),
      createAbout(app, session),
    ),
  );
}
