"""Seeking, playing and memory, in the real page."""

import random
import subprocess

from tests.bench.harness import Row, median, seconds
from tests.page.driving import (
    ANTIHYDRA,
    BB4,
    BB5,
    button,
    choose_level,
    go_to,
    link,
    press,
    settle,
    step_of,
    type_machine,
)

SEEK_DRAWN = """async (step) => {
    const frame = () => new Promise(requestAnimationFrame);
    const find = () => document.querySelector('[aria-label="Go to step"]');
    if (!find()) document.querySelector(".controls .more").click();
    while (!find()) await frame();
    const box = find();
    box.value = step;
    const start = performance.now();
    box.form.requestSubmit();
    const shown = () => document.querySelector('[data-level="hasenjaeger"]').dataset.step;
    while (shown() !== step) await frame();
    await frame();
    return (performance.now() - start) / 1000;
}"""
WATCH = """async (duration) => {
    const shown = () => document.querySelector('[data-level="hasenjaeger"]').dataset.step;
    let longest = 0, frames = 0, changes = 0, last = shown();
    const observer = new PerformanceObserver((list) => {
        for (const task of list.getEntries()) longest = Math.max(longest, task.duration);
    });
    observer.observe({type: "longtask"});
    const start = await new Promise(requestAnimationFrame);
    let now = start;
    for (; now - start < duration; frames++) {
        now = await new Promise(requestAnimationFrame);
        if (shown() !== last) changes++;
        last = shown();
    }
    observer.disconnect();
    return [1000 * frames / (now - start), 1000 * changes / (now - start), longest];
}"""
# Null if the run has ended: the same button would then start to play.
PAUSE = """async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const start = performance.now(), pause = document.querySelector(".transport .primary");
    if (!pause.textContent.includes("Pause")) return null;
    pause.click();
    while (document.documentElement.dataset.state !== "ready") await frame();
    return (performance.now() - start) / 1000;
}"""


def pythons_memory(page):
    return page.workers[-1].evaluate("() => pyodide._module.HEAP8.length")


def resident(bench):
    """The bytes held by all the browser's renderers, which run the workers too."""
    session = bench.browser.new_browser_cdp_session()
    processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
    ids = ",".join(str(each["id"]) for each in processes if each["type"] == "renderer")
    sizes = subprocess.run(["ps", "-o", "rss=", "-p", ids], capture_output=True, check=True).stdout
    return 1024 * sum(map(int, sizes.split()))


def seeking(bench):
    with bench.page() as page:
        page.wait_for_timeout(3000)
        small = sorted(page.evaluate(SEEK_DRAWN, str(step)) for step in range(1, 21))
        idle, idle_python = resident(bench), pythons_memory(page)
        type_machine(page, BB5)
        page.get_by_label("Input", exact=True).fill("")
        settle(page)
        press(page, "Run to end")
        assert step_of(page, "source") == 47_176_870
        pick, last = random.Random(1).randrange, step_of(page)
        times = sorted(page.evaluate(SEEK_DRAWN, str(pick(last))) for _ in range(100))
        grown, python = resident(bench) - idle, pythons_memory(page) - idle_python
    work, baseline = "BB(5), a random seek, drawn", f"{seconds(small[18])} in Wang's example"
    figure = f"{seconds(times[94])} at the 95th percentile"
    yield Row(work, figure, baseline, "150 ms", times[94] <= 0.15)
    # The resident size can fall, as the browser frees what starting Python left behind.
    figure = f"Python's {python / 1e6:+.0f} MB, the whole page's {grown / 1e6:+.0f} MB"
    baseline = f"{idle_python / 1e6:.0f} MB and {idle / 1e6:.0f} MB idle"
    yield Row("BB(5), memory", figure, baseline, "+100 MB", max(grown, python) <= 100e6)


def pausing(bench):
    times = []
    with bench.page(link(ANTIHYDRA)) as page:
        idle = median(lambda: page.evaluate(SEEK_DRAWN, str(random.randrange(1000))))
        for _ in range(10):
            button(page, "Run to end").click()
            button(page, "Pause").wait_for()
            page.wait_for_timeout(500)
            times.append(page.evaluate(PAUSE))
    figure, baseline = f"{seconds(max(times))} at worst of 10", f"{seconds(idle)} for a short seek"
    yield Row("Pause in long work, drawn", figure, baseline, "100 ms", max(times) <= 0.1)


def playing(bench, title, text, speeds):
    with bench.page(link(text)) as page:
        press(page, "Run to end")
        idle = page.evaluate(WATCH, 1000)[0]
        runs = []
        for level, speed in speeds.items():
            choose_level(page, level)
            go_to(page, "source:10")
            page.get_by_role("slider", name="Speed").fill(str(speed))
            button(page, "Play").click()
            # BB(4)'s own 107 steps are over in less than two seconds.
            runs.append(page.evaluate(WATCH, 1400 if (text, level) == (BB4, "source") else 3000))
            press(page, "Pause")
    rate, changes = (min(run[at] for run in runs) for at in (0, 1))
    longest = max(run[2] for run in runs)
    tasks = f"a task of {longest:.0f} ms" if longest else "no task over 50 ms"
    figure = f"{rate:.0f} frames a second, {changes:.0f} of them new; {tasks}"
    baseline, target = f"{idle:.0f} frames a second idle", "60; no task over 50 ms"
    # A frame or two is lost at each end of a run.
    yield Row(
        f"{title}, playing its slowest level", figure, baseline, target, rate >= 58 and not longest
    )


def measure(bench):
    yield from seeking(bench)
    yield from pausing(bench)
    # Places on the speed slider: 60 steps a second, 10,000, and a million.
    slow, fast, faster = 6, 9, 11
    speeds = {"source": slow, "nonerasing": fast, "wang": fast, "hasenjaeger": faster}
    yield from playing(bench, "BB(4)", BB4, speeds)
    yield from playing(bench, "BB(5)", BB5, dict.fromkeys(speeds, faster))
