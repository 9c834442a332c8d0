/** The space-time pane: a level's diagram, with its cursors, its buttons and its legend. */

import { useComputed } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { onKeys, unit, upAndDown } from "../parts/dom.js";
import { Button } from "../parts/elements.jsx";
import { useAnswer } from "../parts/hooks.js";
import { brief, clamp, exact } from "../parts/numbers.js";
import { Axes } from "./axes.jsx";
import { dark, gap, useKnown, useRoom } from "./looks.js";
import { Key, Pane } from "./pane.jsx";
import { Sheet } from "./sheet.js";
import { isShortest, spansPowers } from "./span.js";
import { View } from "./view.js";
import "./spacetime.css";

/** @import { Session } from "../app/session.js" */

const ZOOM = 4;
const DRAG_PX = 5;
const LOWEST_ROOM = 48;
/** A wheel that has just scrolled the page goes on scrolling it. */
const SCROLLING_MS = 400;

let scrolledAt = -Infinity;
addEventListener("wheel", (event) => {
  if (!event.defaultPrevented) scrolledAt = event.timeStamp;
});

/** @param {bigint|string} value */
const spelt = (value) => (String(value).length > 24 ? brief(value) : exact(value));

/** @param {{x: number, y: number, width: number, height: number}} box in sixteenths of a rem */
const styleOf = ({ x, y, width, height }) =>
  `left:${x / 16}rem;top:${y / 16}rem;width:${width / 16}rem;height:${height / 16}rem`;

/**
 * @param {Sheet} sheet
 * @param {number} index
 */
function readingOf({ rows, steps }, index) {
  const row = rows[index];
  const heads = row?.tapes.map(({ head }) => spelt(head)) ?? [];
  const where = `${heads.length > 1 ? "heads on cells" : "head on cell"} ${heads.join("; ")}`;
  return `Step ${spelt(steps[index])}${row ? `, state ${row.state}, ${where}` : ""}`;
}

/**
 * The pointer, the wheel and the keys, over a sheet. The canvas is drawn by hand.
 * @param {{view: View, drawn: {sheet: Sheet}|null, paper: {current: HTMLDivElement|null}}} props
 */
function Diagram({ view, drawn, paper }) {
  const sheet = drawn?.sheet;
  const canvas = useRef(/** @type {HTMLCanvasElement|null} */ (null));
  const drag = useRef({ at: /** @type {number|null} */ (null), moved: false }).current;
  const [wanted, point] = useState(/** @type {number|null} */ (null));
  useLayoutEffect(() => void (canvas.current && sheet?.drawOn(canvas.current)), [drawn]);
  const axes = useMemo(() => sheet && <Axes sheet={sheet} />, [sheet]);

  const rows = sheet?.steps.length ?? 1;
  const within = (/** @type {number} */ row) => clamp(0, row, rows - 1);
  const pointed = sheet && wanted !== null ? within(wanted) : null;
  const here = sheet?.rowOf(view.now) ?? null;
  const index = pointed ?? here ?? 0;
  const spoken = view.session.state.playing ? 0 : index;

  /** @param {MouseEvent} event */
  function pointAt({ clientY }) {
    const { top = 0, height = 1 } = canvas.current?.getBoundingClientRect() ?? {};
    const row = within(Math.floor(((clientY - top) / height) * rows));
    point(row);
    return row;
  }
  /** @param {number|null} row */
  const go = (row) =>
    sheet && row !== null && view.session.seek(`${view.level.name}:${sheet.steps[row]}`);
  /** @param {number} factor */
  const zoom = (factor, row = pointed) => view.zoom(factor, sheet?.steps[row ?? -1]);
  /** @param {number} by rows */
  const nudge = (by) => () => {
    point(within(index + by));
    if (within(index + by) === index && Number.isFinite(by)) view.pan(by / rows);
  };
  /** @param {PointerEvent} event */
  function onPointerMove(event) {
    if (event.pointerType !== "touch") pointAt(event);
    if (drag.at === null || Math.abs(event.clientY - drag.at) < DRAG_PX) return;
    view.pan((drag.at - event.clientY) / (paper.current?.clientHeight ?? 1));
    Object.assign(drag, { at: event.clientY, moved: true });
  }
  /** @param {WheelEvent} event */
  function onWheel(event) {
    if (!event.deltaY || event.timeStamp - scrolledAt < SCROLLING_MS) return;
    const pixels = event.deltaY * (event.deltaMode ? 33 : event.ctrlKey ? 4 : 1);
    const zoomed = zoom(2 ** clamp(-2, pixels / 100, 2), pointAt(event));
    if (zoomed || event.ctrlKey) event.preventDefault();
  }
  return (
    <div
      ref={paper}
      class="diagram-paper picture-paper"
      role="slider"
      tabIndex={0}
      aria-label="Space-time diagram"
      aria-description="Up and Down point at a step, Enter goes to it, and + and − zoom."
      aria-orientation="vertical"
      aria-valuemin={0}
      aria-valuemax={rows - 1}
      aria-valuenow={spoken}
      aria-valuetext={sheet && readingOf(sheet, spoken)}
      data-first={sheet && String(sheet.span.first)}
      data-last={sheet && String(sheet.span.last)}
      onPointerDown={({ pointerType, pointerId, button, clientY }) => {
        Object.assign(drag, {
          at: pointerType === "touch" || button ? null : clientY,
          moved: false,
        });
        if (drag.at !== null) paper.current?.setPointerCapture(pointerId);
      }}
      onLostPointerCapture={() => Object.assign(drag, { at: null })}
      onPointerMove={onPointerMove}
      onPointerLeave={({ pointerType }) => pointerType === "touch" || point(null)}
      onClick={(event) => drag.moved || go(pointAt(event))}
      onBlur={() => point(null)}
      onWheel={onWheel}
      onKeyDown={onKeys({
        ...upAndDown(nudge, 20),
        Enter: () => go(pointed),
        "+": () => zoom(1 / ZOOM),
        "=": () => zoom(1 / ZOOM),
        "-": () => zoom(ZOOM),
      })}
    >
      {axes}
      {sheet && <canvas ref={canvas} style={styleOf(sheet.box)} />}
      {sheet && here !== null && (
        <div class="diagram-now" style={styleOf(sheet.boxOf(here))}>
          <span>now</span>
        </div>
      )}
      {sheet && pointed !== null && (
        <>
          <div class="diagram-cursor" style={styleOf(sheet.boxOf(pointed))} />
          <p class={`picture-reading ${2 * index > rows ? "high" : ""}`}>
            {readingOf(sheet, index)}
          </p>
        </>
      )}
    </div>
  );
}

