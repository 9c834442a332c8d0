/** Drafts: the user's works, kept in the browser until the user removes them. */

import { withStorage } from "./storage.js";
import { isEmpty, sameWork, workOf } from "./work.js";

/** @import { Work } from "../protocol.js" */

/** @typedef {{id: string, saved: number, work: Work}} Draft */

/**
 * The version is in the key, so that no page reads or overwrites a form that it does not know.
 * A draft has the first version that holds all its fields; the third holds any. The name and the
 * position do not count, as a page that drops them shows the same run.
 */
const FIRST = ["text", "input", "start", "format", "target", "level", "name", "at"];
const VERSIONS = [FIRST, [...FIRST, "tests", "construction"], null].map((fields, index) => ({
  fields,
  prefix: `hasenjaeger.draft.v${index + 1}.`,
}));

/** Before version 3, such a first line was only a title. */
const ONE_WAY = /^\s*tape\s*[:=]\s*one-way/i;

/** @type {Map<string, Draft>} drafts that the browser would not store */
const unstored = new Map();

const newId = () => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

/**
 * A draft from its stored form, in which the level and the tests stand beside the rest.
 * @param {string} id
 * @param {any} stored
 * @returns {Draft[]} none if it is damaged
 */
export function unpack(id, stored) {
  const { saved, work, level = work?.level, tests = work?.tests } = stored ?? {};
  if (typeof work?.text !== "string" || !Number.isFinite(saved)) return [];
  const whole = workOf({ ...work, level, tests });
  const sound = Object.values(whole).every((value) => value === null || typeof value === "string");
  return sound ? [{ id, saved, work: whole }] : [];
}

/** @param {Draft[]} drafts */
const newestFirst = (drafts) => drafts.sort((a, b) => b.saved - a.saved);

/**
 * @param {string} id
 * @returns {Draft|null}
 */
export function readDraft(id) {
  const stored = VERSIONS.flatMap(({ prefix, fields }) => {
    const found = withStorage((storage) => JSON.parse(storage.getItem(prefix + id) ?? ""));
    if (fields && ONE_WAY.test(found?.work?.text)) found.work.tape = "two-way";
    return unpack(id, found);
  });
  return unstored.get(id) ?? newestFirst(stored)[0] ?? null;
}

export function listDrafts() {
  const keys = withStorage((storage) => Object.keys(storage)) ?? [];
  const stored = VERSIONS.flatMap(({ prefix }) =>
    keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length)),
  );
  const ids = new Set([...stored, ...unstored.keys()]);
  return newestFirst([...ids].flatMap((id) => readDraft(id) ?? []));
}

/** Whether a draft will outlive this tab. @param {Draft} draft */
export const isStored = ({ id }) => !unstored.has(id);

/** @param {Draft} draft */
export function writeDraft(draft) {
  const { id, saved } = draft;
  const said = Object.entries(draft.work).filter(([, value]) => value !== null);
  const version = VERSIONS.find(
    ({ fields }) =>
      !fields || (said.every(([key]) => fields.includes(key)) && !ONE_WAY.test(draft.work.text)),
  );
  const { level, tests, ...work } = Object.fromEntries(said);
  unstored.set(id, draft);
  withStorage((storage) => {
    storage.setItem(version?.prefix + id, JSON.stringify({ saved, work, level, tests }));
    for (const other of VERSIONS) if (other !== version) storage.removeItem(other.prefix + id);
    unstored.delete(id);
  });
}

/** @param {string} id */
export function removeDraft(id) {
  unstored.delete(id);
  for (const { prefix } of VERSIONS) withStorage((storage) => storage.removeItem(prefix + id));
}

/** Whether another tab has changed a draft since this one knew it. @param {Draft} draft */
export function isOverwritten({ id, saved, work }) {
  const stored = readDraft(id);
  return !!stored && stored.saved > saved && !sameWork(stored.work, work);
}

/**
 * Store a work in place of a draft. One that another tab has changed since is that tab's, and
 * this one carries on in a copy. Moving through a run is no edit, and leaves a draft's time alone.
 * @param {Work} work
 * @param {Draft|null} before as this tab last knew it
 * @returns {Draft}
 */
export function keepDraft(work, before) {
  if (before && isOverwritten(before)) {
    // Every tab that holds this version names its copy alike, so they make only one.
    return keepDraft(work, { ...before, id: `${before.id}+${before.saved.toString(36)}` });
  }
  const same = before && sameWork(before.work, work);
  const saved = same ? before.saved : Math.max(Date.now(), (before?.saved ?? 0) + 1);
  const draft = { id: before?.id ?? newId(), saved, work };
  if (isEmpty(work)) removeDraft(draft.id);
  else writeDraft(draft);
  return draft;
}
