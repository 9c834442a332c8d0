"""The whole course of the top machine: explored once, and then entered at any point."""

from __future__ import annotations

from ..machines.three_tape import Device
from ..machines.turing import TuringMachine
from ..stages.chain import Chain
from ..work import Work
from .checkpoints import Checkpoints
from .device_top import DeviceTop
from .engine import Engine
from .lanes import NARROW, WIDE, Counts, Lane, Lanes, Meter, lane_of
from .position import Position
from .prices import Prices, Watch
from .repeats import Lookout
from .run import Run
from .stop import Stop
from .tail import Tail
from .tops import BinaryTop, SourceTop, Top, WangTop


class Course:
    """Without `halts`, a device goes on past its halt."""

    def __init__(self, chain: Chain, watch: Watch | None = None, halts: bool = True) -> None:
        self._chain, self._watch, self._halts = chain, watch, halts
        self.engine = Engine(self._top(NARROW))
        self.halted = False
        self.tail: Tail | None = None
        self._frontier = self.engine.top.start()
        self._frontier.make_room(1)
        self._checkpoints = Checkpoints(self._frontier)
        self._lookout = Lookout(self._frontier)
        self._slices = 0

    def _top(self, lanes: Lanes) -> Top:
        prices, machine = Prices(self._chain, lanes, self._watch), self._chain.program.machine
        if isinstance(machine, Device):
            return DeviceTop(prices, machine, self._halts)
        if isinstance(machine, TuringMachine):
            return BinaryTop(prices) if self._chain.blocks else SourceTop(prices, machine)
        return WangTop(prices, machine)

    @property
    def known(self) -> bool:
        """Whether there is nothing left to explore."""
        return self.halted or self.tail is not None

    @property
    def explored(self) -> dict[Lane, int]:
        return NARROW.unpack(self._frontier.total)

    def explore(self) -> None:
        """Go one slice further than ever before."""
        run = self._frontier
        self.halted = self.engine.advance(run, {}, self._lookout)
        self._checkpoints.offer(run)
        self._slices += 1
        if self._lookout.shift is not None:
            self.tail = Tail(self._top(WIDE), self._lookout, run)
            return
        self.engine.learn(run)
        if self._slices.bit_count() == 1:
            self._lookout = Lookout(run)

    def reach(self, position: Position) -> Work[Stop]:
        """The last moment between top steps that is not past a position."""
        level, step = position
        if level == "source" and not step:
            return Stop(self.engine, self.engine.top.start())
        stop = yield from self.locate({lane_of(level): step - (level == "source")})
        assert stop
        if level == "source":
            # Many top steps can share a source step's number, and the first is the one meant.
            stop.engine.take(stop.run, 1, Meter(stop.engine.lanes, stop.run.total, {}))
        return stop

    def locate(self, limits: Counts) -> Work[Stop | None]:
        """The last moment between top steps that is within some limits.

        None if the run goes on for ever without reaching one.
        """
        bias = NARROW.bias(limits)

        def fits(run: Run) -> bool:
            return not (run.total + bias) & NARROW.guards

        while not self.known and fits(self._frontier):
            self.explore()
            yield
        if self.tail and fits(self._frontier):
            return (yield from self.tail.locate(limits))
        run = self._frontier.copy() if fits(self._frontier) else self._checkpoints.latest(fits)
        while not self.engine.advance(run, limits):
            self._checkpoints.passed(run)
            yield
        return Stop(self.engine, run)
