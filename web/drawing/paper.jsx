/** The paper that a diagram is on: what is in view, and what pointers and keys do to its states. */

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { isBlur } from "../app/session.js";
import { onKeys } from "../parts/dom.js";
import { useSize } from "../parts/hooks.js";
import { boundsOf, boxOf, Figure, Line } from "./figure.jsx";
import { routeArrows } from "./routing.js";
import {
  around,
  arrowhead,
  distance,
  grown,
  isSmall,
  nextToward,
  outside,
  spelt,
  toward,
} from "./shapes.js";
import "./paper.css";

/** @import { ComponentChildren } from "preact" */
/** @import { Camera } from "./camera.js" */
/** @import { Lit } from "./lighting.js" */
/** @import { Scene } from "./scene.js" */
/** @import { Point } from "./shapes.js" */
/** @import { Sheet } from "./sheet.jsx" */
/** @typedef {{state: string, target: string|null, place: Point}} Link to a state, or to a place */
/**
 * What the user asks of a diagram that can be edited.
 * @typedef {object} Gestures
 * @property {(at: Point) => void} addState
 * @property {(link: Link) => void} link
 * @property {(name: string) => void} pickState
 * @property {(arrow: number, rule: number) => void} pickRule
 * @property {() => void} leave
 */

const NUDGE = 12;
/** A pointer that moves less than this, in pixels, has clicked. */
const SLIP = 5;
const SLICE = 40;

/** @type {(scene: Scene, lit: Lit) => import("./shapes.js").Box} */
function litBox(scene, { state, arrow }) {
  const name = state ?? scene.diagram.states.find(({ start }) => start)?.name;
  const box = name === undefined ? boundsOf(scene) : boxOf(scene, name);
  const label = scene.routes[arrow]?.label;
  return grown(label && distance(label, box) < 200 ? around([box, label]) : box, 6);
}

/** @param {{scene: Scene, link: Link}} props */
function Linking({ scene, link: { state, target, place } }) {
  const from = boxOf(scene, state);
  const { states } = scene.diagram;
  const arrows = [{ source: state, target: target ?? "", rules: [] }];
  const [route] =
    target === null
      ? [{ line: `M${spelt(from, place)}`, tip: arrowhead(from, place) }]
      : routeArrows({ states, arrows }, scene.places);
  return <Line route={route} look="pending" />;
}

/**
 * How many states and arrows to draw so far, or nothing for all. A large diagram comes in slices,
 * so that no frame is long.
 * @param {Scene|null} scene
 */
function useSlices(scene) {
  const [drawn, setDrawn] = useState({ owner: scene?.owner, most: SLICE });
  const most = drawn.owner === scene?.owner ? drawn.most : SLICE;
  const { states = [], arrows = [] } = scene?.diagram ?? {};
  const isWhole = most >= Math.max(states.length, arrows.length);
  useEffect(() => {
    setDrawn({ owner: scene?.owner, most: isWhole ? Infinity : most + SLICE });
  }, [scene?.owner, most]);
  return isWhole ? undefined : most;
}

/** @param {{camera: Camera, children: ComponentChildren}} props */
function Zoomed({ camera, children }) {
  const { x, y, k } = camera.view.value;
  return <g transform={`translate(${x} ${y}) scale(${k})`}>{children}</g>;
}

/**
 * A dragged state and its arrows, on a layer of their own, so that the rest is not painted again.
 * @param {{sheet: Sheet, editable: boolean}} props
 */
function Lifted({ sheet: { camera, dragged, lifted, lit }, editable }) {
  const scene = dragged.value;
  return (
    <svg class={`graph lifted${editable ? " editable" : ""}`} aria-hidden="true">
      <Zoomed camera={camera}>
        {scene && <Figure {...{ scene, lit, editable }} only={lifted} />}
      </Zoomed>
    </svg>
  );
}

/**
 * `focus` names the state to give the focus to, whenever it is another object.
 * @param {{sheet: Sheet, label: string, busy: boolean, gestures?: Gestures, link?: Link,
 *   focus?: {name: string}, children?: ComponentChildren}} props
 */
