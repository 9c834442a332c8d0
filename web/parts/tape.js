export { underHead } from "./cells.js";
