/** The rule table of any bottom machine, with the rule about to fire lit, and its panel. */

import { useMemo, useRef, useState } from "preact/hooks";
import { lowestLevel } from "../app/session.js";
import { underHead } from "./cells.js";
import { Button } from "./elements.jsx";
import { clamp, exact } from "./numbers.js";
import { hasDial } from "./tapes.jsx";
import "./rule-table.css";
import "./rules-panel.css";

/** @import { ComponentChildren } from "preact" */
/** @import { RuleTable as Table, TapeWindow } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */

export const LEGEND = "L, R: move. 1: punch. _: rest. *: either bit.";
export const OUR_TABLE =
  "This table is ours, not Hooper’s. The paper describes his machine but prints no table, so we built one to that description.";

/** @type {Record<string, string>} */
const ROLES = { state: "in", read: "reads", act: "does", next: "then" };

/**
 * @param {Table} table
 * @param {number} index
 */
function columnClass({ columns }, index) {
  const { role, tape } = columns[index];
  const opens = columns[index - 1]?.role !== role;
  return `${role}${tape ? ` ink-${tape[0]}` : ""}${opens ? " opens" : ""}`;
}

/** @param {{table: Table}} props */
const Head = ({ table }) => (
  <thead>
    <tr class="roles">
      <th rowspan={2} scope="col">
        rule
      </th>
      {[...new Set(table.columns.map(({ role }) => role))].map((role) => (
        <th
          key={role}
          class="opens"
          colspan={table.columns.filter((it) => it.role === role).length}
        >
          {ROLES[role] ?? role}
        </th>
      ))}
    </tr>
    <tr>
      {table.columns.map(({ label }, index) => (
        <th key={index} scope="col" class={columnClass(table, index)}>
          {label}
        </th>
      ))}
    </tr>
  </thead>
);

/**
 * @typedef {object} RuleTableProps
 * @property {Table} table
 * @property {number|null} [rule] the number of the rule about to fire
 * @property {Record<string, TapeWindow>} [tapes] to show the bits under the heads in the lit row
 * @property {boolean} [hook] carry `data-rule`
 * @property {number} [page] the most rows to show
 * @property {number} [first] the first of them, from 0; if not given, the lit rule's page is shown
 * @property {(text: string, row: number, column: number) => ComponentChildren} [cell] supplies a
 *   cell's content, such as a control that edits it
 */

/** @param {RuleTableProps} props */
export function RuleTable({ table, rule = null, tapes = {}, hook, page = 16, first, cell }) {
  const { columns, rows } = table;
  const lastLit = useRef(1);
  lastLit.current = clamp(1, rule ?? lastLit.current, rows.length);
  const from = first ?? Math.floor((lastLit.current - 1) / page) * page;
  const to = Math.min(from + page, rows.length);

  const state = columns[0].role === "state" && rows[lastLit.current - 1]?.cells[0];

  /** @param {number} index */
  function row(index, lit = false) {
    const { cells, meaning } = rows[index];
    const opens = columns[0].role === "state" && rows[index - 1]?.cells[0] !== cells[0];
    const bits = columns.map(({ role, tape }) => lit && role === "read" && tapes[tape ?? ""]);
    return (
      <tr
        key={index}
        class={`${opens ? "opens" : ""}${cells[0] === state ? " near" : ""}`}
        title={meaning || undefined}
        aria-current={lit || undefined}
        data-rule={hook ? index + 1 : null}
      >
        <th scope="row">{index + 1}</th>
        {cells.map((text, at) => (
          <td key={at} class={`${columnClass(table, at)}${/^[*_–-]$/.test(text) ? " idle" : ""}`}>
            {cell?.(text, index, at) ?? (
              <span data-bit={bits[at] ? underHead(bits[at]) : null}>{text}</span>
            )}
          </td>
        ))}
      </tr>
    );
  }
  // Only the lit row is made again for each frame.
  const head = useMemo(() => <Head table={table} />, [table]);
  const unlit = useMemo(
    () => rows.slice(from, to).map((_, i) => row(from + i)),
    [table, from, cell, state],
  );
  return (
    <div class="rules">
      <table>
        <caption class="visually-hidden">{table.title}</caption>
        {head}
        <tbody>{unlit.map((it, i) => (from + i + 1 === rule ? row(from + i, true) : it))}</tbody>
      </table>
      {rows.length > page && (
        <p class="aside">{`Rules ${exact(from + 1)} to ${exact(to)} of ${exact(rows.length)}`}</p>
      )}
    </div>
  );
}

/**
 * A rule table that follows a session.
 * @param {{session: Session, hook?: boolean}} props
 */
export function LiveRuleTable({ session, hook }) {
  const { machine, frame } = session.state;
  if (!machine?.table) return null;
  const tapes = frame?.levels[lowestLevel(machine).name]?.tapes;
  return <RuleTable table={machine.table} rule={frame?.rule} tapes={tapes} hook={hook} />;
}

/**
 * A session's table under its title. Where there is little room it shows the lit rule alone, until
 * it is unfolded.
 * @param {{session: Session, onRewire?: () => void, onRestore?: () => void,
 *   children?: ComponentChildren}} props
 */
export function RulesPanel({ session, onRewire, onRestore, children }) {
  const { machine } = session.state;
  const [unfolded, unfold] = useState(false);
  const dial = machine && hasDial(machine);
  const title = machine ? (machine.table?.title ?? "No rule table") : "Table 1";
  // Beside the user's own machine it must not pass for theirs, nor look stuck on one rule.
  const under = machine && !session.atBottom && lowestLevel(machine);
  /** @param {{currentTarget: Element}} event */
  function restore({ currentTarget }) {
    // This button is about to go.
    const others = currentTarget.parentElement?.querySelectorAll("button, summary") ?? [];
    const rest = /** @type {HTMLElement[]} */ ([...others]);
    rest.find((it) => it !== currentTarget && it.offsetParent)?.focus();
    onRestore?.();
  }
  return (
    <section class={unfolded ? "rules-panel unfolded" : "rules-panel"} aria-label="Rules">
      <div class="panel-head">
        <h2>{under && dial ? "Hasenjaeger’s rules" : title}</h2>
        <Button class="small unfold" aria-expanded={unfolded} onClick={() => unfold(!unfolded)}>
          All rules
        </Button>
        {onRewire && dial && (
          <Button class="small" onClick={onRewire}>
            Rewire
          </Button>
        )}
      </div>
      <LiveRuleTable session={session} hook />
      {machine?.table && (
        <p class="aside legend">
          {under ? `Choose ${under.short} to see each rule fire.` : LEGEND}
        </p>
      )}
      {machine?.table && !dial && <p class="aside ours">{OUR_TABLE}</p>}
      {onRestore && machine?.rewired && (
        <Button class="small restore" onClick={restore}>
          Restore Table 1
        </Button>
      )}
      {children}
    </section>
  );
}
