"""The farthest runs, in CPython and in the page, alternating with an earlier release's."""

import json
import os
import random
import statistics
import subprocess
import sys
import time
from dataclasses import replace

from tests.bench.harness import Row, seconds
from tests.bench.playing import PAUSE, SEEK_DRAWN, pythons_memory
from tests.hosting import hosted
from tests.page.driving import BB2, BB5, BB33, FAR, button, level, link
from web.builder.tools import ROOT

RUNS = 3
#: A machine, and its steps by sligocki's Quick_Sim: the digits, the first twelve and the last.
MACHINES = {
    "10^1762": (FAR, (1763, "892930596438", "925430817336")),
    "10^2879": (
        "1RB0LE_1LC0RA_1LD0RC_1LE0LF_1LA1LC_1LE1RZ",
        (2880, "258464867962", "009609889227"),
    ),
    "10^9866": ("1RB2LA1RZ5LB5LA4LB_1LA4RB3RB5LB1LB4RA", (9867, "241572015965", "714908087794")),
    "10^14072": (
        "1RB1RZ2RC_2LC2RD0LC_1RA2RB0LB_1LB0LD2RC",
        (14073, "102590303862", "451688782134"),
    ),
    "BB(5)": (BB5, (8, "47176870", "47176870")),
    "BB(3,3)": (BB33, (18, "119112334170", "334170342540")),
}
#: A process inherits its parent's peak of memory, so a small one starts the command.
MEASURED = """import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stderr=subprocess.DEVNULL)
memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(time.perf_counter() - start, memory, file=sys.stderr)"""
#: Following a link to past the halt, so that the page cannot begin the run before the clock starts.
TO_THE_HALT = """async ([fragment, digits]) => {
    const shown = () => document.querySelector('[data-level="source"]').dataset.step;
    const start = performance.now();
    location.hash = fragment;
    while (shown()?.length !== digits) await new Promise((resolve) => setTimeout(resolve, 10));
    return (performance.now() - start) / 1000;
}"""


def check(name, steps):
    assert (len(steps), steps[:12], steps[-12:]) == MACHINES[name][1], name


def in_cpython(name, checkout=ROOT):
    """The seconds and bytes of `hasenjaeger run`, and every level's steps."""
    text, (digits, *_) = MACHINES[name]
    command = [sys.executable, "-m", "hasenjaeger", "run", text, "--max-steps", f"1e{digits}"]
    environment = os.environ | {"PYTHONPATH": str(checkout / "pycore")}
    measured = [sys.executable, "-c", MEASURED, *command, "--json"]
    done = subprocess.run(measured, env=environment, capture_output=True, check=True)
    levels, (taken, memory) = json.loads(done.stdout)["levels"], map(float, done.stderr.split())
    check(name, levels["source"]["step"])
    return taken, memory * (1 if sys.platform == "darwin" else 1024), levels


def to_the_halt(page, name):
    text, (digits, *_) = MACHINES[name]
    taken = page.evaluate(TO_THE_HALT, [link(text, at=f"source:1e{digits}"), digits])
    check(name, level(page, "source").get_attribute("data-step"))
    return taken


def beside(work, pairs, share):
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    figure, baseline = f"{seconds(ours)}, {ours / theirs:.2f} times", seconds(theirs)
    return Row(
        work, figure, f"the release: {baseline}", f"{share:.2g} times", ours <= share * theirs
    )


def beside_the_release(bench):
    def commands(name):
        ours, theirs = in_cpython(name), in_cpython(name, bench.baseline)
        assert ours[2] == theirs[2], name
        return ours[0], theirs[0]

    def in_page(each, name):
        with each.page(link(BB2)) as page:
            return to_the_halt(page, name)

    for name, share in (("10^1762", 1 / 2), ("10^2879", 1 / 3)):
        yield beside(f"The {name} machine, CPython", [commands(name) for _ in range(RUNS)], share)
        with hosted(bench.baseline / "dist") as site:
            both = bench, replace(bench, site=site)
            pairs = [[in_page(each, name) for each in both] for _ in range(RUNS)]
        yield beside(f"The {name} machine, from a link to its halt", pairs, share)
    for name in ("BB(5)", "BB(3,3)"):
        yield beside(f"{name}, CPython", [commands(name) for _ in range(3 * RUNS)], 1.1)


def the_farthest(bench):
    short, least, _ = in_cpython("BB(5)")
    for name, limit in (("10^2879", 30), ("10^9866", 30), ("10^14072", 60)):
        taken, memory, _ = in_cpython(name)
        yield Row(
            f"The {name} machine, `hasenjaeger run`",
            f"{seconds(taken)}, {memory / 1e6:.0f} MB",
            f"{seconds(short)}, {least / 1e6:.0f} MB for BB(5)",
            f"{limit} s, 300 MB",
            taken <= limit and memory <= 300e6,
        )
    name, pauses = "10^14072", []
    with bench.page(link(MACHINES[name][0])) as page:
        start = time.perf_counter()
        while not page.locator(".outcome").is_visible():
            button(page, "Run to end").click()
            page.wait_for_timeout(1000)
            pauses += filter(None, [page.evaluate(PAUSE)])
        taken, memory = time.perf_counter() - start, pythons_memory(page)
        check(name, level(page, "source").get_attribute("data-step"))
        # Any digits will do, and Python would refuse to print such a number.
        digits = len(level(page, "hasenjaeger").get_attribute("data-step")) - 1
        steps = (
            "7" + "".join(random.Random(n).choices("0123456789", k=digits - 1 - 3000 * n))
            for n in range(8)
        )
        seeks = [page.evaluate(SEEK_DRAWN, step) for step in steps]
    figure = f"{seconds(taken)} with {len(pauses)} pauses, {memory / 1e6:.0f} MB"
    yield Row(f"The {name} machine in the page", figure, "", "300 MB", memory <= 300e6)
    for work, times in (("Pause", pauses), ("any step", seeks)):
        figure = f"{seconds(max(times))} at worst; median {seconds(statistics.median(times))}"
        yield Row(f"The {name} machine, {work}, drawn", figure)


def measure(bench):
    yield from the_farthest(bench)
    if bench.baseline:
        yield from beside_the_release(bench)
    else:
        yield Row("Far runs beside an earlier release", "skipped: HASENJAEGER_BASELINE is not set")
