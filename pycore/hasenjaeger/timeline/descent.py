"""Down the chain from a stop: encode a level, run it as far as the limits allow, repeat."""

from __future__ import annotations

from ..machines import turing, wang
from ..machines.tape import Tape
from ..machines.turing import Configuration
from ..stages.chain import Level
from ..stages.live import Live
from ..stages.triples import Triples
from .device_top import DeviceTop
from .lanes import Counts, Meter, lane_of
from .moment import Moment
from .stop import Stop
from .tops import BinaryTop


def descend(stop: Stop, limits: Counts, depth: Level) -> Moment:
    """Levels below `depth` show the moment at which they finished simulating its last step.

    The source is filled in only where it is between two steps; `Timeline` sees to the rest.
    """
    top, live = stop.engine.top, stop.live()
    chain, state = top.chain, stop.run.state
    meter = Meter(stop.engine.lanes, stop.run.total, limits)
    now = Configuration(state, Tape(live, stop.head))
    moment = Moment({}, live, live, used=range(live.first, live.end))
    if isinstance(top, DeviceTop):
        moment.bottom = top.configuration(state, now.tape)
        moment.ended = moment.halted = stop.engine.halted(stop.run)
    elif isinstance(top, BinaryTop):
        _from_binary(top, moment, now, meter, chain.levels.index(depth))
    elif chain.words:
        moment.upper = {"source": now, "wang": now}
    else:
        moment.upper = {"source": now}
        moment.ended = stop.engine.halted(stop.run)
    counts = meter.lanes.unpack(meter.total)
    if words := chain.words:
        now = moment.upper["wang"]
        moment.ended = now.state == words.n
        if "bottom" in limits and lane_of(depth) == "bottom":
            moment.into = limits["bottom"] - counts["bottom"]
            if moment.ended and not now.tape.symbol:
                # A text wrongly said that it ends on a marked cell, so there is no halting loop.
                moment.into = 0
            counts["bottom"] += moment.into
            moment.into %= words.cost(now.state, now.tape.symbol)
        moment.bottom = words.encode(now, moment.into)
    moment.steps = {level: counts[lane_of(level)] for level in chain.levels}
    moment.hits = counts["hits"]
    return moment


def _from_binary(
    top: BinaryTop, moment: Moment, now: Configuration, meter: Meter, depth: int
) -> None:
    chain, live = top.chain, moment.live
    assert chain.sequences
    assert chain.words
    if (state := top.source_state(now.state)) is not None:
        moment.upper["source"] = Configuration(state, top.blocks.decode(now.tape))
    moment.used = range(live.first // top.blocks.width, -(-live.end // top.blocks.width))
    moment.upper["binary"] = now = turing.Configuration(min(now.state, top.halt), now.tape)
    now, visited = _nonerasing(top, now, live, meter, depth >= chain.levels.index("nonerasing"))
    moment.upper["nonerasing"] = now
    moment.upper["wang"] = now = chain.sequences.encode(now, *visited)
    if depth >= chain.levels.index("wang"):
        while now.state < chain.words.n:
            if not meter.spend(top.prices.instruction(now.state, now.tape.symbol)):
                break
            wang.step(chain.words.program, now)


def _nonerasing(
    top: BinaryTop, now: Configuration, live: Live, meter: Meter, enter: bool
) -> tuple[Configuration, tuple[int, int]]:
    """The non-erasing configuration, and the range of cells that it has visited."""
    if not top.trips:
        return now, (live.first, live.end)
    triples = Triples(live, now.tape.head, meter.lanes.unpack(meter.total)["spent"])
    if enter and now.state < top.halt:
        now, end = top.trips.enter(now.state, triples, meter)
        return now, (0, end)
    return Configuration(top.trips.copying.start(now.state), triples.tape()), (0, triples.end)
