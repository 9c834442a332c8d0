import assert from "node:assert/strict";
import { test } from "node:test";
import { litIn, UNLIT } from "../../web/drawing/lighting.js";
import { knownPlaces, readPlaces, spellPlaces } from "../../web/drawing/places.js";
import { placeStates } from "../../web/drawing/placing.js";
import { routeArrows } from "../../web/drawing/routing.js";
import {
  around,
  distance,
  linesOf,
  nextToward,
  outside,
  stateBox,
} from "../../web/drawing/shapes.js";
import { fitted, revealing } from "../../web/drawing/viewing.js";
import { covering, diagramOf, labelPixels, ROOM } from "./diagrams.js";
import { seeded } from "./seeded.js";

const placed = (pairs) => new Map(Object.entries(pairs).map(([name, [x, y]]) => [name, { x, y }]));
const ROW = placed({ p: [0, 0], q: [150, 0], r: [300, 0] });
const CHAIN = diagramOf([
  ["p", "q"],
  ["q", "r"],
]);

test("no label covers another, or a state, in tangled machines", () => {
  for (const size of [2, 3, 5, 8, 13, 21, 40]) {
    const random = seeded(size);
    const rules = Array.from({ length: 3 * size }, (_, n) => [`s${n % size}`, `s${random(size)}`]);
    assert.deepEqual(covering(diagramOf(rules)), [], `${size} states`);
  }
});

test("a small machine is laid out to be legible whole, in a low room or a narrow one", () => {
  const rules = "ab ac ay bb bb bd cc cc ce df dn dy ef en ey ff ff fa".split(" ");
  const diagram = diagramOf(rules.map((rule) => [...rule]));
  for (const room of [ROOM, { width: 360, height: 450 }]) {
    assert.ok(labelPixels(diagram, room) >= 9, JSON.stringify(room));
  }
});

test("an arrow goes from rim to rim, round a state in its way, and apart from one that returns", () => {
  const diagram = diagramOf([
    ["p", "r"],
    ["p", "q"],
    ["q", "p"],
    ["r", "r"],
  ]);
  const routes = routeArrows(diagram, ROW);
  const box = (name) => stateBox(name, ROW.get(name));
  for (const [index, { source, target }] of diagram.arrows.entries()) {
    const { points } = routes[index];
    assert.ok(Math.abs(outside(box(source), points[0])) < 3);
    assert.ok(Math.abs(outside(box(target), points.at(-1))) < 3);
    assert.ok(points.every((point) => [...ROW.keys()].every((it) => outside(box(it), point) > 0)));
  }
  assert.ok(around(routes[1].points).y * around(routes[2].points).y < 0);
});

test("routes that are kept stay, and states on one spot are still drawn", () => {
  const [kept] = routeArrows(CHAIN, ROW);
  const routes = routeArrows(CHAIN, new Map(ROW).set("r", ROW.get("q")), [kept]);
  assert.equal(routes[0], kept);
  assert.doesNotMatch(JSON.stringify(routes), /NaN|null/);
});

test("known places stay, a renamed state keeps its own, and a new one stands apart", () => {
  const renamed = placeStates(
    diagramOf([
      ["p", "x"],
      ["x", "r"],
    ]),
    ROW,
    ROOM,
  );
  assert.deepEqual(renamed, placed({ p: [0, 0], r: [300, 0], x: [150, 0] }));
  const grown = placeStates(
    diagramOf([
      ["p", "q"],
      ["q", "r"],
      ["r", "s"],
    ]),
    ROW,
    ROOM,
  );
  assert.deepEqual(new Map([...grown].slice(0, 3)), ROW);
  assert.ok([...ROW.values()].every((other) => distance(other, grown.get("s")) > 120));
  assert.ok(distance(ROW.get("r"), grown.get("s")) < 200);
});

