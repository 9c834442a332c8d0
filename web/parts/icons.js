/** The page's few icons, drawn on a 16 × 16 grid. */

import { svg } from "./dom.js";

const PATHS = {
  reset: "M2 3h2v10H2zM14 3v10L5 8z",
  back: "M11 2.5l1.4 1.4L8.3 8l4.1 4.1L11 13.5 5.5 8z",
  play: "M4 2l10 6-10 6z",
  pause: "M3 2h4v12H3zM9 2h4v12H9z",
  step: "M5 2.5L3.6 3.9 7.7 8l-4.1 4.1L5 13.5 10.5 8z",
  more: "M0 6.5h3v3H0zM6.5 6.5h3v3h-3zM13 6.5h3v3h-3z",
  end: "M12 3h2v10h-2zM2 3v10l9-5z",
};

/** @param {keyof typeof PATHS} name */
export const icon = (name) =>
  svg(
    "svg",
    { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" },
    svg("path", { d: PATHS[name] }),
  );
