"""What a visitor waits for, from the click to the drawing: Play, far runs, Pause and tests."""

import random
import statistics
from contextlib import contextmanager

from tests.bench.engine import PLAIN_LOOP
from tests.bench.harness import Row, median, seconds
from tests.bench.playing import PAUSE, SEEK_DRAWN, pythons_memory
from tests.bench.testing import STEPS, TESTS, WALKS
from tests.page.driving import BB2, BB5, BB33, FAR, button, editor, link, step_of

# Play is pressed as soon as it is in the document. The time is that of the frame with step 1.
FIRST_PLAY = """window.played = new Promise((resolve) => {
    let pressed = null;
    new MutationObserver(() => {
        const play = document.querySelector(".transport .primary");
        if (play && !pressed) {
            pressed = performance.now();
            play.click();
        }
        if (document.querySelector("[data-level=hasenjaeger]")?.dataset.step > 0) {
            setTimeout(() => resolve([pressed / 1000, performance.now() / 1000]));
        }
    }).observe(document, {subtree: true, childList: true, attributeFilter: ["data-step"]});
});"""
RUN_TO_END = """async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const start = performance.now();
    document.querySelector(".transport > :last-child").click();
    while (!document.querySelector(".outcome:not([hidden])")) await frame();
    return (performance.now() - start) / 1000;
}"""
# Any later, and the page would have begun to explore the run by itself.
RUN_WHEN_READY = f"""window.ran = new Promise((resolve) => {{
    const observer = new MutationObserver(() => {{
        if (document.documentElement.dataset.state !== "ready") return;
        observer.disconnect();
        resolve(({RUN_TO_END})());
    }});
    observer.observe(document, {{subtree: true, attributeFilter: ["data-state"]}});
}});"""
RETESTED = """() => {
    const tests = document.querySelector(".tests");
    let typed;
    addEventListener("keydown", () => { typed = performance.now(); }, {once: true, capture: true});
    window.retested = new Promise((resolve) => {
        const look = () => tests.ariaBusy || resolve((performance.now() - typed) / 1000);
        new MutationObserver(look).observe(tests, {attributeFilter: ["aria-busy"]});
    });
}"""


@contextmanager
def arriving(bench, script, fragment=""):
    """A first visit that has only just begun, with a script that watches it."""
    size = {"width": 1366, "height": 768}
    with bench.browser.new_context(viewport=size, service_workers="block") as context:
        context.add_init_script(script)
        page = context.new_page()
        page.wait_for_timeout(1000)  # A new profile has work of its own at first.
        page.goto(bench.site + fragment, wait_until="commit")
        yield page


def first_play(bench):
    def arrive():
        with arriving(bench, FIRST_PLAY) as page:
            return page.evaluate("played")

    shown, played = map(statistics.median, zip(*(arrive() for _ in range(7)), strict=True))
    work, baseline = "From arriving to Play's first step, drawn", f"{seconds(shown)} to the button"
    yield Row(work, seconds(played), baseline, "300 ms", played <= 0.3)


def busy_beavers(bench):
    loops = []

    def click(text):
        with arriving(bench, RUN_WHEN_READY, link(text)) as page:
            taken = page.evaluate("ran")
            loops.append(page.evaluate(PLAIN_LOOP, BB5)[0])
            return taken

    for title, text, limit in (("BB(5)", BB5, 2), ("The BB(3,3) champion", BB33, 4)):
        taken, loop = median(lambda text=text: click(text)), statistics.median(loops)
        yield Row(
            f"{title}, from a click on Run to end",
            f"{seconds(taken)}, {taken / loop:.1f} times",
            f"{seconds(loop)} for a plain JS loop on BB(5)",
            f"{limit} times",
            taken <= limit * loop,
        )


def far_run(bench):
    title = "The 10^1762 machine"
    with bench.page(link(BB2)) as page:
        short = page.evaluate(RUN_TO_END)
        near = median(lambda: page.evaluate(SEEK_DRAWN, str(random.randrange(1783))), 9)
        idle = pythons_memory(page)
    with bench.page(link(FAR)) as page:
        taken = page.evaluate(RUN_TO_END)
        pick, last = random.Random(1).randrange, step_of(page)
        # Steps of every length, since nearly all steps picked evenly are of the greatest.
        steps = [pick(last // 10 ** pick(len(str(last)) - 1)) for _ in range(40)]
        steps += [pick(last) for _ in range(20)]
        times = [page.evaluate(SEEK_DRAWN, str(step)) for step in steps]
        memory = pythons_memory(page)
    work, baseline = f"{title}, from a click on Run to end", f"{seconds(short)} for BB(2)"
    yield Row(work, seconds(taken), baseline, "30 s", taken <= 30)
    figure, baseline = f"{memory / 1e6:.0f} MB", f"{idle / 1e6:.0f} MB for BB(2)"
    yield Row(f"{title}, Python's memory", figure, baseline, "300 MB", memory <= 300e6)
    figure = f"{seconds(max(times))} at worst of 60; median {seconds(statistics.median(times))}"
    baseline = f"{seconds(near)} in BB(2)"
    yield Row(f"{title}, any step, drawn", figure, baseline, "250 ms", max(times) <= 0.25)

    pauses = []
    for _ in range(4):
        with bench.page(link(FAR)) as page:
            while not page.locator(".outcome").is_visible():
                button(page, "Run to end").click()
                page.wait_for_timeout(250)
                if (taken := page.evaluate(PAUSE)) is not None:
                    pauses.append(taken)
    figure = f"{seconds(max(pauses))} at worst of {len(pauses)}"
    figure += f"; median {seconds(statistics.median(pauses))}"
    baseline = f"{seconds(near)} for a short seek"
    yield Row(f"{title}, Pause, drawn", figure, baseline, "100 ms", max(pauses) <= 0.1)


def retesting(bench):
    def after_a_key(count):
        tests = f"{'1' * STEPS} -> {'1' * STEPS}\n" * count
        with bench.page(link(WALKS, tests=tests)) as page:
            page.get_by_text(f"{count} of {count} pass").wait_for()

            def key():
                editor(page).press("ControlOrMeta+End")
                page.evaluate(RETESTED)
                page.keyboard.press("Enter")
                return page.evaluate("retested")

            return median(key)

    taken, one = after_a_key(TESTS), after_a_key(1)
    work = f"{TESTS} tests of {STEPS:,} steps, from a key in the editor to the table"
    yield Row(work, seconds(taken), f"{seconds(one)} for one", "1 s", taken <= 1)


def measure(bench):
    yield from first_play(bench)
    yield from busy_beavers(bench)
    yield from far_run(bench)
    yield from retesting(bench)
