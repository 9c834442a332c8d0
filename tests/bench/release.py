"""Starting, playing and seeking, in runs that alternate with an earlier release's."""

import random
import statistics
from dataclasses import replace

from tests.bench.harness import Row, seconds
from tests.bench.playing import SEEK_DRAWN, WATCH
from tests.bench.startup import visits
from tests.hosting import hosted
from tests.page.driving import BB5, button, choose_level, go_to, link, press, step_of

RUNS = 5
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
        both = bench, replace(bench, site=site)
        runs = [[starting(each) | running(each) for each in both] for _ in range(RUNS)]
    for work in runs[0][0]:
        ours, theirs = (statistics.median(run[side][work] for run in runs) for side in (0, 1))
        figure = f"{seconds(ours)}, {ours / theirs:.2f} times"
        yield Row(
            work, figure, f"the release: {seconds(theirs)}", "1.1 times", ours <= 1.1 * theirs
        )
