/** The components that the first drawing does not wait for. Each is fetched when it is first shown. */

import { signal } from "@preact/signals";
import { app } from "../app/app.js";
import { painted } from "../runtime/moments.js";

/**
 * The page counts as busy until the component has come.
 * @type {<Module, Name extends keyof Module>(fetch: () => Promise<Module>, name: Name) => Module[Name]}
 */
const late = (fetch, name) => {
  const fetched = signal(/** @type {any} */ (null));
  let asked = false;
  /** @param {object} props */
  function Late(props) {
    if (!asked) app.during(painted().then(async () => (fetched.value = (await fetch())[name])));
    asked = true;
    return fetched.value && <fetched.value {...props} />;
  }
  return /** @type {any} */ (Late);
};

export const Editor = late(() => import("./editor.jsx"), "Editor");
export const Export = late(() => import("./export.jsx"), "Export");
export const Listings = late(() => import("./listings.jsx"), "Listings");
export const Variations = late(() => import("./variations.jsx"), "Variations");
export const Tests = late(() => import("../marking/index.jsx"), "Tests");
export const Drawing = late(() => import("../drawing/index.jsx"), "Drawing");
export const States = late(() => import("../drawing/index.jsx"), "States");
export const Trace = late(() => import("../trace/index.jsx"), "Trace");
export const Proof = late(() => import("../trace/index.jsx"), "Proof");
export const Branches = late(() => import("../branches/index.jsx"), "Branches");
export const Choice = late(() => import("../branches/index.jsx"), "Choice");
export const SpaceTime = late(() => import("../pictures/index.jsx"), "SpaceTime");
export const Cost = late(() => import("../pictures/index.jsx"), "Cost");
