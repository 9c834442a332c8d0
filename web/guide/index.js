/** The guide: one chapter at a time, each with a machine and a session of its own. */

import { button, h, link, setAttribute } from "../parts/dom.js";
import { CHAPTERS } from "./chapters.js";
import { createExhibit } from "./exhibit.js";
import { drawProse, inline } from "./prose.js";
import "./guide.css";

/** @import { App } from "../app/app.js" */
/** @import { Child } from "../parts/dom.js" */

/**
 * @param {HTMLElement} element
 * @param {App} app
 * @param {import("./exhibit.js").Pictures} pictures
 */
export function mount(element, app, pictures) {
  /** @type {Map<number, ReturnType<typeof build>>} */
  const built = new Map();
  const holder = h("div");

  /**
   * @param {number} number
   * @param {Child[]} children
   */
  const linkTo = (number, ...children) =>
    link(`#v=1&view=guide&chapter=${number}`, () => turnTo(number), ...children);

  /** @param {number} number */
  function pager(number) {
    const [previous, next] = [number > 1, number < CHAPTERS.length];
    const onward = next
      ? linkTo(number + 1, "Next chapter →")
      : link("#v=1&view=workbench", () => app.show("workbench"), "To the workbench →");
    onward.className = "onward";
    return h("p", { class: "chapter-pager" }, previous && linkTo(number - 1, "← Previous"), onward);
  }

  /** @param {number} number */
  function build(number) {
    const chapter = CHAPTERS[number - 1];
    const session = app.session(`guide-${number}`);
    const exhibit = createExhibit(app, session, chapter, pictures);
    const heading = h("h2", { tabindex: -1 }, chapter.title);
    const open = button("Open in the workbench", exhibit.openInWorkbench, { class: "link" });
    const article = h(
      "article",
      { class: "chapter" },
      h("header", {}, heading, h("p", {}, ...inline(chapter.lead, exhibit))),
      exhibit.element,
      h("div", { class: "chapter-text" }, drawProse(chapter, exhibit), open, pager(number)),
    );
    exhibit.show(chapter.scene);
    // What takes the focus must not be scrolled to a place under the figure.
    new ResizeObserver(() => {
      article.style.setProperty("--figure", `${exhibit.element.offsetHeight}px`);
    }).observe(exhibit.element);
    return { session, heading, article };
  }

  /** @param {number} number */
  function show(number) {
    const chapter = built.get(number) ?? build(number);
    built.set(number, chapter);
    holder.replaceChildren(chapter.article);
    for (const [index, tab] of tabs.entries()) {
      setAttribute(tab, "aria-current", index + 1 === number && "step");
    }
    app.present("guide", chapter.session, { chapter: String(number) });
    return chapter;
  }

  /** @param {number} number */
  function turnTo(number) {
    show(number).heading.focus({ preventScroll: true });
    scrollTo(0, 0);
    app.address.push();
  }

  const tabs = CHAPTERS.map(({ short, title }, index) => {
    const tab = linkTo(index + 1, h("b", {}, String(index + 1)), " ", h("span", {}, short));
    tab.title = title;
    return tab;
  });
  element.append(h("nav", { class: "chapters", "aria-label": "Chapters" }, ...tabs), holder);

  app.onLink("guide", (machine, params) => {
    const asked = params.get("chapter") ?? "1";
    const number = CHAPTERS.findIndex((_, index) => String(index + 1) === asked) + 1;
    // The guide has machines of its own, so one that comes with the link waits in the workbench.
    if (machine) app.source.open(machine, { at: machine.at });
    show(number || 1);
    if (!number) {
      throw new Error(
        `This link names no chapter of the guide, which has 1 to ${CHAPTERS.length}.`,
      );
    }
  });
  show(1);
}
