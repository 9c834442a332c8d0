/** A page's machine, which follows the address and the reader, and keeps the address up to date. */

import { effect } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { sameRun, workOf } from "../app/work.js";
import { sceneOf, workIn } from "./scenes.js";

/** @import { Choice, Page } from "./scenes.js" */
/** @typedef {ReturnType<typeof useFigure>} Figure */

/**
 * @param {Page} page
 * @param {Record<string, string>} place the page's own fields in the address
 * @param {Choice} params all of them
 */
export function useFigure(page, place, params) {
  const session = app.session(`guide ${Object.values(place)}`);
  const [choice, setChoice] = useState(params);
  const [pointed, point] = useState("");
  const [pressed, press] = useState("");

  /** @param {Choice} chosen */
  function choose(chosen) {
    const scene = sceneOf(page, chosen);
    const work = workOf(workIn(scene, app.examples));
    setChoice(chosen);
    if (sameRun(work, session.state.work) && !session.state.busy) session.seek(scene.at ?? "start");
    else session.load(work, { at: scene.at });
  }
  useLayoutEffect(() => session.set({ level: page.level ?? null, speed: page.speed }), [session]);
  useLayoutEffect(() => choose(params), [params]);

  const scene = sceneOf(page, choice);
  useLayoutEffect(() => {
    const { show, n, plot } = choice;
    const present = (/** @type {string|null|undefined} */ at) => {
      const given = Object.entries({ ...place, show, n, plot, at }).filter(([, value]) => value);
      app.present("guide", session, Object.fromEntries(/** @type {string[][]} */ (given)));
    };
    present(choice.at);
    return effect(() => {
      const at = session.state.playing || session.state.busy ? null : session.state.frame?.at;
      if (at) present(at.endsWith(":0") && !sceneOf(page, { show, n }).at ? null : at);
    });
  }, [session, choice]);

  function open() {
    const work = session.state.work ? app.record(session) : workIn(scene, app.examples);
    if (scene.view !== "device") app.navigate({ work });
    else app.during(app.call("makeLink", { link: { ...work, view: "device" } }).then(app.navigate));
  }
  const lighting = { lit: pointed || pressed, pressed, point, press };
  return { session, page, scene, choice, choose, setChoice, open, ...lighting };
}