/** @param {{view: View, logarithmic: boolean}} props */
function Tools({ view, logarithmic }) {
  const { span, total } = view.state;
  const { first, last } = view.span;
  const closeUp = () => app.during(view.measure().then((close) => view.show(close)));
  /** @type {[string, string, boolean, () => unknown][]} */
  const moves = [
    ["+", "Zoom the diagram in", !isShortest(view.span), () => view.zoom(1 / ZOOM)],
    ["−", "Zoom the diagram out", !!span, () => view.zoom(ZOOM)],
    ["↑", "Earlier", first > 0n, () => view.pan(-0.5)],
    ["↓", "Later", last < total, () => view.pan(0.5)],
    ["Whole", "Whole", !!span, () => view.show(null)],
    ["Close up", "Close up", true, closeUp],
  ];
  return (
    <div class="picture-tools">
      {moves.map(([sign, name, usable, move]) => (
        <Button key={name} aria-label={name} title={name} aria-disabled={!usable} onClick={move}>
          {sign}
        </Button>
      ))}
      {spansPowers({ first: 0n, last: total }) && (
        <Button
          title="A logarithmic time axis"
          aria-pressed={logarithmic}
          onClick={() => view.togglePowers()}
        >
          Log
        </Button>
      )}
    </div>
  );
}

/** @param {{view: View, bare?: boolean}} props */
function Viewed({ view, bare }) {
  const { session, state } = view;
  const paper = useRef(/** @type {HTMLDivElement|null} */ (null));
  const room = useRoom(paper);
  const [drawn, setDrawn] = useState(/** @type {{sheet: Sheet}|null} */ (null));
  // A run that never halts is drawn as far as the current step.
  const furthest = useRef(0n);
  const beyond = useComputed(() => {
    const { playing, extent } = session.state;
    if (!playing && extent?.outcome === "never" && view.now > state.total)
      furthest.current = view.now;
    return furthest.current;
  });

  /** @param {AbortSignal} signal */
  async function paint(signal) {
    if (!room || room.height < LOWEST_ROOM) return;
    await gap(session, signal);
    await view.measure();
    const sheet = await Sheet.of(session, view, { ...room, unit: devicePixelRatio * unit() });
    // The first batch is drawn even if the span has moved on, so that a drag shows where it is.
    for await (const _ of sheet.fill(session)) {
      setDrawn({ sheet });
      await gap(session, signal);
    }
  }
  const about = [room, dark.value, useKnown(session), beyond.value, state.span, state.powers];
  const { stale, error } = useAnswer(paint, about);
  const picture = <Diagram view={view} drawn={drawn} paper={paper} />;
  return (
    <Pane name="spacetime" paper="diagram" picture={picture} stale={stale || !room} error={error}>
      {!bare && <Tools view={view} logarithmic={Boolean(drawn?.sheet.logarithmic)} />}
      <div class="picture-legend">
        {drawn?.sheet.legend.map((key) => (
          <Key {...key} />
        ))}
      </div>
      <p class="aside diagram-sampling">{drawn?.sheet.sampling}</p>
    </Pane>
  );
}

/** @param {{session: Session, bare?: boolean}} props `bare` leaves out the buttons */
export function SpaceTime({ session, bare }) {
  const level = session.chosen;
  return level ? <Viewed key={level} view={View.of(session, level)} bare={bare} /> : null;
}
