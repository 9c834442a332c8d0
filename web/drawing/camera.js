/** Panning and zooming a diagram, by d3-zoom. */

import { signal } from "@preact/signals";
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { unit } from "../parts/dom.js";
import { LEGIBLE } from "./shapes.js";
import { fitted, revealing } from "./viewing.js";

/** @import { Box, Point } from "./shapes.js" */
/** @import { View } from "./viewing.js" */

/** Scales, of the size at which the page's own text is drawn. */
const SCALES = { least: 0.02, most: 4 };

/** What a diagram is laid out for while it is out of sight. */
export const USUAL_ROOM = { width: 800, height: 480 };
const ECHO_MS = 400;

export class Camera {
  view = signal(/** @type {View} */ (zoomIdentity));
  /** Whether the user has chosen the view, so that it is no longer fitted by itself. */
  chosen = false;
  /** In pixels. It is nothing while the diagram is out of sight. */
  room = { width: 0, height: 0 };
  /** @type {SVGSVGElement|null} */
  #paper = null;
  /** @type {import("d3-zoom").ZoomBehavior<SVGSVGElement, unknown>} */
  #zoom = zoom();

  /**
   * @param {SVGSVGElement} paper
   * @param {(at: Point) => void} onDoubleClick which a double tap is too
   */
  attach(paper, onDoubleClick) {
    this.#paper = paper;
    this.measure();
    let tapped = -ECHO_MS;
    this.#zoom
      .scaleExtent([SCALES.least, SCALES.most * unit()])
      .extent(() => [
        [0, 0],
        [this.room.width, this.room.height],
      ])
      .tapDistance(24)
      .filter(
        ({ type, button, target }) =>
          type === "wheel" || (!button && !target.closest("[role=button]")),
      )
      .on("zoom", ({ transform, sourceEvent }) => {
        this.chosen ||= Boolean(sourceEvent);
        this.view.value = transform;
      });
    select(paper)
      .call(this.#zoom)
      .on("dblclick.zoom", (/** @type {any} */ event) => {
        // Some browsers follow a double tap with a double click.
        if (event.target.closest("[role=button]") || event.timeStamp - tapped < ECHO_MS) return;
        if (event.changedTouches) tapped = event.timeStamp;
        onDoubleClick(this.pointOf(event.changedTouches?.[0] ?? event));
      });
  }

  /** Take the size of the paper's box. As a share of that, it would be laid out twice a frame. */
  measure() {
    const { clientWidth: width = 0, clientHeight: height = 0 } = this.#paper?.parentElement ?? {};
    this.room = { width, height };
    Object.assign(this.#paper?.style ?? {}, { width: `${width}px`, height: `${height}px` });
  }

  /** The room in the diagram's own units, at its natural size. */
  get naturalRoom() {
    const { width, height } = this.room.width ? this.room : USUAL_ROOM;
    return { width: width / unit(), height: height / unit() };
  }

  /** @param {{clientX: number, clientY: number}} pointer */
  pointOf({ clientX, clientY }) {
    const { left = 0, top = 0 } = this.#paper?.getBoundingClientRect() ?? {};
    const { x, y, k } = this.view.peek();
    return { x: (clientX - left - x) / k, y: (clientY - top - y) / k };
  }

  /** @param {View} view */
  #show(view) {
    if (!this.#paper || view === this.view.peek()) return;
    this.#zoom.transform(select(this.#paper), zoomIdentity.translate(view.x, view.y).scale(view.k));
  }

  /**
   * @param {Box} bounds
   * @param {number} most
   * @param {Box} [focus] what to show if the whole would not be legible; without it, the whole
   * @param {boolean} [small] whether it is worth smaller labels to see the whole
   */
  fit(bounds, most, focus, small) {
    if (!this.room.width) return;
    const least = focus ? (small ? LEGIBLE.whole : LEGIBLE.part) * unit() : SCALES.least;
    const part = focus ? LEGIBLE.usual * unit() : least;
    this.#show(fitted(bounds, this.room, { least, part, most: most * unit(), focus }));
  }

  /** Whether all of a box is in view. @param {Box} box */
  shows(box) {
    const [view, room] = [this.view.value, this.room];
    const fits = view.k * box.width <= room.width + 2 && view.k * box.height <= room.height + 2;
    return fits && revealing(view, box, room) === view;
  }

  /** @param {Box} box */
  reveal(box) {
    if (this.room.width) this.#show(revealing(this.view.peek(), box, this.room));
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.chosen = true;
    if (this.#paper) this.#zoom.scaleBy(select(this.#paper), factor);
  }
}
