/** A space-time diagram of one level: the span that it shows, and its two cursors. */

import { h, setAttribute, setText } from "../parts/dom.js";
import { brief, exact } from "../parts/numbers.js";
import { placeOf } from "./axis.js";
import { createPainter, onNewLook, rem, roomIn } from "./painter.js";
import { listenForPointing } from "./pointing.js";
import { Sheet } from "./sheet.js";
import { holds, isShortest, movedByPowers, scaled, spansPowers, within, zoomed } from "./span.js";

/** @import { LevelInfo } from "../protocol.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Turn } from "./painter.js" */
/** @import { Span } from "./span.js" */

/** With more of the machine's own steps than this, an even axis would show only the last phase. */
const FAR_RUN = 10n ** 9n;

/** @param {bigint|string} value */
const spelt = (value) => (String(value).length > 24 ? brief(value) : exact(value));

/**
 * @param {HTMLElement} element
 * @param {{x: number, y: number, width: number, height: number}} box in sixteenths of a rem
 */
function put(element, { x, y, width, height }) {
  const [left, top, across, down] = [x, y, width, height].map((length) => `${length / 16}rem`);
  Object.assign(element.style, { left, top, width: across, height: down });
}

/**
 * @param {Session} session
 * @param {() => LevelInfo|undefined} levelOf the level to show
 * @param {(sheet: Sheet) => void} onDraw
 */
