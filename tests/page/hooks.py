"""Reading the page by the hooks of docs/page.md alone."""

SHOWN = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)].map(({dataset}) => dataset);
  return {
    steps: Object.fromEntries(all("[data-level][data-step]").map((d) => [d.level, d.step])),
    heads: Object.fromEntries(all("[data-tape][data-head]").map((d) => [d.tape, d.head])),
    rules: all("[data-rule][aria-current=true]").map((d) => d.rule),
  };
}"""


def shown(page):
    return page.evaluate(SHOWN)
