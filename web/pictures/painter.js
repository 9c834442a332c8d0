/** When a picture may work: only while it is in view, and only in the gaps between commands. */

import { messageOf } from "../app/python.js";
import { h, setAttribute, setText } from "../parts/dom.js";

/** @import { Session } from "../app/session.js" */

/** @typedef {() => Promise<boolean>} Turn waits for a gap; false if the work is no longer wanted */

/**
 * Keeps one picture up to date. `element` is `aria-busy` until it is.
 * `paint` must await a turn before each question to the core, and give up when refused one.
 * @param {Session} session
 * @param {HTMLElement} element
 * @param {(turn: Turn, current: () => boolean) => Promise<void>} paint `current` says whether the
 *   machine is still the one that `paint` began on
 * @param {() => void} [onSight] called when the picture comes into view
 */
export function createPainter(session, element, paint, onSight) {
  const problem = h("p", { class: "picture-problem", role: "status" });
  let inView = false;
  let stale = true;
  /** @type {Promise<void>|null} */
  let running = null;

  const idle = () => session.until(["busy"], ({ busy }) => !busy);

  /** @type {Turn} */
  async function turn() {
    if (session.state.playing) await new Promise(requestAnimationFrame);
    await idle();
    stale ||= !inView;
    return !stale;
  }

  function run() {
    running ??= catchUp().then(() => {
      running = null;
      if (due()) run();
    });
  }

  const due = () => stale && inView && session.state.machine;

  async function catchUp() {
    while (due()) {
      await idle();
      const { machine } = session.state;
      const current = () => session.state.machine === machine;
      stale = false;
      setText(problem, "");
      await paint(turn, current).catch((error) => {
        if (!stale) setText(problem, `This could not be drawn: ${messageOf(error)}`);
      });
    }
    setAttribute(element, "aria-busy", String(stale));
  }

  function refresh() {
    stale = true;
    setAttribute(element, "aria-busy", "true");
    queueMicrotask(run);
  }

  new IntersectionObserver((entries) => {
    inView = entries[entries.length - 1].isIntersecting;
    if (inView) onSight?.();
    run();
  }).observe(element);
  session.on(["machine"], refresh);
  refresh();

  return {
    problem,
    refresh,
    /** Resolves when the work in hand is done. */
    done: async () => running,
    get inView() {
      return inView;
    },
  };
}

/**
 * Call `redraw` when the theme changes, or the element's size, or it returns to the document.
 * @param {HTMLElement} element
 * @param {() => void} redraw
 */
export function onNewLook(element, redraw) {
  new ResizeObserver(([{ contentRect }]) => contentRect.width && redraw()).observe(element);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
}

/** @param {string} token such as "--ink" */
export const themed = (token) =>
  getComputedStyle(document.documentElement).getPropertyValue(token).trim();

/** The pixels in one rem, which grows on a projector. */
export const rem = () => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);

/**
 * An element's size in the units of a drawing, of which 16 make a rem.
 * @param {HTMLElement} element
 */
export function roomIn(element) {
  const unit = rem() / 16;
  return { width: element.clientWidth / unit, height: element.clientHeight / unit };
}

/**
 * A painter for a picture of the whole run, which is drawn again when more of that is known.
 * @param {Session} session
 * @param {HTMLElement} element
 * @param {Parameters<typeof createPainter>[2]} paint
 */
export function createRunPainter(session, element, paint) {
  const known = () => JSON.stringify(session.state.extent);
  let drawn = "";
  const painter = createPainter(session, element, (turn, current) => {
    drawn = known();
    return paint(turn, current);
  });
  session.on(["extent", "playing"], ({ playing }) => {
    if (!playing && known() !== drawn) painter.refresh();
  });
  return painter;
}
