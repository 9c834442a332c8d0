"""The methods behind the pictures. None moves a session, or runs its machine any further."""

from __future__ import annotations

from typing import Final
from weakref import WeakKeyDictionary

from ..frames.subject import Json, Subject
from ..pictures import growth, spacetime
from ..pictures.graph import Graph, current_state, graph_of
from ..pictures.horizon import horizon, visit
from ..refusal import Refusal
from ..stages.chain import Level
from ..timeline.position import read_level
from ..work import Work
from .session import Session

#: The source steps shown of a run that never ends, in a space-time diagram and in the plot.
ENDLESS_DIAGRAM: Final = 60
ENDLESS_PLOT: Final = 10**6

_graphs: WeakKeyDictionary[Subject, dict[Level, Graph]] = WeakKeyDictionary()


def _total(session: Session, level: Level) -> Work[int]:
    timeline, now = session.subject.timeline, session.moment
    total = (yield from horizon(timeline, ENDLESS_DIAGRAM))[level]
    return max(total, now.steps[level]) if timeline.never_halts else total


def spacetime_steps(session: Session, level: str) -> Work[Json]:
    timeline, now = session.subject.timeline, session.moment
    chosen = read_level(level, timeline.chain.levels)
    total = yield from _total(session, chosen)
    close = yield from spacetime.close_up(timeline, chosen, now, total)
    return {"total": str(total), "close": [str(step) for step in close]}


def spacetime_cells(session: Session, level: str, first: str, last: str) -> Work[list[str]]:
    timeline = session.subject.timeline
    chosen = read_level(level, timeline.chain.levels)
    cells = yield from spacetime.worked_cells(timeline, chosen, int(first), int(last))
    return [str(cells.start), str(cells.stop)]


def spacetime_rows(
    session: Session, level: str, steps: list[str], first: str, stride: str, count: int
) -> Work[list[Json]]:
    timeline = session.subject.timeline
    chosen = read_level(level, timeline.chain.levels)
    cells = range(int(first), int(first) + count * int(stride), int(stride))
    rows = []
    for step in steps:
        moment = yield from visit(timeline, chosen, int(step))
        row = spacetime.row(timeline.chain, moment, chosen, cells)
        rows.append(row._asdict() | {"head": str(row.head)})
    return rows


def state_graph(session: Session, level: str) -> Work[Json]:
    subject, moment = session.subject, session.moment
    levels = subject.chain.levels
    chosen = read_level(level, list(dict.fromkeys([levels[0], levels[-1]])))
    graphs = _graphs.setdefault(subject, {})
    if chosen not in graphs:
        graphs[chosen] = yield from graph_of(subject.chain, chosen)
    graph = graphs[chosen]
    centre = current_state(graph, moment, chosen)
    states, edges = graph.around(centre, subject.listings[chosen].current(moment))
    return {
        "total": len(graph.names),
        "current": centre,
        "states": [
            {
                "id": state,
                "name": graph.names[state],
                "start": state == graph.start,
                "halts": not graph.leaving[state],
                "cut": any(arrow[:2] not in edges for arrow in graph.leaving[state]),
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


def measure_growth(session: Session) -> Work[Json]:
    timeline = session.subject.timeline
    levels = timeline.chain.levels
    if len(levels) == 1:
        raise Refusal("this machine runs by itself, so there is no cost to compare")
    last = (yield from horizon(timeline, ENDLESS_PLOT))["source"]
    samples = yield from growth.sample(timeline, last)
    fitted = growth.fitted(samples)
    return {
        "samples": [{level: str(steps) for level, steps in each.items()} for each in samples],
        "slopes": {level: growth.slope(fitted, level) for level in levels},
        "fittedFrom": str(fitted[0]["source"] if fitted else 0),
        "csv": growth.as_csv(samples, levels),
    }


METHODS: Final = {
    "spacetimeSteps": spacetime_steps,
    "spacetimeCells": spacetime_cells,
    "spacetimeRows": spacetime_rows,
    "stateGraph": state_graph,
    "growth": measure_growth,
}
