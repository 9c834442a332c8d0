/** A modal sheet with a title. It is open for as long as it is rendered. */

import { createElement, render } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Close } from "./elements.jsx";
import "./dialog.css";

/** @import { ComponentChildren } from "preact" */

/** @param {{title: string, onClose: () => void, wide?: boolean, children?: ComponentChildren}} props */
export function Dialog({ title, onClose, wide, children }) {
  const id = `dialog-${useId()}`;
  const ref = useRef(/** @type {HTMLDialogElement|null} */ (null));
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    // Closing it, unlike removing it, gives the focus back.
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      class={wide ? "wide" : undefined}
      aria-labelledby={id}
      onClose={({ currentTarget }) => currentTarget.isConnected && onClose()}
      onPointerDown={({ target }) => target === ref.current && onClose()}
    >
      <div class="sheet">
        <h2 id={id}>{title}</h2>
        <Close label="Close" onClick={onClose} />
        {children}
      </div>
    </dialog>
  );
}

/**
 * @type {<Props>(Sheet: import("preact").ComponentType<Props & {onClose: () => void}>,
 *   props?: Props) => void}
 */
export const showDialog = (Sheet, props) => {
  const holder = document.body.appendChild(document.createElement("div"));
  function onClose() {
    render(null, holder);
    holder.remove();
  }
  render(createElement(Sheet, /** @type {any} */ ({ ...props, onClose })), holder);
};
