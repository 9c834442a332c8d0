/** State diagrams: the States tab, the editor's Drawing, and either as a file. */

import { brief } from "../parts/numbers.js";
import { svgFile } from "../parts/svg-file.jsx";
import { USUAL_ROOM } from "./camera.js";
import { boundsOf, Figure } from "./figure.jsx";
import { litIn, UNLIT } from "./lighting.js";
import { arrange } from "./scene.js";
import { corners } from "./shapes.js";
import { subjectOfLevel } from "./subjects.js";

export { Drawing } from "./drawing.jsx";
export { States } from "./states.jsx";

/**
 * At step 0 nothing is lit, so that it can go into a handout.
 * @param {import("../app/session.js").Session} session
 * @param {import("../protocol.js").Level} level
 */
export async function diagramSvg(session, level) {
  const { machine, frame } = session.state;
  const scene = await arrange(await subjectOfLevel(session, level), USUAL_ROOM);
  const step = session.stepOf(level);
  const lit = step === "0" ? UNLIT : litIn(scene.diagram, frame, level);
  const viewBox = Object.values(corners(boundsOf(scene)))
    .map(Math.round)
    .join(" ");
  const drawing = (
    <svg class="graph" viewBox={viewBox} aria-hidden="true">
      <Figure {...{ scene, lit }} />
    </svg>
  );
  const title = level === "source" ? machine?.name : session.levelNamed(level)?.title;
  const label = `The state at step ${brief(step)}, and the rule about to fire`;
  const file = svgFile(drawing, {
    title: title ? `State diagram: ${title}` : "State diagram",
    legend: lit.state === null ? [] : [{ label, colour: "var(--now)" }],
    notes: [`${scene.diagram.about} A triangle marks the start.`],
  });
  return file.text();
}
