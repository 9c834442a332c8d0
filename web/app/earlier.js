// @ts-nocheck
/** The app as the views that are not yet components know it. It goes with the last of them. */

import { app } from "./app.js";

const keys = { work: "work", tests: "work", opened: "opened", title: "title", watch: "watch" };
const state = () => ({
  ...app.state,
  tests: app.state.work.tests ?? "",
  levelGiven: app.state.origin !== "outside",
});
const follow = (how) => (names, run) =>
  app[how](
    names.map((name) => keys[name]),
    () => run(state()),
  );

app.source = {
  get state() {
    return state();
  },
  get isTemplate() {
    return app.state.origin === "template";
  },
  on: follow("on"),
  watch: follow("watch"),
  editText: (text, { replaced } = {}) => app.edit({ text }, { typing: true, replaced }),
  editSettings: (settings) => app.edit(settings, { typing: true }),
  editTests: (tests) => app.edit({ tests }, { typing: true }),
  retarget: (target) => app.edit({ target }),
  reconstruct: (construction, at) => app.edit({ construction }, { at }),
  keep: () => app.editing.keep(true),
  open() {},
};
app.open = (work, { at, level, draft } = {}) =>
  app.navigate(draft ? { draft } : { work: { ...work, at, level: level ?? work.level } });
app.show = (view) => app.navigate({ view });
app.address.push = () => app.address.leave();
app.onLink = (view, handler) => {
  const run = () =>
    app.state.view === view && handler(app.state.link, new URLSearchParams(app.state.params));
  app.on(["link", "params"], run);
  queueMicrotask(run);
};
