"""Space-time diagrams. A long run is sampled, but each sample is one exact cell at one step."""

from __future__ import annotations

from bisect import bisect_left
from typing import Final, NamedTuple

from ..frames.windows import tapes_of
from ..machines.tape import Tape
from ..machines.turing import TuringMachine
from ..machines.wang import WangProgram, spell
from ..stages.chain import Chain, Level
from ..stages.copying import PURPOSES
from ..stages.triples import BITS, LIVE, Triples
from ..timeline.moment import Moment
from ..timeline.timeline import Timeline
from ..work import Work
from .horizon import visit

#: The steps at which the head is looked for, to find the cells that it works on.
PROBES: Final = 12
#: A close-up has so many rows, or, where the tape is copied, so many copies.
CLOSE_STEPS: Final = 40
CLOSE_COPIES: Final = 4
#: Cells further apart than this are cheaper to read one by one than with all those between.
_SPARSE: Final = 48
#: In the middle of a step above, a level can have written this far beyond the cells known there.
_TRIP_REACH: Final = 9
_RULE_REACH: Final = 2


class Row(NamedTuple):
    """One step. The first `spent` symbols lie left of the copying machine's live triples.

    States that share a `tone` share a colour, and `kind` is what they have in common.
    """

    symbols: list[int]
    spent: int
    head: int
    state: str
    tone: int
    kind: str


def row(chain: Chain, moment: Moment, level: Level, cells: range) -> Row:
    tape, busy = _tape(moment, level), _busy(chain, moment, level)
    start, stop = bisect_left(cells, busy.start), bisect_left(cells, busy.stop)
    spent = start if _is_copied(chain, level) else 0
    blank = bisect_left(cells, 0, hi=start) if spent else start
    symbols = [0] * blank + [1] * (start - blank)
    if _is_copied(chain, level):
        symbols += _read_copied(tape, cells[start:stop], _triples(moment), level == "wang")
    else:
        symbols += _read(tape, cells[start:stop])
    symbols += [0] * (len(cells) - stop)
    return Row(symbols, spent, tape.head, *_state(chain, moment, level))


def worked_cells(timeline: Timeline, level: Level, first: int, last: int) -> Work[range]:
    """Cells that include all that the head visits from step `first` to step `last`."""
    chain = timeline.chain
    steps = sorted({first + (last - first) * probe // PROBES for probe in range(PROBES + 1)})
    heads, busy = [], []
    for step in steps:
        moment = yield from visit(timeline, level, step)
        heads.append(_tape(moment, level).head)
        busy.append(_busy(chain, moment, level))
    # Between two probes the head can stray by half the steps that lie between them.
    stray = (last - first) // PROBES // 2 + 1
    return range(
        max(min(heads) - stray, min(busy[0].start, busy[-1].start) - 1),
        min(max(heads) + stray + 1, busy[-1].stop),
    )


def close_up(timeline: Timeline, level: Level, now: Moment, total: int) -> Work[tuple[int, int]]:
    """The first and last step of a stretch round `now` that is short enough to follow."""
    if not _is_copied(timeline.chain, level):
        return _round(now.steps[level], CLOSE_STEPS, total)
    copies = (yield from visit(timeline, level, total)).steps["binary"]
    first, last = _round(now.steps["binary"], CLOSE_COPIES, copies)
    start = (yield from visit(timeline, "binary", first)).steps[level]
    if last == copies:
        return start, total
    return start, (yield from visit(timeline, "binary", last)).steps[level]


def _round(step: int, length: int, total: int) -> tuple[int, int]:
    first = max(0, min(step - length // 2, total - length))
    return first, min(first + length, total)


def _is_copied(chain: Chain, level: Level) -> bool:
    return bool(chain.copying) and level not in ("source", "binary")


def _tape(moment: Moment, level: Level) -> Tape:
    return tapes_of(moment, level)["W"]


def _triples(moment: Moment) -> Triples:
    triples = moment.upper["nonerasing"].tape.cells
    assert isinstance(triples, Triples)
    return triples


def _busy(chain: Chain, moment: Moment, level: Level) -> range:
    """The cells that have to be read. All others are blank, or spent."""
    if level == "source":
        return moment.used
    first, end = moment.live.first, moment.live.end
    if _is_copied(chain, level):
        triples = _triples(moment)
        first, end = 3 * (triples.old + triples.fetching), triples.end + _TRIP_REACH
    if level in ("binary", "nonerasing") or not chain.sequences:
        return range(first, end)
    return range(2 * first - _RULE_REACH, 2 * end + _RULE_REACH)


def _read(tape: Tape, cells: range) -> list[int]:
    if not cells or cells.step > _SPARSE:
        return [tape.read(cell, 1)[0] for cell in cells]
    return list(tape.read(cells.start, cells[-1] + 1 - cells.start)[:: cells.step])


def _read_copied(tape: Tape, cells: range, triples: Triples, paired: bool) -> list[int]:
    """Most of a long tape is ordinary triples, which are quicker read from the level above."""
    spellings = [
        [bit for it in BITS[live] for bit in ((1, it) if paired else (it,))] for live in LIVE
    ]
    width, symbols = len(spellings[0]), list[int]()
    for first, end, offset in triples.plain_stretches():
        start, stop = (bisect_left(cells, width * (cell + offset)) for cell in (first, end))
        symbols += _read(tape, cells[len(symbols) : start])
        if start < stop:
            above = range(cells[start] // width, cells[stop - 1] // width + 1)
            if len(above) > _SPARSE * (stop - start):
                continue
            bits = triples.live.read(above.start - offset, len(above))
            symbols += [
                spellings[bits[cell // width - above.start]][cell % width]
                for cell in cells[start:stop]
            ]
    return symbols + _read(tape, cells[len(symbols) :])


def _state(chain: Chain, moment: Moment, level: Level) -> tuple[str, int, str]:
    """A state's name, tone and kind. Compiled machines have too many states to colour singly."""
    machine = chain.program.machine
    if not isinstance(machine, TuringMachine | WangProgram):
        assert moment.bottom
        name, rules = moment.bottom.state, machine.machine.rules
        names = dict.fromkeys([*(rule.state for rule in rules), name])
        return name, list(names).index(name), name
    if level not in moment.upper:
        level = "wang"
    state = moment.upper[level].state
    if isinstance(machine, WangProgram):
        assert chain.words
        instructions = (machine if level == "source" else chain.words.program).instructions
        kind = f"{state}: {spell(instructions[state])}" if state < len(instructions) else "end"
        return str(state), state, kind
    if level == "wang":
        return str(state), *_state(chain, moment, "nonerasing")[1:]
    name = (machine if level == "source" else chain.binary_machine(level)).states[state]
    if level == "nonerasing" and chain.copying:
        part = chain.copying.origin(state)[1].partition(".")[0]
        return name, list(PURPOSES).index(part), part
    return name, state, name
