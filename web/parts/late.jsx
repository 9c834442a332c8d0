/** Components whose scripts are fetched when they are first shown. */

import { signal } from "@preact/signals";

/** @import { ComponentType } from "preact" */

/**
 * @template {object} Props
 * @param {() => Promise<ComponentType<Props>>} fetch
 * @returns {ComponentType<Props>}
 */
export function late(fetch) {
  const fetched = signal(/** @type {ComponentType<Props>|null} */ (null));
  let asked = false;
  return (props) => {
    if (!asked) {
      asked = true;
      fetch().then((component) => {
        fetched.value = component;
      });
    }
    const Component = fetched.value;
    return Component && <Component {...props} />;
  };
}
