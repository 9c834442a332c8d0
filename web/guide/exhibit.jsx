/** A page's live machine: the parts that it can be made of, and its controls. */

import { useLayoutEffect, useRef } from "preact/hooks";
import { Controls } from "../parts/controls.jsx";
import { useAsk, useSize } from "../parts/hooks.js";
import { Narration } from "../parts/narration.jsx";
import { brief } from "../parts/numbers.js";
import { LEGEND, LiveRuleTable, OUR_TABLE } from "../parts/rules.jsx";
import { Stage } from "../parts/stage.jsx";
import { SpaceTime } from "../pictures/index.jsx";
import { MEANINGS } from "./chapters.js";
import { light } from "./lighting.js";
import { Program, Table, TitledTape } from "./parts.jsx";
import { Race } from "./race.jsx";
import "./exhibit.css";

/** @import { Figure } from "./figure.js" */
/** @typedef {keyof typeof PARTS} PartName */

/**
 * @param {import("../protocol.js").Level} level
 * @param {string} title
 * @param {{look?: "punched", Beside?: (figure: Figure) => import("preact").ComponentChildren}} [more]
 */
const tapeOf =
  (level, title, { look, Beside } = {}) =>
  (/** @type {Figure} */ figure) => (
    <TitledTape session={figure.session} {...{ level, title, look }}>
      <span class="aside">step {brief(figure.session.stepOf(level))}</span>
      {Beside && <Beside {...figure} />}
    </TitledTape>
  );

/** What the copying machine is doing, as its listing says. @param {Figure} figure */
function Purpose({ session }) {
  const { row = null, rule } = session.state.frame?.levels.nonerasing ?? {};
  const rows = row === null ? null : { first: row, count: 1 };
  const { answer } = useAsk(session, "listing", rows && { level: "nonerasing", ...rows });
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
  // What takes the focus must not be scrolled to a place under the figure.
  useSize(
    () => ref.current?.parentElement,
    ({ target, borderBoxSize: [{ blockSize }] }) =>
      target.parentElement?.style.setProperty("--figure", `${blockSize}px`),
  );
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
