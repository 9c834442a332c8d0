"""The search of a nondeterministic machine's branches, beside automata-lib's."""

import time
import tracemalloc

from hasenjaeger.formats import read
from hasenjaeger.machines.search import MOST_BYTES
from tests.bench.harness import Row, median, seconds
from tests.bench.playing import pythons_memory
from tests.core.machines.test_search import SUBSET, automaton, searched

MARKS = 16


def timed(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def beside_automata_lib():
    program = read(SUBSET, input="1" * MARKS).program
    theirs = automaton(program)
    assert searched(program).outcome == "rejected"
    ours = median(lambda: timed(lambda: searched(program)))
    other = median(lambda: timed(lambda: theirs.accepts_input("1" * MARKS)), 3)
    return Row(
        f"Every subset of {MARKS} marks, and a rejection, in CPython",
        f"{seconds(ours)}; {other / ours:.1f} times as fast",
        f"{seconds(other)} by automata-lib's NTM",
        "5 times",
        other >= 5 * ours,
    )


def to_the_bound(bench, marks):
    work, cap = f"A search to its bound, on {marks:,} marks", f"{MOST_BYTES / 1e6:.0f} MB"
    program = read(SUBSET, input="1" * marks).program
    tracemalloc.start()
    assert searched(program).undecided
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    yield Row(f"{work}: memory in CPython", f"{peak / 1e6:.0f} MB", "", cap, peak <= MOST_BYTES)
    with bench.core() as core:
        core.call("load", session="small", text=SUBSET, input="1")
        before = pythons_memory(core.page)
        taken, loaded = core.timed("load", session="large", text=SUBSET, input="1" * marks)
        assert loaded["machine"]["branch"]["outcome"] == "undecided"
        grown = pythons_memory(core.page) - before
    figure = f"{seconds(taken)}, {grown / 1e6:.0f} MB"
    yield Row(f"{work}: in the worker", figure, "", cap, grown <= MOST_BYTES)


def measure(bench):
    yield beside_automata_lib()
    for marks in (40, 3000):
        yield from to_the_bound(bench, marks)
