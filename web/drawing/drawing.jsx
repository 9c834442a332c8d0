/** The editor's other face: the work's diagram, in which every change is an edit of its text. */

import { useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { onKeys } from "../parts/dom.js";
import { Button } from "../parts/elements.jsx";
import { useAnswer } from "../parts/hooks.js";
import { draw, sentence } from "./edits.js";
import { boxOf } from "./figure.jsx";
import { RuleForm, StateForm } from "./forms.jsx";
import { Paper, partOf } from "./paper.jsx";
import { around, freeNear, grown } from "./shapes.js";
import { Tools, useSheet } from "./sheet.jsx";
import { States } from "./states.jsx";
import { subjectOfWork } from "./subjects.js";
import "./drawing.css";

/** @import { DrawingEdit, RuleName } from "../protocol.js" */
/** @import { Frame, Problem } from "./forms.jsx" */
/** @import { Gestures, Link } from "./paper.jsx" */
/** @import { Sheet } from "./sheet.jsx" */
/** @import { Scene } from "./scene.js" */
/** @import { Box, Point } from "./shapes.js" */
/**
 * The form that is open: a state's, that of a new rule along a `link`, or an `old` rule's.
 * @typedef {{state: string, renaming?: object, link?: Link, old?: RuleName, beside?: Box}} Open
 */

/** @type {(scene: Scene, arrow: number, rule: number) => RuleName} */
function ruleName({ diagram }, arrow, rule) {
  const { source, target, rules } = diagram.arrows[arrow];
  return { state: source, target, label: rules[rule].label };
}

/** @type {(point: Point) => [number, number]} */
const pair = ({ x, y }) => [Math.round(x), Math.round(y)];

/**
 * A form that was asked for before an edit, which may have renamed its state.
 * @type {(open: Open, edit: DrawingEdit) => Open}
 */
function renamed({ state, link, old, ...rest }, edit) {
  const now = (/** @type {string} */ name) => (name === edit.state && edit.name?.trim()) || name;
  return {
    ...rest,
    state: now(state),
    link: link && { ...link, state: now(state), target: link.target && now(link.target) },
    old: old && { ...old, state: now(state), target: now(old.target) },
  };
}

/** The forms, and what each gesture and key asks for. @param {Sheet} sheet */
function useEditing({ scene, camera }) {
  const [open, setOpen] = useState(/** @type {Open|null} */ (null));
  const [problem, setProblem] = useState(/** @type {Problem|null} */ (null));
  const [focus, setFocus] = useState(/** @type {{name: string}|undefined} */ (undefined));
  const unsaved = useRef(/** @type {DrawingEdit|null} */ (null));
  const places = scene?.places ?? new Map();

  /** @param {Open|null} next */
  function show(next) {
    unsaved.current = null;
    setProblem(null);
    setOpen(next);
  }

  /** @param {DrawingEdit} edit */
  async function send(edit) {
    camera.chosen = true;
    const { problem, added } = await draw(edit, places);
    if (problem) setProblem(problem);
    else if (open && (edit.kind === "start" || edit.kind === "accept")) setProblem(null);
    else {
      show(null);
      const left = [...places.keys()].find((name) => name !== edit.state);
      const own = edit.kind === "delete" ? left : (edit.name?.trim() ?? edit.state);
      setFocus({ name: added ?? own ?? (edit.new ?? edit.old)?.state ?? "" });
      if (edit.kind === "clear") camera.chosen = false;
    }
    return !problem;
  }

  /**
   * What was typed in one form is not lost by going on to another, unless it has been refused.
   * @param {Open|null} next
   */
  async function goOn(next) {
    const edit = unsaved.current;
    unsaved.current = null;
    if (!edit || JSON.stringify(edit) === problem?.edit) return show(next);
    const made = await draw(edit, places);
    if (made.problem) setProblem(made.problem);
    else show(next && renamed(next, edit));
  }

  /** @param {string} state */
  const addRule = (state) =>
    goOn({ state, link: { state, target: state, place: freeNear(places, places.get(state)) } });

  /** @param {string} [state] to be near, if not the middle of the view */
  function addState(state = "") {
    const [{ x, y, k }, { width, height }] = [camera.view.peek(), camera.room];
    const middle = { x: (width / 2 - x) / k, y: (height / 2 - y) / k };
    send({ kind: "add", place: pair(freeNear(places, places.get(state) ?? middle)) });
  }

  /** @type {Gestures} */
  const gestures = {
    addState: (at) => send({ kind: "add", place: pair(at) }),
    link: (link) => goOn({ state: link.state, link }),
    // The second click of two is on a state that is open already.
    pickState: (state) =>
      goOn({
        state,
        renaming: open?.state === state && !open.beside && !open.link ? {} : undefined,
      }),
    pickRule(arrow, rule) {
      const old = scene && ruleName(scene, arrow, rule);
      if (old) goOn({ state: old.state, old, beside: scene.routes[arrow].label });
    },
    leave: () => goOn(null),
  };

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const { name: state, arrow, rule, element } = partOf(event);
    if (!scene || !element) return;
    const accepts = !scene.diagram.states.find(({ name }) => name === state)?.accepts;
    const [change, remove] =
      state === undefined
        ? [
            () => gestures.pickRule(arrow, rule),
            () => send({ kind: "rule", old: ruleName(scene, arrow, rule) }),
          ]
        : [() => goOn({ state, renaming: {} }), () => send({ kind: "delete", state })];
    onKeys({
      ...{ enter: change, f2: change, delete: remove, backspace: remove },
      ...(open && { escape: () => show(null) }),
      ...(state !== undefined && {
        n: () => addState(state),
        r: () => addRule(state),
        s: () => send({ kind: "start", state }),
        a: () => send({ kind: "accept", state, accepts }),
      }),
    })(event);
  }

  function close() {
    if (open) setFocus({ name: open.state });
    show(null);
  }

  const frame = { camera, problem, close, send, unsaved };
  return { open, frame, focus, gestures, onKeyDown, addRule, addState };
}

