/** The cabinet: switches, relays and lamps, the selector, and the tape under its punch. */

import { messageOf } from "../app/python.js";
import { createDial } from "../parts/dial.js";
import { h, motionAllowed, setText } from "../parts/dom.js";
import { brief } from "../parts/numbers.js";
import { reader, slideTime } from "../parts/stage.js";
import { createTape, underHead } from "../parts/tape.js";
import { createRelays } from "./relays.js";
import { Sound } from "./sound.js";
import { createSwitches } from "./switches.js";

/** @import { LevelFrame } from "../protocol.js" */
/** @import { DeviceSession } from "./session.js" */

/**
 * A part of the cabinet under its engraved name.
 * @param {string} name a tape's letter, or Q
 * @param {string} title
 * @param {string} hint
 * @param {HTMLElement[]} content
 */
const unit = (name, title, hint, ...content) =>
  h(
    "div",
    { class: `unit unit-${name} ink-${name}` },
    h(
      "p",
      { class: "tape-caption" },
      h("b", { class: "tape-letter" }, name),
      h("span", { class: "tape-title" }, title),
      h("span", { class: "aside unit-hint" }, hint),
    ),
    ...content,
  );

/**
 * The work tape, whose cells the visitor can punch or mend, and the punch above its head.
 * @param {DeviceSession} session
 * @param {Sound} sound
 */
function createWorkTape(session, sound) {
  const read = reader(session, "hasenjaeger", "W");
  const spoken = h("p", { class: "visually-hidden", role: "status" });
  const label = "Work tape W (Enter punches or mends the middle cell)";
  const tape = createTape({ name: "W", label, look: "punched", hook: true, read, onPick });
  const pin = h("span", { class: "punch-pin" });
  const chad = h("span", { class: "punch-chad" });
  const punch = h("div", { class: "punch", "aria-hidden": "true" }, pin, chad);

  /** @param {bigint} cell */
  async function onPick(cell) {
    try {
      const { marked, shift } = await session.punch(cell);
      tape.renumber(shift);
      sound.play("punch");
      const place = brief(cell + BigInt(shift));
      setText(spoken, `Cell ${place} of the starting tape is ${marked ? "punched" : "blank"}.`);
    } catch (error) {
      session.set({ error: messageOf(error) });
    }
  }

  /** @param {number} duration */
  function strike(duration) {
    pin.animate({ translate: ["0 0", "0 1.5rem", "0 0"] }, { duration, easing: "ease-in-out" });
    chad.animate(
      { translate: ["0 0", "0.5rem 2.5rem"], rotate: ["0deg", "80deg"], opacity: [1, 0] },
      { delay: duration / 2, duration: 2.5 * duration, easing: "ease-in" },
    );
  }

  const element = h("div", { class: "punched" }, tape.element, punch, spoken);
  return { element, draw: tape.draw, strike };
}

/**
 * @param {LevelFrame} before
 * @param {LevelFrame} after
 */
const wasPunched = ({ tapes: { W: before } }, { tapes: { W: after } }) =>
  before.head === after.head && underHead(before) < underHead(after);

/** @param {Sound} sound */
function createSoundSwitch(sound) {
  const box = h("input", { type: "checkbox", onchange: () => sound.allow(box.checked) });
  return h("label", { class: "setting" }, box, "Relay clicks");
}

/**
 * Bring the cabinet back into view, and play.
 * @param {DeviceSession} session
 */
export function showRun(session) {
  scrollTo({ top: 0, behavior: motionAllowed() ? "smooth" : "instant" });
  session.play();
}

/**
 * @param {DeviceSession} session
 * @param {HTMLElement|null} form sets the switches from a typed program
 */
export function createCabinet(session, form) {
  const sound = new Sound();
  const relays = createRelays();
  const dial = createDial({ hook: true });
  const tape = createWorkTape(session, sound);

  /** @type {LevelFrame|undefined} */
  let before;
  session.watch(["machine", "frame"], (state) => {
    const now = state.frame?.levels.hasenjaeger;
    if (!now || !state.machine?.table) return;
    const slideMs = slideTime(state);
    relays.draw(state.machine.table, now.state);
    dial.draw(now.tapes.C, { slideMs });
    tape.draw(now.tapes.W, { slideMs });

    if (before && before.step !== now.step && ["step", "play"].includes(state.cause)) {
      const punched = wasPunched(before, now);
      sound.play(punched ? "punch" : before.tapes.C.head === now.tapes.C.head ? "relay" : "turn");
      if (slideMs && motionAllowed()) {
        relays.pulse(slideMs);
        if (punched) tape.strike(slideMs);
      }
    }
    before = now;
  });

  return h(
    "div",
    { class: "cabinet" },
    h(
      "div",
      { class: "nameplate" },
      h("h2", {}, "The device"),
      h("p", { class: "aside" }, "A schematic from the paper’s description"),
      createSoundSwitch(sound),
    ),
    unit("P", "Program", "Flip any of the 18 switches", createSwitches(session, sound, form)),
    unit("Q", "Control", "16 relays hold the table", relays.element),
    unit("C", "Counter", "18 places", dial.element),
    unit("W", "Work tape", "Pick a cell to punch or mend it", tape.element),
  );
}
