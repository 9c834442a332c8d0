"""How smoothly a state is dragged, and how soon a large diagram is laid out."""

from tests.bench.harness import Row, seconds
from tests.core.pictures.test_graph import tangle
from tests.page.drawing import Diagram, open_drawing
from tests.page.driving import link, open_tab

#: Frames a second, with the pointer going round a circle if it is `down`.
CIRCLE = """async ([clientX, clientY, down]) => {
  const [frames, pointer] = [150, {bubbles: true, isPrimary: true, pointerId: 1}];
  const send = (to, type, at) => to.dispatchEvent(new PointerEvent(type, {...pointer, ...at}));
  if (down) send(document.elementFromPoint(clientX, clientY), "pointerdown", {clientX, clientY});
  const began = await new Promise(requestAnimationFrame);
  let now = began;
  for (let frame = 1; frame <= frames; frame++) {
    const [across, along] = [Math.sin(frame / 9), 1 - Math.cos(frame / 9)];
    send(window, "pointermove", {clientX: clientX + 90 * across, clientY: clientY + 60 * along});
    now = await new Promise(requestAnimationFrame);
  }
  send(window, "pointerup", {});
  return (1000 * frames) / (now - began);
}"""
#: From a click on the tab to the frame that has every state, and the longest frame meanwhile.
OPEN = """async (tab) => {
  const began = performance.now();
  let [last, longest] = [began, 0];
  tab.click();
  const isWhole = () => document.querySelector(".graph-paper[aria-busy=false]") !== null;
  for (let since = 0; since < 2; since += isWhole()) {
    await new Promise(requestAnimationFrame);
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }
  return [(last - began) / 1000, longest / 1000];
}"""


def drag(bench):
    with bench.page(link(tangle(40, 2), level="source")) as page:
        drawing = open_drawing(page)
        drawing.click("Fit")
        before, middle = drawing.places(), drawing.middle("s0")
        idle, dragging = (page.evaluate(CIRCLE, [*middle, down]) for down in (False, True))
        assert drawing.places()["s0"] != before["s0"]
    figures = f"{dragging:.0f} frames a second", f"{idle:.0f} at rest"
    yield Row("Dragging a state of 40, with 80 rules", *figures, "60", dragging >= 57)


def lay_out(bench, states):
    """The tab is not open at the lowest level, so the time includes fetching its scripts."""
    with bench.page(link(tangle(states, 2))) as page:
        open_tab(page, "Listing")
        page.locator("[data-level=source]").click()
        taken = page.get_by_role("tab", name="States").evaluate(OPEN)
        assert len(Diagram(page).places()) == states
    return taken


def measure(bench):
    yield from drag(bench)
    (small, brief), (large, longest) = lay_out(bench, 4), lay_out(bench, 200)
    work = "Laying out 200 states with 400 rules"
    yield Row(work, seconds(large), f"{seconds(small)} for 4 states", "2 s", large <= 2)
    yield Row(f"{work}: longest frame", seconds(longest), f"{seconds(brief)} for 4 states")
