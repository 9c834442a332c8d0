"""A machine and a position in its run. Each live view of the page has one."""

from __future__ import annotations

from ..frames.compiled import Compiled
from ..levels.level import Json
from ..levels.moment import Moment
from ..refusal import Refusal
from ..timeline.breakpoints import Breakpoints


class Session:
    moment: Moment
    breakpoints: Breakpoints

    def __init__(self) -> None:
        self._compiled: Compiled | None = None
        #: The same machine compiled for the other target, once they have been compared.
        self.rival: Compiled | None = None
        #: The source level of a machine that is still compiling, until it has been sent.
        self.preview: Json | None = None

    @property
    def compiled(self) -> Compiled:
        if not self._compiled:
            raise Refusal("no machine is loaded yet")
        return self._compiled

    def open(self, compiled: Compiled, moment: Moment) -> None:
        self._compiled, self.moment, self.rival = compiled, moment, None
        self.breakpoints = Breakpoints(compiled.timeline)
