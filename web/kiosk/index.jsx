/** The kiosk: a loop that draws people in, three tasks, and a reset when nobody is there. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { isUp } from "../app/python.js";
import { WANGS_SWITCHES } from "../device/board.js";
import { Toggle } from "../device/switches.jsx";
import { prevent } from "../parts/dom.js";
import { Button } from "../parts/elements.jsx";
import { useWindow } from "../parts/hooks.js";
import { de } from "./de.js";
import { en } from "./en.js";
import { Machine, useMachine } from "./machine.jsx";
import { idleSeconds, solutionFor } from "./puzzles.js";
import { Holes, TASKS } from "./tasks.jsx";
import "./kiosk.css";

/** @import { Words } from "./en.js" */
/** @typedef {keyof typeof TASKS} Task */

const LANGUAGES = [de, en];
const NAMES = /** @type {Task[]} */ (Object.keys(TASKS));
/** The last is the slowest setting known. */
const LOOP = [
  { bits: solutionFor("11011"), speed: 3 },
  { bits: WANGS_SWITCHES, input: "011", speed: 4 },
  { bits: "001000011010100011", speed: 8 },
];
const REST_MS = 2500;
/** These would open a menu, drag something out of the page, or leave it for a dropped file. */
const WAYS_OUT = { contextmenu: prevent, dragstart: prevent, dragover: prevent, drop: prevent };

/** @param {{say: Words, onTouch: () => void}} props */
function Attract({ say, onTouch }) {
  const session = app.session("kiosk loop");
  const [turn, setTurn] = useState(0);
  const { bits, input, speed } = LOOP[turn];
  useMachine(session, { text: `P: ${bits}`, input }, { speed, play: true });
  // However a run ends, and even if it failed, the next one follows.
  const resting = !session.state.playing && isUp();
  useLayoutEffect(() => {
    const timer = resting ? setTimeout(setTurn, REST_MS, (turn + 1) % LOOP.length) : 0;
    return () => clearTimeout(timer);
  }, [resting, turn]);
  useWindow({ keyup: onTouch });
  return (
    <>
      <h2 class="kiosk-invitation">{say.invitation}</h2>
      <Machine session={session} say={say} bits={bits} />
      <Button class="primary kiosk-touch" onClick={onTouch}>
        {[say, ...LANGUAGES.filter((it) => it !== say)].map(({ code, touch }) => (
          <span key={code} lang={code}>
            {touch}
          </span>
        ))}
      </Button>
    </>
  );
}

const PICTURES = {
  watch: <Holes bits="10111" />,
  punch: [..."1011"].map((bit, index) => (
    <span key={index} class={bit === "1" ? "ink-P up" : undefined}>
      <Toggle />
    </span>
  )),
  turing: <code>R L → 01 001</code>,
};

/** @param {{say: Words, onChoose: (task: Task) => void}} props */
const Menu = ({ say, onChoose }) => (
  <>
    <h2 class="kiosk-invitation">{say.choose}</h2>
    <div class="kiosk-menu">
      {NAMES.map((name) => (
        <Button key={name} onClick={() => onChoose(name)}>
          <span class="kiosk-picture" aria-hidden="true">
            {PICTURES[name]}
          </span>
          <strong>{say[name].title}</strong> <span>{say[name].teaser}</span>
        </Button>
      ))}
    </div>
    <p class="kiosk-story">{say.story}</p>
  </>
);

export function View() {
  const { lang, idle } = app.state.params;
  const [screen, show] = useState(/** @type {"attract"|"menu"|Task} */ ("attract"));
  const [chosen, choose] = useState(/** @type {Words|null} */ (null));
  const say = chosen ?? LANGUAGES.find(({ code }) => code === lang?.toLowerCase()) ?? en;
  const attract = screen === "attract";

  useWindow(WAYS_OUT);
  useLayoutEffect(() => {
    document.documentElement.dataset.kiosk = attract ? "attract" : "visitor";
    document.documentElement.lang = say.code;
    document.title = say.title;
  });
  const timer = useRef(0);
  function wait() {
    clearTimeout(timer.current);
    if (!attract) timer.current = setTimeout(reset, 1000 * idleSeconds(app.state.params.idle));
  }
  useLayoutEffect(wait, [attract, idle]);
  useWindow(!attract && { pointerdown: wait, keydown: wait, click: wait });

  function reset() {
    show("attract");
    choose(null);
    /** @type {HTMLElement|null} */ (document.activeElement)?.blur();
  }

  /** @param {Words} words */
  function speak(words) {
    choose(words);
    if (attract) show("menu");
  }

  const Task = screen === "attract" || screen === "menu" ? null : TASKS[screen];
  const next = () => show(NAMES[NAMES.indexOf(/** @type {Task} */ (screen)) + 1] ?? "menu");
  return (
    <div class="kiosk">
      <div class="kiosk-top">
        {Task && <Button onClick={() => show("menu")}>‹ {say.menu}</Button>}
        <h1>{say.title}</h1>
        <p role="status">{!isUp() && say.waiting}</p>
        <div role="group" aria-label={say.languages}>
          {LANGUAGES.map((words) => (
            <Button
              key={words.code}
              lang={words.code}
              aria-pressed={words === say}
              onClick={() => speak(words)}
            >
              {words.language}
            </Button>
          ))}
        </div>
      </div>
      {attract && <Attract say={say} onTouch={() => show("menu")} />}
      {screen === "menu" && <Menu say={say} onChoose={show} />}
      {Task && <Task say={say} onDone={next} />}
    </div>
  );
}