export function createDiagram(session, levelOf, onDraw) {
  const canvas = h("canvas");
  const now = h("div", { class: "diagram-now", hidden: true }, h("span", {}, "now"));
  const cursor = h("div", { class: "diagram-cursor", hidden: true });
  const reading = h("p", { class: "picture-reading", hidden: true });
  const paper = h(
    "div",
    {
      class: "diagram-paper picture-paper",
      role: "slider",
      tabindex: 0,
      "aria-label": "Space-time diagram",
      "aria-description": "Up and Down point at a step, Enter goes to it, and + and − zoom.",
      "aria-orientation": "vertical",
      "aria-valuemin": 0,
      "aria-valuenow": 0,
    },
    canvas,
    cursor,
    now,
    reading,
  );
  const element = h("div", { class: "diagram picture-paper" }, paper);

  /** @type {Span|null} null for the whole run */
  let span = null;
  let closeUp = false;
  /** @type {boolean|null} null until the user chooses */
  let wantsPowers = null;
  let total = 0n;
  /** What `total` was when the core was last asked, as far as the frames tell. */
  let reached = "";
  /** @type {Sheet|null} */
  let sheet = null;
  /** @type {SVGSVGElement|null} */
  let axes = null;
  /** @type {number|null} */
  let pointed = null;

  const shown = () => span ?? { first: 0n, last: total };
  const nameOf = () => levelOf()?.name ?? session.level;
  const stepNow = () => BigInt(session.state.frame?.levels[nameOf()]?.step ?? 0);
  const known = () => session.state.extent?.steps[nameOf()] ?? "";

  function isLogarithmic() {
    const [ownSteps = 0] = Object.values(session.state.extent?.steps ?? {});
    return (wantsPowers ?? BigInt(ownSteps) > FAR_RUN) && spansPowers(shown());
  }

  /**
   * @param {Turn} turn
   * @param {() => boolean} current
   */
  async function paint(turn, current) {
    const level = levelOf();
    if (!level || !paper.clientWidth) return;
    const wanted = () => current() && levelOf() === level;
    reached = known();
    const steps = await session.ask("spacetimeSteps", { level: level.name });
    if (!wanted()) return;
    total = BigInt(steps.total);
    const [from, to] = steps.close.map(BigInt);
    if (closeUp) span = within(from, to - from, total);
    else if (span) span = within(span.first, span.last - span.first, total);
    closeUp = false;

    const room = { ...roomIn(paper), unit: (devicePixelRatio * rem()) / 16 };
    if (!room.width || room.height < 48) return;
    const subject = { level, span: shown(), logarithmic: isLogarithmic() };
    const next = await Sheet.of(session, subject, room);
    if (!wanted()) return;
    // The first batch is drawn even if the span has moved on, so that a drag shows where it is.
    for await (const _ of next.fill(session)) {
      if (!wanted()) return;
      draw(next);
      if (!(await turn())) return;
    }
  }

  /** @param {Sheet} next */
  function draw(next) {
    if (next !== sheet) {
      sheet = next;
      axes?.remove();
      axes = sheet.drawAxes();
      paper.prepend(axes);
      put(canvas, sheet.box);
      setAttribute(paper, "aria-valuemax", sheet.steps.length - 1);
      setAttribute(paper, "data-first", String(sheet.span.first));
      setAttribute(paper, "data-last", String(sheet.span.last));
    }
    sheet.drawOn(canvas);
    point(pointed);
    onDraw(sheet);
  }

  /**
   * @param {HTMLElement} line
   * @param {number|null} row
   */
  function place(line, row) {
    line.hidden = row === null;
    if (!sheet || row === null) return;
    const height = sheet.box.height / sheet.steps.length;
    put(line, { ...sheet.box, y: sheet.box.y + row * height, height });
  }

  function drawCursors() {
    const here = sheet && holds(sheet.span, stepNow()) ? placeOf(sheet.steps, stepNow()) : null;
    place(now, here);
    place(cursor, pointed);
    reading.hidden = pointed === null;
    if (!sheet) return;
    const index = pointed ?? here ?? 0;
    const row = sheet.rows[index];
    const heads = row?.tapes.map(({ head }) => spelt(head)) ?? [];
    const where = `${heads.length > 1 ? "heads on cells" : "head on cell"} ${heads.join("; ")}`;
    const text = `Step ${spelt(sheet.steps[index])}${row ? `, state ${row.state}, ${where}` : ""}`;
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
    let pivot = holds(shown(), stepNow()) ? stepNow() : (first + last) / 2n;
    if (pointed !== null && holds(shown(), sheet.steps[pointed])) pivot = sheet.steps[pointed];
    if (isLogarithmic()) return show(movedByPowers(shown(), { factor, pivot }, total));
    return show(zoomed(shown(), factor, pivot, total));
  }

  /** @param {number} share */
  function pan(share) {
    const { first, last } = shown();
    const by = scaled(last - first, share) || BigInt(Math.sign(share));
    if (isLogarithmic()) show(movedByPowers(shown(), { share }, total));
    else show(within(first + by, last - first, total));
  }

  /** @param {number|null} row */
  function point(row) {
    pointed = sheet && row !== null ? Math.max(0, Math.min(row, sheet.steps.length - 1)) : null;
    drawCursors();
  }

  /** @param {number} rows */
  function nudge(rows) {
    if (!sheet) return;
    const from = pointed ?? placeOf(sheet.steps, stepNow());
    point(from + rows);
    if (pointed === from && Number.isFinite(rows)) pan(rows / sheet.steps.length);
  }

  function go() {
    if (sheet && pointed !== null) session.seek(`${sheet.level.name}:${sheet.steps[pointed]}`);
  }

  /** @param {number} clientY */
  function rowAt(clientY) {
    const { top, height } = canvas.getBoundingClientRect();
    return Math.floor(((clientY - top) / (height || 1)) * (sheet?.steps.length ?? 0));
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
    axes?.remove();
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
  session.on(["machine"], () => {
    wantsPowers = null;
  });
  session.on(["machine", "level"], reset);
  session.watch(["frame", "extent", "playing"], follow);

  return {
    element,
    zoom,
    pan,
    sheet: () => sheet,
    whole: () => show(null),
    closeUp() {
      closeUp = true;
      painter.refresh();
    },
    toggleLogarithmic() {
      wantsPowers = !isLogarithmic();
      if (!spansPowers(shown())) span = null;
      painter.refresh();
    },
    /** Which ways the span can still change. */
    room: () => ({
      closer: !isShortest(shown()),
      wider: span !== null,
      earlier: shown().first > 0n,
      later: shown().last < total,
      powers: spansPowers({ first: 0n, last: total }),
    }),
  };
}
