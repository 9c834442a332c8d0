/** The frame round every view: the masthead, the view that is showing, and the footer. */

import { effect } from "@preact/signals";
import { render } from "preact";
import { useRef } from "preact/hooks";
import { app } from "../app/app.js";
import { showDialog } from "../parts/dialog.jsx";
import { download } from "../parts/dom.js";
import { Button, Link } from "../parts/elements.jsx";
import { save } from "../parts/saving.js";
import { licencesUrl, offlineFileUrl, singleFile, singleFileWith } from "../runtime/edition.js";
import { acceptArrivals, named } from "./arrivals.js";
import { Examples } from "./examples.jsx";
import { Share } from "./share.jsx";
import { listenForShortcuts, showShortcuts } from "./shortcuts.jsx";
import { Announcer, Loading, Notices, reflectState } from "./status.jsx";
import "./shell.css";

/** @typedef {{View: import("preact").ComponentType}} ViewModule */

/** @type {Map<string, HTMLElement>} */
const elements = new Map();

/** @param {string} name */
function elementOf(name) {
  if (!elements.has(name)) {
    const className = `view view-${name}`;
    elements.set(name, Object.assign(document.createElement("div"), { className }));
  }
  return /** @type {HTMLElement} */ (elements.get(name));
}

/**
 * A view's `load`, which draws it the first time.
 * @param {string} name
 * @param {() => ViewModule|Promise<ViewModule>} fetch
 */
export function drawnOnce(name, fetch) {
  /** @type {Promise<void>|undefined} */
  let drawn;
  return () => {
    drawn ??= (async () => {
      const { View } = await fetch();
      render(<View />, elementOf(name));
    })();
    return drawn;
  };
}

function Actions() {
  const chooser = useRef(/** @type {HTMLInputElement|null} */ (null));
  /** @param {{currentTarget: HTMLInputElement}} event */
  function onChange({ currentTarget: box }) {
    if (box.files?.length) app.navigate({ files: named(box.files) });
    box.value = "";
  }
  const startNew = () =>
    app.navigate({ work: { ...app.template, target: app.state.work.target }, origin: "template" });
  return (
    <>
      <Button onClick={startNew}>New</Button>
      <Button onClick={() => showDialog((close) => <Examples onClose={close} />)}>Examples</Button>
      <Button onClick={() => chooser.current?.click()}>Open</Button>
      <Button onClick={save} title="The text, input, settings and tests, as one file (Ctrl+S)">
        Save
      </Button>
      <Button onClick={() => showDialog((close) => <Share onClose={close} />)}>Share</Button>
      <input ref={chooser} type="file" multiple hidden onChange={onChange} />
    </>
  );
}

function Masthead() {
  const shown = app.state.view;
  const tabs = Object.entries(app.views).filter(([, { title }]) => title);
  return (
    <>
      <h1>Hasenjaeger’s machine</h1>
      <nav aria-label="Views">
        {tabs.map(([view, { title }]) => (
          <Link
            key={view}
            href={`#v=1&view=${view}`}
            go={() => view === shown || app.navigate({ view })}
            aria-current={view === shown ? "page" : undefined}
          >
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
    find("#view").replaceChildren(elementOf(app.state.view));
    scrollTo(0, 0);
  });
  if (app.kiosk) {
    for (const part of [".masthead", ".colophon"]) find(part).remove();
    return;
  }
  document.body.classList.toggle("embedded", app.embedded);
  find(".masthead").replaceChildren();
  render(<Masthead />, find(".masthead"));
  render(
    <>
      <Notices />
      <Announcer />
    </>,
    find("#status"),
  );
  listenForShortcuts();
  if (app.embedded) return;
  acceptArrivals();
  render(<Extras />, find(".extras"));
}
