/** What a first visitor reads, for as long as the opening example is on show. */

import { h, link, svg } from "../parts/dom.js";
import "./intro.css";

/** @import { App } from "../app/app.js" */

const RELAYS = 16;
const SWITCHES = "101000010100110001";

/** The device's parts, in a layout of our own: relays, a selector, switches and a punched tape. */
function drawing() {
  const relays = Array.from({ length: RELAYS }, (_, at) =>
    svg("rect", {
      class: "relay",
      x: 10 + 9 * (at % 8),
      y: at < 8 ? 8 : 21,
      width: 6,
      height: 10,
      rx: 1,
    }),
  );
  const switches = [...SWITCHES].map((bit, at) =>
    svg("path", { class: "lever", d: `M${11.5 + 5.7 * at} 43v${bit === "1" ? -5 : 5}` }),
  );
  return svg(
    "svg",
    { viewBox: "0 0 120 68", "aria-hidden": "true" },
    svg("rect", { class: "case", x: 3, y: 1, width: 114, height: 52, rx: 3 }),
    ...relays,
    svg("circle", { class: "contacts", cx: 97, cy: 19.5, r: 11, pathLength: 18 }),
    svg("path", { class: "wiper", d: "M97 19.5l6-7" }),
    svg("path", { class: "rail", d: "M8 43h104" }),
    ...switches,
    svg("rect", { class: "paper", y: 57, width: 120, height: 10 }),
    ...[52, 60, 68, 84].map((cx) => svg("circle", { class: "punch", cx, cy: 62, r: 2.4 })),
  );
}

/** @param {App} app */
export function createIntro(app) {
  /**
   * @param {string} view
   * @param {(Node|string)[]} content
   */
  const to = (view, ...content) => link(`#v=1&view=${view}`, () => app.show(view), ...content);
  const device = to("device", drawing(), h("span", {}, "See the device"));
  const tour = to("guide", "Take the tour");
  device.className = "intro-device";
  tour.className = "intro-tour";
  const words = h(
    "p",
    {},
    h("strong", {}, "Gisbert Hasenjaeger built this Turing machine from 16 relays in the 1960s;"),
    " it is in a museum in Paderborn. Its 14 rules turned out to run any program, and efficiently. ",
  );
  const element = h(
    "section",
    { class: "intro", "aria-label": "What this is" },
    device,
    words,
    tour,
  );
  app.source.watch(["work"], ({ work }) => {
    element.hidden = work.text !== app.examples[0].text;
  });
  return element;
}
