"""The methods behind the pictures. None moves a session, or runs its machine any further."""

from __future__ import annotations

from bisect import bisect_left
from itertools import islice
from typing import Final, TypedDict
from weakref import WeakKeyDictionary

from ..digits import decimal, integer
from ..frames.compiled import Compiled
from ..levels.names import LevelName
from ..machines.runs import runs_of
from ..pictures import growth, spacetime
from ..pictures.race import Longer, Racers, WorkTape, crossing, longer
from ..pictures.sampling import known, visit
from ..refusal import Refusal
from ..stages.chain import Construction
from ..tasks import Task
from .running import ON_REQUEST
from .session import Session

#: The top level's steps shown of a run that never ends, in a space-time diagram and in a plot.
ENDLESS_DIAGRAM: Final = 60
ENDLESS_PLOT: Final = 10**6

_races: WeakKeyDictionary[Compiled, Racers] = WeakKeyDictionary()


class SpacetimeSteps(TypedDict):
    """The last step that can be drawn, and the first and last of a close-up round now."""

    total: str
    close: list[str]


class SpacetimeTape(TypedDict):
    """The half-open range of a tape's cells that holds all that its head visits."""

    name: str
    first: str
    end: str


class SpacetimeCells(TypedDict):
    """The first `spent` symbols lie left of the live cells."""

    symbols: list[int]
    spent: int
    head: str


class SpacetimeRow(TypedDict):
    """One step. States that share a `tone` share a colour, and `kind` is what they share."""

    tapes: list[SpacetimeCells]
    state: str
    tone: int
    kind: str


class Growth(TypedDict):
    """Every level's steps at some of the source's. Slopes are fitted from `fittedFrom` on."""

    samples: list[dict[str, str]]
    slopes: dict[str, float | None]
    fittedFrom: str


class RacePoint(TypedDict):
    """What the source's first `step` steps cost, and the position `at` which they end.

    Unless it is `exact`, `unary` is a lower bound; if `power` is given, so is 10 to that power.
    """

    step: str
    at: str
    copying: str
    unary: str
    exact: bool
    power: str | None


class Race(TypedDict):
    """The race at one level. `crossing` is the point's step at which the lead last changes."""

    level: LevelName
    short: str
    points: list[RacePoint]
    crossing: str | None


def spacetime_steps(session: Session, level: LevelName) -> Task[SpacetimeSteps]:
    timeline, now, chosen = session.compiled.timeline, session.moment, session.compiled.level(level)
    total = (yield from known(timeline, ENDLESS_DIAGRAM))[chosen.name]
    if not timeline.halts:
        # The engine must pass a step to land on it, so the last one explored would run it on.
        total = max(total - (not timeline.never_halts), now.counts[chosen.name])
    close = yield from spacetime.close_up(timeline, chosen, now, total)
    return {"total": decimal(total), "close": list(map(decimal, close))}


def spacetime_cells(
    session: Session, level: LevelName, first: str, last: str
) -> Task[list[SpacetimeTape]]:
    timeline, chosen = session.compiled.timeline, session.compiled.level(level)
    tapes = yield from spacetime.worked_cells(timeline, chosen, integer(first), integer(last))
    return [
        {"name": name, "first": decimal(low), "end": decimal(high)}
        for name, (low, high) in tapes.items()
    ]


def spacetime_rows(
    session: Session, level: LevelName, steps: list[str], cells: list[list[str]]
) -> Task[list[SpacetimeRow]]:
    """`cells` lists some of each tape's, rising."""
    timeline, chosen = session.compiled.timeline, session.compiled.level(level)
    # Long numbers are much quicker to read and write in hexadecimal.
    columns = [[int(cell, 16) for cell in each] for each in cells]
    rows: list[SpacetimeRow] = []
    for step in steps:
        moment = yield from visit(timeline, chosen.name, integer(step))
        spent, (tone, kind) = chosen.telling.spent(moment), chosen.telling.part(moment)
        tapes: list[SpacetimeCells] = [
            {
                "symbols": spacetime.symbols_at(runs_of(tape), each),
                "spent": spent and bisect_left(each, spent),
                "head": decimal(tape.head),
            }
            for tape, each in zip(
                spacetime.work_tapes(chosen, moment).values(), columns, strict=True
            )
        ]
        rows.append({"tapes": tapes, "state": chosen.state(moment), "tone": tone, "kind": kind})
    return rows


def measure_growth(session: Session) -> Task[Growth]:
    timeline, chain = session.compiled.timeline, session.compiled.chain
    if not chain.stages:
        raise Refusal("this machine runs by itself, so there is no cost to compare")
    top = chain.top.name
    samples = yield from growth.sample(timeline, (yield from known(timeline, ENDLESS_PLOT))[top])
    fitted = growth.fitted(samples, top)
    return {
        "samples": [{level: decimal(steps) for level, steps in each.items()} for each in samples],
        "slopes": {level: growth.slope(fitted, top, level) for level in chain.levels},
        "fittedFrom": decimal(fitted[0][top] if fitted else 0),
    }


def _race(session: Session) -> Task[Racers]:
    compiled = session.compiled
    if compiled not in _races:
        made = yield from Racers.of(compiled.timeline)
        if made.timeline is not compiled.timeline:
            yield from islice(made.timeline.explore(), ON_REQUEST)
        _races[compiled] = made
    yield from _races[compiled].timeline.explore(compiled.timeline.frontier())
    return _races[compiled]


def run_race(session: Session) -> Task[list[Race]]:
    """At Wang's level, and at the bottom."""
    race = yield from _race(session)
    top = race.timeline.chain.top.name
    points = yield from race.points((yield from known(race.timeline, ENDLESS_PLOT))[top])
    return [
        {
            "level": level.name,
            "short": level.heading.short,
            "crossing": decimal(step) if (step := crossing(points, place)) else None,
            "points": [
                {
                    "step": decimal(point.step),
                    "at": "end" if point.halted else f"{top}:{decimal(point.step)}",
                    "copying": decimal(point.copying[place]),
                    "unary": decimal(point.unary[place]),
                    "exact": point.exact,
                    "power": decimal(point.power) if point.power else None,
                }
                for point in points
            ],
        }
        for place, level in enumerate(race.levels)
    ]


def race_tapes(session: Session, count: int) -> Task[dict[Construction, WorkTape]]:
    step = session.moment.counts[session.compiled.chain.top.name]
    return (yield from (yield from _race(session)).tapes(step, count))


def race_longer(session: Session) -> Task[dict[LevelName, Longer]]:
    return (yield from longer((yield from _race(session))))


METHODS: Final = {
    "spacetimeSteps": spacetime_steps,
    "spacetimeCells": spacetime_cells,
    "spacetimeRows": spacetime_rows,
    "growth": measure_growth,
    "race": run_race,
    "raceLonger": race_longer,
    "raceTapes": race_tapes,
}
