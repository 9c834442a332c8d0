/** The cost pane: the race at one of two levels, or every level of one construction. */

import { useComputed } from "@preact/signals";
import { useMemo, useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { Store } from "../app/store.js";
import { Headings, PlainInput, Select } from "../parts/elements.jsx";
import { useAnswer, useAsk } from "../parts/hooks.js";
import { counted } from "../parts/numbers.js";
import { Chart } from "./chart.jsx";
import { readSpeed, tenTo } from "./duration.js";
import { growthOf } from "./growth.js";
import { gap, ownStep, useKnown } from "./looks.js";
import { Key, Pane } from "./pane.jsx";
import { chainLeads, KEYS, plotOf, totalsOf, verdictOf } from "./race.js";
import "./cost.css";

/** @import { Session } from "../app/session.js" */
/** @import { Race, WorkTape } from "../protocol.js" */
/** @import { Family, Open } from "./race.js" */
/** @typedef {"wang"|"bottom"|"levels"} Plotted */
/** @typedef {{session: Session, choice: (shown: Plotted) => import("preact").ComponentChildren}} Props */

/** Enough to cross the widest pane, at three sixteenths of a rem each. */
const CELLS = 400;

/** What the user has chosen. The speed is a guess at a relay's: nobody recorded the device's. */
export const chosen = new Store({ plot: /** @type {Plotted|null} */ (null), speed: 10 });

/**
 * Until the user says, the race is at the bottom, unless only Wang's level has the lines cross.
 * @param {Race[]} races
 * @param {Plotted|null} plot
 */
export function raceOf([wang, bottom], plot) {
  if (plot === "wang" || plot === "bottom") return plot === "wang" ? wang : bottom;
  return chainLeads(wang) && !chainLeads(bottom) ? wang : bottom;
}

/**
 * The answer about a session's whole run, asked again when more of that is known.
 * @template {"race"|"growth"|"raceLonger"} Name
 * @param {Session} session
 * @param {Name} method
 */
function useRun(session, method, wanted = true) {
  const { machine } = session.state;
  /** @param {AbortSignal} signal */
  async function ask(signal) {
    await gap(session, signal);
    return { machine, found: await session.ask(method, /** @type {any} */ ({}), { signal }) };
  }
  const about = [machine, useKnown(session), wanted];
  const { answer, ...rest } = useAnswer((signal) => (wanted ? ask(signal) : null), about);
  return { ...rest, found: answer?.found, fresh: answer?.machine === machine };
}

/** The live part of Wang's tape under one construction. @param {WorkTape} tape */
function LiveTape({ cells, length, power, holds }) {
  const size = power ? `over ${tenTo(BigInt(power))} cells` : counted(length, "cell");
  return (
    <div class="work-tape">
      <div class="work-strip">
        <svg
          viewBox={`0 0 ${CELLS} 1`}
          preserveAspectRatio="none"
          aria-hidden="true"
          style={{ width: `${(CELLS * 3) / 16}rem` }}
        >
          <rect width={cells.length} height={1} />
          <path d={cells.map((bit, at) => (bit ? `M${at} .2h1v.6h-1Z` : "")).join("")} />
        </svg>
      </div>
      <p class="aside">{`Tape now: ${size}${holds && `, ${holds}`}`}</p>
    </div>
  );
}

/** @param {{session: Session, race: Race, ready: boolean}} props */
function Racers({ session, race, ready }) {
  const step = useComputed(() => ownStep(session)).value;
  const { answer } = useAsk(session, "raceTapes", ready ? { count: CELLS } : null, step);
  const totals = totalsOf(race, chosen.state.speed);
  return /** @type {const} */ (["unary", "copying"]).map((name) => (
    <div key={name} class="racer" data-line={name}>
      <p class="racer-name">
        <Key {...KEYS[name]} />
      </p>
      <p>{totals[name]}</p>
      {answer?.[name] && <LiveTape {...answer[name]} />}
    </div>
  ));
}

function Speed() {
  const [typed, type] = useState(String(chosen.state.speed));
  /** @param {string} value */
  function set(value) {
    type(value);
    chosen.set({ speed: readSpeed(value) ?? chosen.state.speed });
  }
  return (
    <label class="race-speed aside">
      Assuming{" "}
      <PlainInput
        inputmode="decimal"
        value={typed}
        title="Any number above 0, such as 1e9"
        aria-invalid={!readSpeed(typed)}
        set={set}
      />{" "}
      steps a second
    </label>
  );
}

/** @param {Props & {plot: Plotted|null, open: Open, family?: Family|null}} props */
function RacePane({ session, choice, plot, open, family }) {
  const asked = useRun(session, "race", !family?.chosen);
  const races = family?.chosen ?? asked.found;
  const race = races && raceOf(races, plot);
  const ready = Boolean(family?.chosen) || asked.fresh;
  const longer = useRun(session, "raceLonger", !family && ready && !!race && !chainLeads(race));
  const drawn = useMemo(() => race && plotOf(race, open, family), [race, family]);
  const chart = (
    <Chart session={session} plot={drawn ?? null} label="The race: unary against the chain" />
  );
  return (
    <Pane name="race" paper="cost-paper" picture={chart} {...asked}>
      {choice(plot ?? (race?.level === "wang" ? "wang" : "bottom"))}
      {race && <Racers session={session} race={race} ready={ready} />}
      <div class="race-foot">
        <p class="race-verdict">
          {race &&
            verdictOf(race, !family && (longer.fresh ? longer.found?.[race.level] : undefined))}
        </p>
        <Speed />
      </div>
    </Pane>
  );
}

/** @param {Props} props */
function GrowthPane({ session, choice }) {
  const asked = useRun(session, "growth");
  const { found, fresh } = asked;
  const shown = useMemo(() => (found && fresh ? growthOf(session, found) : null), [found, fresh]);
  const label = "Each level’s steps against the machine’s own";
  const chart = <Chart session={session} plot={shown?.plot ?? null} label={label} />;
  return (
    <Pane name="growth" paper="cost-paper" picture={chart} {...asked}>
      {choice("levels")}
      <table class="slopes">
        <Headings of={["Level", "Slope"]} />
        <tbody>
          {shown?.measured.map((line) => (
            <tr key={line.name}>
              <th scope="row">
                <Key {...line} />
              </th>
              <td>{line.slope}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="aside">{shown?.note}</p>
    </Pane>
  );
}

/**
 * @param {object} props
 * @param {Session} props.session
 * @param {Plotted|null} [props.plot] with `onPlot`, in place of the user's standing choice
 * @param {(plot: Plotted) => void} [props.onPlot]
 * @param {Family|null} [props.family] if the input is one of a series
 * @param {Open} [props.open]
 */
export function Cost({
  session,
  plot = chosen.state.plot,
  onPlot = (to) => chosen.set({ plot: to }),
  family,
  open = (construction, at) => app.edit({ construction }, { at }),
}) {
  const { kind, table, levels = [] } = session.state.machine ?? {};
  const moved = useRef(false);
  if (levels.length < 2)
    return <p class="aside">This machine has one level, so no cost to compare.</p>;
  const racing = Boolean(table) && kind === "turing";
  const [wang, bottom] = levels.slice(-2).map((level) => `Race in ${level.short} steps`);
  /** Each pane has its own box, so the focus is handed on. @param {HTMLElement|null} box */
  function takeFocus(box) {
    if (box && moved.current) box.focus();
    moved.current &&= !box;
  }
  /** @param {Plotted} shown */
  const choice = (shown) =>
    racing && (
      <div class="picture-tools">
        <Select
          aria-label="What is plotted"
          options={Object.entries({ bottom, wang, levels: "Every level’s cost" })}
          value={shown}
          ref={takeFocus}
          set={(to) => {
            moved.current = true;
            onPlot(to);
          }}
        />
      </div>
    );
  const Shown = racing && plot !== "levels" ? RacePane : GrowthPane;
  return (
    <div class="cost">
      <Shown {...{ session, choice, plot, open, family }} />
    </div>
  );
}
