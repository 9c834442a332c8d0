/** Machines that arrive from outside: a chosen file, a dropped one, or pasted text. */

import { messageOf } from "./python.js";

/** @import { App } from "./app.js" */

/** Twice the core's limit on text, which UTF-16 needs. A larger file is not even read. */
const LARGEST_FILE = 21_000_000;
const OUR_LINK = /^\S*?(#v=\d+&\S+)$/;

/**
 * @param {File} file
 * @returns {Promise<string>}
 */
function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file.slice());
  });
}

/**
 * @param {App} app
 * @param {string} text
 * @param {string} [title]
 */
function openText(app, text, title) {
  app.reveal("workbench");
  app.source.open({ text, target: app.source.state.work.target }, { title, origin: "outside" });
  app.source.keep();
  app.address.push();
}

/**
 * @param {App} app
 * @param {File} file
 */
export function openFile(app, file) {
  async function read() {
    if (file.size > LARGEST_FILE) throw new Error("it is larger than the limit of 10 MB of text.");
    const { text, diagnostics } = await app.call("decode", { base64: await base64Of(file) });
    const mistake = diagnostics.find(({ severity }) => severity === "error");
    if (mistake) throw new Error(mistake.message);
    openText(app, text, file.name);
    for (const { message } of diagnostics) app.notify(`${file.name}: ${message}`);
  }
  return app.during(
    read().catch((error) => {
      throw new Error(`${file.name} could not be opened: ${messageOf(error)}`);
    }),
  );
}

/** @param {Event} event */
export function isInField(event) {
  const target = event.composedPath()[0];
  if (!(target instanceof HTMLElement)) return false;
  return (
    target.isContentEditable || target.matches("input[type=text], input:not([type]), textarea")
  );
}

/**
 * Take a file or text dropped or pasted anywhere. Text meant for a field is left to that field,
 * unless it is one of our links.
 * @param {App} app
 */
export function acceptArrivals(app) {
  /**
   * @param {Event} event
   * @param {DataTransfer|null} data
   */
  function arrive(event, data) {
    const text = data?.getData("text/plain") ?? "";
    // A word processor copies a picture of its text as well; the text is what is meant.
    const file = event.type === "paste" && text && isInField(event) ? undefined : data?.files[0];
    const fragment = OUR_LINK.exec(text.trim())?.[1];
    if (file && !(text && file.type.startsWith("image/"))) openFile(app, file);
    else if (fragment) app.address.go(fragment);
    else if (text.trim() && !isInField(event)) openText(app, text);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  let ownDrag = false;
  /** @param {boolean} over */
  const show = (over) => document.body.classList.toggle("dropping", over);
  addEventListener("dragstart", () => {
    ownDrag = true;
  });
  addEventListener("dragend", () => {
    ownDrag = false;
  });
  addEventListener("dragover", (event) => {
    if (ownDrag) return;
    event.preventDefault();
    show(true);
  });
  addEventListener("dragleave", () => show(false));
  addEventListener(
    "drop",
    (event) => {
      show(false);
      if (!ownDrag) arrive(event, event.dataTransfer);
    },
    true,
  );
  addEventListener("paste", (event) => arrive(event, event.clipboardData), true);
}
