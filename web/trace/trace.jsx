/** The Trace tab: the chosen level's configurations round the present step. */

import { useComputed } from "@preact/signals";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { onKeys } from "../parts/dom.js";
import { Button } from "../parts/elements.jsx";
import { useAnswer, useCalm, useSize } from "../parts/hooks.js";
import { Configuration } from "./configuration.jsx";
import { Copying } from "./copying.jsx";
import { firstLine, LINES, labels, usualRange } from "./range.js";

/** @import { Session } from "../app/session.js" */
/** @import { Level, Written } from "../protocol.js" */
/** @typedef {{level: Level, first: bigint, lines: Written[]}} Fetched */

/** In fast play the lines follow only this often. */
const BLUR_MS = 400;

/** @param {{session: Session}} props */
export function Trace({ session }) {
  const { machine } = session.state;
  const { level } = session;
  const digits = useCalm(session, session.stepOf, BLUR_MS);
  const step = useMemo(() => BigInt(digits), [digits]);
  const first = firstLine(step);
  const total = useComputed(() => {
    const { extent } = session.state;
    return extent?.outcome === "halts" ? (extent.steps[session.level] ?? null) : null;
  }).value;
  // A bottom machine's lines stop at its halt, until the user steps past that.
  const past = total !== null && step > BigInt(total);
  const { answer, error } = useAnswer(
    async (signal) => {
      const params = { level, first: String(first), count: LINES };
      return { level, first, lines: await session.ask("trace", params, { signal }) };
    },
    [machine, level, first, past],
  );
  const [range, setRange] = useState(["", ""]);
  useEffect(() => setRange(["", ""]), [machine, level]);
  if (error) return <p class="aside">{error}</p>;
  if (!answer?.lines.length) return null;

  /** @type {(line: bigint, extend: boolean) => void} */
  function pick(line, extend) {
    if (extend) setRange((line < step ? [line, step] : [step, line]).map(String));
    else session.seek(`${level}:${line}`);
  }
  return (
    <div class="trace">
      <Lines {...answer} {...{ step, range, pick }} />
      <Copying
        {...{ session, range, setRange }}
        usual={usualRange(answer.first, answer.lines.length, total)}
      />
    </div>
  );
}

/**
 * @param {Fetched & {step: bigint, range: string[], pick: (line: bigint, extend: boolean) => void}} props
 */
function Lines({ first, lines, step, range, pick }) {
  const list = useRef(/** @type {HTMLOListElement|null} */ (null));
  const focused = useRef(false);
  const current = Number(step - first);
  const [from, to] = range.map((end) => (/^\d+$/.test(end) ? Number(BigInt(end) - first) : NaN));
  const rows = useMemo(() => {
    const steps = labels(String(first), lines.length);
    return lines.map((line, index) => (
      <>
        <span class="trace-step">{steps[index]}</span> <Configuration of={line} />
      </>
    ));
  }, [lines]);

  useSize(
    () => list.current,
    ({ target }) => {
      const now = target.querySelector("button[aria-current]");
      if (!(now instanceof HTMLElement)) return;
      if (focused.current) now.focus({ preventScroll: true });
      centre(target, now);
    },
    [lines, current],
  );

  /** @param {number} by */
  const move = (by) => () => lines[current + by] && pick(step + BigInt(by), false);
  return (
    <ol
      ref={list}
      class="trace-lines"
      style={{ "--tapes": lines[0].tapes.length }}
      aria-label="Configurations"
      onKeyDown={onKeys({ ArrowUp: move(-1), ArrowDown: move(1) })}
      onFocusIn={() => (focused.current = true)}
      onFocusOut={() => (focused.current = false)}
    >
      {rows.map((row, index) => (
        <li key={index} class={from <= index && index <= to ? "in-range" : undefined}>
          <Button
            aria-current={index === current ? "step" : undefined}
            tabindex={index === (lines[current] ? current : 0) ? 0 : -1}
            onClick={({ shiftKey }) => pick(first + BigInt(index), shiftKey)}
          >
            {row}
          </Button>
        </li>
      ))}
    </ol>
  );
}

/**
 * Bring a line to the middle, and its state into view. Only the list scrolls, and never the page.
 * @param {Element} list
 * @param {HTMLElement} line
 */
function centre(list, line) {
  const view = list.getBoundingClientRect();
  const state = (line.querySelector("b") ?? line).getBoundingClientRect();
  list.scrollTop += (state.top + state.bottom - view.top - view.bottom) / 2;
  if (state.left < view.left + view.width / 5 || state.right > view.right - view.width / 5) {
    list.scrollLeft += (state.left + state.right - view.left - view.right) / 2;
  }
}
