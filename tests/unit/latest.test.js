import assert from "node:assert/strict";
import { test } from "node:test";
import { latest } from "../../web/app/latest.js";

test("one task runs, the newest waits, and those between are dropped", async () => {
  const newest = latest();
  const ran = [];
  const task = (name) => async (signal) => {
    await new Promise(setImmediate);
    ran.push([name, signal.aborted]);
    return name;
  };
  const first = newest(task("a"));
  await null;
  assert.deepEqual(await Promise.all([first, newest(task("b")), newest(task("c"))]), [
    "a",
    undefined,
    "c",
  ]);
  assert.deepEqual(ran, [
    ["a", true],
    ["c", false],
  ]);
});

test("a failure counts only while its task is the newest", async () => {
  const newest = latest();
  const fail = async () => {
    await new Promise(setImmediate);
    throw new Error("refused");
  };
  const stale = newest(fail);
  await null;
  await assert.rejects(newest(fail), /refused/);
  assert.equal(await stale, undefined);
});
