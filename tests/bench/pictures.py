"""How soon the race follows its slider, how soon diagrams are whole, and what drawing holds up."""

import time

from tests.bench.harness import Row, median, seconds
from tests.core.pictures.asking import EXAMPLES
from tests.page.driving import BB5, button, choose_level, link, open_tab, press, settle

WHOLE = ".diagram[aria-busy=false]"
STEP = """async () => {
  const level = document.querySelector("[data-level=hasenjaeger]");
  const drawn = new Promise((resolve) =>
    new MutationObserver(resolve).observe(level, {attributeFilter: ["data-step"]}));
  const began = performance.now();
  dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
  await drawn;
  return (performance.now() - began) / 1000;
}"""
#: From the slider's event to the frame after the totals, which are written with the curves, change.
SLIDE = """async (slider, n) => {
  const total = document.querySelector(".racer[data-line=copying] > p + p");
  const changes = {childList: true, characterData: true, subtree: true};
  const drawn = new Promise((resolve) => new MutationObserver(resolve).observe(total, changes));
  const began = performance.now();
  slider.value = n;
  slider.dispatchEvent(new Event("input"));
  await drawn;
  await new Promise(requestAnimationFrame);
  return (performance.now() - began) / 1000;
}"""
RACED = """async (race, n) => {
  while (race.querySelector(".thin[data-line=copying] polyline")?.points.length !== n)
    await new Promise(requestAnimationFrame);
}"""


def timed(act, *arguments):
    began = time.perf_counter()
    act(*arguments)
    return time.perf_counter() - began


def slide(bench):
    """The guide races every n in its first seconds. Until then, the slider waits for the core."""
    with bench.page("#v=1&view=guide&chapter=8") as page:
        slider = page.get_by_label("n, the number of ones")
        longest = int(slider.get_attribute("max"))
        page.wait_for_selector(".race .cost-paper[aria-busy=false]")
        first = slider.evaluate(SLIDE, longest)
        ahead = timed(page.locator(".race").evaluate, RACED, longest)
        times = [slider.evaluate(SLIDE, n) for n in range(1, longest + 1)]
        settle(page)
        baseline = f"{seconds(median(lambda: page.evaluate(STEP), 9))} for one step"
    work, slowest = "The race follows its slider", max(times)
    yield Row(f"{work}: slowest of {longest}", seconds(slowest), baseline, "100 ms", slowest <= 0.1)
    yield Row(
        f"{work} while every n is still being raced ({seconds(ahead)})", seconds(first), baseline
    )


def diagrams(page, title, levels, most=None):
    def draw(level):
        choose_level(page, level)
        open_tab(page, "Space-time")
        page.wait_for_selector(WHOLE, timeout=120_000)

    page.set_default_timeout(120_000)
    baseline = f"{seconds(timed(press, page, 'Run to end'))} to run it to its halt"
    for level in levels:
        taken = timed(draw, level)
        verdict = (f"{most} s", taken <= most) if most else ()
        yield Row(f"{title}'s space-time diagram: {level}", seconds(taken), baseline, *verdict)


def measure(bench):
    yield from slide(bench)
    with bench.page(link(EXAMPLES["bb6-1762"].text)) as page:
        yield from diagrams(page, "The 10^1762 machine", ("source", "wang"))
    with bench.page(link(BB5)) as page:
        yield from diagrams(page, "BB(5)", ("source", "nonerasing", "wang"), 5)
        press(page, "Reset")
        idle = median(lambda: page.evaluate(STEP), 9)
        button(page, "Zoom the diagram in").click()
        drawing = median(lambda: page.evaluate(STEP), 5)
        assert page.locator(".diagram").get_attribute("aria-busy") == "true"
        yield Row("A step while the diagram is drawn", seconds(drawing), f"{seconds(idle)} at rest")
