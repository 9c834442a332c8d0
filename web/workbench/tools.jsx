/** Variations, Export and Lecture: all that is beside the levels, and out of the way until wanted. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { showDialog } from "../parts/dialog.jsx";
import { onKeys } from "../parts/dom.js";
import { Button } from "../parts/elements.jsx";
import { useWindow } from "../parts/hooks.js";
import { Export, Variations } from "./late.jsx";
import { layout } from "./layout.js";
import "./lecture.css";

/** @param {"rewire"|"restoreTable1"} change */
export const wire = (change) =>
  app.during(import("../device/index.jsx").then((it) => it[change]()));

/** The machine alone, in large type, stepped by a presenter's clicker. */
function Lecture() {
  const lecture = app.state.lecture && app.state.view === "workbench";
  const button = useRef(/** @type {HTMLButtonElement|null} */ (null));
  const leave = () => app.set({ lecture: false });
  /** @type {(by: number) => (event: Event) => void} */
  const step = (by) => (event) => {
    app.workbench.step(by);
    event.stopPropagation();
  };
  // A clicker must work whatever has the focus, though tapes and sliders have uses for its keys.
  const onKey = onKeys({ PageDown: step(1), PageUp: step(-1), Escape: leave });
  useWindow(
    lecture && {
      keydown: (event) => document.querySelector("dialog[open]") || onKey(event),
      fullscreenchange: () => document.fullscreenElement || leave(),
    },
  );
  useLayoutEffect(() => {
    if (!lecture) return;
    const root = document.documentElement;
    root.classList.add("lecture");
    layout.set({ enlarged: false });
    scrollTo(0, 0);
    // Space is to play, and must not press this button again.
    button.current?.blur();
    // Where the browser has no full screen, or refuses it, the window will do.
    root.requestFullscreen?.().catch(() => {});
    return () => {
      leave();
      root.classList.remove("lecture");
      if (document.fullscreenElement) document.exitFullscreen();
      if (document.activeElement === document.body) button.current?.focus();
    };
  }, [lecture]);
  return (
    <Button class="link" ref={button} onClick={() => app.set({ lecture: !lecture })}>
      {lecture ? "End lecture" : "Lecture"}
    </Button>
  );
}

/** It stays open while the machine is run, so that the costs in it can be watched. */
function VariationsDisclosure() {
  const [open, setOpen] = useState(false);
  const opener = useRef(/** @type {HTMLButtonElement|null} */ (null));
  function close() {
    setOpen(false);
    opener.current?.focus();
  }
  useWindow(
    open && {
      click: ({ target }) =>
        target instanceof Element && !target.closest(".variations, .controls") && setOpen(false),
      keydown: ({ key }) => key === "Escape" && close(),
    },
  );
  function onRewire() {
    close();
    wire("rewire");
  }
  const { target, construction } = app.state.work;
  return (
    <div class="variations">
      <Button class="disclosure" ref={opener} aria-expanded={open} onClick={() => setOpen(!open)}>
        Variations{construction ? `: ${construction}` : target ? `: ${target}` : ""}
      </Button>
      {open && <Variations onRewire={onRewire} />}
    </div>
  );
}

export const Tools = () => (
  <div class="tools">
    <VariationsDisclosure />
    <Button class="link" onClick={() => showDialog(Export)}>
      Export
    </Button>
    <Lecture />
  </div>
);
