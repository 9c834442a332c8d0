/** A QR code that opens the visitor's program on the public site, if there is one. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { encode } from "uqr";
import { app } from "../app/app.js";
import { Button } from "../parts/elements.jsx";
import { useAnswer } from "../parts/hooks.js";
import { edition } from "../runtime/assets.js";

/** @import { Words } from "./en.js" */

/** @param {{link: string, label: string}} props */
function Code({ link, label }) {
  const { size, data } = encode(link, { ecc: "M", border: 4 });
  const dark = data.flatMap((row, y) => row.map((on, x) => (on ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label} data-link={link}>
      <path d={dark.join("")} />
    </svg>
  );
}

/** @param {{text: string, say: Words, onClose: () => void}} props */
function Sheet({ text, say: { home }, onClose }) {
  const ref = useRef(/** @type {HTMLDialogElement|null} */ (null));
  useLayoutEffect(() => ref.current?.showModal(), []);
  const { answer } = useAnswer(() => app.call("makeLink", { link: { text, view: "device" } }), []);
  return (
    <dialog ref={ref} class="kiosk-home" closedby="any" aria-label={home.title} onClose={onClose}>
      <p>{home.says}</p>
      {answer && <Code link={edition.siteUrl + answer.fragment} label={home.code} />}
      <Button onClick={() => ref.current?.close()}>{home.close}</Button>
    </dialog>
  );
}

/** @param {{text: string, say: Words}} props */
export function TakeHome({ text, say }) {
  const [open, setOpen] = useState(false);
  if (!edition.siteUrl) return null;
  return (
    <>
      <Button onClick={() => setOpen(true)}>{say.home.title}</Button>
      {open && <Sheet text={text} say={say} onClose={() => setOpen(false)} />}
    </>
  );
}
