/** The chosen level, large, and the bottom machine, which stays in view under any other. */

import { lowestLevel } from "../app/session.js";
import { underHead } from "../parts/cells.js";
import { Button } from "../parts/elements.jsx";
import { Stage } from "../parts/stage.jsx";
import { hasDial, isBottom, Strips } from "../parts/tapes.jsx";
import { dropFocus } from "./choices.jsx";
import { layout } from "./layout.js";
import "./exhibit.css";

/** @import { LevelInfo, Machine } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

/**
 * @param {Machine} machine
 * @param {LevelInfo} level
 */
function sizeOf({ levels }, level) {
  const below = levels.slice(levels.indexOf(level) + 1);
  const end = below.findIndex(({ sameAs }) => !sameAs);
  const same = below.slice(0, end < 0 ? undefined : end).map(({ short }) => short);
  return same.length ? `${level.size}; same as ${same.join(", ")}` : level.size;
}

/** @param {{session: Session, machine: Machine, level: LevelInfo}} props */
function Lamp({ session, machine, level }) {
  const state = session.now(level.name)?.state;
  if (isBottom(machine, level) && !hasDial(machine)) return null;
  return (
    <span class="lamp on" role="img" aria-label={`State ${state}`}>
      {state}
    </span>
  );
}

/** @param {{session: Session, machine: Machine, whole: boolean}} props `whole`: it has the pane's room */
export function Chosen({ session, machine, whole }) {
  const level = session.chosen ?? lowestLevel(machine);
  const bottom = isBottom(machine, level);
  return (
    <section class="chosen" aria-label="The machine">
      {bottom && whole ? (
        <Stage session={session} hook />
      ) : (
        <div class={bottom ? "level small" : "level large"}>
          {!bottom && level !== machine.levels[0] && <p class="aside level-about">{level.about}</p>}
          <div class="level-heading">
            <h2>{level.title}</h2>
            <Lamp session={session} machine={machine} level={level} />
            {!bottom && <p class="aside level-size">{sizeOf(machine, level)}</p>}
          </div>
          <Strips session={session} level={level} hook />
        </div>
      )}
    </section>
  );
}

/**
 * What the heads read and the rule that fires, in one line.
 * @param {{session: Session, level: LevelInfo}} props
 */
function Reading({ session, level }) {
  const { frame } = session.state;
  const tapes = Object.entries(session.now(level.name)?.tapes ?? {});
  return (
    <p class="aside reading">
      {tapes.map(([name, window]) => (
        <span key={name} class={`ink-${name[0]}`}>
          <b>{name}</b> reads {underHead(window)}
        </span>
      ))}
      {frame?.rule && <span>rule {frame.rule}</span>}
    </p>
  );
}

/** @param {{session: Session, machine: Machine, folded: boolean}} props */
export function Underneath({ session, machine, folded }) {
  const level = lowestLevel(machine);
  return (
    <section class="under level small" aria-label="Underneath">
      <div class="level-heading">
        <h2>
          <Button
            class="disclosure"
            aria-expanded={!folded}
            onMouseDown={dropFocus}
            onClick={() => layout.set({ folded: !folded, enlarged: false })}
          >
            Meanwhile, underneath
          </Button>
        </h2>
        <Lamp session={session} machine={machine} level={level} />
        {folded && <Reading session={session} level={level} />}
      </div>
      <Strips session={session} level={level} hook />
    </section>
  );
}
