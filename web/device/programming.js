/** Setting the device by typing: a Wang program for the switches, and a starting tape. */

import { messageOf } from "../app/python.js";
import { button, h, plainInput, setAttribute, setText, uniqueId } from "../parts/dom.js";
import { showRun } from "./cabinet.js";

/** @import { App } from "../app/app.js" */
/** @import { DeviceSession } from "./session.js" */

/**
 * A box, a button, and under them what came of pressing it.
 * @param {App} app
 * @param {DeviceSession} session
 * @param {{label: string, example: string, action: string}} words
 * @param {(typed: string) => Promise<string>} submit
 */
function createForm(app, session, { label, example, action }, submit) {
  const id = uniqueId("answer");
  const answer = h("p", { id, class: "answer", role: "status" });
  const watch = button("Watch it run", () => showRun(session), { class: "link", hidden: true });
  const box = plainInput({
    placeholder: example,
    "aria-describedby": id,
    oninput: () => say("", false),
  });

  /**
   * @param {string} message
   * @param {boolean} refused
   */
  function say(message, refused) {
    setText(answer, message);
    watch.hidden = refused || !message;
    setAttribute(answer, "class", refused ? "answer wrong" : "answer");
    setAttribute(box, "aria-invalid", refused && "true");
  }

  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    event.preventDefault();
    app.during(
      submit(box.value).then(
        (message) => say(message, false),
        (error) => say(`Nothing was changed: ${messageOf(error)}.`, true),
      ),
    );
  }

  // An answer is about the machine that it made, and goes when that machine does.
  session.on(["machine"], () => say("", false));

  const field = h("label", { class: "field" }, label, box);
  const go = h("button", { type: "submit" }, action);
  return { element: h("form", { class: "typed", onsubmit }, field, go, answer, watch), box };
}

/**
 * @param {App} app
 * @param {DeviceSession} session
 */
export function createProgramForm(app, session) {
  const program = createForm(
    app,
    session,
    { label: "Wang program", example: "such as M, R, M, R, M", action: "Set the switches" },
    async (text) => {
      const { switches, notes } = await app.call("fitSwitches", { text, format: "wang" });
      await session.amend({ switches });
      const rewired = session.state.machine?.rewired ? ["Restore Table 1 to run it."] : [];
      return [`The switches are set to ${switches}.`, ...notes, ...rewired].join(" ");
    },
  );
  return program.element;
}

/**
 * @param {App} app
 * @param {DeviceSession} session
 */
export function createProgramming(app, session) {
  const tape = createForm(
    app,
    session,
    { label: "Starting tape", example: "blank, or such as 01[1]0", action: "Set the tape" },
    async (typed) => {
      await session.amend({ tape: typed });
      return typed.trim() ? "The tape is set." : "The tape is blank.";
    },
  );

  let input = "";
  session.on(["machine"], ({ machine }) => {
    if (machine && machine.input !== input) tape.box.value = machine.input;
    input = machine?.input ?? "";
  });

  return h(
    "section",
    { "aria-label": "Program it" },
    h("h2", {}, "Program it"),
    h(
      "p",
      {},
      "M marks the cell, R and L move the head, and J(x) goes to instruction x if the cell is " +
        "marked, counting from 0. Each zero after a jump’s first three takes it one word further " +
        "back. Type a program in the box under the switches; a short one is padded to fill all 18.",
    ),
    tape.element,
  );
}
