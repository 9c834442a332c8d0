/** Draws the opening machine at once, then starts Python and follows the address. */

import "./parts/fonts.css";
import "./parts/theme.css";
import "./parts/base.css";
import { effect } from "@preact/signals";
import { app } from "./app/app.js";
import { python } from "./app/python.js";
import { keepOffline } from "./runtime/edition.js";
import { fontsLoaded, painted } from "./runtime/moments.js";
import { drawnOnce, mountShell } from "./shell/shell.jsx";
import * as workbench from "./workbench/index.jsx";

const KIOSK_RETRY_MS = 1000;

await fontsLoaded();

app.views = {
  workbench: { title: "Workbench", load: drawnOnce("workbench", () => workbench) },
  device: {
    title: "Device",
    links: true,
    load: drawnOnce("device", () => import("./device/index.jsx")),
  },
  guide: { title: "Guide", load: drawnOnce("guide", () => import("./guide/index.jsx")) },
  marking: { load: drawnOnce("marking", () => import("./marking/index.jsx")) },
  kiosk: { load: drawnOnce("kiosk", () => import("./kiosk/index.jsx")) },
};

mountShell();
app.navigation.begin();
painted().then(() => document.body.classList.remove("unpainted"));
python.start(!app.kiosk);

if (app.kiosk) {
  // Nobody is there to press Retry.
  effect(() => {
    if (python.state.status === "failed") setTimeout(() => python.start(false), KIOSK_RETRY_MS);
  });
} else if (!app.embedded) {
  await python.up();
  keepOffline({
    onUpdate: () =>
      app.notify("A new version of this page is ready. Your drafts are kept.", {
        action: { label: "Reload", run: () => location.reload() },
      }),
  });
}
