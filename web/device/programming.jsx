/** Setting the device by typing: a Wang program for the switches, and a starting tape. */

import { useId, useLayoutEffect, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { messageOf } from "../app/python.js";
import { motionAllowed } from "../parts/dom.js";
import { Button, Form, PlainInput } from "../parts/elements.jsx";

/** @import { Board } from "./board.js" */

/**
 * Bring the cabinet back into view, and play.
 * @param {Board} board
 */
export function showRun(board) {
  scrollTo({ top: 0, behavior: motionAllowed() ? "smooth" : "instant" });
  board.session.play();
}

/**
 * A box, a button, and under them what came of pressing it.
 * @param {{board: Board, label: string, example: string, action: string, value?: string,
 *   submit: (typed: string) => Promise<string>}} props
 */
function Typed({ board, label, example, action, value = "", submit }) {
  const id = useId();
  const [typed, type] = useState(value);
  useLayoutEffect(() => type(value), [value]);
  const [last, say] = useState({ message: "", refused: false, about: /** @type {unknown} */ (0) });
  // An answer is about the machine that it made, and goes when that machine does.
  const answer = last.about === board.session.state.machine ? last : null;

  function onSubmit() {
    const outcome = submit(typed).then(
      (message) => ({ message, refused: false }),
      (error) => ({ message: `Nothing was changed: ${messageOf(error)}.`, refused: true }),
    );
    app.during(outcome.then((it) => say({ ...it, about: board.session.state.machine })));
  }

  return (
    <Form class="typed" submit={onSubmit} onInput={() => say({ ...last, about: 0 })}>
      <label class="field">
        {label}
        <PlainInput
          value={typed}
          placeholder={example}
          aria-describedby={id}
          aria-invalid={answer?.refused}
          set={type}
        />
      </label>
      <button type="submit">{action}</button>
      <p id={id} class={answer?.refused ? "answer wrong" : "answer"} role="status">
        {answer?.message}
      </p>
      <Button class="link" hidden={answer?.refused ?? true} onClick={() => showRun(board)}>
        Watch it run
      </Button>
    </Form>
  );
}

/** @param {{board: Board}} props */
export function ProgramForm({ board }) {
  /** @param {string} text */
  async function submit(text) {
    const { switches, notes } = await app.call("fitSwitches", { text, format: "wang" });
    await board.flip(switches);
    const rewired = board.session.state.machine?.rewired ? ["Restore Table 1 to run it."] : [];
    return [`The switches are set to ${switches}.`, ...notes, ...rewired].join(" ");
  }
  const example = "such as M, R, M, R, M";
  return <Typed label="Wang program" action="Set the switches" {...{ board, example, submit }} />;
}

/** @param {{board: Board}} props */
export function TapeForm({ board }) {
  /** @param {string} tape */
  async function submit(tape) {
    await board.amend({ tape });
    return tape.trim() ? "The tape is set." : "The tape is blank.";
  }
  const [example, value] = ["blank, or such as 01[1]0", board.session.state.machine?.input];
  return (
    <Typed label="Starting tape" action="Set the tape" {...{ board, example, value, submit }} />
  );
}
