"""How a level is saved, with its input: in a format, or as JSON."""

from __future__ import annotations

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Generic, Protocol, TypeVar

from .. import formats
from ..digits import readable
from ..formats.shared.limits import OUTPUT_LIMIT
from ..formats.shared.places import Places
from ..formats.writing import obstacle
from ..machines.program import Program
from ..machines.runs import as_runs
from ..machines.tape import Tape, bits
from ..refusal import Refusal
from .output import Output

SAMPLES = 2000


class Saved(Protocol):
    """What all saving needs of its level."""

    @property
    def name(self) -> str: ...
    @property
    def rows(self) -> int: ...


L = TypeVar("L", bound=Saved)


class Saving(ABC, Generic[L]):
    def __init__(self, level: L) -> None:
        self.level = level

    @abstractmethod
    def program(self) -> Program:
        """The machine with its input."""

    @cached_property
    def formats(self) -> list[str]:
        """Those that hold it, its own first."""
        program = self.program()
        return [name for name in formats.WRITABLE if formats.fits(program, name)]

    def obstacle(self, format: str) -> str | None:
        return obstacle(self.program(), format)

    def chosen(self, format: str | None) -> str:
        offered = self.formats
        if not offered:
            raise Refusal(f"no format holds the level {self.level.name}; choose a lower level")
        if format and format not in offered:
            raise Refusal(f"{self.obstacle(format)}; try {', '.join(offered)}")
        return format or offered[0]

    def as_text(self, name: str, format: str | None = None, places: Places | None = None) -> Output:
        chosen, program = self.chosen(format), self.program()
        return Output(
            lambda: formats.lines(program, chosen, name=name, places=places),
            least=self.least,
            instructions=formats.instructions(program, chosen),
        )

    def as_json(self) -> Output:
        name = self.level.name
        raise Refusal(f"the {name} has no JSON form; choose a lower level, or leave out --json")

    def least(self) -> int:
        """Fewer bytes than any of its texts has."""
        return 0

    def sampled(self, least_of_row: Callable[[int], int]) -> int:
        """Safely less than a sum over the rows, which may be too many to visit."""
        rows = range(self.level.rows)
        if len(rows) < 100 * SAMPLES:
            return 0
        from random import Random  # Every start would pay for it.

        sampled = sum(map(least_of_row, Random(0).sample(rows, SAMPLES)))
        return int(0.9 * len(rows) * sampled / SAMPLES)


def written(tape: Tape) -> tuple[Sequence[int], int]:
    """A level's first tape and its head. They move right if there are cells left of cell 0."""
    runs = as_runs(tape.cells)
    if runs.end > OUTPUT_LIMIT:
        raise Refusal(
            f"its input alone would be {readable(runs.end)} cells, "
            f"and the limit is {OUTPUT_LIMIT:,} bytes"
        )
    first = min(runs.first, 0)
    return runs.read(first, runs.end - first), tape.head - first


def json_ending(tape: Tape) -> str:
    cells, head = written(tape)
    return f', "tape": "{bits(cells)}", "head": {head}}}\n'


def json_list(items: Iterable[object]) -> Iterator[str]:
    yield "["
    for place, item in enumerate(items):
        yield (", " if place else "") + json.dumps(item)
    yield "]"
