"""A chain is a program with a list of stages below it. The routes are here."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Final, get_args

from ..levels.level import Heading, Level, Runnable
from ..levels.multitape import MultitapeLevel
from ..levels.names import LevelName
from ..levels.tables import DeviceLevel
from ..levels.turing import TuringLevel
from ..levels.wang import WangLevel
from ..machines import multitape
from ..machines.nondeterministic import NondeterministicMachine
from ..machines.program import Program
from ..machines.runs import Runs
from ..machines.tape import Tape
from ..machines.three_tape import Device
from ..machines.turing import Configuration, TuringMachine
from ..machines.wang import WangProgram
from ..refusal import Refusal
from ..tasks import Task, share
from .blocks import Blocks
from .copying import Copying
from .costs import Costs, Watch
from .final_mark import FinalMark
from .sequences import Sequences
from .stage import Above, Below, Stage, TooLargeError
from .tracks import Tracks
from .unary import Unary
from .words import BOTTOMS, Words

Route = Sequence[type[Stage]]

#: From a Turing machine with one tape to a Wang program. Words then lead to a bottom machine.
ROUTES: Final[dict[str, Route]] = {
    "copying": (Blocks, Copying, Sequences),
    "unary": (Blocks, Unary),
}
CONSTRUCTIONS: Final = tuple(ROUTES)
TARGETS: Final = tuple(BOTTOMS)
LEVELS: Final[tuple[LevelName, ...]] = get_args(LevelName)

_MACHINE: Final = Heading(
    "source", "Your machine", "Your machine", "The Turing machine as it is written."
)
_PROGRAM: Final = Heading(
    "source", "Your program", "Your program", "The Wang program as it is written."
)


def _route(program: Program, target: str, construction: str) -> tuple[Level[Any], Route]:
    machine, tape = program.machine, Tape(Runs.of(program.tape), program.head)
    route = *ROUTES[construction], BOTTOMS[target]
    if isinstance(machine, TuringMachine):
        return TuringLevel(_MACHINE, machine, Configuration(machine.start, tape)), route
    if isinstance(machine, WangProgram):
        return WangLevel(_PROGRAM, machine, Configuration(0, tape)), (FinalMark, BOTTOMS[target])
    if isinstance(machine, Device):
        return DeviceLevel(machine, tape), ()
    if isinstance(machine, NondeterministicMachine):
        raise Refusal("a nondeterministic machine cannot be run")
    work = [tape, *(Tape(Runs([])) for _ in range(1, machine.tapes))]
    start = multitape.Configuration(machine.start, work)
    return MultitapeLevel(_MACHINE, machine, start), (Tracks, *route)


class Chain:
    def __init__(self, program: Program, target: str, construction: str, top: Level[Any]) -> None:
        self.program, self.target, self.top = program, target, top
        #: The one that was asked for, if the program is of a kind that has a choice.
        self.construction = construction if top.kind == "turing" else CONSTRUCTIONS[0]
        #: By name, from the top down.
        self.levels: dict[str, Level[Any]] = {top.name: top}
        self.stages: list[Stage] = []
        self.notes: list[str] = []

    @property
    def bottom(self) -> Level[Any]:
        return next(reversed(self.levels.values()))

    @property
    def above(self) -> list[Above]:
        return [stage for stage in self.stages if isinstance(stage, Above)]

    @property
    def below(self) -> list[Below]:
        return [stage for stage in self.stages if isinstance(stage, Below)]

    @property
    def simulated(self) -> Runnable[Any]:
        """The level that the engine runs."""
        level = list(self.levels.values())[len(self.above)]
        if not isinstance(level, Runnable):
            raise TypeError(f"the engine cannot run the level {level.name}")
        return level

    @property
    def words(self) -> Words | None:
        """The last stage, if it leads to a bottom machine."""
        return next((stage for stage in self.stages if isinstance(stage, Words)), None)

    def costs(self, watch: Watch | None = None) -> Costs:
        for stage in self.above:
            if watch and watch.level == stage.upper.name:
                watched = filter(watch.rows.__contains__, range(stage.upper.rows))
                watch = Watch(stage.lower.name, {use for row in watched for use in stage.uses(row)})
        return Costs(self.simulated.name, self.above, self.below, watch)


def top_alone(program: Program) -> Chain:
    """With no stages. A three-tape machine needs none."""
    target, construction = TARGETS[0], CONSTRUCTIONS[0]
    return Chain(program, target, construction, _route(program, target, construction)[0])


def compile_chain(
    program: Program, target: str | None = None, construction: str | None = None
) -> Task[Chain]:
    target = _chosen("target", target, TARGETS)
    construction = _chosen("construction", construction, CONSTRUCTIONS)
    top, route = _route(program, target, construction)
    chain = Chain(program, target, construction, top)
    done, effort = 0, sum(each.EFFORT for each in route) or 1
    for each in route:
        stage = each.of(chain.bottom, target)
        try:
            stage.lower = yield from share(
                stage.compile(), done / effort, (done := done + each.EFFORT) / effort
            )
        except TooLargeError as error:
            chain.notes.append(str(error))
            break
        chain.stages.append(stage)
        chain.levels[stage.lower.name] = stage.lower
        chain.notes += stage.notes
    return chain


def _chosen(what: str, name: str | None, names: Sequence[str]) -> str:
    if name and name not in names:
        raise Refusal(f"there is no {what} {name!r}; choose {' or '.join(names)}")
    return name or names[0]
