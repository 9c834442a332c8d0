/** The components that the first drawing does not wait for. Each is fetched when it is first shown. */

import { app } from "../app/app.js";
import { late } from "../parts/late.jsx";
import { painted } from "../runtime/moments.js";

/**
 * The page counts as busy until the component has come.
 * @template {object} Props
 * @param {() => Promise<import("preact").ComponentType<Props>>} fetch
 */
const borrow = (fetch) =>
  late(() => {
    const fetched = painted().then(fetch);
    app.during(fetched);
    return fetched;
  });

export const Editor = borrow(async () => (await import("./editor.jsx")).Editor);
export const Export = borrow(async () => (await import("./export.jsx")).Export);
export const Listings = borrow(async () => (await import("./listings.jsx")).Listings);
export const Variations = borrow(async () => (await import("./variations.jsx")).Variations);
export const Tests = borrow(async () => (await import("../marking/index.jsx")).Tests);
export const Drawing = borrow(async () => (await import("../drawing/index.jsx")).Drawing);
export const States = borrow(async () => (await import("../drawing/index.jsx")).States);
export const Trace = borrow(async () => (await import("../trace/index.jsx")).Trace);
export const Proof = borrow(async () => (await import("../trace/index.jsx")).Proof);
export const Branches = borrow(async () => (await import("../branches/index.jsx")).Branches);
export const Choice = borrow(async () => (await import("../branches/index.jsx")).Choice);
export const SpaceTime = borrow(async () => (await import("../pictures/index.jsx")).SpaceTime);
export const Cost = borrow(async () => (await import("../pictures/index.jsx")).Cost);
