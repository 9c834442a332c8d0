/** The device's cabinet in the visitor's language, with the rule in use large and in words. */

import { useLayoutEffect } from "preact/hooks";
import { app } from "../app/app.js";
import { isUp, python } from "../app/python.js";
import { isBlur } from "../app/session.js";
import { Switches, useSpelling } from "../device/switches.jsx";
import { ControlUnit, PunchedTape, Selector, Unit } from "../device/units.jsx";
import { underHead } from "../parts/cells.js";
import { Tape } from "../parts/tape.jsx";
import { commandOf } from "./puzzles.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Session } from "../app/session.js" */
/** @import { Work } from "../protocol.js" */
/** @import { Words } from "./en.js" */

/**
 * Keep a machine loaded while a screen shows, and load it again if Python has had to restart.
 * @param {Session} session
 * @param {Work} work
 * @param {{speed: number, level?: import("../protocol.js").Level, play?: boolean}} how
 */
export function useMachine(session, { text, input }, { speed, level, play }) {
  const up = isUp();
  useLayoutEffect(() => {
    if (!up) return;
    session.set({ speed, level: level ?? null });
    session.load({ text, input });
    if (play) session.play();
  }, [text, level, up]);
  useLayoutEffect(() => {
    app.present("kiosk", session, {});
    return () => void session.clear();
  }, []);
}

/**
 * The shared drawings label themselves in English, so a screen reader is given only this label.
 * @param {{label: string, children: ComponentChildren}} props
 */
export const Drawing = ({ label, children }) => (
  <div class="kiosk-drawing" role="img" aria-label={label}>
    <div aria-hidden="true">{children}</div>
  </div>
);

/** @param {{session: Session, say: Words, bits: string, onSet?: (bits: string) => void}} props */
function Program({ session, say, bits, onSet }) {
  const words = (useSpelling(bits)?.words ?? []).map((word) => ({
    ...word,
    label: say.commands[commandOf(word.length)],
  }));
  return <Switches {...{ session, bits, words, onSet, say }} />;
}

/** @param {{session: Session, say: Words}} props */
function Rule({ session, say }) {
  const { rule, ended } = session.state.frame ?? {};
  const sentence = ended
    ? say.stopped
    : isBlur(session.state)
      ? say.blur
      : rule && say.rules[rule - 1];
  return (
    <div class="unit kiosk-rule">
      <h3>{rule && say.rule(rule)}</h3>
      <ol aria-hidden="true">
        {say.rules.map((_, index) => (
          <li key={index} data-rule={index + 1} aria-current={index + 1 === rule || undefined}>
            {index + 1}
          </li>
        ))}
      </ol>
      <p class="kiosk-sentence">{sentence}</p>
    </div>
  );
}

/**
 * With no `bits`, P is too long for switches and is drawn as a tape.
 * @param {{session: Session, say: Words, bits?: string, onSet?: (bits: string) => void}} props
 */
export function Machine({ session, say, bits, onSet }) {
  const now = session.state.frame?.levels.hasenjaeger;
  const { P, C, W } = now?.tapes ?? {};
  const step = say.steps(BigInt(now?.step ?? 0).toLocaleString(say.code));
  return (
    <div class="cabinet" data-level="hasenjaeger" data-step={now?.step}>
      <Unit name="P" title={say.P} detail="">
        {bits ? (
          <Program key={python.state.status} {...{ session, say, bits, onSet }} />
        ) : (
          <Drawing label={say.ring}>{P && <Tape name="P" label="" window={P} hook />}</Drawing>
        )}
      </Unit>
      <Unit name="Q" title={say.Q} detail="">
        <Drawing label={say.state(now?.state ?? "q1")}>
          <ControlUnit session={session} />
        </Drawing>
      </Unit>
      <Rule session={session} say={say} />
      <Unit name="C" title={say.C} detail="">
        <Drawing label={say.counter(C?.head ?? "0")}>
          <Selector session={session} />
        </Drawing>
      </Unit>
      <Unit name="W" title={say.W} detail={step}>
        <Drawing label={say.tape(Boolean(W && underHead(W)))}>
          <PunchedTape session={session} label="" />
        </Drawing>
      </Unit>
    </div>
  );
}
