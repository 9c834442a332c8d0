"""A user's tests: inputs with what is expected of each, run on the plain steppers."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Final, NamedTuple

from .formats import Diagnostic, Document, InputError, read
from .formats.shared.cleaning import check_size, plain_spaces
from .formats.shared.source import Input, Piece, Source
from .formats.shared.table import check_input
from .frames.result import Result
from .levels.level import Level
from .levels.moment import Moment
from .machines.program import Program
from .machines.turing import TuringMachine
from .stages.chain import top_alone
from .tasks import Task
from .work import Work

ACCEPT, REJECT = VERDICTS = ("accept", "reject")
_SLICE: Final = 1000
_SHOWN_CELLS: Final = 200
# What stands for -> in a table, or after a word processor has been at it.
_OTHER_ARROW: Final = r"(?:[–—=]>|[→⟶\s,;:])(?=\s*+\"?(?:accept|reject)\"?$)|[–—=]>|[→⟶]"


class Test(NamedTuple):
    """A test has a program to run, or else an error."""

    line: int
    input: str
    expected: str | None
    program: Program | None = None
    error: Diagnostic | None = None

    @property
    def compared(self) -> str | None:
        """What the expectation is compared with."""
        return None if self.expected is None else "verdict" if self.expected in VERDICTS else "tape"


class Outcome(NamedTuple):
    steps: int
    halted: bool
    result: Result

    @property
    def verdict(self) -> str:
        accepted, state = self.result.accepted, self.result.state
        return ACCEPT if (ACCEPT in state.lower() if accepted is None else accepted) else REJECT

    def actual(self, expected: str | None) -> str:
        """What it gave, of the kind that was expected, and short enough to show."""
        if expected in VERDICTS or (expected is None and self.result.accepted is not None):
            return self.verdict
        tape = self.result.tapes["W"]
        return tape.text(_SHOWN_CELLS) + "…" * (tape.length > _SHOWN_CELLS)

    def meets(self, expected: str | None) -> bool:
        if expected is None or not self.halted:
            return self.halted
        if expected in VERDICTS:
            return expected == self.verdict
        tape = self.result.tapes["W"]
        names = tape.level.symbols
        joined = tape.cells.cells(tape.cells.first, tape.cells.end).translate(names)
        # A blank such as □ is hard to type, so a space may stand for it.
        typed = expected, expected.replace(" ", names[0])
        return joined in typed or expected == tape.text(tape.length)


def read_tests(link: Work, document: Document) -> list[Test]:
    """A link's tests. Its machine, `document`, is read once more at most."""
    check_size(link.tests or "")
    top = top_alone(document.program).top
    known = frozenset(top.symbols)
    lines = plain_spaces(Source(link.tests or "")).lines()
    found = [_read_test(line, document, top, known) for line in lines]
    names = dict.fromkeys(name for _, typed in found for name in typed.cells)
    program = document.program
    if strange := [name for name in names if name not in known]:
        # Wildcards must match these too.
        wider = read(link.text, input="", start=link.start, format=document.format, symbols=strange)
        program = wider.program
    numbers = {name: number for number, name in enumerate(top_alone(program).top.symbols)}

    def on(typed: Input) -> Program:
        machine = program.machine
        if typed.start is not None and isinstance(machine, TuringMachine):
            machine = replace(machine, start=typed.start)
        return Program(machine, [numbers[name] for name in typed.cells], typed.head)

    return [test if test.error else test._replace(program=on(typed)) for test, typed in found]


def _read_test(
    line: Piece, document: Document, top: Level[Any], known: frozenset[str]
) -> tuple[Test, Input]:
    before, arrow, after = line.text.rpartition("->")
    typed = line.part(0, len(before)).strip() if arrow else line
    test = Test(line.line, typed.text, after.strip() if arrow else None)
    try:
        other = None if arrow else next(line.find(_OTHER_ARROW), None)
        if other and not set(line.text[other.at - line.at :]) - {" "} <= known:
            raise other.error("write -> between the input and what is expected")
        if test.expected in VERDICTS and top.kind != "turing":
            verdict = line.part(len(before + arrow)).strip()
            raise verdict.error("this kind of machine has no verdict; expect its final tape")
        cells = document.split(typed)
        check_input(len(cells.cells), typed)
        word = test.expected or ""
        # Accept or REJECT is a verdict too, unless the machine could leave that word on its tape.
        if word.lower() in VERDICTS and top.kind == "turing" and set(word) - known - {*cells.cells}:
            test = test._replace(expected=word.lower())
    except InputError as error:
        return test._replace(error=error.diagnostics[0]), Input(())
    return test, cells


def run(program: Program, most_steps: int) -> Task[Outcome]:
    level = top_alone(program).top
    now, step, steps = level.start, level.step, 0
    while steps < most_steps and step(now):
        steps += 1
        if not steps % _SLICE:
            yield None
    moment = Moment({level.name: now}, {level.name: steps})
    moment.halted = level.halted(moment)
    return Outcome(steps, moment.halted, Result(level, moment))
