/** A diagram with its states placed and its arrows routed, and where those places are kept. */

import { useSignal } from "@preact/signals";
import { useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { inTurn } from "../app/latest.js";
import { isRefused } from "../app/session.js";
import { useAnswer } from "../parts/hooks.js";
import script from "./arranging.js?worker";
import { knownPlaces, spellPlaces } from "./places.js";
import { routeArrows } from "./routing.js";
import { isSmall } from "./shapes.js";

/** @import { Diagram } from "../protocol.js" */
/** @import { Room } from "./placing.js" */
/** @import { Route } from "./routing.js" */
/** @import { Places, Point } from "./shapes.js" */
/**
 * The places of a diagram with a `text` belong to the workbench's work. Any other's last as long as
 * its `owner` does. The view stays where it is for as long as the owner is the same.
 * @typedef {{diagram: Diagram, text?: string, owner: object}} Subject
 */
/** @typedef {"states"|"drawing"} Face */
/** @typedef {Subject & {places: Places, routes: Route[]}} Scene */

/**
 * What was laid out, which looking alone must not write into the work. `text` is what it was for.
 * Until a small machine has places of its own, each of its `views` has those that suit its room.
 * @typedef {{places: Places, text?: string, views: Partial<Record<Face, Places>>}} Shown
 */
/** @type {WeakMap<object, Shown>} */
const shown = new WeakMap();
let opening = { opened: -1 };
/** @type {Worker|undefined} */
let worker;
const queue = inTurn();

/** The owner of the workbench's diagram, which is another whenever a work is opened. */
export function workOwner() {
  if (opening.opened !== app.state.opened) opening = { opened: app.state.opened };
  return opening;
}

/**
 * @param {Diagram} graph
 * @param {Places} known
 * @param {Room} room
 * @returns {Promise<{places: Places, routes: Route[]}>}
 */
function inWorker(graph, known, room) {
  // A worker made from a blob obeys the page's policy, and runs from a disk too.
  worker ??= new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  const asked = worker;
  return new Promise((resolve, reject) => {
    asked.onmessage = ({ data }) => resolve(data);
    asked.onerror = (event) => {
      event.preventDefault();
      asked.terminate();
      worker = undefined;
      reject(new Error("The diagram could not be laid out."));
    };
    asked.postMessage({ graph, known, room });
  });
}

/**
 * One at a time, so that two views of a machine agree.
 * @param {Subject} subject
 * @param {Room} room
 * @param {Face} [face] without one, it is as it was last shown
 * @param {boolean} [afresh] with no regard to the places that it has
 * @returns {Promise<Scene>}
 */
export function arrange(subject, room, face, afresh = false) {
  const { diagram, text, owner } = subject;
  return queue(async () => {
    const { work } = app.state;
    /** @type {Shown} */
    const before = shown.get(owner) ?? { places: new Map(), text, views: {} };
    const isFree = face && text !== undefined && !work.places && isSmall(diagram);
    const unseen = isFree && text === before.text ? new Map() : before.places;
    const last = (isFree && before.views[face]) || unseen;
    const { given, known } = knownPlaces(diagram, text ? work.places : null, last);
    const made = await inWorker(diagram, afresh ? new Map() : known, room);
    const isCurrent = text === undefined || (app.state.work === work && text === work.text);
    if (afresh || !isCurrent) return { ...subject, ...made };
    const own = [...made.places].filter(([name]) => !given.has(name));
    // What the work overrides is remembered as it was, for an Undo to bring back.
    const overridden = [...last].filter(([name]) => given.has(name));
    const places = new Map([...overridden, ...own]);
    const views =
      isFree && text === before.text ? { ...before.views, [face]: places } : before.views;
    shown.set(owner, { places, text: before.text, views });
    // An edited text would be laid out otherwise when it is next opened.
    if (own.length && text !== before.text) {
      app.edit({ places: spellPlaces(made.places) }, { amend: true });
    }
    return { ...subject, ...made };
  });
}

/**
 * @param {Subject|null} subject
 * @param {() => Room} room
 * @param {Face} face
 */
export function useScene(subject, room, face) {
  const { text, places } = app.state.work;
  const owned = subject?.text !== undefined;
  // While a new text is being read, its places are not for the old one's diagram.
  const due = subject && (!owned || subject.text === text || isRefused(app.workbench.state));
  const [moves, setMoves] = useState(0);
  const asked = useAnswer(
    () => (due ? arrange(subject, room(), face) : null),
    [subject, due, owned && places, moves],
  );
  const held = useRef({ answer: asked.answer, scene: asked.answer }).current;
  const [lifted, setLifted] = useState(/** @type {string|undefined} */ (undefined));
  const dragged = useSignal(/** @type {Scene|null} */ (null));
  if (asked.answer && !asked.stale && asked.answer !== held.answer && !dragged.peek()) {
    held.scene = held.answer = asked.answer;
  }

  /**
   * @param {Places} next
   * @param {boolean} [typing] whether it is one of a run of small moves
   */
  function keep(next, typing = false) {
    if (owned) app.edit({ places: spellPlaces(next) }, { typing });
    else if (subject) shown.set(subject.owner, { places: next, views: {} });
    setMoves((count) => count + 1);
  }

  return {
    scene: held.scene,
    busy: !asked.error && (asked.stale || held.scene?.diagram !== subject?.diagram),
    error: asked.error,
    /** The state that is being dragged, and the scene as it would be if that were dropped now. */
    lifted,
    dragged,
    /**
     * Only the state's own arrows follow it. The rest make room when it is dropped.
     * @type {(name: string, to: Point) => void}
     */
    move(name, to) {
      if (!held.scene) return;
      const { diagram, routes } = held.scene;
      const next = new Map(held.scene.places).set(name, to);
      const kept = diagram.arrows.map(({ source, target }, index) =>
        source === name || target === name ? undefined : routes[index],
      );
      dragged.value = { ...held.scene, places: next, routes: routeArrows(diagram, next, kept) };
      setLifted(name);
    },
    /** @param {boolean} [typing] */
    drop(typing) {
      held.scene = dragged.peek() ?? held.scene;
      dragged.value = null;
      setLifted(undefined);
      if (held.scene) keep(held.scene.places, typing);
    },
    async tidy() {
      if (subject) keep((await arrange(subject, room(), face, true)).places);
    },
  };
}
