/** What an address means, and which work a visit or a move through the history opens. */

import { VIEWS } from "../protocol.js";
import { readDraft, unpack } from "./drafts.js";

/** @import { Work } from "../protocol.js" */
/** @import { Draft } from "./drafts.js" */

/** @typedef {"example"|"link"|"draft"|"outside"|"template"} Origin */

/**
 * A work as it was left. `draft` is null until an example or a link is changed.
 * @typedef {{work: Work, origin: Origin, draft: Draft|null}} Held
 */

/**
 * What a history entry and a tab remember beside the address, which the core has to read.
 * `copy` is left out of an entry when it is long, and stored or in the address anyway.
 * @typedef {{draft?: string, saved?: number, at?: string|null, origin?: Origin,
 *   copy?: {saved: number, work: Work}}} Entry
 */

const NOT_PARAMS = ["v", "view", "embed", "m", "z", "c"];

/**
 * The part of a link that needs no core. `bare` links name a view and hold no machine.
 * @param {string} fragment
 */
export function placeOf(fragment) {
  const fields = new URLSearchParams(fragment.slice(1));
  const named = [...VIEWS, "marking"].find((view) => view === fields.get("view"));
  const machine = ["m", "z", "c"].some((key) => fields.has(key));
  return {
    view: named ?? "workbench",
    params: Object.fromEntries([...fields].filter(([key]) => !NOT_PARAMS.includes(key))),
    embed: fields.get("embed") === "1",
    bare: fields.size === 0 || (!!named && !machine && /^[123]?$/.test(fields.get("v") ?? "")),
  };
}

/**
 * @param {Held} held
 * @param {boolean} copied
 * @returns {Entry}
 */
export const entryOf = ({ work, origin, draft }, copied) => ({
  ...(draft && { draft: draft.id, saved: draft.saved }),
  ...(copied && { copy: { saved: draft?.saved ?? 0, work } }),
  at: work.at,
  origin,
});

/**
 * The work that an entry remembers. Going back finds a draft as it is now. A tab that is reloaded
 * finds its own copy, whatever another tab has done to the draft.
 * @param {Entry|null} entry
 * @param {boolean} own
 * @returns {Held|null}
 */
export function heldBy(entry, own) {
  if (!entry) return null;
  const [copy] = unpack(entry.draft ?? "", entry.copy);
  const stored = entry.draft ? readDraft(entry.draft) : null;
  const found = own ? (copy ?? stored) : (stored ?? copy);
  if (!found) return null;
  const draft = entry.draft && (own || stored) ? found : null;
  const at = !entry.draft || found.saved === entry.saved ? (entry.at ?? null) : found.work.at;
  return {
    work: { ...found.work, at },
    origin: entry.draft ? (draft ? "draft" : "link") : (entry.origin ?? "link"),
    draft,
  };
}

/**
 * The work that a visit begins with, or null if the address or the opening example gives it.
 * @param {object} visit
 * @param {boolean} visit.linked the address holds a machine for the workbench
 * @param {boolean} visit.reloaded
 * @param {Entry|null} visit.entry the history's
 * @param {Entry|null} visit.tab what this tab held when it last left the page
 * @param {() => Draft[]} visit.drafts the newest first
 * @returns {Held|null}
 */
export function firstHeld({ linked, reloaded, entry, tab, drafts }) {
  const held = (reloaded && heldBy(tab, true)) || heldBy(entry, false);
  if (held || linked) return held;
  const [draft] = drafts();
  return draft ? { work: draft.work, origin: "draft", draft } : null;
}
