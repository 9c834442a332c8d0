"""The methods behind the pictures. None moves a session, or runs its machine any further."""

from __future__ import annotations

from bisect import bisect_left
from itertools import islice
from typing import Final
from weakref import WeakKeyDictionary

from ..digits import decimal, integer
from ..frames.compiled import Compiled
from ..levels.level import Json
from ..machines.runs import runs_of
from ..pictures import growth, spacetime
from ..pictures.graph import Graph
from ..pictures.race import Race, crossing
from ..pictures.sampling import known, visit
from ..refusal import Refusal
from ..tasks import Task
from .running import ON_REQUEST
from .session import Session

#: The top level's steps shown of a run that never ends, in a space-time diagram and in a plot.
ENDLESS_DIAGRAM: Final = 60
ENDLESS_PLOT: Final = 10**6

_races: WeakKeyDictionary[Compiled, Race] = WeakKeyDictionary()


def spacetime_steps(session: Session, level: str) -> Task[Json]:
    timeline, now, chosen = session.compiled.timeline, session.moment, session.compiled.level(level)
    total = (yield from known(timeline, ENDLESS_DIAGRAM))[chosen.name]
    if not timeline.halts:
        # The engine must pass a step to land on it, so the last one explored would run it on.
        total = max(total - (not timeline.never_halts), now.counts[chosen.name])
    close = yield from spacetime.close_up(timeline, chosen, now, total)
    return {"total": decimal(total), "close": list(map(decimal, close))}


def spacetime_cells(session: Session, level: str, first: str, last: str) -> Task[list[Json]]:
    timeline, chosen = session.compiled.timeline, session.compiled.level(level)
    tapes = yield from spacetime.worked_cells(timeline, chosen, integer(first), integer(last))
    return [
        {"name": name, "first": decimal(low), "end": decimal(high)}
        for name, (low, high) in tapes.items()
    ]


def spacetime_rows(
    session: Session, level: str, steps: list[str], cells: list[list[str]]
) -> Task[list[Json]]:
    timeline, chosen = session.compiled.timeline, session.compiled.level(level)
    # Long numbers are much quicker to read and write in hexadecimal.
    columns, rows = [[int(cell, 16) for cell in each] for each in cells], []
    for step in steps:
        moment = yield from visit(timeline, chosen.name, integer(step))
        spent, (tone, kind) = chosen.spent(moment), chosen.part(moment)
        tapes = [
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


def state_graph(session: Session, level: str) -> Json:
    chosen, moment = session.compiled.level(level), session.moment
    graph, start = Graph(chosen), chosen.number(session.compiled.timeline.start())
    states, edges = graph.around(chosen.number(moment), chosen.current(moment))
    chain = session.compiled.chain
    accepting = getattr(chain.program.machine, "accepting", None) if chosen is chain.top else None
    return {
        "total": graph.size,
        "current": chosen.number(moment),
        "arrows": chosen.ARROWS,
        "accepts": accepting is not None,
        "states": [
            {
                "id": state,
                "name": chosen.states[state],
                "start": state == start,
                "final": not graph.leaving(state) if accepting is None else state in accepting,
                "cut": any((state, arrow.target) not in edges for arrow in graph.leaving(state)),
            }
            for state in states
        ],
        "edges": [
            {
                "from": source,
                "to": target,
                "rules": [{"row": it.row, "text": it.text, "reads": it.reads} for it in arrows],
            }
            for (source, target), arrows in edges.items()
        ],
    }


def measure_growth(session: Session) -> Task[Json]:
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


def _race(session: Session) -> Task[Race]:
    compiled = session.compiled
    if compiled not in _races:
        made = yield from Race.of(compiled.timeline)
        if made.timeline is not compiled.timeline:
            yield from islice(made.timeline.explore(), ON_REQUEST)
        _races[compiled] = made
    yield from _races[compiled].timeline.explore(compiled.timeline.frontier())
    return _races[compiled]


def run_race(session: Session) -> Task[list[Json]]:
    race = yield from _race(session)
    top = race.timeline.chain.top.name
    points = yield from race.points((yield from known(race.timeline, ENDLESS_PLOT))[top])
    return [
        {
            "level": level.name,
            "short": level.short,
            "crossing": (step := crossing(points, place)) and decimal(step),
            "points": [
                {
                    "step": decimal(point.step),
                    "at": "end" if point.halted else f"{top}:{decimal(point.step)}",
                    "copying": decimal(point.copying[place]),
                    "unary": decimal(point.unary[place]),
                    "exact": point.exact,
                    "power": point.power and decimal(point.power),
                }
                for point in points
            ],
        }
        for place, level in enumerate(race.levels)
    ]


def race_tapes(session: Session, count: int) -> Task[Json]:
    step = session.moment.counts[session.compiled.chain.top.name]
    return (yield from (yield from _race(session)).tapes(step, count))


METHODS: Final = {
    "spacetimeSteps": spacetime_steps,
    "spacetimeCells": spacetime_cells,
    "spacetimeRows": spacetime_rows,
    "stateGraph": state_graph,
    "growth": measure_growth,
    "race": run_race,
    "raceTapes": race_tapes,
}
