"""The copying machine's tape: spent triples, the live cells, a fence, and the copy so far."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final

from ..machines.tape import Tape
from ..machines.turing import LEFT, Rule
from .live import Live

EMPTY: Final = 0b000
DUE: Final = 0b100  # Empty, but due to get the head. This is also the head's bit in a live triple.
LIVE: Final = (0b010, 0b001)
FENCE: Final = 0b011
SPENT: Final = 0b111
BITS: Final = [bytes((triple >> 2, triple >> 1 & 1, triple & 1)) for triple in range(8)]
_NO_RULE: Final = Rule(0, 0, 0)


def join(bits: Sequence[int]) -> list[int]:
    """Bits as triples."""
    return [4 * bits[at] + 2 * bits[at + 1] + bits[at + 2] for at in range(0, len(bits) - 2, 3)]


@dataclass(frozen=True)
class Triples:
    """The tape for a binary tape, once `trips` round trips of the step by `rule` are done.

    `spent` counts the triples spent before this step. That run of ones is never stored.
    """

    live: Live
    head: int
    spent: int = 0
    trips: int = 0
    rule: Rule = _NO_RULE

    @property
    def old(self) -> int:
        """Add this to a binary cell to get its triple."""
        return self.spent - self.live.first

    @property
    def new(self) -> int:
        """Add this to a binary cell to get its triple in the copy."""
        fell_off = self._applied and self.rule.move == LEFT and self.head == self.live.first
        return self.old + self.live.end + 1 + fell_off - self.live.first

    @property
    def fetching(self) -> int:
        """The binary cell that the next trip carries. The fence comes after the last."""
        return self.live.first + self.trips

    @property
    def _applied(self) -> bool:
        return self.fetching > self.head

    @property
    def end(self) -> int:
        """One past the last cell that the copying machine has visited."""
        due = self._applied and self.head + self.rule.move == self.fetching
        return 3 * (self.new + self.fetching) + due

    def tape(self) -> Tape:
        return Tape(self, 3 * (self.old + self.fetching))

    def read(self, first: int, count: int) -> Sequence[int]:
        low = first // 3
        triples = self._triples(low, (first + count + 2) // 3 - low)
        return b"".join([BITS[triple] for triple in triples])[first % 3 : first % 3 + count]

    def _triples(self, first: int, count: int) -> list[int]:
        old, new, fence = self.old, self.new, self.old + self.live.end
        triples = [EMPTY] * count

        def put(triple: int, value: int, keep: int = 0) -> None:
            if first <= triple < first + count:
                triples[triple - first] = triples[triple - first] & keep | value

        def fill(start: int, end: int, offset: int | None) -> None:
            low, high = max(start, first), min(end, first + count)
            if low < high:
                triples[low - first : high - first] = (
                    [SPENT] * (high - low)
                    if offset is None
                    else [LIVE[bit] for bit in self.live.read(low - offset, high - low)]
                )

        fill(0, old + self.fetching, None)
        fill(old + self.fetching, fence, old)
        put(fence, FENCE)
        fill(fence + 1, new + self.fetching, new)
        if self._applied:
            put(new + self.head, LIVE[self.rule.write])
            put(new + self.head + self.rule.move, DUE, keep=SPENT)
        else:
            put(old + self.head, DUE, keep=SPENT)
        return triples

    def plain_stretches(self) -> list[tuple[int, int, int]]:
        """Runs of ordinary triples that the next trip only passes: (first cell, end, offset)."""
        first, end, head, fetching = self.live.first, self.live.end, self.head, self.fetching
        # The copy's last triple is left out, because the cell after it has not been visited.
        stretches = [
            (fetching + 1, head, self.old),
            (max(fetching, head) + 1, end, self.old),
            (first, min(fetching, head) - 1, self.new),
            (head + 2, fetching - 1, self.new),
        ]
        return [stretch for stretch in stretches if stretch[0] < stretch[1]]


def decode(tape: Tape) -> tuple[list[int], int]:
    """The binary cells and the head's place among them, from the tape between two steps.

    A copy does not record where cell 0 was.
    """
    cells: list[int] = []
    head = 0
    while (triple := join(tape.read(tape.head + 3 * len(cells), 3))[0]) != FENCE:
        if triple & DUE:
            head = len(cells)
        cells.append(LIVE.index(triple & ~DUE))
    return cells, head
