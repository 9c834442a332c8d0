"""The methods that load a machine and move through its run."""

from __future__ import annotations

from itertools import islice
from typing import Final

from ..formats import InputError, read
from ..frames.frame import describe, extent, frame
from ..frames.listings import SourceListing
from ..frames.subject import Json, Subject
from ..machines.turing import TuringMachine
from ..stages.chain import Chain, Level
from ..timeline.breakpoints import Breakpoints
from ..timeline.moment import Moment
from ..timeline.position import Position, read_level, read_position, read_step
from ..timeline.prices import Watch
from ..work import Work, finish
from .session import Session
from .texts import diagnostics

#: Slices to explore on loading, which is enough to find a small machine's halt, and on request.
GLANCE: Final = 4
SCOUT: Final = 600
#: Each new state that copies takes a few milliseconds to price, which loading should not wait for.
GLANCE_STATES: Final = 8
#: A machine with more rules than this has its source level shown while the rest compiles.
PREVIEW_RULES: Final = 150


def load(
    session: Session,
    text: str,
    input: str | None = None,
    start: str | None = None,
    format: str | None = None,
    target: str | None = None,
) -> Work[Json]:
    session.preview = None
    try:
        document = read(text, input=input, start=start, format=format)
    except InputError as error:
        return {"machine": None, "frame": None, "diagnostics": diagnostics(error.diagnostics)}
    machine = document.program.machine
    if isinstance(machine, TuringMachine) and sum(map(len, machine.rules)) > PREVIEW_RULES:
        alone = Subject(document, Chain(document.program))
        first = finish(alone.timeline.seek(Position("source", 0)))
        session.preview = {"machine": describe(alone), "frame": frame(alone, first)}
    subject = yield from Subject.compile(document, target)
    if not subject.chain.copying or subject.chain.copying.binary.halt <= GLANCE_STATES:
        yield from islice(subject.timeline.explore(), GLANCE)
    moment = yield from subject.timeline.seek(Position(subject.chain.levels[0], 0))
    session.open(subject, moment)
    return {
        "machine": describe(subject),
        "frame": frame(subject, moment),
        "diagnostics": diagnostics(document.diagnostics),
    }


def seek(session: Session, at: str, breakpoints: bool = False) -> Work[Json]:
    subject, now = session.subject, session.moment
    if at != "end":
        moment = yield from subject.timeline.seek(read_position(at, subject.chain.levels))
        return (yield from _arrive(session, subject, moment, breakpoints))
    if breakpoints and (found := (yield from session.breakpoints.first(now, None))):
        return _show(session, subject, found[1], found[0])
    moment = yield from subject.timeline.end()
    if not moment.ended and now.position.step > moment.position.step:
        moment = now
    return _show(session, subject, moment)


def step(session: Session, level: str, by: str, playing: bool = False) -> Work[Json]:
    subject, now = session.subject, session.moment
    timeline, chosen = subject.timeline, read_level(level, subject.chain.levels)
    steps, here = read_step(by.removeprefix("-")), Position(chosen, now.steps[chosen])
    if by.startswith("-"):
        # From the middle of a step, the first move back is to the start of that step.
        if steps and chosen != now.position.level:
            steps -= (yield from timeline.seek(here)).position != now.position
        moment = yield from timeline.seek(Position(chosen, max(here.step - steps, 0)))
        return _show(session, subject, moment)
    if now.ended and (playing or chosen != now.position.level):
        return _show(session, subject, now)
    moment = yield from timeline.seek(Position(chosen, here.step + steps))
    if playing and moment.ended:
        moment = yield from timeline.end()
    return (yield from _arrive(session, subject, moment, playing))


def _arrive(session: Session, subject: Subject, moment: Moment, breakpoints: bool) -> Work[Json]:
    if breakpoints and (found := (yield from session.breakpoints.first(session.moment, moment))):
        return _show(session, subject, found[1], found[0])
    return _show(session, subject, moment)


def _show(session: Session, subject: Subject, moment: Moment, by: Level | None = None) -> Json:
    # Another machine may have been loaded while this work waited its turn.
    if session.subject is subject:
        session.moment = moment
    return frame(subject, moment, by)


def scout(session: Session) -> Work[Json]:
    subject = session.subject
    yield from islice(subject.timeline.explore(), SCOUT)
    return extent(subject)


def set_breakpoints(session: Session, rows: dict[str, list[int]]) -> None:
    watches = []
    for level, listing in session.subject.listings.items():
        marked = [row for row in rows.get(level, ()) if 0 <= row < listing.rows]
        if isinstance(listing, SourceListing):
            symbols = len(listing.machine.symbols)
            marked = [state * symbols + symbol for state, symbol in map(listing.pair, marked)]
        if marked:
            watches.append(Watch(level, frozenset(marked)))
    session.breakpoints = Breakpoints(session.subject.timeline, watches)


def progress(session: Session | None, method: str, params: Json) -> Json:
    """What to tell the page about a request that is not finished."""
    if session and method == "load":
        preview, session.preview = session.preview, None
        return {"label": "Compiling", "fraction": None} | ({"preview": preview} if preview else {})
    if not session or method not in ("seek", "step", "scout"):
        return {"label": "Working", "fraction": None}
    subject = session.subject
    explored = subject.timeline.explored()
    report = {"label": "Running", "fraction": None, "steps": extent(subject)["steps"]}
    level, _, goal = params.get("at", "end").partition(":")
    if level in explored and (last := read_step(goal)) > explored[level]:
        report["fraction"] = explored[level] / last
    if method == "seek" and (report["fraction"] is not None or not subject.timeline.course.known):
        report["at"] = str(subject.timeline.frontier())
    return report


METHODS: Final = {
    "load": load,
    "seek": seek,
    "step": step,
    "scout": scout,
    "breakpoints": set_breakpoints,
}
