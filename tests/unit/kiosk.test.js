import assert from "node:assert/strict";
import { test } from "node:test";
import { de } from "../../web/kiosk/de.js";
import { en } from "../../web/kiosk/en.js";
import { helped, idleSeconds, PATTERNS, solutionFor, verdictOn } from "../../web/kiosk/puzzles.js";

const FIGURES = { steps: "1", rules: "2", commands: "3", switches: "4" };

/** Every text of a language, by its path. */
function texts(value, path = "") {
  if (typeof value === "string") return [[path, value]];
  if (typeof value === "function")
    return [[path, value(/says/.test(path) ? FIGURES : "1", "R", "Z")]];
  return Object.entries(value).flatMap(([key, inner]) => texts(inner, `${path}.${key}`));
}

test("German says all that English does, and only names are the same in both", () => {
  const [english, german] = [new Map(texts(en)), new Map(texts(de))];
  assert.deepEqual([...german.keys()], [...english.keys()]);
  const same = [...english].filter(([path, text]) => german.get(path) === text);
  assert.deepEqual(
    same.map(([, text]) => text),
    ["Start", "Pause"],
  );
  assert.equal(en.rules.length, 14);
});

test("no sentence is longer than 20 words", () => {
  for (const [path, text] of [...texts(en), ...texts(de)]) {
    for (const sentence of text.split(/[.!?] /)) assert.ok(sentence.split(" ").length <= 20, path);
  }
});

test("an idle time that is no positive number is 90 seconds", () => {
  const given = [undefined, "", "soon", "0", "-5", "2.5", "600", "1e12"];
  assert.deepEqual(given.map(idleSeconds), [90, 90, 90, 90, 90, 2.5, 600, 2e6]);
});

test("each press of help flips one switch, and they lead from any setting to the solution", () => {
  assert.equal(solutionFor("101"), "101011111111110001");
  for (const pattern of PATTERNS) {
    for (let setting = 0; setting < 2 ** 18; setting += 997) {
      let bits = setting.toString(2).padStart(18, "0");
      for (let presses = 0; presses < 18 && bits !== solutionFor(pattern); presses++) {
        const next = helped(bits, pattern);
        assert.equal([...next].filter((bit, index) => bit !== bits[index]).length, 1);
        bits = next;
      }
      assert.equal(bits, solutionFor(pattern));
    }
  }
});

test("a run is judged when it ends, or has outlasted every setting that does", () => {
  const at = (step, tape) => ({
    ended: !!tape,
    result: { tape },
    levels: { hasenjaeger: { step } },
  });
  const frames = [null, at("103"), at("120"), at("14", "101"), at("14", "1011")];
  const verdicts = frames.map((frame) => verdictOn(frame, "101"));
  assert.deepEqual(verdicts, [null, null, "endless", "right", "wrong"]);
});
