/** The frame round every view: the masthead, the view that is showing, and the footer. */

import { effect } from "@preact/signals";
import { render } from "preact";
import { app } from "../app/app.js";
import { FileChooser } from "../parts/chooser.jsx";
import { showDialog } from "../parts/dialog.jsx";
import { download, h } from "../parts/dom.js";
import { Button, Link } from "../parts/elements.jsx";
import { save } from "../parts/saving.js";
import { licencesUrl, offlineFileUrl, singleFile, singleFileWith } from "../runtime/edition.js";
import { acceptArrivals } from "./arrivals.js";
import { Examples } from "./examples.jsx";
import { Share } from "./share.jsx";
import { listenForShortcuts, showShortcuts } from "./shortcuts.jsx";
import { Loading, reflectState, Status } from "./status.jsx";
import "./shell.css";

/** @typedef {{View: import("preact").ComponentType}} ViewModule */

/**
 * A view is drawn once, in an element of its own, when it is first loaded.
 * @param {string} name
 * @param {() => ViewModule|Promise<ViewModule>} fetch
 * @param {{title?: string, links?: boolean}} [more]
 */
export function view(name, fetch, more) {
  const element = h("div", { className: `view view-${name}` });
  /** @type {Promise<void>|undefined} */
  let drawn;
  async function draw() {
    const { View } = await fetch();
    render(<View />, element);
  }
  return { ...more, element, load: () => (drawn ??= draw()) };
}

const startNew = () =>
  app.navigate({ work: { ...app.template, target: app.state.work.target }, origin: "template" });

const Actions = () => (
  <>
    <Button onClick={startNew}>New</Button>
    <Button onClick={() => showDialog(Examples)}>Examples</Button>
    <FileChooser take={(files) => app.navigate({ files })}>Open</FileChooser>
    <Button onClick={save} title="The text, input, settings and tests, as one file (Ctrl+S)">
      Save
    </Button>
    <Button onClick={() => showDialog(Share)}>Share</Button>
  </>
);

function Masthead() {
  const shown = app.state.view;
  const tabs = Object.entries(app.views).filter(([, { title }]) => title);
  return (
    <>
      <h1>Hasenjaeger’s machine</h1>
      <nav aria-label="Views">
        {tabs.map(([view, { title }]) => (
          <Link key={view} view={view} aria-current={view === shown ? "page" : undefined}>
            {title}
          </Link>
        ))}
      </nav>
      <div class="actions">
        {app.embedded ? (
          <a href={location.hash.replace(/&embed=1\b/, "")} target="_blank" rel="noopener">
            Open the full page
          </a>
        ) : (
          <Actions />
        )}
      </div>
      <Loading />
    </>
  );
}

function Extras() {
  /**
   * The browser's own download would pass by the service worker, and fail with no network.
   * @param {Event} event
   */
  function onClick(event) {
    event.preventDefault();
    app.during(singleFileWith("").then((file) => download(file, offlineFileUrl)));
  }
  return (
    <>
      <Button class="link" onClick={showShortcuts}>
        Keyboard shortcuts
      </Button>
      {!singleFile && (
        <a href={offlineFileUrl} download onClick={onClick}>
          Download for use offline
        </a>
      )}
      <a href={licencesUrl()} target="_blank" rel="noopener">
        Licences
      </a>
    </>
  );
}

/** @param {string} selector in index.html */
const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

export function mountShell() {
  reflectState();
  // Only the view that is showing is in the document, so each hook and button is there once.
  effect(() => {
    find("#view").replaceChildren(app.views[app.state.view].element);
    scrollTo(0, 0);
  });
  if (app.kiosk) {
    for (const part of [".masthead", ".colophon"]) find(part).remove();
    return;
  }
  document.body.classList.toggle("embedded", app.embedded);
  find(".masthead").replaceChildren();
  render(<Masthead />, find(".masthead"));
  render(<Status />, find("#status"));
  listenForShortcuts();
  if (app.embedded) return;
  acceptArrivals();
  render(<Extras />, find(".extras"));
}