/**
 * @param {{scene: Scene, open: Open, frame: Omit<Frame, "beside">,
 *   addRule: (state: string) => void}} props
 */
function OpenForm({ scene, open: { renaming, link, old, beside, ...open }, frame, addRule }) {
  const { states, editing } = scene.diagram;
  const state = states.find(({ name }) => name === open.state);
  if (!state || !editing) return null;
  const box = boxOf(scene, state.name);
  if (!link && !old) {
    const props = { state, renaming, addRule: () => addRule(state.name) };
    return <StateForm key={state.name} frame={{ ...frame, beside: box }} {...props} />;
  }
  const end = link && (link.target === null ? grown(link.place, 16) : boxOf(scene, link.target));
  const rule = old ?? { state: state.name, label: "", target: link?.target ?? "" };
  const place = pair(link?.target === null ? link.place : freeNear(scene.places, box));
  return (
    <RuleForm
      key={link ?? old}
      frame={{ ...frame, beside: beside ?? around([box, end ?? box]) }}
      {...{ rule, old, place, states, editing }}
    />
  );
}

export function Drawing() {
  const { text, start, format, blank, accept, input } = app.state.work;
  const { answer, error, stale } = useAnswer(
    (signal) => subjectOfWork(app.state.work, signal),
    [text, start, format, blank, accept, input, app.state.opened],
  );
  if (error) {
    return (
      <p class="drawing-absent" role="alert">
        The text cannot be drawn until it is mended. {sentence(error)}
      </p>
    );
  }
  if (answer || stale) return <Board key={app.state.opened} subject={answer} stale={stale} />;
  return (
    <div class="drawing">
      <p class="drawing-note">
        Only a Turing machine of up to 200 states can be edited here. Change this one in the text.
      </p>
      <States session={app.workbench} level="source" />
    </div>
  );
}

/** @param {{subject: import("./scene.js").Subject|null, stale: boolean}} props */
function Board({ subject, stale }) {
  const sheet = useSheet(subject, app.workbench, "source", "drawing");
  const { open, frame, focus, gestures, onKeyDown, addRule, addState } = useEditing(sheet);
  const { scene } = sheet;
  const editing = scene?.diagram.editing;
  const own = editing?.way === "own";
  const problem = (!open && frame.problem?.message) || sheet.error || editing?.problem;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys are those of the states within
    <div class="drawing" onKeyDown={own ? onKeyDown : undefined}>
      {editing?.way === "convert" && (
        <p class="drawing-note">
          To draw in it, convert it first. Its comments are left behind; Undo brings them back.{" "}
          <Button class="small" onClick={app.convert}>
            Convert to quintuples
          </Button>
        </p>
      )}
      <Paper
        {...{ sheet, focus }}
        label="Drawing of the machine"
        busy={stale}
        gestures={own ? gestures : undefined}
        link={open?.link}
      >
        {scene && own && open && <OpenForm {...{ scene, open, frame, addRule }} />}
      </Paper>
      <div class="graph-foot">
        <Tools sheet={sheet}>
          {own && (
            <>
              <Button onClick={() => addState()}>New state</Button>
              <Button aria-disabled={!app.state.canUndo} onClick={app.undo}>
                Undo
              </Button>
              <Button
                title="Begin again with one state"
                onClick={() => frame.send({ kind: "clear" })}
              >
                Clear
              </Button>
            </>
          )}
        </Tools>
        <p class="aside" role={problem ? "alert" : undefined}>
          {problem ? sentence(problem) : own && (editing.notes.join(" ") || <Hint />)}
        </p>
      </div>
    </div>
  );
}

const Hint = () => (
  <>
    <span class="for-pointer">
      Double-click for a state. Drag from its rim for a rule. Click either to change it.
    </span>
    <span class="for-touch">
      Double-tap for a state. Tap one to change it, and drag its arrow for a rule.
    </span>
    <span class="for-keys">
      Arrows choose, and with Shift move. Enter edits. N new state, R rule, S start, A accepting.
    </span>
  </>
);
