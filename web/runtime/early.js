/** Inlined in the page, so that Python is on its way before the page's own script has come. */

import { edition } from "./assets.js";
import { launch } from "./launch.js";

if (location.protocol === "file:" && !edition.singleFile) {
  // From a disk the browser will not run the page's own script, so nothing else can say this.
  addEventListener("DOMContentLoaded", () => {
    const notice = Object.assign(document.createElement("p"), {
      className: "notice",
      role: "alert",
    });
    notice.append("This page needs a web server. From a disk, open hasenjaeger-offline.html.");
    document.body.replaceChildren(notice);
    document.documentElement.dataset.state = "error";
  });
} else {
  Object.assign(window, { earlyLaunch: launch() });
}