export function Paper({ sheet, label, busy, gestures, link, focus, children }) {
  const { scene, camera, lit, lifted } = sheet;
  const editable = Boolean(gestures);
  const svg = useRef(/** @type {SVGSVGElement|null} */ (null));
  const most = useSlices(scene);
  const [cursor, setCursor] = useState("");
  const [linking, setLinking] = useState(/** @type {Link|null} */ (null));
  const live = useRef({ sheet, gestures, focused: focus, pressed: false }).current;
  Object.assign(live, { sheet, gestures });

  function refit() {
    const { scene, lit, largest } = live.sheet;
    if (!scene || camera.chosen) return;
    camera.fit(boundsOf(scene), largest, litBox(scene, lit), isSmall(scene.diagram));
  }
  useLayoutEffect(() => {
    if (svg.current) camera.attach(svg.current, (at) => live.gestures?.addState(at));
  }, []);
  useSize(
    () => svg.current?.parentElement,
    () => {
      camera.measure();
      refit();
    },
  );
  useLayoutEffect(() => {
    camera.chosen = false;
  }, [scene?.owner]);
  useLayoutEffect(refit, [scene]);
  // The view follows the run, but not its return to the start after each edit, nor a blur.
  const blur = isBlur(sheet.session.state);
  useLayoutEffect(() => {
    const moved = lit.state !== null && sheet.session.state.cause !== "load";
    if (scene && moved && !blur && !live.pressed) camera.reveal(litBox(scene, lit));
  }, [lit.state, lit.arrow, blur]);
  useLayoutEffect(() => {
    if (focus && focus !== live.focused && !busy && goTo(focus.name)) live.focused = focus;
  }, [focus, scene, busy, most]);

  /** @param {string|undefined} name */
  function goTo(name) {
    const all = svg.current?.querySelectorAll("[data-state]") ?? [];
    const element = [...all].find((it) => it.getAttribute("data-state") === name);
    if (element instanceof SVGElement) element.focus({ preventScroll: true });
    return Boolean(element);
  }

  /** @param {FocusEvent} event */
  function onFocusIn(event) {
    const { name, arrow } = partOf(event);
    if (name !== undefined) setCursor(name);
    const box = scene && (name === undefined ? scene.routes[arrow]?.label : boxOf(scene, name));
    if (box && !live.pressed) camera.reveal(box);
  }

  /** @type {(state: string, place: Point) => Link} */
  function linkTo(state, place) {
    const near = [...(scene?.places.keys() ?? [])].map((name) => {
      const far = scene ? outside(boxOf(scene, name), place) : 0;
      return { name, far: far - (name === state ? 32 : 12) };
    });
    const [nearest] = near.sort((one, other) => one.far - other.far);
    return { state, place, target: nearest.far < 0 ? nearest.name : null };
  }

  /** @param {PointerEvent} down */
  function onPointerDown(down) {
    const { name, arrow, rule, element } = partOf(down);
    const from = name === undefined ? undefined : scene?.places.get(name);
    if (down.button || !down.isPrimary) return;
    if (gestures) camera.chosen = true;
    if (!element) return gestures?.leave();
    const links = Boolean(gestures) && !element.matches(".graph-body");
    const [began, stop] = [camera.pointOf(down), new AbortController()];
    let moved = false;
    /** @param {PointerEvent} event */
    function onMove(event) {
      const at = camera.pointOf(event);
      if (name === undefined || !from || event.pointerId !== down.pointerId) return;
      if (!moved && distance(at, began) * camera.view.peek().k < SLIP) return;
      if (!moved) live.gestures?.leave();
      moved = camera.chosen = true;
      if (links) setLinking(linkTo(name, at));
      else live.sheet.move(name, { x: from.x + at.x - began.x, y: from.y + at.y - began.y });
    }
    /** @param {PointerEvent} event */
    function onEnd(event) {
      if (event.pointerId !== down.pointerId) return;
      stop.abort();
      live.pressed = false;
      setLinking(null);
      if (moved && !links) live.sheet.drop();
      else if (event.type === "pointercancel") return;
      else if (name === undefined) live.gestures?.pickRule(arrow, rule);
      else if (moved) live.gestures?.link(linkTo(name, camera.pointOf(event)));
      else live.gestures?.pickState(name);
    }
    live.pressed = true;
    if (name !== undefined) setCursor(name);
    addEventListener("pointermove", onMove, { signal: stop.signal });
    addEventListener("pointerup", onEnd, { signal: stop.signal });
    addEventListener("pointercancel", onEnd, { signal: stop.signal });
  }

  /** @type {(halfTurns: number) => (event: KeyboardEvent) => void} */
  const go = (halfTurns) => (event) => {
    const { name = "" } = partOf(event);
    const [at, angle] = [scene?.places.get(name), halfTurns * Math.PI];
    if (!scene || !at) return;
    if (!event.shiftKey) return void goTo(nextToward(scene.places, at, angle));
    camera.chosen = true;
    sheet.move(name, toward(at, angle, NUDGE));
    sheet.drop(true);
  };
  const zoom = (/** @type {number} */ factor) => () => camera.zoomBy(factor);
  const zooms = { "+": zoom(1.3), "=": zoom(1.3), "-": zoom(1 / 1.3), 0: sheet.fitAll };
  const moves = { ArrowRight: go(0), ArrowDown: go(0.5), ArrowLeft: go(1), ArrowUp: go(1.5) };
  const onKeyDown = (/** @type {KeyboardEvent} */ event) =>
    onKeys(partOf(event).name === undefined ? zooms : { ...zooms, ...moves })(event);

  const current = scene?.places.has(cursor) ? cursor : scene?.diagram.states[0]?.name;
  const pending = linking ?? link;
  return (
    <div class="graph-paper" aria-busy={busy || sheet.busy || most !== undefined}>
      <svg
        ref={svg}
        class={gestures ? "graph editable" : "graph"}
        role="group"
        aria-label={label}
        {...{ onPointerDown, onKeyDown, onFocusIn }}
        // After a drag where nothing can be edited, the arrow keys should still step the machine.
        onMouseDown={(event) => gestures || event.preventDefault()}
      >
        <Zoomed camera={camera}>
          {scene && pending && scene.places.has(pending.state) && (
            <Linking {...{ scene }} link={pending} />
          )}
          {scene && <Figure {...{ scene, lit, current, most, editable }} without={lifted} />}
        </Zoomed>
      </svg>
      {lifted !== undefined && <Lifted {...{ sheet, editable }} />}
      {children}
    </div>
  );
}

/**
 * The state or the rule that an event is on.
 * @param {Event} event
 */
export function partOf({ target }) {
  const part = target instanceof SVGElement ? target.closest("[role=button]") : null;
  const { state, label = "" } = part instanceof SVGElement ? part.dataset : {};
  const [arrow = -1, rule = -1] = label ? label.split(" ").map(Number) : [];
  return { name: state, arrow, rule, element: part && /** @type {SVGElement} */ (target) };
}
