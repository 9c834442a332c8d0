"""Tests' fast path, and marking a class's files in the page."""

import time
import tracemalloc

from automata.tm.dtm import DTM

from hasenjaeger.formats import read, write
from hasenjaeger.formats.shared.source import Input
from hasenjaeger.links import make_fragment
from hasenjaeger.marking import Scheme, Submission, mark
from hasenjaeger.tasks import finish
from hasenjaeger.testing import Judge
from hasenjaeger.work import Work
from tests.bench.harness import Row, median, megabytes, seconds

TESTS = 100
STEPS = 1000
FILES = 30
#: It takes a step for each cell of its input, and has as many rules as a textbook's machine.
WALKS = "blank: _\n" + "".join(
    f"(q{n}, {symbol}, {symbol}, R, q{(n + 1) % 10})\n" for n in range(10) for symbol in "01xyz"
)
COPIES = "tapes: 3\nblank: _\n" + "".join(
    f"(q{n}, {symbol} _ _, {symbol} 1 0, R R L, q{(n + 1) % 4})\n"
    for n in range(4)
    for symbol in "0xy1z"
)
MACHINES = {
    "quintuples": (WALKS, STEPS),
    "YAML": (write(read(WALKS).program, "turingmachine-io"), STEPS),
    "Morphett": (write(read(WALKS).program, "morphett"), STEPS - 1),
    "3 tapes": (COPIES, STEPS),
    "a Wang program": ("R, J(0)", STEPS // 2),
    "a three-tape machine": ("P: 1\nq * * 1 R R R q", STEPS),
}
#: It rubs out its input from the right, and goes back to the left end for each cell.
RUBS = [
    ("a", "1", "1", "R", "a"),
    ("a", "_", "_", "L", "b"),
    ("b", "1", "_", "L", "c"),
    ("c", "1", "1", "L", "c"),
    ("c", "_", "_", "R", "a"),
    ("b", "_", "_", "R", "accept"),
]


def rubbing(tapes=1, name="c"):
    """Its other heads follow the first."""
    rules = (
        f"({state}, {read}{' _' * (tapes - 1)}, {write}{' _' * (tapes - 1)}, "
        f"{' '.join(move * tapes)}, {to})".replace("(c", f"({name}").replace(" c)", f" {name})")
        for state, read, write, move, to in RUBS
    )
    return "\n".join([f"tapes: {tapes}", "blank: _", "accept: accept", *rules])


def submissions(count):
    """In three formats."""
    formats = ("quintuples", "jflap", "morphett")
    return [
        Submission(f"{n}.txt", write(read(rubbing(1, f"c{n}")).program, formats[n % 3]).encode())
        for n in range(count)
    ]


#: Each takes from 870 to 992 steps.
CLASS_TESTS = "".join(f"{'1' * (28 + n % 3)} -> accept\n" for n in range(TESTS))


def rate(steps, taken):
    return f"{steps / taken / 1e6:.3g} M steps/s"


def hundred_tests(core):
    def run(text, cells, count):
        tests = f"{'1' * cells} -> {'1' * cells}\n" * count
        taken, found = core.timed("runTests", work={"text": text, "tests": tests})
        rows = [(row["passed"], row["steps"]) for row in found["rows"]]
        assert rows == [(True, str(STEPS))] * count
        return taken

    for name, (text, cells) in MACHINES.items():
        one = median(lambda text=text, cells=cells: run(text, cells, 1), 3)
        taken = median(lambda text=text, cells=cells: run(text, cells, TESTS), 3)
        work = f"{TESTS} tests of {STEPS:,} steps: {name}"
        yield Row(work, seconds(taken), f"{seconds(one)} for one", "1 s", taken <= 1)


def long_tests(core):
    """The time includes the engine's tries at a proof."""
    for tapes, target in ((1, 2e6), (3, 1e6)):
        work = {"text": rubbing(tapes), "tests": "1" * 990}
        runs = [core.timed("runTests", work=work, maxSteps=10**6) for _ in range(3)]
        taken, [row] = sorted(taken for taken, _ in runs)[1], runs[0][1]["rows"]
        assert row["passed"]
        steps = int(row["steps"])
        name = f"A test of {steps:,} steps in the worker, on {tapes} tape{'s' * (tapes > 1)}"
        yield Row(name, rate(steps, taken), "", rate(target, 1), steps / taken >= target)


def beside_automata_lib():
    transitions = {state: {} for state, *_ in RUBS}
    for state, symbol, written, move, to in RUBS:
        transitions[state][symbol] = (to, written, move)
    theirs = DTM(
        states={*transitions, "accept"},
        input_symbols={"1"},
        tape_symbols={"1", "_"},
        transitions=transitions,
        initial_state="a",
        blank_symbol="_",
        final_states={"accept"},
    )
    cells = Input("1" * 200)
    judge = Judge(Work(rubbing()), read(rubbing()), [cells])

    def timed(run):
        start = time.process_time()
        assert run()
        return time.process_time() - start

    ours = median(lambda: timed(lambda: finish(judge.run(cells, 10**6)).accepted))
    other = median(lambda: timed(lambda: theirs.accepts_input(cells.cells)), 3)
    steps = finish(judge.run(cells, 10**6)).steps
    name, baseline = f"A test of {steps:,} steps in CPython", f"automata-lib: {rate(steps, other)}"
    return Row(name, rate(steps, ours), baseline, "10 times", other >= 10 * ours)


def marking_in_the_page(bench):
    def run(count):
        files = [
            {"name": name, "mimeType": "text/plain", "buffer": data}
            for name, data, _ in submissions(count)
        ]
        with bench.page(make_fragment(Work(rubbing(), tests=CLASS_TESTS))) as page:
            page.get_by_text(f"{TESTS} of {TESTS} pass").wait_for()
            start = time.perf_counter()
            page.locator("input[type=file][multiple]").first.set_input_files(files)
            page.get_by_text(f"{count} of {count} files passed").wait_for(timeout=300_000)
            return time.perf_counter() - start

    few, many = run(FILES), run(10 * FILES)
    work = f"Marking in the page: {{}} files on {TESTS} tests of about {STEPS:,} steps".format
    yield Row(work(FILES), seconds(few), "", "10 s", few <= 10)
    baseline = f"{seconds(few)} for {FILES}"
    yield Row(work(10 * FILES), seconds(many), baseline, "12 times", many <= 12 * few)


def marking_memory():
    scheme = Scheme("".join(CLASS_TESTS.splitlines(keepends=True)[:10]))

    def peak(count):
        files = submissions(count)
        tracemalloc.start()
        assert all(finish(mark(file, scheme)).mark["passed"] == 10 for file in files)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(3)  # The readers are imported.
    few, many = peak(FILES), peak(10 * FILES)
    work, baseline = (
        f"Memory to mark {10 * FILES} files in CPython",
        f"{megabytes(few)} for {FILES}",
    )
    return Row(work, megabytes(many), baseline, "1 MB more", many <= few + 1e6)


def measure(bench):
    with bench.core() as core:
        yield from hundred_tests(core)
        yield from long_tests(core)
    yield beside_automata_lib()
    yield from marking_in_the_page(bench)
    yield marking_memory()
