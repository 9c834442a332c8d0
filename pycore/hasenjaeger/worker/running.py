"""The methods that load a machine and move through its run."""

from __future__ import annotations

from itertools import islice
from typing import Final

from ..formats import InputError, read
from ..frames.compiled import Compiled
from ..frames.frame import describe, extent, frame, preview
from ..levels.level import Json
from ..levels.moment import Moment, Position
from ..stages.chain import top_alone
from ..stages.costs import Watch
from ..tasks import Task
from ..timeline.breakpoints import Breakpoints
from ..timeline.position import read_position, read_step
from .session import Session
from .texts import diagnostics

#: Slices to explore on loading, which is enough to find a small machine's halt, and on request.
ON_LOADING: Final = 2
ON_REQUEST: Final = 600
#: A machine with more rules than this has its source level shown while the rest compiles.
PREVIEW_RULES: Final = 150


def load(
    session: Session,
    text: str,
    input: str | None = None,
    start: str | None = None,
    format: str | None = None,
    target: str | None = None,
    construction: str | None = None,
) -> Task[Json]:
    session.preview = None
    try:
        document = read(text, input=input, start=start, format=format)
    except InputError as error:
        return {"machine": None, "frame": None, "diagnostics": diagnostics(error.diagnostics)}
    alone = top_alone(document.program)
    if alone.top.kind == "turing" and alone.top.rows > PREVIEW_RULES:
        session.preview = preview(Compiled(document, alone))
    compiled = yield from Compiled.of(document, target, construction)
    yield from islice(compiled.timeline.explore(), ON_LOADING)
    session.open(compiled, compiled.timeline.start())
    return {
        "machine": describe(compiled),
        "frame": frame(compiled, session.moment),
        "diagnostics": diagnostics(document.diagnostics),
    }


def seek(session: Session, at: str, breakpoints: bool = False) -> Task[Json]:
    compiled, now = session.compiled, session.moment
    if at != "end":
        moment = yield from compiled.timeline.seek(read_position(at, compiled.chain.levels))
        return (yield from _arrive(session, compiled, moment, breakpoints))
    if breakpoints and (found := (yield from session.breakpoints.first(now, None))):
        return _show(session, compiled, found[1], found[0])
    moment = yield from compiled.timeline.end()
    if not moment.ended and now.position.step > moment.position.step:
        moment = now
    return _show(session, compiled, moment)


def step(session: Session, level: str, by: str, playing: bool = False) -> Task[Json]:
    compiled, now = session.compiled, session.moment
    timeline, chosen = compiled.timeline, compiled.level(level)
    steps, here = read_step(by.removeprefix("-")), Position(chosen.name, now.counts[chosen.name])
    upper = here.level != now.position.level
    if by.startswith("-"):
        # From the middle of a step, the first move back is to the start of that step.
        if steps and upper and not chosen.halted(now):
            steps -= (yield from timeline.seek(here)).position != now.position
        moment = yield from timeline.seek(Position(here.level, max(here.step - steps, 0)))
        return _show(session, compiled, moment)
    if now.ended and (playing or upper):
        return _show(session, compiled, now)
    moment = yield from timeline.seek(Position(here.level, here.step + steps))
    if playing and moment.ended:
        moment = yield from timeline.end()
    return (yield from _arrive(session, compiled, moment, playing))


def _arrive(session: Session, compiled: Compiled, moment: Moment, breakpoints: bool) -> Task[Json]:
    if breakpoints and (found := (yield from session.breakpoints.first(session.moment, moment))):
        return _show(session, compiled, found[1], found[0])
    return _show(session, compiled, moment)


def _show(session: Session, compiled: Compiled, moment: Moment, by: str | None = None) -> Json:
    # Another machine may have been loaded while this work waited its turn.
    if session.compiled is compiled:
        session.moment = moment
    return frame(compiled, moment, by)


def explore(session: Session) -> Task[Json]:
    timeline = session.compiled.timeline
    yield from islice(timeline.explore(), ON_REQUEST)
    return extent(timeline)


def breakpoints(session: Session, rows: dict[str, list[int]]) -> None:
    watches = [
        Watch(name, marked)
        for name, level in session.compiled.chain.levels.items()
        if (marked := {row for row in rows.get(name, ()) if 0 <= row < level.rows})
    ]
    session.breakpoints = Breakpoints(session.compiled.timeline, watches)


def progress(session: Session | None, method: str, params: Json, done: float | None) -> Json:
    """What to tell the page about a request that is not finished."""
    if session and method == "load":
        shown, session.preview = session.preview, None
        return {"label": "Compiling", "fraction": done} | ({"preview": shown} if shown else {})
    if not session or method not in ("seek", "step", "explore"):
        return {"label": "Working", "fraction": done}
    timeline = session.compiled.timeline
    explored, found = timeline.explored(), extent(timeline)
    report = {"label": "Running", "fraction": None, "steps": found["steps"]}
    level, _, goal = params.get("at", "end").partition(":")
    if level in explored and (last := read_step(goal)) > explored[level]:
        report["fraction"] = explored[level] / last
    if method == "seek" and (report["fraction"] is not None or found["outcome"] == "unknown"):
        report["at"] = str(timeline.frontier())
    return report


METHODS: Final = {method.__name__: method for method in (load, seek, step, explore, breakpoints)}
