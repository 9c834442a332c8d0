/** What a view of a diagram holds: its scene, its camera and what is lit. And the tools for those. */

import { useMemo } from "preact/hooks";
import { app } from "../app/app.js";
import { Button } from "../parts/elements.jsx";
import { useCalm } from "../parts/hooks.js";
import { Camera } from "./camera.js";
import { boundsOf } from "./figure.jsx";
import { litIn, UNLIT } from "./lighting.js";
import { useScene } from "./scene.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Session } from "../app/session.js" */
/** @import { Level } from "../protocol.js" */
/** @import { Lit } from "./lighting.js" */
/** @import { Face, Subject } from "./scene.js" */

/** The scale that a small diagram is drawn at. */
const LARGEST = { states: 1.3, drawing: 1 };
/** In fast play the lights follow only this often, or they would flash. */
const BLUR_MS = 200;

/**
 * @param {Subject|null} subject
 * @param {Session} session
 * @param {Level} level
 * @param {Face} face
 */
export function useSheet(subject, session, level, face) {
  const largest = LARGEST[face];
  const camera = useMemo(() => new Camera(), []);
  const arranged = useScene(subject, () => camera.naturalRoom, face);
  const { scene } = arranged;
  // A string, so that a frame that lights the same parts draws nothing.
  function lights() {
    const { frame, work } = session.state;
    const runs = scene && (scene.text ?? work?.text) === work?.text;
    return JSON.stringify(runs ? litIn(scene.diagram, frame, level) : UNLIT);
  }
  /** @type {Lit} */
  const lit = JSON.parse(useCalm(session, lights, BLUR_MS, [scene?.diagram, level]));
  function fitAll() {
    camera.chosen = true;
    if (scene) camera.fit(boundsOf(scene), largest);
  }
  return { ...arranged, camera, lit, largest, fitAll, session };
}

/** @typedef {ReturnType<typeof useSheet>} Sheet */

/** @param {{sheet: Sheet, children?: ComponentChildren}} props */
export function Tools({ sheet: { camera, fitAll, tidy, scene }, children }) {
  function onTidy() {
    app.during(tidy().then(() => Object.assign(camera, { chosen: false })));
  }
  const bounds = useMemo(() => scene && boundsOf(scene), [scene]);
  return (
    <div class="graph-tools">
      {children}
      {scene?.diagram.whole && (
        <Button title="Lay the states out afresh" onClick={onTidy}>
          Tidy
        </Button>
      )}
      <Button aria-label="Zoom the states out" onClick={() => camera.zoomBy(1 / 1.3)}>
        −
      </Button>
      <Button aria-label="Zoom the states in" onClick={() => camera.zoomBy(1.3)}>
        +
      </Button>
      <Button
        class={bounds && !camera.shows(bounds) ? "needed" : ""}
        title="Show the whole diagram"
        onClick={fitAll}
      >
        Fit
      </Button>
    </div>
  );
}
