/** Files, folders, texts and links that are dropped or pasted anywhere on the page. */

import { app } from "../app/app.js";
import { named } from "../parts/chooser.jsx";
import { SAVED_HEADING } from "../protocol.js";

const OUR_LINK = /^\S*?(#v=\d+&\S+)$/;

/** @param {Event} event */
export function isInField(event) {
  const target = event.composedPath()[0];
  if (!(target instanceof HTMLElement)) return false;
  return (
    target.isContentEditable || target.matches("input[type=text], input:not([type]), textarea")
  );
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<{name: string, file: File}[]>} a folder's files, by name
 */
async function filesIn(entry) {
  if (entry.isFile) {
    const file = await new Promise((...ends) =>
      /** @type {FileSystemFileEntry} */ (entry).file(...ends),
    );
    return [{ name: entry.fullPath.slice(1), file }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {FileSystemEntry[]} */
  const entries = [];
  // A folder is read a hundred entries at a time.
  for (let known = -1; known < entries.length; ) {
    known = entries.length;
    entries.push(...(await new Promise((...ends) => reader.readEntries(...ends))));
  }
  entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  return (await Promise.all(entries.map(filesIn))).flat();
}

/** @param {DataTransfer} data */
async function openFiles(data) {
  const entries = [...data.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  const folder = entries.some(({ isDirectory }) => isDirectory);
  const files = folder ? (await Promise.all(entries.map(filesIn))).flat() : named(data.files);
  if (!files.length) throw new Error("That folder has no files in it.");
  await app.navigate({ files });
}

/**
 * Text meant for a field is left to that field, unless it is a whole work: a link or a saved file.
 * @param {Event} event
 * @param {DataTransfer|null} data
 */
function arrive(event, data) {
  const text = data?.getData("text/plain") ?? "";
  // A word processor copies a picture of its text as well; the text is what is meant.
  const file = event.type === "paste" && text && isInField(event) ? undefined : data?.files[0];
  const fragment = OUR_LINK.exec(text.trim())?.[1];
  if (data && file && !(text && file.type.startsWith("image/"))) app.during(openFiles(data));
  else if (fragment) app.navigate({ fragment });
  else if (text.trimStart().startsWith(SAVED_HEADING)) {
    app.navigate({ files: named([new File([text], "")]) });
  } else if (text.trim() && !isInField(event)) {
    app.navigate({ work: { text, target: app.state.work.target }, origin: "outside" });
  } else return;
  event.preventDefault();
  event.stopPropagation();
}

export function acceptArrivals() {
  let ownDrag = false;
  /** @param {boolean} over */
  const show = (over) => document.body.classList.toggle("dropping", over);
  for (const type of ["dragstart", "dragend"]) {
    addEventListener(type, () => {
      ownDrag = type === "dragstart";
    });
  }
  addEventListener("dragover", (event) => {
    if (show(!ownDrag)) event.preventDefault();
  });
  addEventListener("dragleave", () => show(false));
  addEventListener(
    "drop",
    (event) => show(false) || ownDrag || arrive(event, event.dataTransfer),
    true,
  );
  addEventListener("paste", (event) => arrive(event, event.clipboardData), true);
}
