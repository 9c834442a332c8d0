/** The user's own texts, kept in the browser until the user removes them. */

import { withStorage } from "./storage.js";

/** @import { Work } from "../protocol.js" */
/** @typedef {{id: string, saved: number, work: Work}} Draft */

/** The version is in the key, so that no page reads or overwrites a form that it does not know. */
const PREFIX = "hasenjaeger.draft.v1.";

/** @type {Map<string, Draft>} drafts that the browser would not store */
const unstored = new Map();

export const newDraftId = () =>
  `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

/**
 * @param {string} id
 * @returns {Draft|null}
 */
export function readDraft(id) {
  const draft =
    unstored.get(id) ?? withStorage((storage) => JSON.parse(storage.getItem(PREFIX + id) ?? ""));
  const sound = typeof draft?.work?.text === "string" && Number.isFinite(draft.saved);
  return sound ? { ...draft, id } : null;
}

/** The newest first. */
export function listDrafts() {
  const keys = withStorage((storage) => Object.keys(storage)) ?? [];
  const stored = keys
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => key.slice(PREFIX.length));
  return [...new Set([...stored, ...unstored.keys()])]
    .flatMap((id) => readDraft(id) ?? [])
    .sort((a, b) => b.saved - a.saved);
}

/**
 * @param {Draft} draft
 * @returns {boolean} whether it will outlive this page
 */
export function writeDraft(draft) {
  const { id, saved, work } = draft;
  const json = JSON.stringify({ saved, work });
  const stored = withStorage((storage) => storage.setItem(PREFIX + id, json)) !== null;
  if (stored) unstored.delete(id);
  else unstored.set(id, draft);
  return stored;
}

/** @param {string} id */
export function removeDraft(id) {
  unstored.delete(id);
  withStorage((storage) => storage.removeItem(PREFIX + id));
}
