/** Draws the opening machine at once, then starts Python and follows the address. */

import "./parts/fonts.css";
import "./parts/theme.css";
import "./parts/base.css";
import { effect } from "@preact/signals";
import { app } from "./app/app.js";
import { python, pythonUp, startPython } from "./app/python.js";
import { keepOffline } from "./runtime/edition.js";
import { fontsLoaded, painted } from "./runtime/moments.js";
import { mountShell, view } from "./shell/shell.jsx";
import * as workbench from "./workbench/index.jsx";

const KIOSK_RETRY_MS = 1000;

await fontsLoaded();

app.views = {
  workbench: view("workbench", () => workbench, { title: "Workbench" }),
  device: view("device", () => import("./device/index.jsx"), { title: "Device", links: true }),
  guide: view("guide", () => import("./guide/index.jsx"), { title: "Guide" }),
  marking: view("marking", () => import("./marking/index.jsx")),
  kiosk: view("kiosk", () => import("./kiosk/index.jsx")),
};

mountShell();
app.navigation.begin();
painted().then(() => document.body.classList.remove("unpainted"));
startPython(!app.kiosk);

if (app.kiosk) {
  // Nobody is there to press Retry.
  effect(() => {
    if (python.state.status === "failed") setTimeout(() => startPython(false), KIOSK_RETRY_MS);
  });
} else if (!app.embedded) {
  await pythonUp();
  keepOffline({
    onUpdate: () =>
      app.notify("A new version of this page is ready. Your drafts are kept.", {
        action: { label: "Reload", run: () => location.reload() },
      }),
  });
}
