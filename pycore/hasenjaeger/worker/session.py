"""What a request is about: a compiled machine, and the page's position in its run.

The page owns both. The worker only caches them, under a name that the page chooses.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Final

from ..digits import integer
from ..frames.compiled import Compiled
from ..levels.moment import Moment, Position
from ..refusal import Refusal
from ..tasks import Task
from ..timeline.breakpoints import Breakpoints

#: During play, a picture may ask about a position that is a few frames old.
_MOMENTS: Final = 4


@dataclass
class Cache:
    compiled: Compiled
    #: The last few that were shown, by position, the newest last.
    moments: dict[str, Moment] = field(default_factory=dict)
    #: The last breakpoints that were run to, by their spelling.
    breakpoints: dict[str, Breakpoints] = field(default_factory=dict)
    #: The same machine compiled for the other target, once they have been compared.
    rival: Compiled | None = None

    def note(self, position: str, moment: Moment) -> None:
        self.moments.pop(position, None)
        self.moments[position] = moment
        if len(self.moments) > _MOMENTS:
            del self.moments[next(iter(self.moments))]


CACHES: Final[dict[str, Cache]] = {}


class Session:
    def __init__(self, cache: Cache, moment: Moment) -> None:
        self.cache, self.compiled, self.moment = cache, cache.compiled, moment

    @classmethod
    def at(cls, name: str, position: str | None) -> Task[Session]:
        """With no position, at the one that was last shown."""
        if name not in CACHES:
            raise Refusal("no machine is loaded yet")
        cache = CACHES[name]
        position = position or next(reversed(cache.moments))
        if not (moment := cache.moments.get(position)):
            level, _, step = position.partition(":")
            moment = yield from cache.compiled.timeline.seek(Position(level, integer(step)))
            cache.note(position, moment)
        return cls(cache, moment)

    @property
    def rival(self) -> Compiled | None:
        return self.cache.rival

    @rival.setter
    def rival(self, rival: Compiled | None) -> None:
        self.cache.rival = rival
