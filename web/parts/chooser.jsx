/** A button that asks for files, or for a folder's. */

import { useRef } from "preact/hooks";
import { Button } from "./elements.jsx";

/** @param {Iterable<File>} files */
export const named = (files) =>
  [...files].map((file) => ({ name: file.webkitRelativePath || file.name, file }));

/**
 * @param {{take: (files: ReturnType<typeof named>) => void, folder?: boolean, class?: string,
 *   children: string}} props
 */
export function FileChooser({ take, folder, ...button }) {
  const chooser = useRef(/** @type {HTMLInputElement|null} */ (null));
  /** @param {{currentTarget: HTMLInputElement}} event */
  function onChange({ currentTarget: box }) {
    if (box.files?.length) take(named(box.files));
    box.value = "";
  }
  return (
    <>
      <Button onClick={() => chooser.current?.click()} {...button} />
      <input ref={chooser} type="file" multiple hidden {...{ onChange, webkitdirectory: folder }} />
    </>
  );
}
