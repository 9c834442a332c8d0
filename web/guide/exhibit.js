/** A chapter's live machine, with its controls and the sights that it can be sent to. */

import { createControls } from "../parts/controls.js";
import { button, h } from "../parts/dom.js";
import { PARTS } from "./parts.js";

/** @import { App } from "../app/app.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Chapter, Scene } from "./chapters.js" */

/**
 * @param {App} app
 * @param {Scene} scene
 */
function workOf(app, { example, text, input, target }) {
  const found = app.examples.find(({ name }) => name === example);
  return { text: text ?? found?.text ?? "", input: input ?? found?.input ?? null, target };
}

/**
 * @param {App} app
 * @param {Session} session
 * @param {Chapter} chapter
 */
export function createExhibit(app, session, chapter) {
  /** @param {Scene} scene */
  function stage(scene) {
    const work = workOf(app, scene);
    const loaded = JSON.stringify(work) === JSON.stringify(session.state.work);
    if (loaded && !session.state.busy) return session.seek(scene.at ?? "start");
    return session.load(work, { at: scene.at });
  }

  function openInWorkbench() {
    const { work, frame } = session.state;
    app.open(work ?? workOf(app, chapter.scene), { at: frame?.at ?? chapter.scene.at });
  }

  const parts = h(
    "div",
    { class: "chapter-parts" },
    ...chapter.parts.map((name) => PARTS[name](session)),
  );
  const sights = Object.entries(chapter.sights).map(([label, change]) =>
    button(label, () => stage({ ...chapter.scene, at: undefined, ...change }), { class: "small" }),
  );
  session.set({ level: chapter.level ?? null, speed: chapter.speed });
  return {
    start: () => stage(chapter.scene),
    element: h(
      "div",
      { class: "chapter-exhibit", role: "group", "aria-label": "Live machine" },
      parts,
      createControls(session, { compact: true, hook: true }),
      h(
        "div",
        { class: "chapter-sights" },
        h(
          "div",
          { role: "group", "aria-label": "Show me" },
          h("span", { class: "aside" }, "Show me"),
          ...sights,
        ),
        button("Open in the workbench", openInWorkbench, { class: "link" }),
      ),
    ),
  };
}
