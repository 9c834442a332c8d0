"""A chain is a program with a list of stages below it. The routes are here."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Final, Literal, TypeVar, get_args

from ..levels.level import Heading, Level, Runnable
from ..levels.multitape import MultitapeLevel, NondeterministicLevel
from ..levels.names import LevelName
from ..levels.tables import DeviceLevel
from ..levels.turing import TuringLevel
from ..levels.wang import WangLevel
from ..machines import multitape, nondeterministic
from ..machines.ends import TWO_WAY
from ..machines.multitape import MultitapeMachine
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
from .branch import Branch
from .copying import Copying
from .costs import Costs, Watch
from .final_mark import FinalMark
from .left_end import LeftEnd
from .sequences import Sequences
from .stage import Above, Below, Stage, TooLargeError
from .tracks import Tracks
from .unary import Unary
from .words import BOTTOMS, Words

T = TypeVar("T", bound=str)
Route = Sequence[type[Stage]]
Construction = Literal["copying", "unary"]
Target = Literal["hasenjaeger", "one-state"]

#: From a Turing machine with one tape to a Wang program. Words then lead to a bottom machine.
ROUTES: Final[dict[Construction, Route]] = {
    "copying": (Blocks, Copying, Sequences),
    "unary": (Blocks, Unary),
}
CONSTRUCTIONS: Final = tuple(ROUTES)
TARGETS: Final[tuple[Target, ...]] = get_args(Target)
LEVELS: Final[tuple[LevelName, ...]] = get_args(LevelName)

_MACHINE: Final = Heading(
    "source", "Your machine", "Your machine", "The Turing machine as it is written."
)
_PROGRAM: Final = Heading(
    "source", "Your program", "Your program", "The Wang program as it is written."
)


def top_level(program: Program) -> Level[Any]:
    machine, tape, ends = program.machine, Tape(Runs.of(program.tape), program.head), program.ends
    if isinstance(machine, TuringMachine):
        return TuringLevel(_MACHINE, Configuration(machine.start, tape), machine, ends=ends)
    if isinstance(machine, WangProgram):
        return WangLevel(_PROGRAM, Configuration(0, tape), machine)
    if isinstance(machine, Device):
        return DeviceLevel.of(machine, tape)
    work = [tape, *(Tape(Runs([])) for _ in range(1, machine.tapes))]
    if isinstance(machine, MultitapeMachine):
        start = multitape.Configuration(machine.start, work)
        return MultitapeLevel(_MACHINE, start, machine, ends=ends)
    start = nondeterministic.Configuration(machine.start, work)
    return NondeterministicLevel(_MACHINE, start, machine, program.choices, ends=ends)


def _simplifying(program: Program) -> Route:
    """To a machine that the engine can run: deterministic, with one two-way tape."""
    machine = program.machine
    needs = {
        Branch: isinstance(machine, NondeterministicMachine),
        LeftEnd: program.ends != TWO_WAY and isinstance(machine, TuringMachine | multitape.Table),
        Tracks: isinstance(machine, multitape.Table),
    }
    return [stage for stage, needed in needs.items() if needed]


def _route(program: Program, target: Target, construction: Construction) -> Route:
    if isinstance(program.machine, Device):
        return ()
    if isinstance(program.machine, WangProgram):
        return FinalMark, BOTTOMS[target]
    return *_simplifying(program), *ROUTES[construction], BOTTOMS[target]


class Chain:
    def __init__(self, program: Program, target: Target, construction: Construction) -> None:
        self.program, self.target = program, target
        self.top = top = top_level(program)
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
        if not isinstance(level, Runnable) or getattr(level, "ends", TWO_WAY) != TWO_WAY:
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
    """With no stages, for plain steps. A three-tape machine needs none."""
    return Chain(program, TARGETS[0], CONSTRUCTIONS[0])


def runnable(program: Program) -> Task[Chain]:
    """With only the stages that the engine needs to run it."""
    return _lowered(top_alone(program), _simplifying(program))


def compile_chain(
    program: Program, target: str | None = None, construction: str | None = None
) -> Task[Chain]:
    bottom, way = (
        _chosen("target", target, TARGETS),
        _chosen("construction", construction, CONSTRUCTIONS),
    )
    return _lowered(Chain(program, bottom, way), _route(program, bottom, way))


def _lowered(chain: Chain, route: Route) -> Task[Chain]:
    done, effort = 0, sum(each.EFFORT for each in route) or 1
    for each in route:
        stage = each.of(chain.bottom, chain.target)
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


def _chosen(what: str, name: str | None, names: Sequence[T]) -> T:
    if name and name not in names:
        raise Refusal(f"there is no {what} {name!r}; choose {' or '.join(names)}")
    return names[names.index(name) if name else 0]
