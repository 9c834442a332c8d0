/** Until main.js takes index.jsx. */

import { h, render } from "preact";
import { View } from "./index.jsx";

export const mount = (/** @type {HTMLElement} */ element) => render(h(View, {}), element);
