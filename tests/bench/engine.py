"""Running and compiling, in the page's worker and in CPython."""

import random
import subprocess
import sys
import time
import tracemalloc

import hasenjaeger
from tests.bench.harness import Row, median, megabytes, seconds
from tests.page.driving import BB5

BB2X4 = "1RB2LA1RA1RA_1LB1LA3RB1RZ"
#: Sweeps to and fro, adding each cell to the next, so that a random tape stays random.
SCRAMBLER = """blank: _
(even, 0, 0, R, even) (even, 1, 1, R, odd) (even, _, _, L, even2)
(odd, 0, 1, R, odd) (odd, 1, 0, R, even) (odd, _, _, L, even2)
(even2, 0, 0, L, even2) (even2, 1, 1, L, odd2) (even2, _, _, R, even)
(odd2, 0, 1, L, odd2) (odd2, 1, 0, L, even2) (odd2, _, _, R, odd)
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
PREVIEWED = """async (text) => {
    const start = performance.now();
    let source;
    const onProgress = ({preview}) => { if (preview) source = performance.now(); };
    const {machine} = await core.call("load", {session: "bench", text}, {onProgress});
    const end = performance.now();
    return [((source ?? end) - start) / 1000, (end - start) / 1000, machine.levels.length];
}"""


def reach(core, text, at, **work):
    """The seconds from a machine's text to a position, and the frame there."""
    loading, _ = core.timed("load", session="bench", text=text, **work)
    seeking, frame = core.timed("seek", session="bench", at=at)
    return loading + seeking, frame


def busy_beavers(bench):
    plain = []

    def fresh(text, steps):
        with bench.core() as core:
            taken, counted = core.page.evaluate(PLAIN_LOOP, BB5)
            assert counted == 47_176_870
            plain.append(taken)
            taken, frame = reach(core, text, "end")
            assert frame["levels"]["source"]["step"] == str(steps)
            return taken

    taken = median(lambda: fresh(BB5, 47_176_870))
    loop = sorted(plain)[len(plain) // 2]
    baseline = f"{seconds(loop)} for a plain JS loop, top level alone"
    figure = f"{seconds(taken)}, {taken / loop:.1f} times"
    yield Row("BB(5), text to halt", figure, baseline, "8 times", taken <= 8 * loop)
    taken = median(lambda: fresh(BB2X4, 3_932_964), 3)
    yield Row("BB(2,4), text to halt", seconds(taken), baseline, "10 s", taken <= 10)


def nothing_to_leap(bench):
    tape = "".join(random.Random(1).choices("01", k=2000))

    def fresh(steps):
        with bench.core() as core:
            taken, frame = reach(core, SCRAMBLER, f"binary:{steps}", input=tape)
            assert frame["extent"]["outcome"] == "unknown"
            return taken

    short, long = (median(lambda steps=steps: fresh(steps), 3) for steps in (300_000, 3_000_000))
    rate, baseline = 3_000_000 / long, f"{seconds(short)} for 300,000 steps"
    work = "nothing to leap over"
    yield Row(work, f"{rate:,.0f} binary steps a second", baseline, "200,000", rate >= 200_000)
    figure = f"{long / short:.1f} times the time"
    yield Row(f"{work}, 10 times the steps", figure, baseline, "12 times", long <= 12 * short)


def other_peoples(bench):
    if not bench.corpus:
        yield Row("other people's machines", "skipped: HASENJAEGER_CORPUS is not set")
        return
    for name, limit in (("palindrome", 0.5), ("primetest", 5), ("universal", 5)):
        text = (bench.corpus / f"morphett/{name}.txt").read_text(encoding="utf-8")
        with bench.core() as core:
            source, whole, levels = core.page.evaluate(PREVIEWED, text)
        assert levels == 5
        baseline = f"{seconds(source)} for the source level"
        yield Row(
            f"Morphett's {name}, ready", seconds(whole), baseline, f"{limit} s", whole <= limit
        )


def random_machine(states):
    pick = random.Random(states).choice
    return "\n".join(
        f"(s{state}, {read}, {pick('0123')}, {pick('LR')}, s{pick(range(states))})"
        for state in range(states)
        for read in range(4)
    )


def peak_memory(text):
    tracemalloc.start()
    hasenjaeger.load(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def ten_times_the_rules(bench):
    texts = random_machine(100), random_machine(1000)
    with bench.core() as core:
        small, large = (
            median(lambda text=text: core.page.evaluate(PREVIEWED, text)[1], 3) for text in texts
        )
    figure, baseline = f"{seconds(large)}, {large / small:.1f} times", f"{seconds(small)} for 400"
    yield Row("4,000 rules, ready", figure, baseline, "12 times", large <= 12 * small)
    peak_memory(random_machine(10))
    small, large = map(peak_memory, texts)
    figure = f"{megabytes(large)}, {large / small:.1f} times"
    baseline = f"{megabytes(small)} for 400"
    yield Row("4,000 rules, memory in CPython", figure, baseline, "12 times", large <= 12 * small)


def command_line():
    def run(machine):
        start = time.perf_counter()
        command = [sys.executable, "-m", "hasenjaeger", "run", machine]
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - start

    baseline = f"{seconds(median(lambda: run('bb2')))} for BB(2)"
    for name, title, limit in (("bb4", "BB(4)", 2), ("bb5", "BB(5)", 1.5)):
        taken = median(lambda name=name: run(name))
        work = f"`hasenjaeger run` on {title}, CPython"
        yield Row(work, seconds(taken), baseline, f"{limit} s", taken <= limit)


def measure(bench):
    yield from busy_beavers(bench)
    yield from nothing_to_leap(bench)
    yield from other_peoples(bench)
    yield from ten_times_the_rules(bench)
    yield from command_line()
