/** Draws the opening machine at once, then starts Python and follows the address. */

import "./parts/fonts.css";
import "./parts/theme.css";
import "./parts/base.css";
import { App } from "./app/app.js";
import { python } from "./app/python.js";
import { byId } from "./parts/dom.js";
import { initialFragment, keepOffline } from "./runtime/edition.js";
import { fontsLoaded, painted } from "./runtime/moments.js";
import { mountShell } from "./shell/shell.js";
import { createWorkbench } from "./workbench/index.js";

await fontsLoaded();

const fragment = initialFragment();
const embedded = new URLSearchParams(fragment.slice(1)).get("embed") === "1";

const device = () => import("./device/index.js");
const guide = () => import("./guide/index.js");
const pictures = () => import("./pictures/index.js");

const app = new App({
  opening: JSON.parse(byId("opening").textContent ?? ""),
  embedded,
  views: {
    workbench: {
      title: "Workbench",
      mount: (element) => element.append(createWorkbench(app, { device, pictures })),
    },
    device: { title: "Device", mount: async (element) => (await device()).mount(element, app) },
    guide: {
      title: "Guide",
      mount: async (element) => (await guide()).mount(element, app, await pictures()),
    },
  },
});

mountShell(app);
painted().then(() => document.body.classList.remove("unpainted"));
python.start();
app.address.begin(fragment);

if (!embedded) {
  keepOffline({
    onUpdate: () =>
      app.notify("A new version of this page is ready. Your drafts are kept.", {
        action: { label: "Reload", run: () => location.reload() },
      }),
  });
}
