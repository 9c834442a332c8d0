/** Until the pictures are components. */

import { useLayoutEffect, useRef } from "preact/hooks";
import { createCost, spacetime } from "../pictures/index.js";

/** @param {{make: () => HTMLElement}} props */
function Mounted({ make }) {
  const ref = useRef(/** @type {HTMLDivElement|null} */ (null));
  useLayoutEffect(() => ref.current?.append(make()), []);
  return <div ref={ref} />;
}

/** @param {any} props */
export const SpaceTime = ({ session }) => (
  <Mounted make={() => spacetime(session, { bare: true })} />
);

/** @param {{session: any, plot: any, family: any, open: any, onPlot: (to: string) => void}} props */
export function Cost(props) {
  const now = useRef(props);
  now.current = props;
  const cost = useRef(/** @type {any} */ (null));
  cost.current ??= createCost(props.session, {
    family: () => now.current.family,
    open: props.open,
  });
  useLayoutEffect(() => cost.current.show(props.plot), [props.plot, props.family?.chosen]);
  useLayoutEffect(() => void cost.current.redraw());
  return <Mounted make={() => cost.current.element} />;
}
