"""What the source's tapes hold at a moment, in the user's own names."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, islice
from typing import Any, Final

from ..digits import readable
from ..levels.level import Level
from ..levels.moment import Moment
from ..machines.runs import Run, period, runs_of
from ..machines.tape import Tape

MOST_RUNS: Final = 60
#: The longest block that is written with a power.
LONGEST_BLOCK: Final = 64


class Contents:
    """A tape without its outer blanks."""

    def __init__(self, level: Level[Any], tape: Tape) -> None:
        self.level, self.head, self.cells = level, tape.head, runs_of(tape).trimmed()
        self.length = self.cells.end - self.cells.first
        self.first = self.cells.first if self.length else None

    def text(self, most_cells: int) -> str:
        return self.level.telling.spell(
            self.cells.read(self.cells.first, min(self.length, most_cells))
        )

    def as_runs(self) -> str:
        """Such as 1^2 (10)^374,676,381. It is cut short where there are many."""
        runs = list(islice(self._runs(), MOST_RUNS + 1))
        return " ".join(
            [*(self._power(*run) for run in runs[:MOST_RUNS]), *"…" * (len(runs) > MOST_RUNS)]
        )

    def _power(self, cells: str, times: int) -> str:
        text = self.level.telling.spell(map(ord, cells))
        text = f"({text})" if len(cells) > 1 and times > 1 else text
        return f"{text}^{readable(times)}" if times > 1 else text

    def _runs(self) -> Iterator[Run]:
        for cells, same in groupby(self._shortest_blocks(), lambda run: run[0]):
            yield cells, sum(times for _, times in same)

    def _shortest_blocks(self) -> Iterator[Run]:
        for cells, times in self.cells.runs:
            length = period(cells)
            times, cells = times * (len(cells) // length), cells[:length]
            if times > 2 and length <= LONGEST_BLOCK:
                yield cells, times
                continue
            for _ in range(times):
                yield from ((cell, len(list(same))) for cell, same in groupby(cells))


class Result:
    """The state, the verdict and the work tapes."""

    def __init__(self, level: Level[Any], moment: Moment) -> None:
        self.state = level.state(moment)
        self.accepted = level.accepted(moment) if moment.halted else None
        tapes = moment.tapes(level.name).items()
        self.tapes = {name: Contents(level, tape) for name, tape in tapes if not tape.length}
        self.marks = sum(tape.cells.marks() for tape in self.tapes.values())
