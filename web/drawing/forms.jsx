/** The small forms that open beside a state or a rule. */

import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { onKeys } from "../parts/dom.js";
import { Button, Form, PlainInput, Select } from "../parts/elements.jsx";
import { clamp } from "../parts/numbers.js";

/** @import { ComponentChildren } from "preact" */
/** @import { DrawingEdit, DrawnState, Editing, RuleName } from "../protocol.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Box } from "./shapes.js" */
/** @typedef {{message: string, edit: string, clash?: boolean}} Problem of an edit, as JSON */
/**
 * `unsaved` holds the edit that has been typed but not yet sent, for a click elsewhere to send.
 * @typedef {{camera: Camera, beside: Box, problem: Problem|null, close: () => void,
 *   send: (edit: DrawingEdit) => void, unsaved: {current: DrawingEdit|null}}} Frame
 */

const GAP = 14;

/**
 * It stands below a part of the diagram, or above it where there is no room.
 * @param {{frame: Frame, label: string, edit: DrawingEdit|null, children: ComponentChildren}} props
 */
function Beside({
  frame: { camera, beside, problem, close, send, unsaved },
  label,
  edit,
  children,
}) {
  const form = useRef(/** @type {HTMLFormElement|null} */ (null));
  const { x, y, k } = camera.view.value;
  unsaved.current = edit;
  useLayoutEffect(() => {
    if (!form.current) return;
    const { offsetWidth: width, offsetHeight: height, style } = form.current;
    const { room } = camera;
    const [middle, reach] = [y + k * beside.y, (k * beside.height) / 2 + GAP];
    const top = middle + reach + height <= room.height ? middle + reach : middle - reach - height;
    style.left = `${clamp(2, x + k * beside.x - width / 2, room.width - width - 2)}px`;
    style.top = `${clamp(2, top, room.height - height - 2)}px`;
  });
  return (
    <Form
      ref={form}
      class="graph-form"
      aria-label={label}
      submit={() => (edit ? send(edit) : close())}
      onKeyDown={onKeys({ Escape: close })}
    >
      {children}
      {problem && (
        <p role="alert">
          {problem.message}{" "}
          {problem.clash && edit && (
            <Button class="link" onClick={() => send({ ...edit, choices: true })}>
              Keep both, as choices
            </Button>
          )}
        </p>
      )}
    </Form>
  );
}

/**
 * A box that takes the focus, with its text selected, whenever `wanted` is another true value.
 * @param {unknown} wanted
 */
function useTyping(wanted) {
  const box = useRef(/** @type {HTMLInputElement|null} */ (null));
  useLayoutEffect(() => {
    if (!wanted) return;
    box.current?.focus({ preventScroll: true });
    box.current?.select();
  }, [wanted]);
  return box;
}

/** @param {{frame: Frame, state: DrawnState, renaming: unknown, addRule: () => void}} props */
export function StateForm({ frame, state: { name: state, start, accepts }, renaming, addRule }) {
  const [name, setName] = useState(state);
  const box = useTyping(renaming);
  const { send } = frame;
  return (
    <Beside
      frame={frame}
      label={`State ${state}`}
      edit={name.trim() === state ? null : { kind: "rename", state, name }}
    >
      <div>
        <PlainInput ref={box} aria-label="Name" enterkeyhint="done" value={name} set={setName} />
        <Button onClick={addRule}>Add a rule</Button>
      </div>
      <div>
        <Button aria-pressed={start} onClick={() => start || send({ kind: "start", state })}>
          Start
        </Button>
        <Button
          aria-pressed={accepts}
          onClick={() => send({ kind: "accept", state, accepts: !accepts })}
        >
          Accepting
        </Button>
        <Button onClick={() => send({ kind: "delete", state })}>Delete</Button>
      </div>
    </Beside>
  );
}

/**
 * For a new rule, or for changing the `old` one. The target "" is a new state, at `place`.
 * @param {{frame: Frame, rule: RuleName, old?: RuleName, place: [number, number],
 *   states: DrawnState[], editing: Editing}} props
 */
export function RuleForm({ frame, rule: first, old, place, states, editing }) {
  const [rule, setRule] = useState(first);
  const [box, hint] = [useTyping(true), useId()];
  const isChanged = old
    ? rule.label !== old.label || rule.target !== old.target
    : rule.label.trim();
  return (
    <Beside
      frame={frame}
      label={`${old ? "Rule" : "New rule"} of ${rule.state}`}
      edit={isChanged ? { kind: "rule", old, new: rule, place } : null}
    >
      <div>
        <PlainInput
          ref={box}
          aria-label="Rule"
          aria-describedby={hint}
          aria-invalid={Boolean(frame.problem)}
          enterkeyhint="done"
          placeholder={editing.example}
          value={rule.label}
          set={(label) => setRule({ ...rule, label })}
        />
        <Select
          aria-label="Next state"
          options={[...states.map(({ name }) => [name, `to ${name}`]), ["", "to new state"]]}
          value={rule.target}
          set={(target) => setRule({ ...rule, target })}
        />
      </div>
      <div>
        <p id={hint} class="aside">
          read {"->"} write, move
          <br />
          <code>_</code> is the blank{editing.blank === "_" ? "" : ` (${editing.blank})`}
        </p>
        {old && <Button onClick={() => frame.send({ kind: "rule", old })}>Delete</Button>}
        <button type="submit" class="primary">
          {old ? "Change" : "Add"}
        </button>
      </div>
    </Beside>
  );
}
