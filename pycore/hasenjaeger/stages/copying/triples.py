"""The copying machine's tape: spent triples, the live cells, a fence, and the copy so far."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final

from ...levels.telling import Stretch, cut
from ...machines.runs import BLANK, Runs, as_cells, runs_of
from ...machines.tape import Tape
from ...machines.turing import LEFT, Rule

EMPTY: Final = 0b000
DUE: Final = 0b100  # Empty, but due to get the head. This is also the head's bit in a live triple.
LIVE: Final = (0b010, 0b001)
FENCE: Final = 0b011
SPENT: Final = 0b111
BITS: Final = [bytes((triple >> 2, triple >> 1 & 1, triple & 1)) for triple in range(8)]
_LABELS: Final = {
    EMPTY: ("", "empty"),
    DUE: ("head due", "empty"),
    FENCE: ("fence", "fence"),
    SPENT: ("spent", "spent"),
    **{triple: (str(bit), "live") for bit, triple in enumerate(LIVE)},
    **{triple | DUE: (f"head {bit}", "head") for bit, triple in enumerate(LIVE)},
}
_NO_RULE: Final = Rule(0, 0, 0)


def stretches(tape: Tape, first: int, count: int) -> Iterator[Stretch]:
    for cell, bits in cut(tape, first, count, 3):
        yield Stretch(cell, 3, *_LABELS[BITS.index(bytes(bits))])


def spent_cells(tape: Tape) -> int:
    """They are the whole triples before the first 0."""
    runs = runs_of(tape)
    pairs = zip(runs.starts, runs.runs, strict=False)
    return next(at + cells.find(BLANK) for at, (cells, _) in pairs if BLANK in cells) // 3 * 3


@dataclass(frozen=True)
class Triples:
    """The tape for a binary tape, once `trips` round trips of the step by `rule` are done.

    `spent` counts the triples spent before this step.
    """

    live: Runs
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
        return self.old + self.live.end + 1 + self._fell_off - self.live.first

    @property
    def fetching(self) -> int:
        """The binary cell that the next trip carries. The fence comes after the last."""
        return self.live.first + self.trips

    @property
    def _applied(self) -> bool:
        return self.fetching > self.head

    @property
    def _fell_off(self) -> bool:
        return self._applied and self.rule.move == LEFT and self.head == self.live.first

    @property
    def end(self) -> int:
        """One past the last cell that the copying machine has visited."""
        due = self._applied and self.head + self.rule.move == self.fetching
        return 3 * (self.new + self.fetching) + due

    def tape(self) -> Tape:
        live, head, fetching = self.live, self.head, self.fetching
        triples = as_cells(LIVE)
        cells = [
            (chr(SPENT), self.old + fetching),
            *((bits.translate(triples), times) for bits, times in live.cut(fetching, live.end)),
            (chr(FENCE) + triples[0] * self._fell_off, 1),
            *((bits.translate(triples), times) for bits, times in live.cut(live.first, fetching)),
        ]
        runs, holder = Runs(cells), self.old + head
        changed = {}
        if self._applied:
            changed[self.new + head] = LIVE[self.rule.write]
            holder = self.new + head + self.rule.move
        changed[holder] = runs.symbol(holder) | DUE
        bits = runs.patched(changed).spelt([as_cells(each) for each in BITS])
        return Tape(Runs(bits.cut(0, self.end)), 3 * (self.old + fetching))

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
