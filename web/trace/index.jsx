/** The run as the configurations `u q v`, and the proof that it never halts. */

import "./trace.css";

export { Proof } from "./proof.jsx";
export { Trace } from "./trace.jsx";
