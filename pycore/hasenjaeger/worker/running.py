"""The methods that load a machine and move through its run."""

from __future__ import annotations

import gc
from functools import lru_cache
from itertools import islice
from typing import Any, Final, NotRequired, TypedDict

from ..formats import InputError
from ..frames.compiled import Compiled
from ..frames.frame import Extent, Frame, Preview, extent, frame, preview
from ..frames.machine import Machine, describe
from ..levels.moment import Moment, Position
from ..levels.names import LevelName
from ..machines.nondeterministic import NondeterministicMachine
from ..stages.chain import top_alone
from ..tasks import Task
from ..timeline.breakpoints import Hit
from ..timeline.position import read_position, read_step
from ..work import Work
from .session import CACHES, Cache, Session
from .stopping import Rows, rows_of, watching
from .texts import Diagnostic, diagnostics

#: Slices to explore on loading, which is enough to find a small machine's halt, and on request.
ON_LOADING: Final = 2
ON_REQUEST: Final = 600
#: A machine with more rules than this has its source level shown while the rest compiles.
PREVIEW_RULES: Final = 150
#: Spelling a far run's steps takes as long as a turn does, so only one report in so many does it.
STEPS_EVERY: Final = 5

_read_goal = lru_cache(maxsize=1)(read_step)


class Loaded(TypedDict):
    """With an error among the diagnostics, `machine` and `frame` are null and nothing is kept."""

    machine: Machine | None
    frame: Frame | None
    diagnostics: list[Diagnostic]
    breakpoints: Rows


class Progress(TypedDict):
    """Sent between slices of long work. `at` can be shown at once, should the user stop.

    `steps` and `preview` hold until they are sent again.
    """

    label: str
    fraction: float | None
    at: NotRequired[str]
    steps: NotRequired[dict[LevelName, str]]
    preview: NotRequired[Preview]


#: What to say next of each machine that is being loaded.
_loading: dict[str, Progress] = {}


def load(session: str, **fields: Any) -> Task[Loaded]:
    """Compile a work, and keep it under a name."""
    work = Work(**fields)
    try:
        document = work.read()
        alone = top_alone(document.program)
        guesses = isinstance(document.program.machine, NondeterministicMachine) and not work.choices
        label = "Searching the branches" if guesses else "Compiling"
        _loading[session] = {"label": label, "fraction": None}
        if guesses or (alone.top.kind == "turing" and alone.top.rows > PREVIEW_RULES):
            _loading[session]["preview"] = preview(Compiled(document, alone))
        compiled = yield from Compiled.of(document, work.target, work.construction)
        yield from islice(compiled.timeline.explore(), ON_LOADING)
    except InputError as error:
        found = diagnostics(error.diagnostics)
        return {"machine": None, "frame": None, "diagnostics": found, "breakpoints": {}}
    finally:
        _loading.pop(session, None)
    cache = CACHES[session] = Cache(compiled)
    return {
        "machine": describe(compiled),
        "frame": _show(cache, compiled.timeline.start()),
        "diagnostics": diagnostics(document.diagnostics),
        "breakpoints": rows_of(compiled, work.breakpoints),
    }


def forget(name: str) -> None:
    CACHES.pop(name, None)
    # A compiled machine has cycles, and the memory of a page never shrinks once it has grown.
    gc.collect()


def seek(
    session: Session, at: str, breakpoints: str | None = None, stopped: bool = False
) -> Task[Frame]:
    """`at` is LEVEL:STEP as people type it, "start" or "end".

    Given `breakpoints`, even none, it stops at them and at the text's own. `stopped` says that one
    has stopped the run where it is now.
    """
    compiled, now, timeline = session.compiled, session.moment, session.compiled.timeline
    if at == "start":
        return _show(session.cache, timeline.start())
    if at != "end":
        moment = yield from timeline.seek(read_position(at, compiled.chain.levels))
        return _show(
            session.cache, moment, (yield from _hit(session, moment, breakpoints, stopped))
        )
    if hit := (yield from _hit(session, None, breakpoints, stopped)):
        return _show(session.cache, now, hit)
    moment = yield from timeline.end()
    behind = not moment.ended and now.position.step > moment.position.step
    return _show(session.cache, now if behind else moment)


def step(
    session: Session,
    level: LevelName,
    by: str,
    breakpoints: str | None = None,
    stopped: bool = False,
) -> Task[Frame]:
    """`by` may be negative. Given `breakpoints`, it is play: it stops at them, and at the end."""
    now, timeline, chosen = session.moment, session.compiled.timeline, session.compiled.level(level)
    steps, here = read_step(by.removeprefix("-")), Position(chosen.name, now.counts[chosen.name])
    upper, playing, hit = here.level != now.position.level, breakpoints is not None, None
    if by.startswith("-"):
        # From the middle of a step, the first move back is to the start of that step.
        if steps and upper and not chosen.halted(now):
            steps -= (yield from timeline.seek(here)).position != now.position
        moment = yield from timeline.seek(Position(here.level, max(here.step - steps, 0)))
        if breakpoints is not None:
            hit = yield from watching(session.cache, breakpoints).last(now, moment)
        return _show(session.cache, moment, hit)
    if now.ended and (playing or upper):
        return _show(session.cache, now)
    moment = yield from timeline.seek(Position(here.level, here.step + steps))
    if playing and moment.ended:
        moment = yield from timeline.end()
    return _show(session.cache, moment, (yield from _hit(session, moment, breakpoints, stopped)))


def _hit(
    session: Session, until: Moment | None, breakpoints: str | None, stopped: bool
) -> Task[Hit | None]:
    if breakpoints is None:
        return None
    now = session.moment if stopped or session.moment.position.step else None
    return (yield from watching(session.cache, breakpoints).first(now, until))


def _show(cache: Cache, moment: Moment, hit: Hit | None = None) -> Frame:
    level, moment = hit or (None, moment)
    shown = frame(cache.compiled, moment, level)
    cache.note(shown["at"], moment)
    return shown


def explore(session: Session) -> Task[Extent]:
    """Run ahead for a second or two."""
    timeline = session.compiled.timeline
    yield from islice(timeline.explore(), ON_REQUEST)
    return extent(timeline)


def progress(method: str, params: dict[str, Any], done: float | None, reports: int) -> Progress:
    """What to tell the page about a request that is not finished."""
    name = params.get("session", "")
    if report := _loading.get(name):
        _loading[name] = {"label": report["label"], "fraction": None}
        report["fraction"] = done
        return report
    if name not in CACHES or method not in ("seek", "step"):
        return {"label": "Working", "fraction": done}
    timeline = CACHES[name].compiled.timeline
    explored = timeline.explored()
    report = {"label": "Running", "fraction": None}
    if not reports % STEPS_EVERY:
        report["steps"] = extent(timeline)["steps"]
    level, _, goal = params.get("at", "end").partition(":")
    if level in explored and (last := _read_goal(goal)) > explored[level]:
        report["fraction"] = explored[level] / last
    known = timeline.halts or timeline.never_halts or timeline.stopped
    if method == "seek" and (report["fraction"] is not None or not known):
        report["at"] = str(timeline.near_frontier())
    return report


METHODS: Final = {method.__name__: method for method in (load, forget, seek, step, explore)}
