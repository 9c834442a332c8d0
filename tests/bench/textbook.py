"""Reading a textbook's notation takes time in proportion to the text, whatever is in it."""

import time
from contextlib import suppress

from hasenjaeger.formats import InputError, read
from tests.bench.harness import Row, median, seconds


def lines(shape, head=""):
    return lambda n: head + "".join(shape.format(k, k + 1) for k in range(n))


TEXTS = {
    "δ lines": lines("δ(q{}, a) = (q{}, b, R)\n"),
    "LaTeX among prose": lines("Then on.\n- $\\delta(q_{{{}}}, \\sqcup) = (q_{{{}}}, b, R)$\n"),
    "a grid": lines("| **q{}** | (q{}, b, R) | – |\n", "| δ | a | b |\n"),
    "all on one line": lines("δ(q{}, a) = (q{}, b, R), "),
    "mark-up that never closes": lines("**{} \\text{{ _a <b, ({}, $", "δ(p, a) = (q, b, R)\n"),
}


def reading(text):
    def once():
        start = time.process_time()
        with suppress(InputError):
            read(text)
        return time.process_time() - start

    return median(once, 3)


def measure(bench):
    quintuples = reading(lines("(q{}, a, b, R, q{})\n")(10_000))
    for name, make in TEXTS.items():
        small, large = reading(make(1_000)), reading(make(10_000))
        yield Row(
            f"reading a textbook's 10,000 rules in CPython: {name}",
            f"{seconds(large)}, {large / small:.1f} times that of 1,000",
            f"{seconds(quintuples)} as quintuples",
            "15 times",
            large <= 15 * small,
        )
