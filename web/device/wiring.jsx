/** The sheet in which the visitor edits a three-tape machine's table. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { messageOf } from "../app/python.js";
import { Dialog, showDialog } from "../parts/dialog.jsx";
import { Button, PlainInput, Select } from "../parts/elements.jsx";
import { useAnswer } from "../parts/hooks.js";
import { clamp, counted } from "../parts/numbers.js";
import { LEGEND, RuleTable } from "../parts/rules.jsx";
import "./wiring.css";

/** @import { Session } from "../app/session.js" */
/** @import { Machine, Wiring, WiringCheck } from "../protocol.js" */
/** @typedef {(wiring: Wiring|"Table 1") => Promise<unknown>} Use */

const PAGE = 40;
const REMOVE = /** @type {const} */ ({ label: "×", tape: null, role: "next" });
const COMPILED = "The tapes stay as your program set them, but will no longer be read as one.";

/**
 * Edits that were closed without being used are there when the sheet is next opened.
 * @type {WeakMap<Session, {from: string, wiring: Wiring}>}
 */
const unfinished = new WeakMap();

/** @param {WiringCheck} check */
function describe({ error, gaps, gap }) {
  if (error) return `${error[0].toUpperCase()}${error.slice(1)}.`;
  if (!gap) return "Every state has a rule for all that it can read, so the machine never sticks.";
  const [state, p, c, w] = gap;
  const others = gaps > 1 ? `, and in ${counted(gaps - 1, "other case")}` : "";
  return `With no rule to follow, it stops in state ${state} reading ${p}, ${c} and ${w}${others}.`;
}

/**
 * A new rule fills a gap if there is one, and else begins a new state.
 * @param {string[][]} rules
 * @param {string[]|null|undefined} gap
 */
function newRule(rules, gap) {
  const taken = new Set(rules.map(([state]) => state));
  let number = taken.size + 1;
  while (taken.has(`q${number}`)) number++;
  const reads = gap && taken.has(gap[0]) ? gap : [gap?.[0] ?? `q${number}`, "*", "*", "*"];
  return [...reads, "_", "_", "_", reads[0]];
}

/** @param {Wiring} wiring */
const trimmed = ({ rules, start }) => ({
  rules: rules.map((rule) => rule.map((cell) => cell.trim())),
  start: start.trim(),
});

/** @param {{machine: Machine, kept: {wiring: Wiring}, use: Use, onClose: () => void}} props */
function Sheet({ machine, kept, use, onClose }) {
  const [wiring, setWiring] = useState(kept.wiring);
  kept.wiring = wiring;
  const { rules } = wiring;
  const checked = useAnswer(() => app.call("checkWiring", trimmed(wiring)), [wiring]);
  const [refusal, refuse] = useState({ error: "", of: wiring });
  const error = (refusal.of === wiring && refusal.error) || checked.answer?.error || "";
  const check = { clash: [], gaps: 0, gap: null, ...checked.answer, error };

  /** The rule whose page is shown, and the control in it to focus. */
  const [goal, goTo] = useState({ row: 0, control: "" });
  const row = clamp(0, goal.row, rules.length - 1);
  const first = row - (row % PAGE);
  const holder = useRef(/** @type {HTMLDivElement|null} */ (null));
  useLayoutEffect(() => {
    if (!goal.control) return;
    const found = holder.current?.querySelector("tbody")?.rows[row - first];
    /** @type {HTMLElement} */ (found?.querySelector(goal.control) ?? holder.current).focus();
  }, [goal]);

  /**
   * @param {string[][]} to
   * @param {typeof goal} [focus]
   */
  function setRules(to, focus = goal) {
    setWiring({ ...wiring, rules: to });
    goTo(focus);
  }

  /** @param {Wiring|"Table 1"} chosen */
  const finish = (chosen) =>
    app.during(
      use(chosen).then(onClose, async (fault) => {
        const { clash } = await app.call("checkWiring", trimmed(wiring));
        refuse({ error: messageOf(fault), of: wiring });
        if (clash.length) goTo({ row: clash[1] - 1, control: "input" });
      }),
    );

  const columns = machine.table?.columns ?? [];
  /** @type {import("../parts/rules.jsx").RuleTableProps["cell"]} */
  const cell = (value, row, index) => {
    if (index === columns.length) {
      const remove = () => setRules(rules.toSpliced(row, 1), { row, control: "button" });
      return (
        <Button aria-label={`Remove rule ${row + 1}`} onClick={remove}>
          ×
        </Button>
      );
    }
    const { role, tape } = columns[index];
    const titles = {
      state: "state",
      next: "next state",
      read: `${tape} reads`,
      act: `${tape} does`,
    };
    const box = {
      value,
      "aria-label": `Rule ${row + 1}: ${titles[role]}`,
      set: (/** @type {string} */ to) => setRules(rules.with(row, rules[row].with(index, to))),
    };
    if (!tape) return <PlainInput {...box} />;
    const choices = [...(role === "read" ? "01*" : tape === "W" ? "LR1_" : "LR_")];
    const clashes = role === "read" && check.clash.includes(row + 1);
    return <Select {...box} options={choices.map((it) => [it])} aria-invalid={clashes} />;
  };
  const table = {
    title: "The rules",
    columns: [...columns, REMOVE],
    rows: rules.map((rule) => ({ cells: [...rule, ""], meaning: "" })),
  };
  const add = () =>
    setRules([...rules, newRule(rules, check.gap)], { row: rules.length, control: "input" });

  return (
    <Dialog title="Rewire the table" onClose={onClose}>
      <p class="aside">
        Change any cell; a new name makes a new state. {LEGEND}{" "}
        {machine.kind !== "three-tape" && COMPILED}
      </p>
      <div class="wiring-table" tabindex={-1} ref={holder}>
        <RuleTable page={PAGE} {...{ table, first, cell }} />
        <div class="wiring-row" hidden={rules.length <= PAGE}>
          {Object.entries({ Earlier: -PAGE, Later: PAGE }).map(([label, by]) => (
            <Button
              key={label}
              class="small"
              onClick={() => goTo({ row: first + by, control: "" })}
            >
              {label} rules
            </Button>
          ))}
        </div>
      </div>
      <div class="wiring-row">
        <Button class="small" onClick={add}>
          Add a rule
        </Button>
        <label class="setting">
          Start in state
          <PlainInput value={wiring.start} set={(start) => setWiring({ rules, start })} />
        </label>
      </div>
      <div class="wiring-foot">
        <p class={error ? "verdict wrong" : "verdict"} role="status">
          {checked.answer && describe(check)}
        </p>
        <div class="wiring-row">
          <Button onClick={() => finish("Table 1")}>Restore Table 1</Button>
          <Button class="primary" onClick={() => finish(trimmed(wiring))}>
            Use this wiring
          </Button>
        </div>
      </div>
    </Dialog>
  );
}

/**
 * @param {Session} session
 * @param {Use} use
 */
export async function editWiring(session, use) {
  session.pause();
  await session.settled();
  const wiring = await session.ask("wiring", {}).catch((error) => {
    throw new Error(`This machine cannot be rewired: ${messageOf(error)}.`);
  });
  const { machine } = session.state;
  if (!machine) return;
  const [from, last] = [JSON.stringify(wiring), unfinished.get(session)];
  const kept = last?.from === from ? last : { from, wiring };
  unfinished.set(session, kept);
  /** @type {Use} */
  const used = (chosen) => use(chosen).then(() => unfinished.delete(session));
  showDialog(Sheet, { machine, kept, use: used });
}
