/** The bottom machine at work: its tapes, its state, and the jump that it is making. */

import { useMemo } from "preact/hooks";
import { lowestLevel } from "../app/session.js";
import { Dial, Ring } from "./dial.jsx";
import { Button } from "./elements.jsx";
import { brief, counted } from "./numbers.js";
import { Caption, hasDial, isBottom, LevelTape, slideTime } from "./tapes.jsx";
import "./stage.css";

/** @import { RuleTable, TapeWindow } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

const MOST_LAMPS = 6;

/** @param {{session: Session, window: TapeWindow, forwards: boolean}} props */
function Jumping({ session, window, forwards }) {
  const { frame } = session.state;
  // The closing jump goes on for ever, so it has no steps to go.
  const jump = frame && !frame.ended ? frame.jump : null;
  const title = jump && (jump.taken ? `◆ target of ${jump.label}` : `${jump.label}, not taken`);
  return (
    <div class="stage-ring">
      <Ring window={window} jump={jump} forwards={forwards} />
      <p class="jump">
        <span class="jump-title">{title ?? "The whole ring"}</span>
        <span class="aside">
          {jump ? `${counted(jump.stepsLeft, "step")} to go` : "and its head"}
        </span>
        <Button
          class={jump ? "small" : "small unseen"}
          onClick={() => jump && session.seek(jump.end)}
        >
          Skip the jump
        </Button>
      </p>
    </div>
  );
}

/** @param {{table: RuleTable|null, state: string}} props */
export function Lamps({ table, state }) {
  const states = useMemo(() => {
    const rows = table?.rows ?? [];
    return [...new Set([0, -1].flatMap((column) => rows.map(({ cells }) => cells.at(column))))];
  }, [table]);
  const shown = states.length <= MOST_LAMPS && states.includes(state) ? states : [state];
  return (
    <div class="stage-state">
      <div class="lamps" role="img" aria-label={`State ${state}`}>
        {shown.map((name) => (
          <span key={name} class={name === state ? "lamp on" : "lamp"}>
            {name}
          </span>
        ))}
      </div>
      <p class="aside">State</p>
    </div>
  );
}

/**
 * A session's lowest level, drawn large.
 * @param {{session: Session, hook?: boolean}} props
 */
export function Stage({ session, hook = false }) {
  const { machine, frame } = session.state;
  const level = machine && lowestLevel(machine);
  const now = level && frame?.levels[level.name];
  if (!now) return null;
  const dial = hasDial(machine);
  const { P, C } = now.tapes;
  const others = level.tapes.filter((name) => name !== "P" && name !== "C");
  return (
    <div
      class="stage"
      data-layout={dial ? "dial" : isBottom(machine, level) ? "counters" : "tapes"}
    >
      {P && <LevelTape session={session} level={level} name="P" hook={hook} />}
      {P && <Jumping session={session} window={P} forwards={!dial} />}
      {C && (
        <div class="stage-dial">
          <Dial window={C} slideMs={slideTime(session.state)} hook={hook} />
          <Caption
            name="C"
            title="Counter"
            detail={`cell ${brief(C.head)} of ${brief(C.length ?? 0)}`}
          />
        </div>
      )}
      {C && <Lamps table={machine.table} state={now.state} />}
      {others.map((name) => (
        <LevelTape key={name} {...{ session, level, name, hook }} />
      ))}
    </div>
  );
}
