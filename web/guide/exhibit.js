/** A chapter's live machine with its controls, and what the text can do to it. */

import { Store } from "../app/store.js";
import { createControls } from "../parts/controls.js";
import { h } from "../parts/dom.js";
import { createLighting } from "./earlier-lighting.js";
import { PARTS } from "./parts.js";
import "./parts.css";
import "./exhibit.css";

/** @import { App } from "../app/app.js" */
/** @import { Session } from "../app/session.js" */
/** @import { Chapter, Scene } from "./chapters.js" */

/** @typedef {typeof import("../pictures/index.js")} Pictures */

/**
 * What a part is given besides its session. `scene` holds the one last shown.
 * @typedef {{app: App, pictures: Pictures, scene: Store<Scene>, show: (change: Scene) => void}}
 *   Setting
 */

/**
 * @param {App} app
 * @param {Scene} scene
 */
function workOf(app, { example, text = "", input, target }) {
  const found = app.examples.find(({ name }) => name === example);
  return { text: found?.text ?? text, input: input ?? found?.input ?? null, target };
}

/**
 * @param {App} app
 * @param {Session} session
 * @param {Chapter} chapter
 * @param {Pictures} pictures
 */
export function createExhibit(app, session, chapter, pictures) {
  const scene = new Store(chapter.scene);

  /** @param {Scene} change */
  function show(change) {
    // Another example brings its own input.
    const input = change.example ? undefined : chapter.scene.input;
    const fresh = { example: chapter.scene.example, at: undefined, plot: undefined, input };
    const wanted = { ...chapter.scene, ...fresh, ...change };
    const work = workOf(app, wanted);
    const loaded = JSON.stringify(work) === JSON.stringify(session.state.work);
    scene.set(wanted);
    if (loaded && !session.state.busy) session.seek(wanted.at ?? "start");
    else session.load(work, { at: wanted.at });
  }

  function openInWorkbench() {
    const { work, frame, level } = session.state;
    app.open(work ?? workOf(app, chapter.scene), { at: frame?.at ?? chapter.scene.at, level });
  }

  session.set({ level: chapter.level ?? null, speed: chapter.speed });
  const parts = h(
    "div",
    { class: "chapter-parts" },
    ...chapter.parts.map((name) => PARTS[name](session, { app, pictures, scene, show })),
  );
  return {
    show,
    openInWorkbench,
    word: createLighting(session, parts),
    element: h(
      "div",
      { class: "chapter-exhibit", role: "group", "aria-label": "Live machine" },
      parts,
      createControls(session, { compact: true, hook: true }),
    ),
  };
}
