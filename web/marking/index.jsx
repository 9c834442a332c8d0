/** Checking machines: the table of tests under the editor, and the marking of many files. */

export { Tests } from "./tests.jsx";
export { View } from "./view.jsx";
