/** A page's live machine with its controls, and what the text can do to it. */

import { effect } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { sameRun, workOf } from "../app/work.js";
import { Controls } from "../parts/controls.jsx";
import { useAnswer } from "../parts/hooks.js";
import { Narration } from "../parts/narration.jsx";
import { brief } from "../parts/numbers.js";
import { LEGEND, LiveRuleTable, OUR_TABLE } from "../parts/rules.jsx";
import { Stage } from "../parts/stage.jsx";
import { MEANINGS } from "./chapters.js";
import { light } from "./lighting.js";
import { Program, Table, TitledTape } from "./parts.jsx";
import { SpaceTime } from "./pictures.jsx";
import { Race } from "./race.jsx";
import { sceneOf, workIn } from "./scenes.js";
import "./exhibit.css";

/** @import { Choice, Page } from "./scenes.js" */
/** @typedef {ReturnType<typeof useFigure>} Figure */
/** @typedef {keyof typeof PARTS} PartName */

/**
 * A page's machine, which follows the address and the reader, and keeps the address up to date.
 * @param {Page} page
 * @param {Record<string, string>} place the page's own fields in the address
 * @param {Choice} params all of them
 */
export function useFigure(page, place, params) {
  const session = app.session(`guide ${Object.values(place)}`);
  const [choice, setChoice] = useState(params);
  const [pointed, point] = useState("");
  const [pressed, press] = useState("");

  /** @param {Choice} chosen */
  function choose(chosen) {
    const scene = sceneOf(page, chosen);
    const work = workOf(workIn(scene, app.examples));
    setChoice(chosen);
    if (sameRun(work, session.state.work) && !session.state.busy) session.seek(scene.at ?? "start");
    else session.load(work, { at: scene.at });
  }
  useLayoutEffect(() => session.set({ level: page.level ?? null, speed: page.speed }), [session]);
  useLayoutEffect(() => choose(params), [params]);

  const scene = sceneOf(page, choice);
  useLayoutEffect(() => {
    const { show, n, plot } = choice;
    const present = (/** @type {string|null|undefined} */ at) => {
      const given = Object.entries({ ...place, show, n, plot, at }).filter(([, value]) => value);
      app.present("guide", session, Object.fromEntries(/** @type {string[][]} */ (given)));
    };
    present(choice.at);
    return effect(() => {
      const at = session.state.playing || session.state.busy ? null : session.state.frame?.at;
      if (at) present(at.endsWith(":0") && !sceneOf(page, { show, n }).at ? null : at);
    });
  }, [session, choice]);

  function open() {
    const work = session.state.work ? app.record(session) : workIn(scene, app.examples);
    if (scene.view !== "device") app.navigate({ work });
    else app.during(app.call("makeLink", { link: { ...work, view: "device" } }).then(app.navigate));
  }
  const lighting = { lit: pointed || pressed, pressed, point, press };
  return { session, page, scene, choice, choose, setChoice, open, ...lighting };
}

/**
 * @param {import("../protocol.js").Level} level
 * @param {string} title
 * @param {{look?: "punched", Beside?: (figure: Figure) => import("preact").ComponentChildren}} [more]
 */
const tapeOf =
  (level, title, { look, Beside } = {}) =>
  (/** @type {Figure} */ figure) => (
    <TitledTape session={figure.session} {...{ level, title, look }}>
      <span class="aside">step {brief(figure.session.state.frame?.levels[level]?.step ?? 0)}</span>
      {Beside && <Beside {...figure} />}
    </TitledTape>
  );

/** What the copying machine is doing, as its listing says. @param {Figure} figure */
function Purpose({ session }) {
  const { row = null, rule } = session.state.frame?.levels.nonerasing ?? {};
  const { answer } = useAnswer(
    () =>
      row === null ? null : session.ask("listing", { level: "nonerasing", first: row, count: 1 }),
    [row, session.state.machine],
  );
  return <em>{row === null ? rule : answer?.[0]?.note}</em>;
}

