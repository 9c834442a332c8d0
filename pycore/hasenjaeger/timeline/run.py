"""The top machine between two of its steps, with every level's count."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from typing import Final

from ..stages.live import Fold, Live
from .quadratic import Census


class Run:
    """`tape` holds the live cells, with a symbol of its own, `outside`, on both sides of them.

    `head` is an index into it, and cell 0 is at index `origin`.
    """

    __slots__: Final = ("census", "head", "origin", "outside", "state", "tape", "total")

    def __init__(self, state: int, symbols: Sequence[int], head: int, outside: int) -> None:
        self.state = state
        self.outside = outside
        self.tape = array("B" if outside < 256 else "I", iter(symbols))
        self.tape.extend([0] * (head + 1 - len(symbols)))
        self.head = head
        self.origin = 0
        self.total = 0
        left, zeros = self.tape[:head].count(0), self.tape.count(0)
        self.census = Census(left, head - left, zeros, len(self.tape) - zeros)

    def copy(self) -> Run:
        run = object.__new__(Run)
        for name in self.__slots__:
            setattr(run, name, getattr(self, name))
        run.tape = self.tape[:]
        return run

    @property
    def cell(self) -> int:
        """The head's cell."""
        return self.head - self.origin

    def make_room(self, cells: int) -> None:
        """Have at least so many cells beyond the live ones, on both sides."""
        tape, outside = self.tape, self.outside
        if len(tape) > 2 * cells and tape[cells] == outside == tape[-cells - 1]:
            return
        room = array(tape.typecode, [outside]) * (cells + 16 + len(tape) // 16)
        left = self.head - len(self._side(tape[: self.head]))
        right = self.head + len(self._side(tape[self.head :]))
        self.tape = room + tape[left:right] + room
        self.head += len(room) - left
        self.origin += len(room) - left

    def _side(self, cells: array[int]) -> Sequence[int]:
        """The live ones among some cells."""
        if cells.itemsize == 1:
            return cells.tobytes().strip(bytes([self.outside]))
        return [symbol for symbol in cells if symbol != self.outside]

    def live(self, shift: int = 0, fold: Fold | None = None) -> Live:
        """The live cells, moved by `shift`. A fold's place is given as a cell."""
        first = self.cell - len(self._side(self.tape[: self.head]))
        fold = fold and fold._replace(at=fold.at - first)
        return Live(self._side(self.tape), first + shift, fold)
