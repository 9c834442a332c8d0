/** The frame round every view: the masthead, the view that is showing, and the footer. */

import { acceptArrivals, openFile } from "../app/files.js";
import { button, byId, download, h, link, setAttribute } from "../parts/dom.js";
import { licencesUrl, offlineFileUrl, singleFile, singleFileWith } from "../runtime/edition.js";
import { showExamples } from "./examples.js";
import { showShare } from "./share.js";
import { listenForShortcuts, showShortcuts } from "./shortcuts.js";
import { announceSteps, mountLoading, mountNotices, reflectState } from "./status.js";
import "./shell.css";

/** @import { App } from "../app/app.js" */

/**
 * Only the view that is showing is in the document, so each hook and button is there once.
 * @param {App} app
 */
function mountViews(app) {
  const views = Object.entries(app.views);
  const links = views.map(([view, { title }]) =>
    link(`#v=1&view=${view}`, () => app.show(view), title),
  );
  byId("views").append(...links);

  function draw() {
    const { view } = app.state;
    for (const [index, tab] of links.entries()) {
      setAttribute(tab, "aria-current", views[index][0] === view && "page");
    }
    byId("view").replaceChildren(app.view(view).element);
  }
  draw();
  app.on(["view"], () => {
    draw();
    scrollTo(0, 0);
  });
}

/** @param {App} app */
async function startNew(app) {
  const { target } = app.source.state.work;
  const template = await app.call("template", {});
  await app.open({ ...template, target }, { origin: "template", level: "source" });
}

/** @param {App} app */
function actions(app) {
  const chooser = h("input", { type: "file", hidden: true });
  chooser.addEventListener("change", () => {
    const file = chooser.files?.[0];
    if (file) openFile(app, file);
    chooser.value = "";
  });
  return [
    button("New", () => app.during(startNew(app))),
    button("Examples", () => showExamples(app)),
    button("Open", () => chooser.click()),
    button("Share", () => showShare(app)),
    chooser,
  ];
}

/** @param {App} app */
function offlineFileLink(app) {
  /**
   * The browser's own download would pass by the service worker, and fail with no network.
   * @param {MouseEvent} event
   */
  function onclick(event) {
    event.preventDefault();
    app.during(singleFileWith("").then((file) => download(file, offlineFileUrl)));
  }
  return h("a", { href: offlineFileUrl, download: true, onclick }, "Download for use offline");
}

function fullPageLink() {
  const href = location.hash.replace(/&embed=1\b/, "");
  return h("a", { href, target: "_blank", rel: "noopener" }, "Open the full page");
}

/** @param {App} app */
export function mountShell(app) {
  document.body.classList.toggle("embedded", app.embedded);
  mountLoading();
  mountNotices(app);
  mountViews(app);
  reflectState(app);
  announceSteps(app);
  listenForShortcuts(app);
  if (app.embedded) return byId("actions").append(fullPageLink());

  acceptArrivals(app);
  byId("actions").append(...actions(app));
  byId("extras").append(
    button("Keyboard shortcuts", showShortcuts, { class: "link" }),
    singleFile ? "" : offlineFileLink(app),
    h("a", { href: licencesUrl(), target: "_blank", rel: "noopener" }, "Licences"),
  );
}
