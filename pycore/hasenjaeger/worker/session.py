"""A machine and a position in its run. Each live view of the page has one."""

from __future__ import annotations

from ..frames.subject import Json, Subject
from ..refusal import Refusal
from ..timeline.breakpoints import Breakpoints
from ..timeline.moment import Moment


class Session:
    moment: Moment
    breakpoints: Breakpoints

    def __init__(self) -> None:
        self._subject: Subject | None = None
        #: The same machine compiled for the other target, once they have been compared.
        self.rival: Subject | None = None
        #: The source level of a machine that is still compiling, until it has been sent.
        self.preview: Json | None = None

    @property
    def subject(self) -> Subject:
        if not self._subject:
            raise Refusal("no machine is loaded yet")
        return self._subject

    def open(self, subject: Subject, moment: Moment) -> None:
        self._subject, self.moment, self.rival = subject, moment, None
        self.breakpoints = Breakpoints(subject.timeline)
