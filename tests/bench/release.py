"""Starting, playing and seeking, in runs that alternate with an earlier release's."""

import random
import statistics
from dataclasses import replace

from tests.bench.harness import Row, seconds
from tests.bench.playing import SEEK_DRAWN, WATCH
from tests.bench.startup import visits
from tests.hosting import hosted
from tests.page.driving import BB5, button, choose_level, go_to, link, press, step_of

#: The place of a million steps a second on the speed slider.
MILLION = "11"


def starting(bench):
    first, later = visits(bench.playwright, bench.site)
    return {
        "The opening machine drawn": first["drawn"],
        "First visit, until Python is ready": first["ready"],
        "A later visit": later["ready"],
    }


def running(bench):
    with bench.page(link(BB5)) as page:
        press(page, "Run to end")
        pick, last = random.Random(1).randrange, step_of(page)
        seeks = [page.evaluate(SEEK_DRAWN, str(pick(last))) for _ in range(30)]
        page.get_by_role("slider", name="Speed").fill(MILLION)
        times = {"BB(5), a random seek, drawn": statistics.mean(seeks)}
        for level in ("hasenjaeger", "wang", "source"):
            choose_level(page, level)
            go_to(page, "source:10")
            button(page, "Play").click()
            _, changes, _ = page.evaluate(WATCH, 2000)
            times[f"BB(5), playing {level}: from one new frame to the next"] = 1 / changes
            press(page, "Pause")
    return times


def measure(bench):
    if not bench.baseline:
        yield Row("Beside an earlier release", "skipped: HASENJAEGER_BASELINE is not set")
        return
    with hosted(bench.baseline / "dist") as site:
        for topic, pairs in ((starting, 15), (running, 7)):
            yield from compared(topic, pairs, bench, replace(bench, site=site))


def compared(topic, pairs, ours, theirs):
    """A machine's speed drifts, so each run is compared with the one beside it, in either order."""
    runs = []
    for pair in range(pairs):
        order = -1 if pair % 2 else 1
        runs.append([topic(each) for each in (ours, theirs)[::order]][::order])
    for work in runs[0][0]:
        now, then = (statistics.median(run[side][work] for run in runs) for side in (0, 1))
        low, ratio, high = statistics.quantiles(new[work] / old[work] for new, old in runs)
        figure = f"{seconds(now)}, {ratio:.2f} times (quartiles {low:.2f} and {high:.2f})"
        yield Row(work, figure, f"the release: {seconds(then)}", "1.1 times", ratio <= 1.1)
