/** A scene as SVG. Each part is drawn again only when it has changed, as there may be a thousand. */

import { useMemo } from "preact/hooks";
import { corners, extentOf, grown, LINE, linesOf, shortened, stateBox } from "./shapes.js";
import "./figure.css";

/** @import { DrawnArrow, DrawnState } from "../protocol.js" */
/** @import { Lit } from "./lighting.js" */
/** @import { Route } from "./routing.js" */
/** @import { Scene } from "./scene.js" */
/** @import { Box, Point } from "./shapes.js" */

/** @type {(scene: Scene, name: string) => Box} */
export const boxOf = ({ places }, name) => stateBox(name, places.get(name));

/** @param {Scene} scene */
export const boundsOf = ({ diagram, places, routes }) => extentOf(diagram, places, routes);

/** @param {{box: Box, by?: number, class?: string}} props */
function Outline({ box, by = 0, ...rest }) {
  const shape = grown(box, by);
  return <rect {...corners(shape)} rx={shape.height / 2} {...rest} />;
}

/**
 * @param {{state: DrawnState, at?: Point, lit: boolean, current: boolean, editable: boolean,
 *   lifted: boolean}} props
 */
function State({ state, at, lit, current, editable, lifted }) {
  return useMemo(() => {
    const { name, start, cut, accepts } = state;
    const box = stateBox(name);
    const marks = [start && "the start", accepts && "accepting"].filter(Boolean);
    return (
      <g
        class={`graph-state${lit ? " now" : ""}${cut ? " cut" : ""}${current ? " current" : ""}`}
        transform={`translate(${at?.x} ${at?.y})`}
        opacity={lifted ? 0 : undefined}
        data-state={name}
        role="button"
        tabindex={current ? 0 : -1}
        aria-label={[`State ${name}`, ...marks].join(", ")}
      >
        {start && <path class="graph-start" d={`M${-box.width / 2 - 2} 0l-13 -7v14Z`} />}
        {editable && <Outline class="graph-rim" box={box} by={5} />}
        <Outline class="graph-outline" box={box} />
        {(editable ? accepts : state.ring) && <Outline class="graph-ring" box={box} by={-3.5} />}
        <text>{shortened(name)}</text>
        {editable && <Outline class="graph-body" box={box} by={-4} />}
        {editable && (
          <g class="graph-handle" transform={`translate(${box.width / 2 + 9} 0)`}>
            <circle r="16" />
            <circle r="8" />
            <path d="M-4 0h8m-3.5 -3.5l3.5 3.5l-3.5 3.5" />
          </g>
        )}
      </g>
    );
  }, [state, at, lit, current, editable, lifted]);
}

/** @param {{route: Pick<Route, "line"|"tip">, look?: string}} props */
export const Line = ({ route, look = "" }) =>
  useMemo(
    () => (
      <g class={`graph-edge ${look}`}>
        <path class="edge-line" d={route.line} />
        <path class="edge-tip" d={route.tip} />
      </g>
    ),
    [route, look],
  );

/**
 * `reachable`: Tab stops at its rules, as they are those of the current state.
 * @param {{arrow: DrawnArrow, index: number, box: Box, lit: number, editable: boolean,
 *   reachable: boolean}} props
 */
function Label({ arrow, index, box, lit, editable, reachable }) {
  return useMemo(() => {
    const { x, y, width } = corners(box);
    return linesOf(arrow, lit).map(({ text, rule }, line) => {
      const control = editable &&
        rule !== null && {
          role: /** @type {const} */ ("button"),
          tabindex: reachable ? 0 : -1,
          "aria-label": `Rule ${text}, from ${arrow.source} to ${arrow.target}`,
          "data-label": `${index} ${rule}`,
        };
      return (
        <g key={line} class={rule === lit ? "graph-rule now" : "graph-rule"} {...control}>
          <rect x={x} y={y + line * LINE} width={width} height={LINE} rx="3" />
          <text x={box.x} y={y + (line + 0.5) * LINE}>
            {text}
          </text>
        </g>
      );
    });
  }, [arrow, index, box, lit, editable, reachable]);
}

/**
 * `most`: how many of the states and of the arrows to draw. `without` is a state that is being
 * dragged, and `only` draws that state and its arrows alone.
 * @param {{scene: Scene, lit: Lit, current?: string, editable?: boolean, most?: number,
 *   without?: string, only?: string}} props
 */
export function Figure({
  scene: { diagram, places, routes },
  lit,
  current,
  editable = false,
  most,
  without,
  only,
}) {
  const states = diagram.states.slice(0, most).filter(({ name }) => name === (only ?? name));
  const arrows = [...diagram.arrows.slice(0, most).entries()].filter(([, { source, target }]) =>
    only === undefined
      ? source !== without && target !== without
      : source === only || target === only,
  );
  /** @param {DrawnArrow} arrow */
  const key = ({ source, target }) => `${source}\n${target}`;
  return (
    <>
      <g>
        {arrows.map(([index, arrow]) => (
          <Line key={key(arrow)} route={routes[index]} look={index === lit.arrow ? "now" : ""} />
        ))}
      </g>
      <g>
        {states.map((state) => (
          <State
            key={state.name}
            {...{ state, editable }}
            at={places.get(state.name)}
            lit={state.name === lit.state}
            current={state.name === current}
            lifted={state.name === without}
          />
        ))}
      </g>
      <g>
        {arrows.map(([index, arrow]) => (
          <Label
            key={key(arrow)}
            {...{ arrow, index, editable }}
            box={routes[index].label}
            lit={index === lit.arrow ? lit.rule : -1}
            reachable={arrow.source === current}
          />
        ))}
      </g>
    </>
  );
}
