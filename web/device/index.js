/** Until main.js and the workbench take index.jsx. */

import { h, render } from "preact";
import { View } from "./index.jsx";

export { restoreTable1, rewire } from "./index.jsx";

export const mount = (/** @type {HTMLElement} */ element) => render(h(View, {}), element);
