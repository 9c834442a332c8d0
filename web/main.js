/** Draws the opening machine at once, then starts Python and follows the address. */

import "./styles/index.css";
import { App } from "./app/app.js";
import { python } from "./app/python.js";
import { initialFragment, keepOffline } from "./runtime/edition.js";
import { fontsLoaded, painted } from "./runtime/moments.js";
import { byId } from "./views/dom.js";
import { mountShell } from "./views/shell.js";
import { createWorkbench } from "./views/workbench.js";

await fontsLoaded();

const fragment = initialFragment();
const embedded = new URLSearchParams(fragment.slice(1)).get("embed") === "1";

const app = new App({
  opening: JSON.parse(byId("opening").textContent ?? ""),
  embedded,
  mounts: {
    workbench: (element) => element.append(createWorkbench(app)),
    device: async (element) => (await import("./device/index.js")).mount(element, app),
    guide: async (element) => (await import("./guide/index.js")).mount(element, app),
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
