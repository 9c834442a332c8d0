"""From `wang` to a bottom machine: the program becomes words on the circular tape P."""

from __future__ import annotations

from typing import Final

from ...levels.tables import HASENJAEGER
from .hasenjaeger import HasenjaegerWords
from .one_state import ONE_STATE, OneStateWords
from .words import Words

__all__ = ["BOTTOMS", "Words"]

#: By the name of the target.
BOTTOMS: Final[dict[str, type[Words]]] = {
    HASENJAEGER.name: HasenjaegerWords,
    ONE_STATE.name: OneStateWords,
}
