/** A space-time diagram of one level: the span that it shows, its samples, and its two cursors. */

import { h, setAttribute, setText } from "../parts/dom.js";
import { brief, exact } from "../parts/numbers.js";
import { createPainter, onNewLook } from "./painter.js";
import { listenForPointing } from "./pointing.js";
import { Sheet } from "./sheet.js";
import { holds, isShortest, scaled, within, zoomed } from "./span.js";

/** @import { LevelInfo } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Turn } from "./painter.js" */
/** @import { Span } from "./span.js" */

/** Rows asked for at once. During play they are few, so that no step has to wait. */
const BATCH = 16;
const PLAYING_BATCH = 2;

/**
 * @param {Session} session
 * @param {() => LevelInfo|undefined} levelOf the level to show; call `reset` when it changes
 * @param {(sheet: Sheet, level: LevelInfo, whole: boolean) => void} onDraw
 */
export function createDiagram(session, levelOf, onDraw) {
  const canvas = h("canvas");
  const now = h(
    "div",
    { class: "diagram-now", hidden: true },
    h("span", { class: "now-tag" }, "now"),
  );
  const cursor = h("div", { class: "diagram-cursor", hidden: true });
  const reading = h("p", { class: "diagram-reading", hidden: true });
  const paper = h(
    "div",
    {
      class: "diagram-paper",
      role: "slider",
      tabindex: 0,
      "aria-label": "Space-time diagram",
      "aria-orientation": "vertical",
      "aria-valuemin": 0,
      "aria-valuenow": 0,
    },
    canvas,
    cursor,
    now,
    reading,
  );
  const [top, bottom, left, right] = [h("span"), h("span"), h("span"), h("span")];
  const element = h(
    "div",
    { class: "diagram" },
    h("p", { class: "diagram-axis" }, left, top, right),
    paper,
    h("p", { class: "diagram-axis" }, bottom),
  );

  /** @type {Span|null} null for the whole run */
  let span = null;
  let closeUp = false;
  let total = 0n;
  /** What `total` was when the core was last asked, as far as the frames tell. */
  let reached = "";
  /** @type {Sheet|null} */
  let sheet = null;
  /** @type {number|null} */
  let pointed = null;

  const shown = () => span ?? { first: 0n, last: total };
  const stepNow = () => BigInt(session.state.frame?.levels[levelOf()?.name ?? "source"]?.step ?? 0);
  const known = () => session.state.extent?.steps[levelOf()?.name ?? "source"] ?? "";

  /**
   * @param {Turn} turn
   * @param {() => boolean} current
   */
  async function paint(turn, current) {
    const info = levelOf();
    if (!info || !paper.clientWidth) return;
    const level = info.name;
    const wanted = () => current() && levelOf() === info;
    reached = known();
    const steps = await session.ask("spacetimeSteps", { level });
    if (!wanted()) return;
    total = BigInt(steps.total);
    const [from, to] = steps.close.map(BigInt);
    if (closeUp) span = within(from, to - from, total);
    else if (span) span = within(span.first, span.last - span.first, total);
    closeUp = false;

    const [drawn, whole] = [shown(), !span];
    const ends = { first: String(drawn.first), last: String(drawn.last) };
    const cells = await session.ask("spacetimeCells", { level, ...ends });
    const room = { width: paper.clientWidth, height: paper.clientHeight };
    if (!wanted() || !room.width) return;
    const next = new Sheet(drawn, cells, info.symbols.length, room);
    const where = { first: String(next.first), stride: String(next.stride), count: next.columns };
    const order = next.order();
    // The first batch is drawn even if the span has moved on, so that a drag shows where it is.
    do {
      const batch = order.splice(0, session.state.playing ? PLAYING_BATCH : BATCH);
      const asked = batch.map((index) => String(next.steps[index]));
      const rows = await session.ask("spacetimeRows", { level, steps: asked, ...where });
      if (!wanted()) return;
      for (const [at, row] of rows.entries()) next.put(batch[at], row);
      draw(next);
      onDraw(next, info, whole);
    } while (order.length && (await turn()));
  }

  /** @param {Sheet} next */
  function draw(next) {
    sheet = next;
    sheet.drawOn(canvas);
    const { first, last } = sheet.span;
    const sampling = sheet.sampled ? `, in ${sheet.steps.length} samples` : "";
    setText(top, `step ${exact(first).length > 24 ? brief(first) : exact(first)}`);
    setText(
      bottom,
      first ? `${brief(last - first)} steps later${sampling}` : `step ${brief(last)}${sampling}`,
    );

    const cells = BigInt(sheet.columns - 1) * sheet.stride;
    const [start, end] = [brief(sheet.first), brief(sheet.first + cells)];
    setText(left, `cell ${start}`);
    setText(right, start.includes("×") ? `${brief(cells)} cells on` : `cell ${end}`);
    setAttribute(paper, "aria-valuemax", sheet.steps.length - 1);
    setAttribute(paper, "data-first", String(first));
    setAttribute(paper, "data-last", String(last));
    if (pointed !== null) pointed = Math.min(pointed, sheet.steps.length - 1);
    drawCursors();
  }

  /**
   * @param {HTMLElement} line
   * @param {number|null} row
   */
  function place(line, row) {
    line.hidden = row === null;
    if (!sheet || row === null) return;
    const height = sheet.rowHeight / devicePixelRatio;
    line.style.height = `${height}px`;
    line.style.width = canvas.style.width;
    line.style.translate = `0 ${canvas.offsetTop + row * height}px`;
  }

  function drawCursors() {
    const here = sheet && holds(sheet.span, stepNow()) ? sheet.rowOf(stepNow()) : null;
    place(now, here);
    place(cursor, pointed);
    reading.hidden = pointed === null;
    if (!sheet) return;
    const index = pointed ?? here ?? 0;
    const row = sheet.rows[index];
    const head = row ? `, state ${row.state}, head on cell ${exact(row.head)}` : "";
    const text = `Step ${exact(sheet.steps[index])}${head}`;
    setText(reading, text);
    reading.classList.toggle("high", 2 * index > sheet.steps.length);
    if (session.state.playing) return;
    setAttribute(paper, "aria-valuenow", index);
    setAttribute(paper, "aria-valuetext", text);
  }

  /** @param {Span|null} next */
  function show(next) {
    if (next?.first === span?.first && next?.last === span?.last) return false;
    span = next;
    painter.refresh();
    return true;
  }

  /** @param {number} factor */
  function zoom(factor) {
    const { first, last } = shown();
    if (!sheet || (factor < 1 && isShortest(shown()))) return false;
    const middle = holds(shown(), stepNow()) ? stepNow() : (first + last) / 2n;
    const share = (pointed ?? 0) / Math.max(sheet.steps.length - 1, 1);
    const pivot = pointed === null ? middle : first + scaled(last - first, share);
    return show(zoomed(shown(), factor, pivot, total));
  }

  /** @param {number} share */
  function pan(share) {
    const { first, last } = shown();
    const by = scaled(last - first, share) || BigInt(Math.sign(share));
    show(within(first + by, last - first, total));
  }

  /** @param {number|null} row */
  function point(row) {
    pointed = sheet && row !== null ? Math.max(0, Math.min(row, sheet.steps.length - 1)) : null;
    drawCursors();
  }

  /** @param {number} rows */
  function nudge(rows) {
    if (!sheet) return;
    const from = pointed ?? sheet.rowOf(stepNow());
    point(from + rows);
    if (pointed === from && Number.isFinite(rows)) pan(rows / sheet.steps.length);
  }

  function go() {
    const level = levelOf();
    if (sheet && level && pointed !== null) session.seek(`${level.name}:${sheet.steps[pointed]}`);
  }

  /** @param {number} clientY */
  function rowAt(clientY) {
    const below = clientY - canvas.getBoundingClientRect().top;
    return Math.floor((below * devicePixelRatio) / (sheet?.rowHeight ?? 1));
  }

  function follow() {
    if (!painter.inView) return;
    const { playing, extent } = session.state;
    const further = known() !== reached || (extent?.outcome === "never" && stepNow() > total);
    if (sheet && further && !playing) {
      reached = known();
      painter.refresh();
    }
    drawCursors();
  }

  function reset() {
    [span, sheet, pointed] = [null, null, null];
    canvas.height = 0;
    for (const label of [top, bottom, left, right]) setText(label, "");
    drawCursors();
    painter.refresh();
  }

  const painter = createPainter(
    session,
    element,
    (turn, current) => paint(turn, current).then(follow),
    follow,
  );
  element.append(painter.problem);
  listenForPointing(paper, { point, nudge, go, zoom, pan, rowAt });
  onNewLook(paper, painter.refresh);
  session.on(["machine"], reset);
  session.watch(["frame", "extent", "playing"], follow);

  return {
    element,
    canvas,
    reset,
    zoom,
    pan,
    whole: () => show(null),
    closeUp() {
      closeUp = true;
      painter.refresh();
    },
    /** Which ways the span can still move. */
    room: () => ({
      closer: !isShortest(shown()),
      earlier: shown().first > 0n,
      later: shown().last < total,
    }),
  };
}
