/** A modal sheet with a title. It is open for as long as it is rendered. */

import { render } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./elements.jsx";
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
        <Button class="close" aria-label="Close" onClick={onClose}>
          ×
        </Button>
        {children}
      </div>
    </dialog>
  );
}

/**
 * Show a dialog from code that is not a component, such as a key's handler.
 * @param {(close: () => void) => ComponentChildren} dialog
 */
export function showDialog(dialog) {
  const holder = document.body.appendChild(document.createElement("div"));
  function close() {
    render(null, holder);
    holder.remove();
  }
  render(dialog(close), holder);
}
