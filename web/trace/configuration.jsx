/** A configuration as `u q v`, with a column for each tape. */

/** @import { Power, Written } from "../protocol.js" */

/** @param {{powers: Power[]}} props */
const Powers = ({ powers }) =>
  powers.map(({ base, exponent }, index) => (
    <span key={index} class={exponent ? "power" : undefined}>
      {base}
      {exponent && (
        <sup>
          <span class="visually-hidden">^</span>
          {exponent}
        </sup>
      )}
    </span>
  ));

/** @param {{of: Written}} props */
export const Configuration = ({ of: { state, tapes, gap } }) =>
  tapes.map(({ left, head, right }, index) => (
    <span key={index} class={gap ? "configuration spaced" : "configuration"}>
      <Powers powers={left} /> <b>{state}</b> <u>{head}</u>
      <Powers powers={right} />
    </span>
  ));
