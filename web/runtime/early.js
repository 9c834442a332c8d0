/** Inlined in the page, so that Python is on its way before the page's own script has come. */

import { launch } from "./launch.js";

Object.assign(window, { earlyLaunch: launch() });
