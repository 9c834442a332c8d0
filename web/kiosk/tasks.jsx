/** The three things that a visitor can do. Each forgets all when it leaves the screen. */

import { useState } from "preact/hooks";
import { app } from "../app/app.js";
import { WANGS_SWITCHES } from "../device/board.js";
import { Program, Table, TitledTape } from "../guide/parts.jsx";
import { Button, Icon } from "../parts/elements.jsx";
import { TakeHome } from "./home.jsx";
import { Drawing, Machine, useMachine } from "./machine.jsx";
import { helped, PATTERNS, solutionFor, verdictOn } from "./puzzles.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Session } from "../app/session.js" */
/** @import { Words } from "./en.js" */
/** @typedef {{say: Words, onDone: () => void}} TaskProps */

const STAGES = /** @type {const} */ ([
  { level: "source", speed: 0.7, play: true },
  { level: "wang", speed: 3, play: true },
  { level: "hasenjaeger", speed: 100, play: true },
]);

/** @param {{heading: ComponentChildren, mood?: string|null, children: ComponentChildren}} props */
const Brief = ({ heading, mood, children }) => (
  <div class="kiosk-brief" data-mood={mood}>
    <h2>{heading}</h2>
    <p role="status">{children}</p>
  </div>
);

/** @param {{session: Session, say: Words, children?: ComponentChildren}} props */
function Buttons({ session, say, children }) {
  const { playing } = session.state;
  return (
    <div class="kiosk-buttons">
      <Button class="primary" onClick={() => (playing ? session.pause() : session.play())}>
        <Icon name={playing ? "pause" : "play"} /> {playing ? say.pause : say.start}
      </Button>
      {children}
    </div>
  );
}

/** @param {{bits: string, label?: string}} props */
export const Holes = ({ bits, label }) => (
  <span class="kiosk-holes" role="img" aria-label={label} aria-hidden={!label}>
    {[...bits].map((bit, index) => (
      <span key={index} class={bit === "1" ? "hole" : undefined} />
    ))}
  </span>
);

/** @param {TaskProps} props */
function Watch({ say, onDone }) {
  const session = app.session("kiosk watch");
  useMachine(session, { text: `P: ${WANGS_SWITCHES}`, input: "011" }, { speed: 0.8 });
  const { frame } = session.state;
  const done = frame?.ended;
  return (
    <>
      <Brief heading={say.watch.heading} mood={done ? "right" : null}>
        {done ? say.watch.done(frame.levels.hasenjaeger?.step ?? "") : say.watch.says}
      </Brief>
      <Machine session={session} say={say} bits={WANGS_SWITCHES} />
      <Buttons session={session} say={say}>
        <Button disabled={frame?.ended} onClick={() => session.step(1)}>
          {say.step}
        </Button>
        <Button onClick={() => session.reset()}>{say.again}</Button>
        <Button class="onward" onClick={onDone}>
          {say.next}
        </Button>
      </Buttons>
    </>
  );
}

/** @param {TaskProps} props */
function Punch({ say, onDone }) {
  const session = app.session("kiosk punch");
  const [round, setRound] = useState(0);
  const [bits, setBits] = useState(solutionFor("1"));
  const [pattern, text] = [PATTERNS[round], `P: ${bits}`];
  useMachine(session, { text }, { speed: 5 });
  const current = session.state.work?.text === text;
  const verdict = current ? verdictOn(session.state.frame, pattern) : null;
  const last = round === PATTERNS.length - 1;
  function onward() {
    if (last) return onDone();
    setRound(round + 1);
    setBits(solutionFor("1"));
  }
  const goal = <Holes bits={pattern} label={say.punch.pattern(pattern)} />;
  return (
    <>
      <Brief heading={[say.punch.heading, goal]} mood={verdict}>
        {say.punch[verdict === "right" && last ? "all" : (verdict ?? "says")]}
      </Brief>
      <Machine session={session} say={say} bits={bits} onSet={setBits} />
      <Buttons session={session} say={say}>
        <Button
          disabled={bits === solutionFor(pattern)}
          onClick={() => setBits(helped(bits, pattern))}
        >
          {say.punch.help}
        </Button>
        <TakeHome text={text} say={say} />
        <Button class={verdict === "right" ? "onward due" : "onward"} onClick={onward}>
          {last ? say.next : say.punch.another}
        </Button>
      </Buttons>
    </>
  );
}

/** @param {TaskProps} props */
function Turing({ say, onDone }) {
  const turing = app.session("kiosk turing");
  const [stage, setStage] = useState(0);
  const { level } = STAGES[stage];
  useMachine(turing, { text: "1RB1LB_1LA1RZ" }, STAGES[stage]);
  const { machine, frame, extent } = turing.state;
  const { heading, says } = say.turing.stages[stage];
  const { heads, rule } = say.turing;
  const count = (/** @type {string|number|null} */ n = 0) =>
    BigInt(n ?? 0).toLocaleString(say.code);
  const figures = {
    steps: count(extent?.steps[level]),
    rules: count(turing.levelNamed("source")?.rows),
    commands: count(turing.levelNamed("wang")?.rows),
    switches: count(frame?.levels.hasenjaeger?.tapes.P.length),
  };
  /** A state's row has its name, and then the table's two headings. The halt has no row. */
  const note = (/** @type {string} */ _, /** @type {number} */ place) =>
    place % 13 ? heads[place % 13 < 8 ? 1 : 2] : place < 26 ? "AB"[place / 13] : say.commands.stop;
  return (
    <>
      <Brief heading={heading}>{machine && says(figures)}</Brief>
      {level === "hasenjaeger" ? (
        <Machine session={turing} say={say} />
      ) : (
        <div class="kiosk-sheet" data-level={level} data-step={frame?.levels[level]?.step}>
          <Table session={turing} label={say.turing.table} heads={heads} rule={rule} />
          {level === "wang" && (
            <Program session={turing} level="wang" title={say.turing.program} note={note} />
          )}
          <Drawing label={say.turing.tape}>
            <TitledTape key={level} session={turing} level={level} title={say.turing.tape} fixed>
              <span class="aside">{say.steps(count(frame?.levels[level]?.step))}</span>
            </TitledTape>
          </Drawing>
        </div>
      )}
      <Buttons session={turing} say={say}>
        <Button disabled={!stage} onClick={() => setStage(stage - 1)}>
          {say.back}
        </Button>
        <Button
          class={frame?.halted ? "onward due" : "onward"}
          onClick={() => (stage + 1 < STAGES.length ? setStage(stage + 1) : onDone())}
        >
          {say.next}
        </Button>
      </Buttons>
    </>
  );
}

export const TASKS = { watch: Watch, punch: Punch, turing: Turing };
