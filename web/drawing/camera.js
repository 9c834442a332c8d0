/** Panning and zooming a diagram, by d3-zoom. */

import { signal } from "@preact/signals";
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { fitted, revealing } from "./viewing.js";

/** @import { Box, Point } from "./shapes.js" */
/** @import { View } from "./viewing.js" */

/** Scales, of the size at which the page's own text is drawn. Below `legible`, labels are not. */
const SCALES = { least: 0.02, legible: 0.85, most: 4 };

const unit = () => Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

export class Camera {
  view = signal(/** @type {View} */ (zoomIdentity));
  /** Whether the user has chosen the view, so that it is no longer fitted by itself. */
  chosen = false;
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
    this.#zoom
      .scaleExtent([SCALES.least, SCALES.most * unit()])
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
        if (event.target.closest("[role=button]")) return;
        onDoubleClick(this.pointOf(event.changedTouches?.[0] ?? event));
      });
  }

  get room() {
    return { width: this.#paper?.clientWidth || 1, height: this.#paper?.clientHeight || 1 };
  }

  /** The room in the diagram's own units, at its natural size. */
  get naturalRoom() {
    return { width: this.room.width / unit(), height: this.room.height / unit() };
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
   */
  fit(bounds, most, focus) {
    const least = focus ? SCALES.legible * unit() : SCALES.least;
    this.#show(fitted(bounds, this.room, { least, most: most * unit(), focus }));
  }

  /** @param {Box} box */
  reveal(box) {
    this.#show(revealing(this.view.peek(), box, this.room));
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.chosen = true;
    if (this.#paper) this.#zoom.scaleBy(select(this.#paper), factor);
  }
}
