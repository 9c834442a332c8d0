"""Running one machine on many inputs, and saying what each gave."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Any, Final

from ..formats import Document
from ..formats.shared.source import Input
from ..formats.shared.verdicts import QUESTION
from ..frames.result import Contents, Result
from ..levels.level import Level
from ..levels.moment import Moment
from ..machines import multitape
from ..machines.ends import ONE_WAY_HALT
from ..machines.nondeterministic import NondeterministicMachine
from ..machines.program import Program
from ..machines.search import search
from ..machines.turing import TuringMachine
from ..stages.chain import runnable, top_alone
from ..tasks import Task
from ..timeline.timeline import Timeline
from ..work import Work
from .fast import FastRun, Steppable, Table
from .lines import ACCEPT, NEVER_HALTS, REJECT
from .reading import Test, is_turing, symbols_of

MOST_STEPS: Final = 1_000_000
UNDECIDED: Final = "undecided"
# The engine has some slices of work to find a proof after this many steps, which take about as
# long; twice as many after eight times the steps, and so on; and a last turn at the bound.
_FIRST_PROOF: Final = 1 << 15
_FIRST_SLICES: Final = 4
_LAST_SLICES: Final = 16
_SHOWN_CELLS: Final = 200
_NO_BRANCH_HALTS: Final = "none of its branches halts"


@dataclass
class Outcome:
    """A run at its halt, or where it was left. `ending` makes its Result, which few need."""

    steps: int
    halted: bool
    ending: Callable[[], Result]
    #: None without a halt, or if nothing says which states accept.
    accepted: bool | None = None
    #: The reason, if that is proved.
    never_halts: str | None = None

    @cached_property
    def result(self) -> Result:
        return self.ending()

    @property
    def tape(self) -> Contents:
        return self.result.tapes["W"]

    def got(self, test: Test) -> str:
        """What it gave, of the kind that was expected, and short enough to show."""
        if not self.halted:
            return NEVER_HALTS if self.never_halts else UNDECIDED
        if test.compared == "verdict" or (not test.compared and self.result.accepted is not None):
            return {True: ACCEPT, False: REJECT, None: QUESTION}[self.accepted]
        return self.tape.text(_SHOWN_CELLS) + "…" * (self.tape.length > _SHOWN_CELLS)

    def joined(self, blank: str) -> str:
        """The first tape's symbols run together, with a name of one's own for the blank."""
        cells, names = self.tape.cells, self.tape.level.symbols
        return cells.cells(cells.first, cells.end).translate([blank, *names[1:]])

    def meets(self, test: Test) -> bool:
        if test.compared == "halting":
            return bool(self.never_halts)
        if test.expected is None or not self.halted:
            return self.halted
        if test.compared == "verdict":
            return test.expected == self.got(test)
        tape, blank = self.tape, self.tape.level.symbols[0]
        # A blank such as □ is hard to type, so a space may stand for it.
        typed = test.expected, (test.spaced or test.expected).replace(" ", blank)
        return self.joined(blank) in typed or test.expected == tape.text(tape.length)


def shortened(text: str) -> str:
    return text[:_SHOWN_CELLS] + "…" * (len(text) > _SHOWN_CELLS)


class Judge:
    """A work's machine, ready for some inputs. A branch that the work has chosen is ignored."""

    def __init__(self, work: Work, document: Document, inputs: Iterable[Input]) -> None:
        known = set(symbols_of(document.program))
        names = dict.fromkeys(name for each in inputs for name in each.cells)
        if strange := [name for name in names if name not in known]:
            # Wildcards must match these too.
            document = replace(work, input="", format=document.format).read(strange)
        self.document, self.program = document, replace(document.judged, choices=None)
        self._numbers = {name: number for number, name in enumerate(symbols_of(self.program))}
        machine = self.program.machine
        self._table = Table(machine, self.program.ends) if isinstance(machine, Steppable) else None

    @cached_property
    def _level(self) -> Level[Any]:
        return top_alone(replace(self.document.program, tape=(), head=0, choices=())).top

    def on(self, cells: Input) -> Program:
        machine = self.program.machine
        if cells.start is not None and isinstance(machine, TuringMachine):
            machine = replace(machine, start=cells.start)
        tape = list(map(self._numbers.__getitem__, cells.cells))
        return replace(self.program, machine=machine, tape=tape, head=cells.head)

    def run(self, cells: Input, most_steps: int, least_steps: int = 0) -> Task[Outcome]:
        """A run that is proved never to halt is left there, once it has taken `least_steps`."""
        program = self.on(cells)
        if isinstance(program.machine, NondeterministicMachine):
            return (yield from self._search(program, most_steps))
        run = self._start(program)
        timeline, never, due, slices = None, None, _FIRST_PROOF, _FIRST_SLICES
        while not never:
            yield from _advance(run, min(due, most_steps))
            if run.halted:
                break
            last = run.steps == most_steps
            timeline = timeline or Timeline((yield from runnable(program)))
            yield from islice(timeline.explore(), max(slices, _LAST_SLICES * last))
            never, due, slices = timeline.never_halts, 8 * due, 2 * slices
            if last:
                break
        if never:
            yield from _advance(run, min(least_steps, most_steps))
        accepted = self._verdict(run) if run.halted else None
        return Outcome(run.steps, run.halted, lambda: self._result(run), accepted, never)

    def _start(self, program: Program) -> FastRun | _PlainRun:
        if not self._table:
            return _PlainRun(program)
        start = getattr(program.machine, "start", 0)
        return FastRun(self._table, start, program.tape, program.head)

    def _search(self, program: Program, most_steps: int) -> Task[Outcome]:
        found = yield from search(program, self.document.verdict, most_steps)
        branch = replace(program, choices=found.choices)
        halted = found.outcome in ("accepted", "rejected")

        def ending() -> Result:
            run = _PlainRun(branch)
            run.advance(found.depth)
            run.halted = halted
            return self._result(run)

        judged = halted and self.document.verdict(0) is not None
        accepted = found.outcome == "accepted" if judged else None
        never = _NO_BRANCH_HALTS if found.outcome == "never" else None
        return Outcome(found.depth, halted, ending, accepted, never)

    def _verdict(self, run: FastRun | _PlainRun) -> bool | None:
        if not isinstance(run, FastRun) or not is_turing(self.program):
            return None
        machine = self.program.machine
        if self.program.ends == ONE_WAY_HALT and (
            machine.rule(run.state, *run.symbols)
            if isinstance(machine, TuringMachine)
            else isinstance(machine, multitape.Table) and machine.matching(run.state, run.symbols)
        ):
            return False  # It has a rule, so it fell off the end.
        return self.document.verdict(run.state)

    def _result(self, run: FastRun | _PlainRun) -> Result:
        """That of `run`, the command, which knows nothing of the states that judging adds."""
        level, now = self._level, run.configuration()
        machine = self.program.machine
        if isinstance(machine, TuringMachine | multitape.Table) and now.state >= len(level.states):
            now.state = level.states.index(machine.states[now.state])
        return Result(level, Moment({level.name: now}, {level.name: run.steps}, run.halted))


class _PlainRun:
    """For the machines that have no fast path."""

    SLICE: Final = 1000

    def __init__(self, program: Program) -> None:
        self._level = top_alone(program).top
        self._now, self.steps, self.halted = self._level.start, 0, False

    def advance(self, most: int) -> None:
        step, now, goal = self._level.step, self._now, self.steps + most
        while self.steps < goal and step(now):
            self.steps += 1
        self.halted = self._level.halted(Moment({self._level.name: now}, {}))

    def configuration(self) -> Any:
        return self._now


def _advance(run: FastRun | _PlainRun, goal: int) -> Task[None]:
    while True:
        run.advance(max(min(goal - run.steps, run.SLICE), 0))
        if run.halted or run.steps >= goal:
            return
        yield None
