/** The moment on show as a labelled SVG file: the chosen level, and the bottom machine under it. */

import { lowestLevel } from "../app/session.js";
import { groupsIn, visible } from "../parts/cells.js";
import { abridged, brief } from "../parts/numbers.js";
import { svgFile } from "../parts/svg-file.jsx";
import { isBottom, tapeTitle } from "../parts/tapes.jsx";
import "./picture.css";

/** @import { Frame, LevelInfo, Machine, TapeWindow } from "../protocol.js" */

/** The cells on each side of the head. */
const REACH = 13;
const COUNT = 2 * REACH + 1;
const CELL = 28;
const WIDTH = COUNT * CELL;
const HEADING = 34;
const TAPE = 90;
/** A frame that stands clear of its cell, and so shows on a marked one, with a pointer under it. */
const HEAD = `M${REACH * CELL - 2} 39h${CELL + 4}v34h${-CELL - 4}z`;
const POINTER = `M${(REACH + 0.5) * CELL} 75l7 9h-14z`;

/** @param {{window: TapeWindow, symbols: string[], name: string}} props */
function Strip({ window, symbols, name }) {
  const { head, first, length, cells } = window;
  const left = BigInt(head) - BigInt(REACH);
  const start = Number(left - BigInt(first));
  return (
    <>
      <text class="name" y="14">
        {name}
      </text>
      <text class="place" x={WIDTH} y="14">
        {`head on cell ${brief(head)}${length ? ` of a ring of ${brief(length)}` : ""}`}
      </text>
      {groupsIn(window, left, COUNT).map(({ label, kind, from, to }) => (
        <g key={from}>
          <path class={`is-${kind}`} d={`M${from * CELL + 2} 35H${to * CELL - 2}`} />
          <text class="label" x={((from + to) * CELL) / 2} y="30">
            {(label.length + 1) * 7 <= (to - from) * CELL &&
              `${kind === "target" ? "◆" : ""}${label}`}
          </text>
        </g>
      ))}
      {cells.slice(start, start + COUNT).map((symbol, at) => (
        <g key={at} class={symbol ? "square marked" : "square"}>
          <rect x={at * CELL} y="42" width={CELL} height={CELL} />
          <text class={symbols[symbol].length > 2 ? "long" : ""} x={(at + 0.5) * CELL} y="61">
            {visible(symbols[symbol])}
          </text>
        </g>
      ))}
      <path class="halo" d={HEAD} />
      <path class="head" d={HEAD} />
      <path class="pointer" d={POINTER} />
    </>
  );
}

/** @param {{machine: Machine, frame: Frame, level: LevelInfo, top: number}} props */
function Level({ machine, frame, level, top }) {
  const now = frame.levels[level.name];
  const wang = level.name === "wang" || (machine.kind === "wang" && level === machine.levels[0]);
  return (
    now && (
      <g transform={`translate(2 ${top})`}>
        <text class="heading" y="22">{`${level.title}, step ${brief(now.step)}`}</text>
        <text class="place" x={WIDTH} y="22">
          {now.state && `${wang ? "instruction" : "state"} ${now.state}`}
        </text>
        {level.tapes.map((name, index) => (
          <g
            key={name}
            class={`ink-${name[0]}`}
            transform={`translate(0 ${HEADING + index * TAPE})`}
          >
            <Strip
              window={now.tapes[name]}
              symbols={isBottom(machine, level) ? ["0", "1"] : level.symbols}
              name={(level.tapes.length > 1 ? `${name} · ` : "") + tapeTitle(machine, level, name)}
            />
          </g>
        ))}
      </g>
    )
  );
}

/**
 * @param {import("../app/session.js").Session} session
 * @param {string} title
 * @param {boolean} both the bottom machine is drawn under the chosen level
 */
export function tapesFile(session, title, both) {
  const { machine, frame } = session.state;
  if (!machine || !frame) throw new Error("There is no machine to draw.");
  const levels = machine.levels.filter(
    (it) => it.name === session.level || (both && it === lowestLevel(machine)),
  );
  const [upper, lower = 0] = levels.map(({ tapes }) => HEADING + tapes.length * TAPE);
  const drawing = (
    <svg class="stage-picture" viewBox={`0 0 ${WIDTH + 4} ${upper + lower}`} aria-label={title}>
      {levels.map((level, index) => (
        <Level key={level} {...{ machine, frame, level }} top={index * upper} />
      ))}
    </svg>
  );
  const notes = levels.map((level) => {
    const { step = "0", sentence = "" } = frame.levels[level.name] ?? {};
    const rule = isBottom(machine, level) && frame.rule ? `Rule ${frame.rule}: ` : "";
    return (lower ? `${level.title}, step ${abridged(step)}. ` : "") + rule + sentence;
  });
  const legend = [{ label: "the head", colour: "var(--now)", dash: [] }];
  return svgFile(drawing, { title, legend, notes });
}
