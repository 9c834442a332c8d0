/** The user's own texts, kept in the browser until the user removes them. */

import { withStorage } from "./storage.js";

/** @import { Level, Work } from "../protocol.js" */

/**
 * `writer` tells one visit's writing from another tab's.
 * @typedef {{id: string, saved: number, work: Work, level?: Level|null, tests?: string,
 *   writer?: string}} Draft
 */

/**
 * The version is in the key, so that no page reads or overwrites a form that it does not know.
 * Version 2 is for drafts with tests or a construction, which a version 1 page would drop.
 */
const PREFIXES = ["hasenjaeger.draft.v1.", "hasenjaeger.draft.v2."];

/** @type {Map<string, Draft>} drafts that the browser would not store */
const unstored = new Map();

export const newDraftId = () =>
  `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

export const WRITER = newDraftId();

/** @param {any} draft */
const isSound = (draft) =>
  typeof draft?.work?.text === "string" &&
  typeof (draft.tests ?? "") === "string" &&
  Number.isFinite(draft.saved);

/**
 * @param {string} id
 * @returns {Draft|null}
 */
export function readDraft(id) {
  const stored = PREFIXES.map((prefix) =>
    withStorage((storage) => JSON.parse(storage.getItem(prefix + id) ?? "")),
  );
  const [newest] = [unstored.get(id), ...stored].filter(isSound).sort((a, b) => b.saved - a.saved);
  return newest ? { ...newest, id } : null;
}

/** The newest first. */
export function listDrafts() {
  const keys = withStorage((storage) => Object.keys(storage)) ?? [];
  const stored = PREFIXES.flatMap((prefix) =>
    keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length)),
  );
  return [...new Set([...stored, ...unstored.keys()])]
    .flatMap((id) => readDraft(id) ?? [])
    .sort((a, b) => b.saved - a.saved);
}

/**
 * Whether a draft will outlive this page.
 * @param {Draft} draft
 */
export const isStored = ({ id }) => !unstored.has(id);

/** @param {Draft} draft */
export function writeDraft(draft) {
  const { id, ...content } = draft;
  const [right, wrong] = draft.tests || draft.work.construction ? PREFIXES.toReversed() : PREFIXES;
  unstored.set(id, draft);
  withStorage((storage) => {
    storage.setItem(right + id, JSON.stringify(content));
    storage.removeItem(wrong + id);
    unstored.delete(id);
  });
}

/** @param {string} id */
export function removeDraft(id) {
  unstored.delete(id);
  for (const prefix of PREFIXES) withStorage((storage) => storage.removeItem(prefix + id));
}

/** @param {Draft} draft */
const contentOf = ({ work, tests = "" }) => JSON.stringify([work, tests]);

/**
 * The draft to go on with, given the copy that a tab last showed. If another tab has written over
 * it, or the browser never stored it, the copy is stored: no tab's text is lost to another's.
 * @param {Draft} copy
 * @returns {Draft}
 */
export function recoverDraft(copy) {
  const stored = readDraft(copy.id);
  const same = (/** @type {Draft} */ other) => contentOf(other) === contentOf(copy);
  const later = stored && stored.saved >= copy.saved;
  // What the copy's own writer wrote later is an edit of it.
  if (later && stored.writer && [WRITER, copy.writer].includes(stored.writer)) return stored;
  const twin = stored && same(stored) ? stored : listDrafts().find(same);
  if (twin) return twin;
  const draft = later ? { ...copy, id: newDraftId() } : copy;
  writeDraft(draft);
  return draft;
}
