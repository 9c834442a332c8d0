/** The space-time pane: a diagram with its buttons and its legend. */

import { button, download, h, setAttribute, setText, svg } from "../parts/dom.js";
import { svgFile } from "../parts/svg-file.js";
import { createDiagram } from "./diagram.js";
import { chosenLevel, drawKey, FILE_ROOM, pane, saveButton, titled, toolbar } from "./pane.js";
import { ZOOM } from "./pointing.js";
import { Sheet } from "./sheet.js";
import "./spacetime.css";

/** @import { Session } from "../app/session.js" */
/** @import { Figure } from "./pane.js" */

/** The pixels in a file for each unit of its drawing. */
const SHARPNESS = 2;

/**
 * The steps on show, sampled afresh at the size of a file.
 * @param {Session} session
 * @param {Sheet|null} shown
 * @returns {Promise<Figure|null>}
 */
async function figureOf(session, shown) {
  if (!shown) return null;
  const title = titled(session, `Space-time diagram (${shown.level.title})`);
  const { machine } = session.state;
  const sheet = await Sheet.of(session, shown, { ...FILE_ROOM, unit: SHARPNESS });
  for await (const _ of sheet.fill(session)) if (session.state.machine !== machine) return null;
  const [canvas, drawing] = [h("canvas"), sheet.drawAxes()];
  sheet.drawOn(canvas);
  const pixels = svg("image", sheet.box);
  // Office programs read only the older form of the link.
  pixels.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", canvas.toDataURL());
  drawing.prepend(pixels);
  const note = `Each row is the tape at one step, and time runs down. ${sheet.sampling}`;
  const name = `space-time-${sheet.level.name}`;
  return { drawing, name, title, legend: sheet.legend, notes: [note] };
}

/** @param {Figure} figure */
async function savePng(figure) {
  const image = h("img", { src: URL.createObjectURL(svgFile(figure.drawing, figure)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const [width, height] = [SHARPNESS * image.width, SHARPNESS * image.height];
  const canvas = h("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  canvas.toBlob((blob) => blob && download(blob, `${figure.name}.png`));
}

/**
 * @param {Session} session
 * @param {{bare?: boolean}} [options] `bare` leaves out the buttons
 */
export function createSpacetime(session, { bare = false } = {}) {
  const legend = h("div", { class: "picture-legend" });
  const sampling = h("p", { class: "aside diagram-sampling" });
  const diagram = createDiagram(
    session,
    () => chosenLevel(session),
    (sheet) => {
      const { closer, wider, earlier, later, powers } = diagram.room();
      legend.replaceChildren(...sheet.legend.map(drawKey));
      setText(sampling, sheet.sampling);
      for (const [at, usable] of [closer, wider, earlier, later, wider].entries()) {
        setAttribute(moves[at], "aria-disabled", String(!usable));
      }
      logarithmic.hidden = !powers;
      setAttribute(logarithmic, "aria-pressed", String(sheet.logarithmic));
    },
  );
  const moves = [
    button("+", () => diagram.zoom(1 / ZOOM), { "aria-label": "Zoom the diagram in" }),
    button("−", () => diagram.zoom(ZOOM), { "aria-label": "Zoom the diagram out" }),
    button("↑", () => diagram.pan(-0.5), { "aria-label": "Earlier", title: "Earlier" }),
    button("↓", () => diagram.pan(0.5), { "aria-label": "Later", title: "Later" }),
    button("Whole", diagram.whole, { title: "The whole run" }),
  ];
  const logarithmic = button("Log", diagram.toggleLogarithmic, {
    title: "A logarithmic time axis",
    hidden: true,
  });
  const figure = () => figureOf(session, diagram.sheet());
  const tools = toolbar(
    ...moves,
    button("Close up", diagram.closeUp, { title: "A short stretch round the current step" }),
    logarithmic,
    saveButton(session, figure),
    saveButton(session, figure, { label: "PNG", save: savePng }),
  );
  return pane("spacetime", diagram.element, !bare && tools, legend, sampling);
}
