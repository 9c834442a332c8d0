"""Running, in the page's worker and in CPython."""

import random
import statistics
import subprocess
import sys
import time

from tests.bench.harness import Row, median, seconds
from tests.page.driving import BB5

BB3X3 = "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC"
#: Sweeps to and fro, adding each cell to the next, so that a random tape stays random.
SCRAMBLER = """blank: _
(even, 0, 0, R, even) (even, 1, 1, R, odd) (even, _, _, L, even2)
(odd, 0, 1, R, odd) (odd, 1, 0, R, even) (odd, _, _, L, even2)
(even2, 0, 0, L, even2) (even2, 1, 1, L, odd2) (even2, _, _, R, even)
(odd2, 0, 1, L, odd2) (odd2, 1, 0, L, even2) (odd2, _, _, R, odd)
"""
ONE_SWEEP = """blank: _
(even, 0, 0, R, even) (even, 1, 1, R, odd) (odd, 0, 1, R, odd) (odd, 1, 0, R, even)
"""
PLAIN_LOOP = """(text) => {
    const groups = text.replaceAll("_", "").match(/.../g);
    const writes = Uint8Array.from(groups, (group) => Number(group[0]));
    const moves = Int8Array.from(groups, (group) => (group[1] === "R" ? 1 : -1));
    const nexts = Uint8Array.from(groups, (group) => 2 * (group.charCodeAt(2) - 65));
    const run = () => {
        const tape = new Uint8Array(1 << 16);
        let head = 1 << 15, state = 0, steps = 0;
        for (; state < writes.length; steps++) {
            const rule = state + tape[head];
            tape[head] = writes[rule];
            head += moves[rule];
            state = nexts[rule];
        }
        return steps;
    };
    const start = performance.now();
    const steps = run();
    return [(performance.now() - start) / 1000, steps];
}"""


def reach(core, text, at, **work):
    """The seconds from a machine's text to a position, and the frame there."""
    loading, _ = core.timed("load", session="bench", text=text, **work)
    seeking, frame = core.timed("seek", session="bench", at=at)
    return loading + seeking, frame


def plain_loop(core):
    taken, counted = core.page.evaluate(PLAIN_LOOP, BB5)
    assert counted == 47_176_870
    return taken


def champions(bench):
    def fresh(text, steps):
        with bench.core() as core:
            loop = plain_loop(core)
            taken, frame = reach(core, text, "end")
            assert frame["levels"]["source"]["step"] == str(steps)
            return taken, loop

    for name, text, steps, limit in (
        ("BB(5)", BB5, 47_176_870, 1),
        ("the BB(3,3) champion", BB3X3, 119_112_334_170_342_540, 4),
    ):
        runs = [fresh(text, steps) for _ in range(7)]
        taken, loop = map(statistics.median, zip(*runs, strict=True))
        figure = f"{seconds(taken)}, {taken / loop:.2f} times"
        baseline = f"{seconds(loop)} for a plain JS loop on BB(5), top level alone"
        yield Row(
            f"{name}, text to halt", figure, baseline, f"{limit} times", taken <= limit * loop
        )


def unary(bench):
    with bench.core() as core:
        baseline = f"{seconds(plain_loop(core))} for the plain loop"
        taken, frame = reach(core, "1RZ0RA", "end", input="1" * 100, construction="unary")
        assert len(frame["levels"]["wang"]["step"]) == 61
        yield Row("unary, 100 ones, text to halt", seconds(taken), baseline, "5 s", taken <= 5)


def nothing_to_skip(bench):
    tape = "".join(random.Random(1).choices("01", k=2000))

    def fresh(steps):
        with bench.core() as core:
            taken, frame = reach(core, SCRAMBLER, f"binary:{steps}", input=tape)
            assert frame["extent"]["outcome"] == "unknown"
            return taken

    short, long = (median(lambda steps=steps: fresh(steps), 3) for steps in (300_000, 3_000_000))
    rate, baseline = 3_000_000 / long, f"{seconds(short)} for 300,000 steps"
    work = "nothing to skip"
    yield Row(work, f"{rate:,.0f} binary steps a second", baseline)
    figure = f"{long / short:.1f} times the time"
    yield Row(f"{work}, 10 times the steps", figure, baseline, "12 times", long <= 12 * short)


def command(*arguments, given=""):
    """The seconds that it takes."""
    start, words = time.perf_counter(), [sys.executable, "-m", "hasenjaeger", *arguments]
    subprocess.run(words, input=given.encode(), check=True, capture_output=True)
    return time.perf_counter() - start


def command_line():
    baseline = f"{seconds(median(lambda: command('run', 'bb2')))} for BB(2)"
    for name, title, limit in (("bb4", "BB(4)", 2), ("bb5", "BB(5)", 1.5)):
        taken = median(lambda name=name: command("run", name))
        work = f"`hasenjaeger run` on {title}, CPython"
        yield Row(work, seconds(taken), baseline, f"{limit} s", taken <= limit)


def long_tapes():
    def sweeping(cells):
        return f"input: {''.join(random.Random(1).choices('01', k=cells))}\n{ONE_SWEEP}"

    sweep = "run", "-", "--max-steps", "1e9"
    short, long = (command(*sweep, given=sweeping(cells)) for cells in (500_000, 5_000_000))
    work, baseline = "One sweep over 5,000,000 random cells, CPython", seconds(short)
    yield Row(work, seconds(long), f"{baseline} for a tenth", "12 times", long <= 12 * short)
    trace = "trace", "-", "--level", "source", "--steps", "10000"
    short, long = (command(*trace, given=sweeping(cells)) for cells in (10_000, 100_000))
    work, baseline = "10,000 lines of `trace` on 100,000 cells, CPython", seconds(short)
    yield Row(work, seconds(long), f"{baseline} on 10,000 cells", "3 times", long <= 3 * short)


def measure(bench):
    yield from champions(bench)
    yield from unary(bench)
    yield from nothing_to_skip(bench)
    yield from command_line()
    yield from long_tapes()