/** A Wang program's next instruction, in words. @param {Figure} figure */
function Instruction({ session }) {
  const { jump, halted, levels } = session.state.frame ?? {};
  const cell = jump?.taken ? "marked, so the jump is taken" : "blank, so the jump is not taken";
  const next = jump ? `The cell is ${cell}.` : MEANINGS[levels?.source?.rule.at(-1) ?? ""];
  return (
    <p class="sentence part-sentence">
      {halted ? "The program has run off its end, so it has halted." : next}
    </p>
  );
}

/** @satisfies {Record<string, (figure: any) => import("preact").ComponentChildren>} */
const PARTS = {
  stage: (/** @type {Figure} */ { session }) => (
    <div class="part-stage">
      <Stage session={session} hook />
      <Narration session={session} />
    </div>
  ),
  rules: (/** @type {Figure} */ { session, scene }) => (
    <div class="part-rules">
      <h3>{session.state.machine?.table?.title}</h3>
      <LiveRuleTable session={session} hook />
      <p class="aside legend">{LEGEND}</p>
      {scene.target === "one-state" && <p class="aside ours">{OUR_TABLE}</p>}
    </div>
  ),
  counts: (/** @type {Figure} */ { session: { state } }) => (
    <p class="part-counts">
      {state.machine?.levels.map(({ name, short, sameAs }) => (
        <span key={name} hidden={Boolean(sameAs)}>
          {name === "source" ? "As written" : short}{" "}
          <b>{brief(state.frame?.levels[name]?.step ?? 0)}</b>
        </span>
      ))}
    </p>
  ),
  table: (/** @type {Figure} */ { session }) => (
    <Table
      session={session}
      label="The Turing machine’s table: what it writes, its move and its next state"
      heads={["state", "on a 0", "on a 1"]}
    />
  ),
  instruction: Instruction,
  race: Race,
  sourceProgram: (/** @type {Figure} */ { session }) => (
    <Program session={session} level="source" title="Wang B program" />
  ),
  wangProgram: (/** @type {Figure} */ { session }) => (
    <Program session={session} level="wang" title="Wang B program" />
  ),
  sourceTape: tapeOf("source", "Turing machine", {
    Beside: ({ session }) => <code>{session.state.frame?.levels.source?.rule}</code>,
  }),
  punchedTape: tapeOf("source", "Its tape", { look: "punched" }),
  binaryTape: tapeOf("binary", "Binary machine"),
  copyingTape: tapeOf("nonerasing", "Non-erasing machine", { Beside: Purpose }),
  wangTape: tapeOf("wang", "Wang’s tape"),
  copyingDiagram: (/** @type {Figure} */ { session }) => <SpaceTime session={session} bare />,
};

/** @param {{figure: Figure}} props */
export function Exhibit({ figure }) {
  const { session, page, lit } = figure;
  const ref = useRef(/** @type {HTMLDivElement|null} */ (null));
  useLayoutEffect(
    () => (lit && ref.current ? light(ref.current, lit.split("|")[0]) : undefined),
    [lit],
  );
  useLayoutEffect(() => {
    const whole = /** @type {HTMLElement} */ (ref.current?.parentElement);
    // What takes the focus must not be scrolled to a place under the figure.
    const observer = new ResizeObserver(() =>
      whole.parentElement?.style.setProperty("--figure", `${whole.offsetHeight}px`),
    );
    observer.observe(whole);
    return () => observer.disconnect();
  }, []);
  return (
    <div class="chapter-exhibit" role="group" aria-label="Live machine">
      <div class="chapter-parts" ref={ref}>
        {page.parts.map((name) => {
          const Part = PARTS[name];
          return <Part key={session.name + name} {...figure} />;
        })}
      </div>
      <Controls key={session.name} session={session} compact hook />
    </div>
  );
}
