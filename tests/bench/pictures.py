"""How soon BB(5)'s space-time diagram is whole, and whether drawing holds up a step."""

import time

from tests.bench.harness import Row, median, seconds
from tests.page.driving import BB5, button, link, press

WHOLE = ".diagram[aria-busy=false] [data-last='{}']"
STEP = """async () => {
  const level = document.querySelector("[data-level=hasenjaeger]");
  const drawn = new Promise((resolve) =>
    new MutationObserver(resolve).observe(level, {attributeFilter: ["data-step"]}));
  const began = performance.now();
  dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
  await drawn;
  return (performance.now() - began) / 1000;
}"""


def timed(act):
    began = time.perf_counter()
    act()
    return time.perf_counter() - began


def measure(bench):
    with bench.page(link(BB5)) as page:
        run = timed(lambda: press(page, "Run to end"))

    with bench.page(link(BB5)) as page:

        def first_look():
            page.locator(".pictures-slot").evaluate("(slot) => slot.scrollIntoView()")
            page.locator(".diagram").scroll_into_view_if_needed()
            page.wait_for_selector(WHOLE.format(47_176_870))

        def choose(title):
            page.get_by_role("radio", name=title).check()
            page.wait_for_selector(".diagram[aria-busy=false]")

        baseline = f"{seconds(run)} to run it to its halt"
        whole = {"source, run included": timed(first_look)}
        for title in ("Non-erasing machine", "Wang B program"):
            whole[title] = timed(lambda title=title: choose(title))
        for name, taken in whole.items():
            yield Row(
                f"BB(5)'s space-time diagram: {name}", seconds(taken), baseline, "5 s", taken <= 5
            )

        idle = median(lambda: page.evaluate(STEP), 9)
        button(page, "Zoom the diagram in").click()
        drawing = median(lambda: page.evaluate(STEP), 9)
        assert page.locator(".diagram").get_attribute("aria-busy") == "true"
        yield Row("a step while the diagram is drawn", seconds(drawing), f"{seconds(idle)} at rest")
