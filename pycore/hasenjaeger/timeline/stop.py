"""Where the top machine stopped."""

from __future__ import annotations

from typing import NamedTuple

from ..stages.live import Fold, Live
from .engine import Engine
from .run import Run


class Stop(NamedTuple):
    """Far into a run that moves off for ever, the head is `shift` further on than `run` says."""

    engine: Engine
    run: Run
    shift: int = 0
    fold: Fold | None = None

    @property
    def head(self) -> int:
        return self.run.cell + self.shift

    def live(self) -> Live:
        return self.run.live(min(self.shift, 0), self.fold)
