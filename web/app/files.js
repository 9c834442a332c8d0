/** Reading a file that the user has chosen, dropped or pasted. */

import { TEXT_LIMIT } from "../protocol.js";
import { call } from "../runtime/core.js";
import { messageOf } from "./python.js";

/** Whether some files are for marking: several, or a zip. @param {{name: string}[]} files */
export const areMany = (files) => files.length > 1 || /\.zip$/i.test(files[0].name);

/**
 * @param {Blob} file
 * @returns {Promise<string>}
 */
export function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file.slice());
  });
}

/**
 * The work in a file: a saved one whole, or else its text.
 * @param {File} file
 * @param {AbortSignal} signal
 */
export async function readFile(file, signal) {
  try {
    // UTF-16 needs twice the limit. A larger file is not even read.
    if (file.size > 2.1 * TEXT_LIMIT) {
      throw new Error(`it is larger than the limit of ${TEXT_LIMIT / 1e6} MB of text.`);
    }
    const params = { base64: await base64Of(file), name: file.name };
    return await call("readFile", params, { signal });
  } catch (error) {
    throw new Error(`${file.name || "This text"} could not be opened: ${messageOf(error)}`);
  }
}