test("a long chain is folded to suit its room, and any name may be a state's", () => {
  const names = ["__proto__", "constructor", ...Array(38).keys()].map(String);
  const diagram = diagramOf(names.slice(1).map((name, index) => [names[index], name]));
  const places = placeStates(diagram, new Map(), { width: 900, height: 600 });
  const { width, height } = around([...places.values()]);
  assert.ok(width < 4 * height && height < 2 * width);
  assert.deepEqual(covering(diagram), []);
  assert.deepEqual(readPlaces(spellPlaces(places)), places);
});

test("places come from the work, then its file, then what was shown", () => {
  const diagram = { ...CHAIN, places: { p: [1, 1], q: [2, 2] } };
  const { known, given } = knownPlaces(diagram, '{"p":[7,7]}', ROW);
  assert.deepEqual(known, placed({ p: [7, 7], q: [2, 2], r: [300, 0] }));
  assert.deepEqual([...given.keys()], ["p", "q"]);
  assert.equal(
    knownPlaces(
      diagramOf([
        ["p", "x"],
        ["x", "y"],
      ]),
      null,
      ROW,
    ).known.size,
    0,
  );
});

test("what is not a place is left out", () => {
  for (const text of ["", "{", "null", "7", '{"p":null}', '{"p":["1",2]}', '{"p":[1e9,0]}']) {
    assert.equal(readPlaces(text).size, 0, text);
  }
});

test("a rule is lit by its row or its place in the text, and a halted state by its name", () => {
  const frame = (now, span) => ({ span, levels: { source: { row: null, ...now } } });
  assert.deepEqual(litIn(CHAIN, frame({ row: 1 }), "source"), { state: "q", arrow: 1, rule: 0 });
  assert.deepEqual(litIn(CHAIN, frame({ state: "r" }), "source"), { ...UNLIT, state: "r" });
  assert.deepEqual(litIn(CHAIN, frame({ state: "far", row: 9 }), "source"), UNLIT);
  const shared = diagramOf(["p", "q"].map((state) => [state, "r", "* → *, R", { at: "3:1" }]));
  const inQ = frame({ state: "q", row: 5 }, { line: 3, column: 1 });
  assert.deepEqual(litIn(shared, inQ, "source"), { state: "q", arrow: 1, rule: 0 });
});

test("a label that is cut short still shows the lit rule", () => {
  const [arrow] = diagramOf(Array.from({ length: 40 }, (_, n) => ["p", "p", `rule ${n}`])).arrows;
  assert.equal(linesOf(arrow).at(-1).text, "+17 more");
  assert.deepEqual(linesOf(arrow, 33).at(-1), { text: "rule 33", rule: 33 });
});

test("a diagram is whole if that is legible, and else shown round the lit state", () => {
  const [room, limits] = [
    { width: 400, height: 200 },
    { least: 1, most: 2 },
  ];
  assert.deepEqual(fitted({ x: 0, y: 0, width: 100, height: 50 }, room, limits), {
    x: 200,
    y: 100,
    k: 2,
  });
  const [long, focus] = [
    { x: 1000, y: 0, width: 2000, height: 50 },
    stateBox("p", { x: 30, y: 0 }),
  ];
  const view = fitted(long, room, { ...limits, focus });
  assert.deepEqual(view, { x: 0, y: 100, k: 1 });
  assert.equal(revealing(view, focus, room), view);
  assert.equal(fitted(long, room, { least: 0.2, part: 1, most: 2, focus }).k, 0.2);
  assert.equal(fitted(long, room, { least: 0.21, part: 1, most: 2, focus }).k, 1);
  const far = stateBox("q", { x: 1500, y: 0 });
  const moved = revealing(view, far, room);
  assert.ok(moved.y === view.y && moved.x + far.x > 0 && moved.x + far.x < room.width);
});

test("an arrow key goes to the nearest state that way", () => {
  assert.equal(nextToward(ROW, ROW.get("p"), 0), "q");
  assert.equal(nextToward(ROW, ROW.get("p"), Math.PI), undefined);
});
