import assert from "node:assert/strict";
import { test } from "node:test";
import { CHAPTERS } from "../../web/guide/chapters.js";
import { sceneOf, workIn } from "../../web/guide/scenes.js";

const [wang, jumping, price] = [2, 4, 8].map((number) => CHAPTERS[number - 1]);

test("a sight brings its own position, and another example its own input", () => {
  assert.equal(sceneOf(jumping, {}).at, "hasenjaeger:3");
  assert.equal(sceneOf(jumping, { show: "Landing" }).at, "hasenjaeger:15");
  assert.equal(sceneOf(jumping, { show: "Landing", at: "hasenjaeger:0" }).at, "hasenjaeger:0");
  const examples = [{ name: "bb4", text: "the text", input: null }];
  const { text, input } = workIn(sceneOf(price, { show: "BB(4)" }), examples);
  assert.deepEqual([text, input], ["the text", null]);
  assert.equal(workIn(sceneOf(price, { n: "3" }), examples).input, "111");
});

test("a link gets only what its chapter offers", () => {
  for (const choice of [{ show: "BB(5)" }, { show: "constructor" }, { n: "3" }]) {
    assert.deepEqual(sceneOf(wang, choice), wang.scene);
  }
  for (const n of ["0", "41", "1e1", "-1", "x"])
    assert.deepEqual(sceneOf(price, { n }), price.scene);
});

test("a link can name each sight, because no chapter has two with one label", () => {
  for (const { body } of CHAPTERS) {
    const labels = body.flatMap((block) =>
      block.constructor === Object ? Object.keys(block) : [],
    );
    assert.deepEqual([...new Set(labels)], labels);
  }
});
