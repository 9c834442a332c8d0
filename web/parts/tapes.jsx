/** The tapes of one level of a session, each a strip under its name. */

import { isBlur, lowestLevel } from "../app/session.js";
import { abridged, brief } from "./numbers.js";
import { Tape } from "./tape.jsx";
import "./tapes.css";

/** @import { Level, LevelInfo, Machine } from "../protocol.js" */
/** @import { Session, SessionState } from "../app/session.js" */

/** @type {Record<string, string>} */
const TITLES = { P: "Program", C: "Counter", W: "Work tape", A: "Counter", B: "Counter" };

/**
 * Whether a level is the machine with the rule table, which a very large machine never reaches.
 * @param {Machine} machine
 * @param {LevelInfo} level
 */
export const isBottom = (machine, level) =>
  Boolean(machine.table) && level === lowestLevel(machine);

/**
 * Whether the bottom machine is built as Hasenjaeger's is, with states and a round counter.
 * @param {Machine} machine
 */
export const hasDial = (machine) => lowestLevel(machine).tapes.includes("C");

/**
 * @param {Machine} machine
 * @param {LevelInfo} level
 * @param {string} name
 */
export function tapeTitle(machine, level, name) {
  if (isBottom(machine, level)) return TITLES[name];
  return level.tapes.length > 1 ? `Tape ${level.tapes.indexOf(name) + 1}` : "Tape";
}

/**
 * How long a tape may take to slide to a new frame: 0 when the eye could not follow.
 * @param {SessionState} state
 */
export function slideTime(state) {
  if (state.cause === "step") return 160;
  const slow = state.cause === "play" && state.playing && !isBlur(state);
  return slow ? Math.min(300, 750 / state.speed) : 0;
}

/**
 * Lets a tape scroll, by reading cells from the core.
 * @param {Session} session
 * @param {Level} level
 * @param {string} tape
 */
export const reader =
  (session, level, tape) => (/** @type {string} */ first, /** @type {number} */ count) =>
    session.ask("cells", { level, tape, first, count });

/** @param {{name: string, title: string, detail: string, hint?: string}} props */
export const Caption = ({ name, title, detail, hint }) => (
  <p class={`tape-caption ink-${name[0]}`} title={hint}>
    <b class="tape-letter">{name}</b>
    <span class="tape-title">{title}</span>
    <span class="aside">{detail}</span>
  </p>
);

/** @param {{session: Session, level: LevelInfo, name: string, hook?: boolean}} props */
export function LevelTape({ session, level, name, hook = false }) {
  const { machine, lit } = session.state;
  const window = session.now(level.name)?.tapes[name];
  if (!machine || !window) return null;
  const bottom = isBottom(machine, level);
  const title = tapeTitle(machine, level, name);
  const { head, length } = window;
  return (
    <div class={`stage-tape stage-${name}`}>
      <Caption
        name={name}
        title={title}
        detail={`cell ${brief(head)}${length ? ` of a ring of ${brief(length)}` : ""}`}
        hint={`${title}: cell ${abridged(head)}${length ? ` of ${abridged(length)}` : ""}`}
      />
      <Tape
        key={machine}
        name={name[0]}
        label={bottom ? `${title} ${name}` : `${level.title}, ${title.toLowerCase()}`}
        look={!bottom ? "symbols" : name === "W" ? "punched" : "bits"}
        window={window}
        symbols={bottom ? undefined : level.symbols}
        // Only the chosen level moves a cell at a time.
        slideMs={level.name === session.level ? slideTime(session.state) : 0}
        lit={name === "P" ? lit : undefined}
        hook={hook && bottom}
        read={reader(session, level.name, name)}
      />
    </div>
  );
}

/**
 * A level's tapes, close together, with their names beside them.
 * @param {{session: Session, level: LevelInfo, hook?: boolean}} props
 */
export const Strips = ({ session, level, hook }) => (
  <div class="strips" data-tapes={level.tapes.length} style={{ "--tapes": level.tapes.length }}>
    {level.tapes.map((name) => (
      <LevelTape key={level.name + name} {...{ session, level, name, hook }} />
    ))}
  </div>
);
