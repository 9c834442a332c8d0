/** A circular tape as a rotary selector: a bank of contacts, and a wiper on the head's cell. */

import { h, motionAllowed, pool, setAttribute, setText, svg } from "./dom.js";
import { abridged, tenToThe, wrap } from "./numbers.js";
import "./dial.css";

/** @import { TapeWindow } from "../protocol.js" */

/** A longer tape shows only the contacts near its head, and turns under a fixed wiper. */
const MOST_CONTACTS = 30;
const NEAR = 9;
const NEAR_PITCH = 16;
const RADIUS = 50;

/** @param {{name?: string, label?: string, hook?: boolean}} [options] */
export function createDial({ name = "C", label = "Counter C", hook = false } = {}) {
  const contacts = svg("g");
  const gap = svg("path", { class: "dial-gap", d: "M-19 46.3A50 50 0 0 0 19 46.3" });
  const wiper = svg(
    "g",
    { class: "dial-wiper" },
    svg("path", { d: "M-3.2 0L-1 -40H1L3.2 0L2.4 24H-2.4Z" }),
    svg("circle", { class: "dial-brush", cy: -RADIUS, r: 9 }),
  );
  const reading = svg("text", { class: "dial-reading" });
  const face = svg(
    "svg",
    { viewBox: "-64 -64 128 128", "aria-hidden": "true" },
    svg("circle", { class: "dial-plate", r: 62.5 }),
    svg("circle", { class: "dial-inner", r: 37 }),
    gap,
    contacts,
    wiper,
    svg("circle", { class: "dial-hub", r: 17 }),
    reading,
  );
  const element = h("div", { class: `dial ink-${name}`, role: "img" }, face);
  setAttribute(element, "data-tape", hook && name);
  /** @type {bigint|null} */
  let before = null;

  /**
   * @param {TapeWindow} window
   * @param {{slideMs?: number}} [how]
   */
  function draw(window, { slideMs = 0 } = {}) {
    const length = BigInt(window.length ?? window.cells.length);
    const head = BigInt(window.head);
    const whole = length <= Math.min(MOST_CONTACTS, window.cells.length);
    const count = whole ? Number(length) : 2 * NEAR + 1;
    const pitch = whole ? 360 / count : NEAR_PITCH;
    const size = Math.min(6.5, pitch * 0.41);
    /** @param {bigint} cell */
    const bit = (cell) => window.cells[Number(wrap(cell - BigInt(window.first), length))];

    pool(contacts, count, () => svg("g", {}, svg("circle"), svg("text"))).forEach((contact, i) => {
      const place = whole ? i : i - NEAR;
      const cell = wrap(whole ? BigInt(i) : head + BigInt(place), length);
      const angle = (place * pitch * Math.PI) / 180;
      const [x, y] = [Math.sin(angle), -Math.cos(angle)].map((v) => (v * RADIUS).toFixed(2));
      setAttribute(contact, "transform", `translate(${x} ${y})`);
      setAttribute(contact, "class", bit(cell) ? "contact marked" : "contact");
      setAttribute(contact, "data-cell", hook && String(cell));
      setAttribute(contact.children[0], "r", size);
      setText(contact.children[1], String(bit(cell)));
    });
    setAttribute(gap, "visibility", whole && "hidden");
    // The hub has the count, which is the head's distance from the counter's 0.
    const digits = window.head.length;
    setText(reading, digits > 6 ? `≥${tenToThe(digits - 1)}` : window.head);
    setAttribute(reading, "font-size", Math.min(15, 50 / (reading.textContent?.length ?? 1)));
    setAttribute(element, "data-head", hook && window.head);
    setAttribute(
      element,
      "aria-label",
      `${label}: head on cell ${abridged(head)}, reading ${bit(head)}`,
    );

    const angle = whole ? Number(head) * pitch : 0;
    wiper.style.rotate = `${angle}deg`;
    const moved = Number(wrap(head - (before ?? head) + length / 2n, length) - length / 2n);
    before = head;
    if (!slideMs || !moved || Math.abs(moved) > 2 || !motionAllowed()) return;
    const from = whole ? angle - moved * pitch : moved * pitch;
    const timing = { duration: slideMs, easing: "ease-out" };
    (whole ? wiper : contacts).animate({ rotate: [`${from}deg`, `${angle}deg`] }, timing);
  }

  return { element, draw };
}
