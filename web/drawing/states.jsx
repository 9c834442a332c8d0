/** The States tab: the chosen level's diagram, which follows the run. */

import { useSignalEffect } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isBlur } from "../app/session.js";
import { useAnswer } from "../parts/hooks.js";
import { litIn } from "./lighting.js";
import { Paper } from "./paper.jsx";
import { Tools, useSheet } from "./sheet.jsx";
import { subjectOfLevel } from "./subjects.js";

/** @import { Session } from "../app/session.js" */
/** @import { Level } from "../protocol.js" */

/** During play, a neighbourhood stays at least this long, so that it can be read. */
const LINGER_MS = 700;

/**
 * Lit in place of a state that the run has gone on to, until the diagram has caught up.
 * @param {{session: Session, level: Level}} props
 */
function Elsewhere({ session, level }) {
  const state = session.state.frame?.levels[level]?.state;
  return state ? <p class="graph-elsewhere">{state}</p> : null;
}

/** @param {{session: Session, level: Level}} props */
function LevelStates({ session, level }) {
  const { machine } = session.state;
  const [strayed, setStrayed] = useState(0);
  const { answer, error, stale } = useAnswer(
    (signal) => (machine ? subjectOfLevel(session, level, signal) : null),
    [machine, strayed],
  );
  const sheet = useSheet(answer, session, level, "states");
  const live = useRef({ answer, busy: true, drawnAt: 0 }).current;
  if (live.answer !== answer) live.drawnAt = performance.now();
  Object.assign(live, { answer, busy: stale || sheet.busy });
  const [settled, setSettled] = useState(false);

  /** Ask again when the run has left the part that is drawn. */
  function follow() {
    // Fast play would be far from any part by the time that it was drawn.
    if (isBlur(session.state)) return setSettled(false);
    const { frame, playing } = session.state;
    if (!live.answer || live.busy || live.answer.text !== undefined) return;
    const { diagram, step } = live.answer;
    const name = litIn(diagram, frame, level).state;
    const state = diagram.states.find((it) => it.name === name);
    const isFresh = step === frame?.levels[level]?.step;
    setSettled(isFresh);
    if (isFresh || (state && (!state.cut || name === diagram.current))) return;
    if (playing && performance.now() - live.drawnAt < LINGER_MS) return;
    live.busy = true;
    setStrayed((count) => count + 1);
  }
  useSignalEffect(follow);
  useLayoutEffect(follow, [live.busy]);

  const { diagram } = sheet.scene ?? {};
  // A frame does not name every state as the diagram does: a Wang program's end, for one.
  const lit = {
    ...sheet.lit,
    state: sheet.lit.state ?? (settled ? (diagram?.current ?? null) : null),
  };
  const title = session.levelNamed(level)?.title;
  const problem = error || sheet.error;
  return (
    <div class="states">
      <Paper sheet={{ ...sheet, lit }} label={`States of ${title}`} busy={stale}>
        {diagram && !diagram.whole && lit.state === null && <Elsewhere {...{ session, level }} />}
      </Paper>
      <div class="graph-foot">
        <p class="aside" role={problem ? "alert" : undefined}>
          {problem || diagram?.about}
        </p>
        <Tools sheet={sheet} />
      </div>
    </div>
  );
}

/** @param {{session: Session, level?: Level}} props */
export const States = ({ session, level = session.level }) => (
  <LevelStates key={level} {...{ session, level }} />
);
