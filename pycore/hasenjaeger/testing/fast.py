"""The fast path for tests: a table that remembers what the plain stepper did.

A state is a nest of dicts, one deep for each tape, from the symbols under the heads to what is
written, the moves and the next state's dicts. The loop has no test in it. Whatever is not in the
table (a new rule, a halt, the end of a list) raises KeyError, and is dealt with outside the loop.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, Final

from ..machines import multitape, turing, wang
from ..machines.ends import TWO_WAY, Ends
from ..machines.multitape import MultitapeMachine
from ..machines.runs import Runs
from ..machines.tape import Tape
from ..machines.turing import TuringMachine
from ..machines.wang import WangProgram

Steppable = TuringMachine | MultitapeMachine | WangProgram
Configuration = turing.Configuration | multitape.Configuration
Rows = dict[Any, Any]
Loop = Callable[[Rows, list[list[int]], list[int], int], tuple[Rows, list[int], int]]

#: The table starts afresh when it has this many entries.
MOST_ENTRIES = 1 << 17
#: Stands at both ends of a tape's list.
_EDGE: Final = -1
#: Is added to the symbol in cell 0 of a tape with a left end, so that it has entries of its own.
_AT_END: Final = 1 << 20
_NUMBER: Final = "state"
_MARGIN: Final = 16

_LOOP: Final = """
def loop(state, tapes, heads, most):
    {tapes}, = tapes
    {heads}, = heads
    try:
        for done in range(most):
            {cells}, {moves}, state = state{lookup}
            {moving}
    except KeyError:
        most = done
    return state, [{heads}], most
"""


@cache
def _loop(tapes: int) -> Loop:
    """The loop written out for some number of tapes, which is several times as fast."""

    def each(pattern: str, between: str = ", ") -> str:
        return between.join(pattern.replace("#", str(tape)) for tape in range(tapes))

    names: dict[str, Any] = {}
    exec(
        _LOOP.format(
            tapes=each("tape#"),
            heads=each("head#"),
            cells=each("tape#[head#]"),
            moves=each("move#"),
            lookup=each("[tape#[head#]]", ""),
            moving=each("head# += move#", "; "),
        ),
        names,
    )
    loop: Loop = names["loop"]
    return loop


class Table:
    """One machine's steps, as far as its runs have needed them."""

    def __init__(self, machine: Steppable, ends: Ends) -> None:
        self.machine, self.ends = machine, ends
        self.tapes = machine.tapes if isinstance(machine, MultitapeMachine) else 1
        self._states: dict[int, Rows] = {}
        self._entries = 0

    def state(self, number: int) -> Rows:
        return self._states.get(number) or self._states.setdefault(number, {_NUMBER: number})

    def configuration(self, state: int, tapes: list[Tape]) -> Configuration:
        if isinstance(self.machine, MultitapeMachine):
            return multitape.Configuration(state, tapes)
        return turing.Configuration(state, tapes[0])

    def learn(self, state: int, cells: Sequence[int]) -> bool:
        """Enter the plain stepper's step on these cells, or return False if it halts there."""
        heads = [int(cell < _AT_END) for cell in cells]
        tapes = [Tape.of([cell % _AT_END] * 2, int(cell < _AT_END)) for cell in cells]
        if not self._step(now := self.configuration(state, tapes)):
            return False
        if self._entries >= MOST_ENTRIES:
            self.forget()
        self._entries += 1
        rows = self.state(state)
        for cell in cells[:-1]:
            rows = rows.setdefault(cell, {})
        stepped = list(zip(tapes, heads, strict=True))
        rows[cells[-1]] = (
            *(tape.read(head, 1)[0] + (0 if head else _AT_END) for tape, head in stepped),
            *(tape.head - head for tape, head in stepped),
            self.state(now.state),
        )
        return True

    def forget(self) -> None:
        """States refer to one another, so they would otherwise wait for the collector."""
        for rows in self._states.values():
            rows.clear()
        self._states, self._entries = {}, 0

    __del__ = forget

    def _step(self, now: Any) -> bool:
        if isinstance(self.machine, WangProgram):
            return wang.step(self.machine, now)
        if isinstance(self.machine, MultitapeMachine):
            return multitape.step(self.machine, now, self.ends)
        return turing.step(self.machine, now, self.ends)


class FastRun:
    """A run from an input, which is on the first tape."""

    #: Steps that take a few milliseconds.
    SLICE: Final = 1 << 15

    def __init__(self, table: Table, state: int, cells: Sequence[int], head: int) -> None:
        self.table, self.state = table, state
        self.steps, self.halted = 0, False
        margin, others = [0] * _MARGIN, table.tapes - 1
        inputs = [cells, *[()] * others]
        self._tapes = [[_EDGE, *margin, *each, *margin, _EDGE] for each in inputs]
        #: Where cell 0 is in each list.
        self._origins = [_MARGIN + 1] * table.tapes
        self._heads = [_MARGIN + 1 + head, *self._origins[1:]]
        if table.ends != TWO_WAY:
            for tape in self._tapes:
                tape[_MARGIN + 1] += _AT_END

    def advance(self, most: int) -> None:
        """Take up to `most` steps. A halt is noticed even if it comes just after the last."""
        table, tapes, loop = self.table, self._tapes, _loop(self.table.tapes)
        while not self.halted:
            rows, self._heads, done = loop(table.state(self.state), tapes, self._heads, most)
            self.state, self.steps, most = rows[_NUMBER], self.steps + done, most - done
            cells = list(map(list.__getitem__, tapes, self._heads))
            if _EDGE in cells:
                self._grow(cells.index(_EDGE))
                continue
            self.halted = not table.learn(self.state, cells)
            if not most:
                return

    def _grow(self, number: int) -> None:
        tape = self._tapes[number]
        more = [0] * (len(tape) // 2)
        if self._heads[number]:
            tape[-1:-1] = more
        else:
            tape[1:1] = more
            self._heads[number] += len(more)
            self._origins[number] += len(more)

    @property
    def symbols(self) -> list[int]:
        """Those under the heads."""
        return [tape[head] % _AT_END for tape, head in zip(self._tapes, self._heads, strict=True)]

    def configuration(self) -> Configuration:
        tapes = []
        for tape, head, origin in zip(self._tapes, self._heads, self._origins, strict=True):
            cells = tape[1:-1]
            cells[origin - 1] %= _AT_END
            tapes.append(Tape(Runs.of(cells, 1 - origin), head - origin))
        return self.table.configuration(self.state, tapes)
