/** A log-log plot. In the page it marks the current step, and its points can be read and opened. */

import { useMemo, useRef, useState } from "preact/hooks";
import { onKeys, unit } from "../parts/dom.js";
import { clamp, log10 } from "../parts/numbers.js";
import { ownStep, useRoom } from "./looks.js";
import { LETTER, layOut } from "./plot.js";
import "./chart.css";

/** @import { Session } from "../app/session.js" */
/** @import { Plot } from "./plot.js" */
/** @typedef {{plot: Plot, laid: ReturnType<typeof layOut>}} Laid */

/** A click further than this from every point, in sixteenths of a rem, opens none. */
const REACH = 40;
const MOST_DOTS = 24;

/** @param {{x: number, y: number, text: string, colour?: string}} props */
const Tag = ({ x, y, text, colour }) => (
  <text class="plot-tag" x={x} y={y} style={{ color: colour }}>
    {text}
  </text>
);

/** @param {Laid & {width: number, height: number, children?: import("preact").ComponentChildren}} props */
export function Drawing({ plot, laid, width, height, children }) {
  const { left, end, ceiling, floor } = laid.box;
  const { columns, rows, meeting } = laid;
  const grid = [
    ...columns.map(({ x }) => `M${x} ${ceiling}V${floor}`),
    ...rows.map(({ y }) => `M${left} ${y}H${end}`),
  ];
  return (
    <svg class="axes plot" viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
      <path class="axis-grid" d={grid.join("")} />
      <path class="axis-line" d={`M${left} ${ceiling}V${floor}H${end}`} />
      <g text-anchor="middle">
        {columns.map(({ x, text }) => (
          <text key={text} x={x} y={floor + 15}>
            {text}
          </text>
        ))}
        {rows.map(({ y, text }) => (
          <text key={y} x={left - 6} y={y + 4} text-anchor="end">
            {text}
          </text>
        ))}
        <text class="axis-title" x={(left + end) / 2} y={height - 4}>
          the machine’s own steps, t
        </text>
        <text class="axis-title" transform={`translate(11 ${(floor + ceiling) / 2}) rotate(-90)`}>
          {LETTER * plot.up.length < floor ? plot.up : "steps"}
        </text>
      </g>
      {laid.lines.map(({ label, name, colour, dash, thin, points, corners }) => (
        <g
          key={label}
          class={thin ? "plot-line thin" : "plot-line"}
          data-line={name}
          style={{ color: colour }}
        >
          <polyline
            points={corners.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ")}
            stroke-dasharray={dash?.join(" ") || undefined}
          />
          {!thin &&
            points.length <= MOST_DOTS &&
            corners.map(({ x, y, text }) => text && <circle key={x} cx={x} cy={y} r={2.6} />)}
        </g>
      ))}
      {laid.tags.map((tag) => (
        <Tag key={tag.text} {...tag} />
      ))}
      {meeting && (
        <g class="plot-crossing">
          <circle cx={meeting.x} cy={meeting.y} r={6} />
          <Tag {...meeting.tag} />
        </g>
      )}
      {children}
    </svg>
  );
}

/** @param {Laid & {session: Session}} props */
function Now({ session, plot, laid: { place, box } }) {
  const step = ownStep(session);
  if (step === "0" || log10(step) > plot.right) return null;
  const { x } = place({ x: log10(step), y: 0 });
  return <path class="chart-now" d={`M${x} ${box.floor}V${box.ceiling}`} />;
}

/** @param {{session: Session, plot: Plot|null, label: string}} props */
export function Chart({ session, plot, label }) {
  const element = useRef(/** @type {HTMLDivElement|null} */ (null));
  const room = useRoom(element);
  const laid = useMemo(() => plot && room && layOut(plot, room), [plot, room]);
  const [pointed, point] = useState(/** @type {{line: number, index: number}|null} */ (null));
  const lines = (plot?.lines ?? [])
    .map(({ points }) => points.filter(({ text, y }) => text && y <= (plot?.top ?? 0)))
    .filter((points) => points.length);
  const line = clamp(0, pointed?.line ?? 0, lines.length - 1);
  const index = clamp(0, pointed?.index ?? 0, (lines[line]?.length ?? 0) - 1);
  const chosen = lines[line]?.[index];
  const ring = pointed && chosen && laid?.place(chosen);

  /** @param {MouseEvent} event */
  function pointAt({ clientX, clientY }) {
    const { left = 0, top = 0 } = element.current?.getBoundingClientRect() ?? {};
    const [across, down] = [clientX - left, clientY - top].map((px) => px / unit());
    const all = lines.flatMap((points, line) =>
      points.map((each, index) => {
        const { x, y } = laid?.place(each) ?? each;
        return { line, index, each, distance: Math.hypot(x - across, y - down) };
      }),
    );
    const [nearest] = all
      .filter((it) => it.distance <= REACH)
      .sort((a, b) => a.distance - b.distance);
    point(nearest ?? null);
    return nearest?.each;
  }
  /** @type {(lines: number, points: number) => () => void} */
  const move = (down, on) => () => point({ line: line + down, index: (pointed ? index : -1) + on });
  return (
    <div
      ref={element}
      class="chart picture-paper"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-description="The arrows choose a line and a point, and Enter opens that moment."
      aria-valuemin={0}
      aria-valuemax={(lines[line]?.length ?? 1) - 1}
      aria-valuenow={index}
      aria-valuetext={chosen?.text ?? "Nothing is plotted"}
      onKeyDown={onKeys({
        ArrowLeft: move(0, -1),
        ArrowRight: move(0, 1),
        ArrowUp: move(-1, 0),
        ArrowDown: move(1, 0),
        Home: move(0, -Infinity),
        End: move(0, Infinity),
        Enter: () => pointed && chosen?.open?.(),
      })}
      onPointerMove={pointAt}
      onClick={(event) => pointAt(event)?.open?.()}
      onPointerLeave={({ pointerType }) => pointerType === "touch" || point(null)}
      onBlur={() => point(null)}
    >
      {plot && laid && room && (
        <Drawing plot={plot} laid={laid} {...room}>
          <Now session={session} plot={plot} laid={laid} />
          {ring && <circle class="chart-pointer" cx={ring.x} cy={ring.y} r={5} />}
        </Drawing>
      )}
      {plot && ring && (
        <p class={`picture-reading ${2 * chosen.y < plot.foot + plot.top ? "high" : ""}`}>
          {chosen.text}
        </p>
      )}
    </div>
  );
}
