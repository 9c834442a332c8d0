import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { beforeEach, test } from "node:test";
import { entryOf, firstHeld, heldBy, placeOf } from "../../web/app/arrival.js";
import {
  isStored,
  keepDraft,
  listDrafts,
  readDraft,
  removeDraft,
  writeDraft,
} from "../../web/app/drafts.js";
import { workOf } from "../../web/app/work.js";
import { WORK_FIELDS } from "../../web/protocol.js";
import { seeded } from "./seeded.js";

let full;

class Storage {
  getItem(key) {
    return this[key] ?? null;
  }
  setItem(key, value) {
    if (full) throw new Error("no room");
    this[key] = value;
  }
  removeItem(key) {
    delete this[key];
  }
}

beforeEach(() => {
  full = false;
  globalThis.window = { localStorage: new Storage() };
  for (const { id } of listDrafts()) removeDraft(id);
});

const keep = (fields, before = null) => keepDraft(workOf(fields), before);
const texts = () => listDrafts().map(({ work }) => work.text);
const versions = () => Object.keys(window.localStorage).map((key) => key.split(".")[2]);
const heldOf = (draft) => ({ work: draft.work, origin: "draft", draft });
const visit = (given) =>
  firstHeld({
    linked: false,
    reloaded: false,
    entry: null,
    tab: null,
    drafts: listDrafts,
    ...given,
  });

test("any record survives a draft, and a history entry", () => {
  const pick = seeded(2);
  const pieces = ["a", " ", "\r\n", "\n", "\0", '"', "\\", "é", "😀", "\ud800", "tape: one-way"];
  const value = () => Array.from({ length: 1 + pick(5) }, () => pieces[pick(11)]).join("");
  for (let round = 0; round < 300; round++) {
    const said = WORK_FIELDS.filter(() => pick(3) === 0).map((key) => [key, value()]);
    const work = workOf({ ...Object.fromEntries(said), text: `${value()}M` });
    const draft = keepDraft(work, null);
    assert.ok(isStored(draft));
    assert.deepEqual(readDraft(draft.id).work, work);
    const entry = JSON.parse(JSON.stringify(entryOf({ work, origin: "link", draft: null }, true)));
    assert.deepEqual(heldBy(entry, false).work, work);
  }
});

test("a draft has the first version that can hold it", () => {
  let draft = null;
  for (const [fields, version] of [
    [{ level: "wang", at: "wang:3", target: "one-state" }, "v1"],
    [{ tests: "a -> b" }, "v2"],
    [{ construction: "unary" }, "v2"],
    [{ blank: "B" }, "v3"],
    [{ breakpoints: "1" }, "v3"],
    [{ text: "tape: one-way\n" }, "v3"],
    [{}, "v1"],
  ]) {
    draft = keep({ text: "M", ...fields }, draft);
    assert.deepEqual(versions(), [version]);
  }
});

test("released drafts and history entries open whole", () => {
  const released = JSON.parse(readFileSync(new URL("../released/drafts.json", import.meta.url)));
  for (const { key, value, history } of released) {
    window.localStorage[key] = value;
    const { work, tests, level } = JSON.parse(value);
    const expected = workOf({ ...work, tests, level, at: history.at });
    assert.deepEqual(visit({ entry: history, reloaded: true, linked: true }).work, expected);
  }
  assert.equal(listDrafts().length, released.length);
});

test("an old draft whose title names a one-way tape keeps its two-way run", () => {
  const value = JSON.stringify({ saved: 1, work: { text: "tape: one-way\n(a, 0, 0, L, b)" } });
  window.localStorage["hasenjaeger.draft.v2.a"] = value;
  assert.equal(readDraft("a").work.tape, "two-way");
});

test("damaged drafts and other stored things are left alone", () => {
  const others = {
    "hasenjaeger.draft.v1.b": "{damaged",
    "hasenjaeger.draft.v2.c": '{"saved": 1, "work": {"text": "M"}, "tests": 7}',
    "hasenjaeger.draft.v9.a": "from a later version",
  };
  Object.assign(window.localStorage, others);
  removeDraft(keep({ text: "R" }).id);
  assert.deepEqual([texts(), { ...window.localStorage }], [[], others]);
});

test("editing makes one draft, and moving through its run leaves its time alone", () => {
  const first = keep({ text: "M" });
  const edited = keep({ text: "M, R" }, first);
  const moved = keep({ text: "M, R", at: "wang:1" }, edited);
  assert.ok(first.saved < edited.saved);
  assert.deepEqual(listDrafts(), [{ ...edited, work: moved.work }]);
  keep({ text: " " }, moved);
  assert.deepEqual(texts(), []);
});

test("two tabs on one draft each keep their own text", () => {
  const mine = keep({ text: "mine" });
  const theirs = keep({ text: "theirs" }, mine);
  for (const _ of ["reloaded", "again"]) {
    const held = visit({ reloaded: true, tab: entryOf(heldOf(mine), true) });
    assert.equal(keepDraft(held.work, held.draft).work.text, "mine");
    assert.deepEqual(texts().sort(), ["mine", "theirs"]);
  }
  keep({ text: "mine, edited" }, mine);
  assert.equal(readDraft(theirs.id).work.text, "theirs");
});

test("a draft that does not fit lasts as long as its tab", () => {
  const stored = keep({ text: "M" });
  full = true;
  const draft = keep({ text: "M, R" }, stored);
  assert.deepEqual([isStored(draft), texts()], [false, ["M, R"]]);
  full = false;
  writeDraft(draft);
  assert.ok(isStored(draft));
});

test("which work a visit opens", () => {
  assert.equal(visit({}), null);
  const older = keep({ text: "older", at: "wang:1" });
  const entry = entryOf(heldOf(older), true);
  const newer = { ...keep({ text: "newer" }), saved: older.saved + 1 };
  writeDraft(newer);
  const tab = entryOf({ work: workOf({ text: "example" }), origin: "example", draft: null }, true);
  const opens = (given) => visit(given)?.work.text;
  assert.equal(opens({ tab }), "newer");
  assert.equal(opens({ tab, linked: true }), undefined);
  assert.equal(opens({ tab, entry, linked: true }), "older");
  assert.equal(opens({ tab, entry, linked: true, reloaded: true }), "example");

  const edited = keep({ text: "older, edited" }, older);
  assert.deepEqual(heldBy(entry, false), heldOf(edited));
  removeDraft(older.id);
  assert.deepEqual(heldBy(entry, false), { work: older.work, origin: "link", draft: null });
});

test("an address names a view, with or without a machine", () => {
  assert.deepEqual(placeOf("#v=1&view=guide&chapter=3&embed=1"), {
    view: "guide",
    params: { chapter: "3" },
    embed: true,
    bare: true,
  });
  const bare = ["", "#", "#view=kiosk&lang=de"];
  const read = ["#v=1&view=device&m=M", "#v=9&view=guide", "#v=1&view=nowhere", "#v=1&at=wa"];
  assert.deepEqual(
    [...bare, ...read].filter((fragment) => placeOf(fragment).bare),
    bare,
  );
});
