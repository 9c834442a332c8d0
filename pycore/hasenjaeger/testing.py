"""A user's tests: inputs with what is expected of each, run on the plain steppers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any, Final, NamedTuple

from .formats import Diagnostic, Document, InputError, read
from .formats.cleaning import check_size, plain_spaces
from .formats.source import Input, Piece, Source
from .formats.table import check_input
from .links import Link
from .machines import multitape, three_tape, turing, wang
from .machines.multitape import MultitapeMachine
from .machines.program import Program
from .machines.tape import Tape
from .machines.turing import TuringMachine
from .work import Work

ACCEPT, REJECT = VERDICTS = ("accept", "reject")
_SLICE: Final = 1000
_SHOWN_CELLS: Final = 200
_CLOSING: Final = [1, 0, 0, 0, 1]
# What stands for -> in a table, or after a word processor has been at it.
_OTHER_ARROW: Final = r"(?:[–—=]>|[→⟶\s,;:])(?=\s*+\"?(?:accept|reject)\"?$)|[–—=]>|[→⟶]"


class Test(NamedTuple):
    """A test has a program to run, or else an error."""

    line: int
    input: str
    expected: str | None
    program: Program | None = None
    error: Diagnostic | None = None


class Outcome(NamedTuple):
    """`accepted` is None before the halt, and where the format has no verdict."""

    steps: int
    halted: bool
    state: str
    accepted: bool | None
    tapes: list[Tape]
    program: Program

    @property
    def symbols(self) -> Sequence[str]:
        return _symbols(self.program)

    @property
    def verdict(self) -> str:
        yes = ACCEPT in self.state.lower() if self.accepted is None else self.accepted
        return ACCEPT if yes else REJECT

    def cells(self, tape: int = 0) -> tuple[int | None, list[str]]:
        """A tape without its outer blanks: its first cell, and its symbols."""
        cells = dict(enumerate(() if tape else self.program.tape)) | self.tapes[tape].written
        marked = [cell for cell, symbol in cells.items() if symbol]
        if not marked:
            return None, []
        names, used = self.symbols, range(min(marked), max(marked) + 1)
        return used.start, [names[cells.get(cell, 0)] for cell in used]

    def spell(self, cells: Sequence[str]) -> str:
        return (" " if any(len(name) > 1 for name in self.symbols) else "").join(cells)

    def actual(self, expected: str | None) -> str:
        """What it gave, of the kind that was expected, and short enough to show."""
        if expected in VERDICTS or (expected is None and self.accepted is not None):
            return self.verdict
        cells = self.cells()[1]
        return self.spell(cells[:_SHOWN_CELLS]) + "…" * (len(cells) > _SHOWN_CELLS)

    def meets(self, expected: str | None) -> bool:
        if expected is None or not self.halted:
            return self.halted
        if expected in VERDICTS:
            return expected == self.verdict
        cells = self.cells()[1]
        # A blank such as □ is hard to type, so a space may stand for it.
        typed = expected, expected.replace(" ", self.symbols[0])
        return "".join(cells) in typed or expected == self.spell(cells)


def _symbols(program: Program) -> Sequence[str]:
    machine = program.machine
    return machine.symbols if isinstance(machine, TuringMachine | MultitapeMachine) else "01"


def read_tests(link: Link, document: Document) -> list[Test]:
    """A link's tests. Its machine, `document`, is read once more at most."""
    check_size(link.tests or "")
    known = frozenset(_symbols(document.program))
    lines = plain_spaces(Source(link.tests or "")).lines()
    found = [_read_test(line, document, known) for line in lines]
    names = dict.fromkeys(name for _, typed in found for name in typed.cells)
    program = document.program
    if strange := [name for name in names if name not in known]:
        # Wildcards must match these too.
        wider = read(link.text, input="", start=link.start, format=document.format, symbols=strange)
        program = wider.program
    numbers = {name: number for number, name in enumerate(_symbols(program))}

    def on(typed: Input) -> Program:
        machine = program.machine
        if typed.start is not None and isinstance(machine, TuringMachine):
            machine = replace(machine, start=typed.start)
        return Program(machine, [numbers[name] for name in typed.cells], typed.head)

    return [test if test.error else test._replace(program=on(typed)) for test, typed in found]


def _read_test(line: Piece, document: Document, known: frozenset[str]) -> tuple[Test, Input]:
    before, arrow, after = line.text.rpartition("->")
    typed = line.part(0, len(before)).strip() if arrow else line
    test = Test(line.line, typed.text, after.strip() if arrow else None)
    try:
        other = None if arrow else next(line.find(_OTHER_ARROW), None)
        if other and not set(line.text[other.at - line.at :]) - {" "} <= known:
            raise other.error("write -> between the input and what is expected")
        decides = isinstance(document.program.machine, TuringMachine | MultitapeMachine)
        if test.expected in VERDICTS and not decides:
            verdict = line.part(len(before + arrow)).strip()
            raise verdict.error("this kind of machine has no verdict; expect its final tape")
        cells = document.split(typed)
        check_input(len(cells.cells), typed)
    except InputError as error:
        return test._replace(error=error.diagnostics[0]), Input(())
    return test, cells


def run(program: Program, most_steps: int) -> Work[Outcome]:
    machine, tapes = program.machine, [Tape.of(program.tape, program.head)]
    now: Any
    step: Callable[[], bool]
    if isinstance(machine, TuringMachine):
        now = turing.Configuration(machine.start, tapes[0])
        step = partial(turing.step, machine, now)
    elif isinstance(machine, MultitapeMachine):
        tapes += (Tape.of(()) for _ in range(machine.tapes - 1))
        now = multitape.Configuration(machine.start, tapes)
        step = partial(multitape.step, machine, now)
    elif isinstance(machine, wang.WangProgram):
        now = turing.Configuration(0, tapes[0])
        step = partial(wang.step, machine, now)
    else:
        rings = Tape.circle(machine.p), Tape.circle(machine.c)
        now = three_tape.Configuration(machine.machine.start, *rings, tapes[0])
        own = _step_table_1 if three_tape.is_table_1(machine.machine) else three_tape.step
        step = partial(own, machine.machine, now)

    steps = 0
    while steps < most_steps and step():
        steps += 1
        if not steps % _SLICE:
            yield None
    # Only one more step can tell whether it has halted, and that step must leave no trace.
    state, seen = now.state, [copy(tape) for tape in tapes]
    for tape in tapes:
        tape.written = {tape.head: tape.symbol}
    halted = not step()
    if not isinstance(machine, TuringMachine | MultitapeMachine):
        return Outcome(steps, halted, str(state), None, seen, program)
    accepted = state in machine.accepting if halted and machine.accepting is not None else None
    return Outcome(steps, halted, machine.states[state], accepted, seen, program)


def _step_table_1(machine: three_tape.ThreeTapeMachine, now: three_tape.Configuration) -> bool:
    """Table 1 never stops. It has halted in q1 on a marked cell, at the start of a word 0001."""
    if now.state == machine.start and now.w.symbol and now.p.read(now.p.head - 1, 5) == _CLOSING:
        return False
    return three_tape.step(machine, now)
