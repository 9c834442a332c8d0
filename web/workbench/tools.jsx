/** Variations, Export and Lecture: all that is beside the levels, and out of the way until wanted. */

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { Button } from "../parts/elements.jsx";
import { Export, Variations } from "./borrowed.js";
import { layout } from "./layout.js";
import "./lecture.css";

/** @type {Record<string, number>} */
const CLICKER = { PageDown: 1, PageUp: -1 };

/** @param {"rewire"|"restoreTable1"} change */
export const wire = (change) =>
  app.during(import("../device/index.jsx").then((it) => it[change]()));

/** The machine alone, in large type, stepped by a presenter's clicker. */
function Lecture() {
  const lecture = app.state.lecture && app.state.view === "workbench";
  const button = useRef(/** @type {HTMLButtonElement|null} */ (null));
  useLayoutEffect(() => {
    if (!lecture) return;
    const root = document.documentElement;
    const ended = new AbortController();
    const leave = () => app.set({ lecture: false });
    /** @param {KeyboardEvent} event */
    function onKey(event) {
      if (document.querySelector("dialog[open]")) return;
      if (event.key === "Escape") return leave();
      if (!(event.key in CLICKER) || event.ctrlKey || event.metaKey || event.altKey) return;
      app.workbench.step(CLICKER[event.key]);
      event.preventDefault();
      event.stopPropagation();
    }
    // A clicker must work whatever has the focus, though tapes and sliders have uses for its keys.
    addEventListener("keydown", onKey, { capture: true, signal: ended.signal });
    addEventListener("fullscreenchange", () => document.fullscreenElement || leave(), ended);
    root.classList.add("lecture");
    layout.set({ enlarged: false });
    scrollTo(0, 0);
    // Space is to play, and must not press this button again.
    button.current?.blur();
    // Where the browser has no full screen, or refuses it, the window will do.
    root.requestFullscreen?.().catch(() => {});
    return () => {
      ended.abort();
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
  useEffect(() => {
    if (!open) return;
    const closed = new AbortController();
    /** @param {Event} event */
    const onPress = ({ target }) =>
      target instanceof Element && !target.closest(".variations, .controls") && setOpen(false);
    addEventListener("click", onPress, closed);
    addEventListener("keydown", ({ key }) => key === "Escape" && close(), closed);
    return () => closed.abort();
  }, [open]);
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

export function Tools() {
  const [exporting, setExporting] = useState(false);
  return (
    <div class="tools">
      <VariationsDisclosure />
      <Button class="link" onClick={() => setExporting(true)}>
        Export
      </Button>
      <Lecture />
      {exporting && <Export onClose={() => setExporting(false)} />}
    </div>
  );
}
