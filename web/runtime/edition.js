/** What differs between the hosted site and the single file. */

import { build, edition } from "./assets.js";
import { after } from "./moments.js";

const FILE_NAME = "hasenjaeger-offline.html";

export const singleFile = edition.singleFile;

/** The single file as it is before the page draws anything; a page cannot read its own file. */
const pristine = singleFile
  ? /** @type {Element} */ (document.documentElement.cloneNode(true))
  : null;

/** Where the single file can be downloaded. In the single file itself, use `singleFileWith("")`. */
export const offlineFileUrl = FILE_NAME;

/** @type {string|undefined} */
let licences;

export function licencesUrl() {
  licences ??= singleFile
    ? URL.createObjectURL(new Blob([edition.licences], { type: "text/plain;charset=utf-8" }))
    : edition.licences;
  return licences;
}

/** The address that links should start with; null in a file on a disk that knows of no site. */
export function shareBase() {
  const here = location.href.replace(/[?#].*/s, "");
  if (!singleFile) return edition.siteUrl ?? here;
  return edition.siteUrl ?? (location.protocol.startsWith("http") ? here : null);
}

/** The link to open on: the address's, or else the one saved in this copy of the single file. */
export function initialFragment() {
  return location.hash || (document.documentElement.dataset.link ?? "");
}

/**
 * A copy of the single file that opens on a link.
 * @param {string} fragment
 * @returns {Promise<Blob>}
 */
export async function singleFileWith(fragment) {
  const root = pristine?.outerHTML ?? (await fetchSingleFile());
  const link = fragment.replace(/[&"<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const page = root.replace(/^.*?<html( data-link="[^"]*")?/s, () => `<html data-link="${link}"`);
  return new Blob(["<!doctype html>\n", page], { type: "text/html" });
}

async function fetchSingleFile() {
  const response = await fetch(FILE_NAME).catch(() => null);
  if (!response?.ok) throw new Error(`The file ${FILE_NAME} could not be fetched.`);
  return response.text();
}

/**
 * Has the browser keep the site for use with no network, where it allows that.
 * @param {{onUpdate?: () => void}} [options] `onUpdate`: a newer build is stored; a reload opens it
 */
export async function keepOffline({ onUpdate } = {}) {
  if (singleFile) return;
  await after(750); // Storing the site must not slow the first visit.
  try {
    const workers = navigator.serviceWorker;
    const script = new URL("service-worker.js", location.href).href;
    workers.onmessage = ({ data }) => {
      if (data.build !== build) onUpdate?.();
    };
    const askForBuild = () => {
      // On a first visit, the worker of a copy in a folder above this one may be in control.
      if (workers.controller?.scriptURL === script) workers.controller.postMessage("build");
    };
    workers.oncontrollerchange = askForBuild;
    askForBuild();
    const registration = await workers.register(script, { updateViaCache: "none" });
    await registration.update();
  } catch {
    // Storage is blocked, or there is no network just now. The page works all the same.
  }
}
