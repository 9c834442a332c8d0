/** Small live views of one level. Their words are passed in, so that the kiosk can use them. */

import { useAsk } from "../parts/hooks.js";
import { Tape } from "../parts/tape.jsx";
import { reader, slideTime } from "../parts/tapes.jsx";
import "./parts.css";

/** @import { ComponentChildren } from "preact" */
/** @import { Level } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

const LONGEST_PROGRAM = 64;

/**
 * One level's tape under its title. The children stand beside the title.
 * @param {{session: Session, level: Level, title: string, look?: "punched"|"symbols"|"bits",
 *   name?: string, fixed?: boolean, children?: ComponentChildren}} props
 */
export function TitledTape({
  session,
  level,
  title,
  look = "symbols",
  name = "W",
  fixed,
  children,
}) {
  const window = session.now(level)?.tapes[name];
  const [symbols, slideMs] = [session.levelNamed(level)?.symbols, slideTime(session.state)];
  const read = fixed ? undefined : reader(session, level, name);
  return (
    <div class={`part-${level} part-${look}`}>
      <div class="part-head">
        <h3>{title}</h3>
        {children}
      </div>
      {window && <Tape label={title} {...{ name, look, window, symbols, slideMs, read }} />}
    </div>
  );
}

/**
 * A short Wang program, whole, with its next instruction lit. Compiled ones have a row a state.
 * @param {{session: Session, level: Level, title: string,
 *   note?: (note: string, place: number) => string}} props
 */
export function Program({ session, level, title, note = (it) => it }) {
  const count = session.levelNamed(level)?.rows ?? 0;
  const short = count > 0 && count <= LONGEST_PROGRAM;
  const { answer: rows } = useAsk(session, "listing", short ? { level, first: 0, count } : null);
  const now = session.now(level)?.row;
  return (
    <div class="part-program" hidden={!short}>
      <h3>{title}</h3>
      <ol class={`instructions instructions-${level}${count < 9 ? " few" : ""}`} start={0}>
        {rows?.map((it) => (
          <li
            key={it.row}
            class={it.note && "opens"}
            aria-current={it.row === now ? "step" : undefined}
          >
            <span class="instruction-note" data-place={it.note ? it.label : null}>
              {it.note && note(it.note, it.row)}
            </span>
            <code>{it.text}</code>
            <span class="instruction-place">{it.label}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}

/**
 * A binary Turing machine's table, with the rule about to fire lit.
 * @param {{session: Session, label: string, heads: string[],
 *   rule?: (write: string, move: string, next: string) => string}} props
 */
export function Table({ session, label, heads, rule = (...all) => all.join(" ") }) {
  const { answer } = useAsk(session, "turingTable", {});
  const now = session.now("source")?.row;
  return (
    <div class="part-table">
      <table aria-label={label}>
        <thead>
          <tr>
            {heads.map((name, column) => (
              <th key={name} scope="col" class={column ? `on-${column - 1}` : undefined}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {answer?.map(({ state, rules }, index) => (
            <tr key={state}>
              <th scope="row">{state}</th>
              {rules.map(([write, move, next], read) => (
                <td
                  key={read}
                  class={`on-${read}`}
                  aria-current={2 * index + read === now ? "step" : undefined}
                >
                  {rule(write, move, next)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
