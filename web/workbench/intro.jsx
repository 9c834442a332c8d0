/** What a first visitor reads, for as long as the opening example is on show. */

import { Button, Link } from "../parts/elements.jsx";
import { showText } from "./layout.js";
import "./intro.css";

const RELAYS = Array.from(
  { length: 16 },
  (_, at) => `M${10 + 9 * (at % 8)} ${at < 8 ? 8 : 21}h6v10h-6z`,
);
const SWITCHES = [..."101000010100110001"].map(
  (bit, at) => `M${11.5 + 5.7 * at} 43v${bit === "1" ? -5 : 5}`,
);

export const Intro = () => (
  <section class="intro" aria-label="What this is">
    <Link class="intro-device" view="device">
      {/* The device's parts, in a layout of our own. */}
      <svg viewBox="0 0 120 68" aria-hidden="true">
        <rect class="case" x="3" y="1" width="114" height="52" rx="3" />
        <path class="relay" d={RELAYS.join("")} />
        <circle class="contacts" cx="97" cy="19.5" r="11" pathLength="18" />
        <path class="wiper" d="M97 19.5l6-7" />
        <path class="rail" d="M8 43h104" />
        <path class="lever" d={SWITCHES.join("")} />
        <rect class="paper" y="57" width="120" height="10" />
        {[52, 60, 68, 84].map((cx) => (
          <circle key={cx} class="punch" cx={cx} cy="62" r="2.4" />
        ))}
      </svg>
      <span>See the device</span>
    </Link>
    <p>
      <strong>Gisbert Hasenjaeger built this Turing machine from 16 relays in the 1960s;</strong> it
      is in a museum in Paderborn. Its 14 rules turned out to run any program, and efficiently
      <span class="intro-paste">
        {": "}
        <Button class="link" onClick={() => showText("end")}>
          paste in your own
        </Button>
      </span>
      .{" "}
    </p>
    <Link class="intro-tour" view="guide">
      Take the tour
    </Link>
  </section>
);
