/** Which machine a page of the guide shows, and how a link says so. */

/** @import { Example, Level, PaperEntry, Work } from "../protocol.js" */
/** @import { PartName } from "./exhibit.jsx" */

/**
 * A machine and a position in its run. `example` names one of the core's examples, `plot` says
 * what the cost pane shows, and `view` is where else it can be opened.
 * @typedef {Partial<Work> & {example?: string, plot?: string, view?: string, label?: string}} Scene
 */

/** @typedef {Record<string, Scene>} Sights each is a button that changes the scene in some way */

/**
 * A chapter, or an entry of the index. It steps by `level`, or else by the lowest.
 * @typedef {{body: (string|[string, string][]|Sights)[], scene: Scene, parts: PartName[],
 *   level?: Level, speed: number}} Page
 */

/**
 * What the reader has chosen, as a link spells it: a sight's label, or the race's length.
 * @typedef {{show?: string, n?: string, plot?: string, at?: string}} Choice
 */

export const LONGEST_RACE = 40;

/** @type {Record<string, PartName[]>} */
const PARTS_FOR = {
  source: ["sourceProgram", "punchedTape", "instruction"],
  binary: ["sourceTape", "binaryTape"],
  nonerasing: ["sourceTape", "copyingTape"],
  wang: ["sourceTape", "wangProgram", "wangTape"],
};

/**
 * @param {Page["body"][number]|undefined} block
 * @returns {block is Sights}
 */
export const isSights = (block) => typeof block === "object" && !Array.isArray(block);

/**
 * What a page does not offer is ignored, so that no link can put a vast machine in a small figure.
 * @param {Page} page
 * @param {Choice} choice
 * @returns {Scene}
 */
export function sceneOf({ body, scene, parts }, { show, n, plot, at }) {
  const sights = body.filter(isSights).flatMap(Object.entries);
  const ones = parts.includes("race") && /^[1-9]\d?$/.test(n ?? "") && Number(n) <= LONGEST_RACE;
  /** @type {Scene|undefined} */
  const change = ones ? { input: "1".repeat(Number(n)) } : sights.find(([it]) => it === show)?.[1];
  // Another example brings its own input, and a sight its own position.
  const fresh = change && { at: null, input: change.example ? null : scene.input };
  return { ...scene, ...fresh, ...change, ...(plot && { plot }), ...(at && { at }) };
}

/**
 * @param {Scene} scene
 * @param {Example[]} examples
 * @returns {Work}
 */
export function workIn({ example, text = "", input, target, construction }, examples) {
  const found = examples.find(({ name }) => name === example);
  return { text: found?.text ?? text, input: input ?? found?.input, target, construction };
}

/**
 * @param {PaperEntry} entry
 * @returns {Page}
 */
export function pageOf({ says, runs }) {
  const scenes = /** @type {Scene[]} */ (runs);
  const level = /** @type {Level} */ (runs[0].level);
  return {
    body: [says, Object.fromEntries(runs.map(({ label }, index) => [label, scenes[index]]))],
    scene: scenes[0],
    parts: ["counts", ...(PARTS_FOR[level] ?? /** @type {const} */ (["stage", "rules"]))],
    level,
    speed: 2,
  };
}
