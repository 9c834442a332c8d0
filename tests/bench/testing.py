"""A hundred tests of a thousand steps in the page, beside one of them alone."""

from hasenjaeger.formats import read, write
from tests.bench.harness import Row, median, seconds

TESTS = 100
STEPS = 1000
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


def measure(bench):
    with bench.core() as core:

        def run(text, cells, count):
            tests = f"{'1' * cells} -> {'1' * cells}\n" * count
            taken, rows = core.timed("runTests", text=text, tests=tests)
            assert [(row["passed"], row["steps"]) for row in rows] == [(True, str(STEPS))] * count
            return taken

        for name, (text, cells) in MACHINES.items():
            one = median(lambda text=text, cells=cells: run(text, cells, 1), 3)
            taken = median(lambda text=text, cells=cells: run(text, cells, TESTS), 3)
            work = f"{TESTS} tests of {STEPS:,} steps: {name}"
            yield Row(work, seconds(taken), f"{seconds(one)} for one", "1 s", taken <= 1)
