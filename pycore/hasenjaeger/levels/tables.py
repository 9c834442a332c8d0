"""The bottom machines as levels: a table of rules, with what each rule is for."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Final, Protocol, TypeVar

from ..digits import counted
from ..engine.machine import Machine
from ..engine.three_tape import ThreeTapes, split
from ..machines import three_tape, turing
from ..machines.program import Program
from ..machines.tape import Tape, bits
from ..machines.three_tape import TABLE_1, Device, ThreeTapeMachine, is_table_1
from .level import Arrow, Heading, Level, RowCosts, Runnable, StepCosts
from .moment import Moment
from .output import Output, json_ending, written
from .turing import listed

#: A column's label, the tape that gives it its colour, and its role.
Column = tuple[str, str | None, str]

_MEANINGS: Final = (
    "M: mark the cell",
    "M: already marked",
    "a first 0",
    "R: move right",
    "a second 0",
    "L: move left",
    "a third 0: a jump",
    "blank: pass the jump",
    "jump not taken",
    "marked: count a 0",
    "turn back",
    "rewind",
    "one word passed",
    "count done",
)
_COLUMNS: Final[Sequence[Column]] = (
    ("Q", None, "state"),
    *((tape, tape, role) for role in ("read", "act") for tape in "PCW"),
    ("Q′", None, "next"),
)
HASENJAEGER: Final = Heading(
    "hasenjaeger",
    "Hasenjaeger’s machine",
    "Hasenjaeger",
    "14 rules that read any Wang program from the tape P, and carry it out on W.",
)


class _InState(Protocol):
    state: str


C = TypeVar("C", bound=_InState)


class TableLevel(Level[C]):
    """A row for each rule of the table."""

    ARROWS = "An arrow gives a rule’s number, and the bits that it reads."
    states: Sequence[str] = ("q1",)

    def tabulate(
        self,
        title: str,
        columns: Sequence[Column],
        rules: Sequence[Sequence[str]],
        meanings: Sequence[str],
        cells: int,
    ) -> None:
        self.rules, self.rows, self.note = rules, len(rules), meanings.__getitem__
        self.size = f"{counted(self.rows, 'rule')}, {counted(cells, 'cell')} on P"
        self.table = {
            "title": title,
            "columns": [
                dict(zip(("label", "tape", "role"), each, strict=True)) for each in columns
            ],
            "rows": [
                {"cells": list(rule), "meaning": meaning}
                for rule, meaning in zip(rules, meanings, strict=True)
            ],
        }

    @abstractmethod
    def row(self, now: C) -> int | None: ...

    def current(self, moment: Moment) -> int | None:
        return self.row(self.now(moment))

    def state(self, moment: Moment) -> str:
        return self.now(moment).state

    def number(self, moment: Moment) -> int:
        return self.states.index(self.state(moment))

    def arrows(self, state: int) -> Iterator[Arrow]:
        for row, rule in enumerate(self.rules):
            yield Arrow(0, row, f"{row + 1}: {''.join(rule[:4])}")

    def label(self, row: int) -> str:
        return f"rule {row + 1}"

    def text(self, row: int) -> str:
        return f"{' '.join(self.rules[row][:4])} → {' '.join(self.rules[row][4:])}"


class ThreeTapeLevel(TableLevel[three_tape.Configuration]):
    kind = "three-tape"
    tapes = ("P", "C", "W")
    FORMATS = ("three-tape",)

    def __init__(
        self, machine: ThreeTapeMachine, cells: int, start: three_tape.Configuration
    ) -> None:
        self.machine, self.states, self.rewired = machine, machine.states, not is_table_1(machine)
        rewired = Heading(HASENJAEGER.name, "Rewired machine", "Rewired")
        super().__init__(rewired if self.rewired else HASENJAEGER, start)
        # A rewired table has no meanings that we know of.
        meanings = _MEANINGS if machine == TABLE_1 else [""] * len(machine.rules)
        title = "Rewired table" if self.rewired else "Table 1"
        self.tabulate(title, _COLUMNS, machine.rules, meanings, cells)

    def step(self, now: three_tape.Configuration) -> bool:
        return three_tape.step(self.machine, now)

    def row(self, now: three_tape.Configuration) -> int | None:
        number = self.machine.rule_number(now)
        return number - 1 if number else None

    def arrows(self, state: int) -> Iterator[Arrow]:
        for row, rule in enumerate(self.machine.rules):
            if rule.state == self.states[state]:
                yield Arrow(self.states.index(rule.next), row, f"{row + 1}: {''.join(rule[1:4])}")


class DeviceLevel(ThreeTapeLevel, Runnable[three_tape.Configuration]):
    """A three-tape machine that is given with its tapes. Nothing is assumed of them.

    Table 1 has halted when it stands in q1 on a marked cell, at the start of a word 0001.
    """

    def __init__(self, device: Device, w: Tape) -> None:
        self.device = device
        super().__init__(device.machine, len(device.p), self.configuration(0, w))
        self._halts = set() if self.rewired else _closings(device.p)
        self.goes_on = bool(self._halts)

    def simulated(self, steps: StepCosts, rows: RowCosts) -> tuple[Machine, turing.Configuration]:
        machine = ThreeTapes(self.device, lambda row: rows(row, 0), self._halts)
        return machine, turing.Configuration(0, self.start.w)

    def past_halt(self, rows: RowCosts) -> Machine:
        return ThreeTapes(self.device, lambda row: rows(row, 0), ())

    def configuration(self, state: int, tape: Tape) -> three_tape.Configuration:
        device = self.device
        number, p, c = split(device, state)
        return three_tape.Configuration(
            device.machine.states[number], Tape.circle(device.p, p), Tape.circle(device.c, c), tape
        )

    def halted(self, moment: Moment) -> bool:
        return self._closes(self.now(moment)) or super().halted(moment)

    def _closes(self, now: three_tape.Configuration) -> bool:
        return now.p.head in self._halts and now.state == self.machine.start and now.w.symbol == 1

    def step(self, now: three_tape.Configuration) -> bool:
        return not self._closes(now) and super().step(now)

    def sentence(self, moment: Moment) -> str:
        now, row = self.now(moment), self.current(moment)
        shown = f"{now.p.symbol}, {now.c.symbol} and {now.w.symbol}"
        reads = f"state {now.state} with P, C and W reading {shown}"
        if row is None:
            return f"The machine has stopped, because there is no rule for {reads}."
        if self.halted(moment):
            return "Halted: the machine is in q1 on a marked cell, at the start of a word 0001."
        rule = self.machine.rules[row]
        ways = {"L": "moves left", "R": "moves right", "1": "is marked"}
        acts = [
            f"{tape} {ways[act]}" for tape, act in zip("PCW", rule[4:7], strict=True) if act in ways
        ]
        acts.append(f"the state {'stays' if rule.next == rule.state else 'becomes'} {rule.next}")
        return f"In {reads}, rule {row + 1} applies: {listed(acts)}."

    def program(self) -> Program:
        return Program(self.device, written(self.start.w), self.start.w.head)

    def as_json(self) -> Output:
        opening = f'{{"P": "{bits(self.device.p)}", "C": {len(self.device.c)}'
        return Output(lambda: [opening, json_ending(self.start.w)])


def _closings(p: bytes) -> set[int]:
    """The cells at which a word 0001 starts, read round the ring."""
    ring, cells, cell = p[-1:] + p + (p[:4] * 4)[:4], set(), -1
    while 0 <= (cell := ring.find(b"\1\0\0\0\1", cell + 1)) < len(p):
        cells.add(cell)
    return cells
