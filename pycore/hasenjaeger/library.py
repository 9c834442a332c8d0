"""The public library. Whatever is offered here is kept for good, so it is small."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import saved
from .frames.compiled import Compiled
from .frames.report import report
from .levels.moment import Moment
from .refusal import Refusal
from .tasks import finish
from .timeline import bounded
from .timeline.position import read_position
from .work import Work, warnings_of


class Snapshot:
    """Every level of a machine at one moment."""

    def __init__(self, compiled: Compiled, moment: Moment) -> None:
        self._compiled = compiled
        self._moment = moment

    def __repr__(self) -> str:
        return f"<Snapshot at {self._moment.position}>"

    @property
    def halted(self) -> bool:
        """Whether the source has halted."""
        return self._moment.halted

    @property
    def steps(self) -> dict[str, int]:
        """The steps that each level has completed."""
        return self._moment.steps

    def cells(self, level: str, first: int, count: int, tape: str = "W") -> list[str]:
        """The symbols in any `count` cells of a tape, from cell `first` on."""
        chosen = self._compiled.level(level)
        tapes, names = self._moment.tapes(chosen.name), chosen.symbols
        if tape not in tapes:
            raise Refusal(f"{chosen.name} has no tape {tape!r}; it has {', '.join(tapes)}")
        return [names[symbol] for symbol in tapes[tape].read(first, _natural(count, "count"))]

    def report(self, window: int = 32) -> dict[str, Any]:
        """What `hasenjaeger run --json` prints."""
        return report(self._compiled, self._moment, _natural(window, "window"))


class Machine:
    """A machine with its input and the levels below it. `load` makes one."""

    def __init__(self, compiled: Compiled, places: str | None = None) -> None:
        self._compiled, self._places = compiled, places

    @property
    def levels(self) -> tuple[str, ...]:
        """The names of its levels, from the top down."""
        return tuple(self._compiled.chain.levels)

    @property
    def warnings(self) -> list[str]:
        """What was assumed, skipped or added in reading and compiling it."""
        compiled, branch = self._compiled, self._compiled.branch
        undecided = [branch["says"]] if branch and branch["outcome"] == "undecided" else []
        messages = [each.message for each in warnings_of(compiled.document)]
        return [*messages, *compiled.chain.notes, *undecided]

    def run(self, max_steps: int | None = None) -> Snapshot:
        """Run to the end, but for no more than `max_steps` source steps or a few seconds' work."""
        limit = None if max_steps is None else _natural(max_steps, "max_steps")
        return Snapshot(
            self._compiled, finish(bounded.run(self._compiled.timeline, None, limit))[0]
        )

    def seek(self, position: str) -> Snapshot:
        """Go to `LEVEL:STEP`, however long that takes."""
        at = read_position(position, self._compiled.chain.levels)
        return Snapshot(self._compiled, finish(self._compiled.timeline.seek(at)))

    def compile(self, level: str, format: str | None = None) -> str:
        """A level as text, with its input."""
        return finish(self._compiled.export(level, format, self._places).text())


def load(
    text: str,
    *,
    input: str | None = None,
    start: str | None = None,
    format: str | None = None,
    target: str | None = None,
    construction: str | None = None,
    blank: str | None = None,
    accept: str | Iterable[str] | None = None,
    tape: str | None = None,
    choices: str | Iterable[int] | None = None,
) -> Machine:
    """Read a machine in any format, or a saved file, and compile it.

    The keywords override what the text says. Raises InputError for a mistake in it.
    """
    given = {
        "input": input,
        "start": start,
        "format": format,
        "target": target,
        "construction": construction,
        "blank": blank,
        "accept": _listed(accept),
        "tape": tape,
        "choices": _listed(choices),
    }
    work = (saved.read(text) if saved.is_saved(text) else Work(text)).overridden(given)
    return Machine(finish(Compiled.of(work.read(), work.target, work.construction)), work.places)


def _listed(values: str | Iterable[object] | None) -> str | None:
    return values if values is None or isinstance(values, str) else ",".join(map(str, values))


def _natural(number: int, name: str) -> int:
    if not isinstance(number, int) or number < 0:
        raise Refusal(f"{name} must be an int from 0 up, not {number!r}")
    return number
