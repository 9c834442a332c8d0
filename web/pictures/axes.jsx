/** The axes round a space-time diagram. */

import { clamp } from "../parts/numbers.js";
import { evenTicks, placeOf, powerTicks } from "./axis.js";
import { LETTER } from "./plot.js";
import { GAP } from "./sheet.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Sheet } from "./sheet.js" */

/** @param {{sheet: Sheet, strip: import("./strip.js").Strip}} props */
function CellAxis({ sheet: { box, strips }, strip: { name, cells, logarithmic, room } }) {
  const [x, width, foot] = [box.x + room.x / room.unit, room.width / room.unit, box.y + box.height];
  const [first, last] = [cells[0], cells[cells.length - 1]];
  const apart = logarithmic || last >= 10n ** 5n || first <= -(10n ** 5n) ? 84 : 44;
  const ticks = (logarithmic ? powerTicks : evenTicks)(first, last, Math.floor(width / apart) || 1);
  return (
    <>
      <rect
        class="axis-line"
        x={x - 0.5}
        y={box.y - 0.5}
        width={width + 1}
        height={box.height + 1}
      />
      {strips.length > 1 && <text x={x} y={box.y - 6}>{`Tape ${name}`}</text>}
      {ticks.map(({ value, label }) => {
        const across = x + ((placeOf(cells, value) + 0.5) * width) / cells.length;
        const half = (label.length * LETTER) / 2;
        return (
          <g key={value} text-anchor="middle">
            <path class="axis-line" d={`M${across} ${foot}v4`} />
            <text x={clamp(x + half - GAP / 2, across, x + width - half)} y={foot + 16}>
              {label}
            </text>
          </g>
        );
      })}
    </>
  );
}

/** @param {{sheet: Sheet, under?: ComponentChildren, children?: ComponentChildren}} props */
export function Axes({ sheet, under, children }) {
  const { box, room, steps } = sheet;
  return (
    <svg class="axes" viewBox={`0 0 ${room.width} ${room.height}`} aria-hidden="true">
      {under}
      {sheet.ticks.map(({ value, label }) => {
        const { y, height } = sheet.boxOf(placeOf(steps, value));
        return (
          <g key={value} transform={`translate(${box.x} ${y + height / 2})`}>
            <path class="axis-line" d="M0 0h-4" />
            <text x={-7} y={4} text-anchor="end">
              {label}
            </text>
          </g>
        );
      })}
      <text
        class="axis-title"
        transform={`translate(12 ${box.y + box.height / 2}) rotate(-90)`}
        text-anchor="middle"
      >
        {sheet.logarithmic ? "step, logarithmic" : "step"}
      </text>
      <text class="axis-title" x={2} y={box.y + box.height + 16}>
        cell
      </text>
      {sheet.strips.map((strip) => (
        <CellAxis key={strip.name} {...{ sheet, strip }} />
      ))}
      {children}
    </svg>
  );
}
