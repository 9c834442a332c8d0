/** Moments to wait for, so that what the visitor is waiting for comes first. */

/** @param {number} milliseconds */
export const after = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Text set in a stand-in font must be set again, which costs more than a short wait. */
export function fontsLoaded() {
  const bundled = [...document.fonts].filter(({ family }) => !family.includes("Raised digits"));
  return Promise.race([Promise.allSettled(bundled.map((font) => font.load())), after(150)]);
}

/** The next frame has been painted. A page that is out of sight never is, hence the limit. */
export function painted() {
  return Promise.race([new Promise(requestAnimationFrame).then(() => after(0)), after(500)]);
}
