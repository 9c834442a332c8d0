/** The buttons, speed and timeline that drive a session. */

import { useSignal } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";
import { SPEEDS } from "../app/player.js";
import { isUp } from "../app/python.js";
import { download } from "./dom.js";
import { Button, Checkbox, Icon, useCopy } from "./elements.jsx";
import { brief, counted } from "./numbers.js";
import { GoTo, Timeline, ZoomSettings } from "./timeline.jsx";
import "./controls.css";

/** @import { Session, SessionState } from "../app/session.js" */

/** @param {Session} session */
const canPause = ({ state }) => state.playing || state.progress !== null;

/** @param {Session} session */
export const togglePlay = (session) => (canPause(session) ? session.pause() : session.play());

/** Put the caret in the "go to" box of the view on show. */
export async function focusGoTo() {
  /** @type {(selector: string) => HTMLElement|null} */
  const find = (selector) => document.querySelector(selector);
  await find(".controls:not(.expanded) .more")?.click();
  find(".go-to input")?.focus();
}

/** @param {{session: Session, onRun?: () => void}} props */
function Transport({ session, onRun }) {
  const pausing = canPause(session);
  /** @type {[string, Parameters<typeof Icon>[0]["name"], string, () => unknown][]} */
  const buttons = [
    ["Reset", "reset", "R", session.reset],
    ["Back", "back", "←", () => session.step(-1)],
    [pausing ? "Pause" : "Play", pausing ? "pause" : "play", "Space", () => togglePlay(session)],
    ["Step", "step", "→", () => session.step(1)],
    ["Run to end", "end", "E", session.runToEnd],
  ];
  return (
    <div class="transport">
      {buttons.map(([label, icon, key, act]) => (
        <Button
          key={key}
          class={key === "Space" ? "primary" : undefined}
          title={`Key: ${key}`}
          onClick={() => {
            if (icon === "play" || icon === "end") onRun?.();
            act();
          }}
        >
          <Icon name={icon} />
          <span>{label}</span>
        </Button>
      ))}
    </div>
  );
}

/** @param {{session: Session}} props */
function Speed({ session }) {
  const { speed } = session.state;
  const finite = Number.isFinite(speed);
  return (
    <label class="setting speed">
      <span>Speed</span>
      <input
        type="range"
        max={SPEEDS.length - 1}
        value={SPEEDS.findIndex((other) => other >= speed)}
        aria-label="Speed"
        aria-valuetext={finite ? `${counted(speed, "step")} a second` : "as fast as possible"}
        onInput={({ currentTarget }) => session.set({ speed: SPEEDS[currentTarget.valueAsNumber] })}
      />
      <span class="speed-value" aria-hidden="true">
        {finite ? `${brief(speed).replace("1.00 × ", "")} / s` : "fastest"}
      </span>
    </label>
  );
}

/**
 * Every count of a frame in full, a line each.
 * @param {SessionState} state
 */
function figures({ machine, frame }) {
  const levels = (machine?.levels ?? []).flatMap(({ name, title }) => {
    const { step, tapes } = frame?.levels[name] ?? { step: "0", tapes: {} };
    const heads = Object.entries(tapes).map(([tape, { head }]) => `  head of ${tape}: ${head}`);
    return [title, `  step: ${step}`, ...heads];
  });
  const marks = frame?.result ? [`Cells that are not blank: ${frame.result.marks}`] : [];
  return [...levels, ...marks, ""].join("\n");
}

/** @param {{session: Session}} props */
function Copier({ session }) {
  const [copied, copy] = useCopy();
  async function onClick() {
    const text = figures(session.state);
    if (!(await copy(text))) download(text, "figures.txt");
  }
  return (
    <Button class="small" title="Every level’s step and heads" onClick={onClick}>
      {copied ? "Copied" : "Copy exact figures"}
    </Button>
  );
}

/**
 * Long work's progress, or why a command was refused.
 * @param {{session: Session}} props
 */
export function Activity({ session }) {
  const { progress, error } = session.state;
  const reached = progress?.steps?.[session.level];
  return (
    <div class="activity">
      {progress && (
        <p class="working">
          <progress aria-label="Progress" value={progress.fraction ?? undefined} />
          <span>{reached ? `${progress.label} · step ${brief(reached)}` : progress.label}</span>
        </p>
      )}
      <p class="refusal" role="alert">
        {(isUp() && error) || null}
      </p>
    </div>
  );
}

/**
 * `compact` leaves out the "go to" box and the further settings. `hook` puts `data-level` and
 * `data-step` in the document, for a view that has them nowhere else. `onRun` hears of Play and
 * Run to end.
 * @param {{session: Session, compact?: boolean, hook?: boolean, onRun?: () => void}} props
 */
export function Controls({ session, compact = false, hook = false, onRun }) {
  const { machine, reverse } = session.state;
  const [expanded, expand] = useState(false);
  const zoom = useSignal(
    /** @type {import("./scales.js").Zoom} */ ({ width: null, logarithmic: null }),
  );
  useLayoutEffect(() => {
    if (zoom.value.width) zoom.value = { ...zoom.value, width: null };
  }, [machine, session.level]);
  const kind = compact ? " compact" : expanded ? " expanded" : "";
  return (
    <div class={`controls${kind}`} role="group" aria-label="Controls">
      <Activity session={session} />
      <Transport session={session} onRun={onRun} />
      <Timeline session={session} zoom={zoom.value} hook={hook} />
      <Speed session={session} />
      {!compact && (
        <Button
          class="more"
          aria-label="More controls"
          title="More controls"
          aria-expanded={expanded}
          onClick={() => expand(!expanded)}
        >
          <Icon name="more" />
        </Button>
      )}
      {expanded && (
        <div class="settings">
          <GoTo session={session} />
          <Checkbox checked={reverse} set={(to) => session.set({ reverse: to })}>
            Reverse
          </Checkbox>
          <ZoomSettings session={session} zoom={zoom} />
          <Copier session={session} />
        </div>
      )}
    </div>
  );
}
