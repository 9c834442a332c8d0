"""Text that is made piece by piece, so that too much of it is never held."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..digits import readable
from ..formats.shared.limits import OUTPUT_LIMIT
from ..machines.runs import Runs, as_runs
from ..machines.tape import Tape, bits
from ..refusal import Refusal
from ..tasks import Task


class Output(NamedTuple):
    pieces: Callable[[], Iterable[str]]
    #: Its size in bytes, if that is known without making it.
    size: int | None = None
    #: What to do with it in the other tool.
    instructions: Sequence[str] = ()

    def text(self) -> Task[str]:
        """The whole text, or a refusal with its exact size."""
        size, kept = 0, []
        pieces = iter(() if (self.size or 0) > OUTPUT_LIMIT else self.pieces())
        while batch := list(islice(pieces, 512)):
            kept.append("".join(batch))
            size += len(kept[-1].encode(errors="replace"))
            if size > OUTPUT_LIMIT:
                kept.clear()
            yield None
        if (size := self.size or size) > OUTPUT_LIMIT:
            raise Refusal(
                f"the output would be {readable(size)} bytes, and the limit is {OUTPUT_LIMIT:,}"
            )
        return "".join(kept)


def written(tape: Tape) -> Sequence[int]:
    """A level's first tape, from cell 0 on."""
    runs: Runs = as_runs(tape.cells)
    if runs.end > OUTPUT_LIMIT:
        raise Refusal(
            f"its input alone would be {readable(runs.end)} cells, "
            f"and the limit is {OUTPUT_LIMIT:,} bytes"
        )
    return runs.read(0, runs.end)


def json_ending(tape: Tape) -> str:
    return f', "tape": "{bits(written(tape))}", "head": {tape.head}}}\n'


def json_list(items: Iterable[object]) -> Iterator[str]:
    yield "["
    for place, item in enumerate(items):
        yield (", " if place else "") + json.dumps(item)
    yield "]"
