"""Text that is made piece by piece, so that too much of it is never held."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import Final, NamedTuple

from ..digits import readable
from ..formats.shared.limits import OUTPUT_LIMIT
from ..refusal import Refusal
from ..tasks import Task

_BATCH: Final = 512


class Output(NamedTuple):
    pieces: Callable[[], Iterable[str]]
    #: Its size in bytes, if that is known without making it.
    size: int | None = None
    #: Otherwise, a size that it is known to pass.
    least: Callable[[], int] = int
    #: What to do with it in the other tool.
    instructions: Sequence[str] = ()

    def text(self) -> Task[str]:
        """The whole text, or a refusal as soon as it is known to be too long."""
        _check(self.size or self.least(), exact=self.size is not None)
        size, kept, pieces = 0, [], iter(self.pieces())
        while batch := list(islice(pieces, _BATCH)):
            kept.append("".join(batch))
            size += len(kept[-1].encode(errors="replace"))
            _check(size, exact=len(batch) < _BATCH)
            yield None
        return "".join(kept)


def _check(size: int, exact: bool) -> None:
    if size > OUTPUT_LIMIT:
        raise Refusal(
            f"the output would be {'' if exact else 'at least '}{readable(size)} bytes, "
            f"and the limit is {OUTPUT_LIMIT:,}"
        )
