"""The fast path for tests, beside the plain steppers at every step."""

import random

import pytest

from hasenjaeger.machines import multitape, turing, wang
from hasenjaeger.machines.ends import ENDS, TWO_WAY
from hasenjaeger.machines.multitape import MultitapeMachine
from hasenjaeger.machines.tape import Tape
from hasenjaeger.machines.turing import Rule, TuringMachine
from hasenjaeger.machines.wang import WangProgram
from hasenjaeger.testing import fast
from hasenjaeger.testing.fast import FastRun, Table

STEPS = 150


def one_tape(chance, symbols):
    def rule():
        return Rule(chance.randrange(symbols), chance.choice((-1, 0, 1)), chance.randrange(4))

    rules = [{s: rule() for s in range(symbols) if chance.random() < 0.95} for _ in range(4)]
    return TuringMachine("abcd", "_xyz"[:symbols], rules, chance.randrange(4))


def several_tapes(chance, symbols, tapes):
    def reads():
        return frozenset(s for s in range(symbols) if chance.random() < 0.9)

    rules = [
        multitape.Rule(
            chance.randrange(3),
            tuple(reads() for _ in range(tapes)),
            tuple(chance.choice([None, *range(symbols)]) for _ in range(tapes)),
            tuple(chance.choice((-1, 0, 1, 1)) for _ in range(tapes)),
            chance.randrange(3),
        )
        for _ in range(20)
    ]
    return MultitapeMachine(tapes, "abc", "_xyz"[:symbols], rules)


def wang_program(chance):
    return WangProgram([chance.choice(["L", "R", "M", chance.randrange(9)]) for _ in range(9)])


def seen(now):
    tapes = now.tapes.values()
    return now.state, [(tape.head, list(tape.read(-STEPS, 2 * STEPS + 9))) for tape in tapes]


def compare(table, chance, symbols):
    """Returns the steps that were compared."""
    machine, ends = table.machine, table.ends
    cells = [chance.randrange(symbols) for _ in range(chance.randrange(8))]
    head, start = chance.randint(0, len(cells)), getattr(machine, "start", 0)
    tapes = [Tape.of(cells, head), *(Tape.of([]) for _ in range(1, table.tapes))]
    if isinstance(machine, MultitapeMachine):
        now = multitape.Configuration(start, tapes)
        step = lambda: multitape.step(machine, now, ends)  # noqa: E731
    else:
        now = turing.Configuration(start, tapes[0])
        is_wang = isinstance(machine, WangProgram)
        step = lambda: wang.step(machine, now) if is_wang else turing.step(machine, now, ends)  # noqa: E731
    single = FastRun(table, start, cells, head)
    single.advance(0)
    for steps in range(STEPS):
        at_once = FastRun(table, start, cells, head)
        at_once.advance(steps)
        expected = seen(now)
        halted = not step()
        for run in (single, at_once):
            assert (run.steps, run.halted, seen(run.configuration())) == (steps, halted, expected)
        if halted:
            break
        single.advance(1)
    return steps


@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("tapes", [1, 2, 3, 8])
def test_turing_machines(tapes, ends):
    chance, steps = random.Random(tapes), 0
    while steps < 1500 // tapes:
        symbols = chance.randint(2, 4)
        machine = one_tape(chance, symbols) if tapes == 1 else several_tapes(chance, symbols, tapes)
        table = Table(machine, ends)
        steps += sum(compare(table, chance, symbols) for _ in range(2))


def test_wang_programs():
    chance = random.Random(0)
    assert sum(compare(Table(wang_program(chance), TWO_WAY), chance, 2) for _ in range(30)) > 500


def test_a_full_table_starts_afresh(monkeypatch):
    monkeypatch.setattr(fast, "MOST_ENTRIES", 3)
    chance = random.Random(5)
    tables = [Table(one_tape(chance, 3), TWO_WAY) for _ in range(8)]
    assert sum(compare(table, chance, 3) for table in tables) > 300
    assert all(sum(len(rows) - 1 for rows in each._states.values()) <= 3 for each in tables)
