/** @import { App } from "../app/app.js" */

/**
 * @param {HTMLElement} _element
 * @param {App} _app
 */
export function mount(_element, _app) {}
