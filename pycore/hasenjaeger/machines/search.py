"""Breadth-first search of a nondeterministic machine's branches, in the order of its rules.

A configuration is one integer: the state in the lowest bits, then each head, then the cells of all
the tapes, interleaved. A step is then an addition. What to add depends only on the state, the heads
and the cells under them, which one mask picks out, so it is worked out once for each.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice
from typing import Final, Literal, NamedTuple

from ..tasks import Task
from .ends import ONE_WAY_HALT, TWO_WAY
from .nondeterministic import NondeterministicMachine
from .program import Program

#: The bounds are counted, not measured, so that a search ends alike on every computer.
MOST_BYTES = 150_000_000
#: In steps tried. A step on long tapes counts as several.
MOST_WORK = 20_000_000

#: For a configuration beside its digits: its header, and its places in the queue and in a
#: dictionary that is growing into a new table.
_OVERHEAD: Final = 140
_REMEMBERED_BYTES: Final = 8_000_000
_SLICE: Final = 1024
#: What else there is to say of a configuration, beside the steps from it.
_NOTHING, _REJECTS, _ACCEPTS, _DEEPER = range(4)

Outcome = Literal["accepted", "rejected", "never", "undecided"]


class Search(NamedTuple):
    """What was found, with the branch to show and its steps.

    Where no branch is known to halt, `depth` is the steps to which all were followed.
    """

    outcome: Outcome
    choices: tuple[int, ...]
    depth: int
    #: The number of different configurations.
    seen: int

    @property
    def undecided(self) -> bool:
        return self.outcome == "undecided"


class Packing:
    """Configurations as integers. None is 0, since states are numbered from 1."""

    def __init__(self, program: Program, accepts: Callable[[int], bool | None]) -> None:
        assert isinstance(program.machine, NondeterministicMachine)
        self.machine, self.ends, self.accepts = program.machine, program.ends, accepts
        self.tapes = tapes = self.machine.tapes
        self.width = max(1, (len(self.machine.symbols) - 1).bit_length())
        self.state_bits = len(self.machine.states).bit_length()
        # No head can go further than this before the tapes fill the memory or the work runs out.
        self.head_bits = (2 * (len(program.tape) + MOST_WORK)).bit_length()
        self.low_bits = self.state_bits + tapes * self.head_bits
        stride = 2 * tapes * self.width
        spelt = [f"{symbol:0{stride}b}" for symbol in range(len(self.machine.symbols))]
        cells = int("0" + "".join([spelt[symbol] for symbol in reversed(program.tape)]), 2)
        head = _slot(program.head) << self.state_bits
        self.start = cells << self.low_bits | head | self.machine.start + 1

    def _heads(self, now: int) -> list[int]:
        """The slot of each."""
        shifts = range(self.state_bits, self.low_bits, self.head_bits)
        return [now >> shift & (1 << self.head_bits) - 1 for shift in shifts]

    def _shift(self, tape: int, slot: int) -> int:
        return self.low_bits + (slot * self.tapes + tape) * self.width

    def mask(self, now: int) -> int:
        """The bits that decide the next step."""
        cell = (1 << self.width) - 1
        under = sum(cell << self._shift(*head) for head in enumerate(self._heads(now)))
        return under | (1 << self.low_bits) - 1

    def options(self, now: int) -> list[int | None]:
        """What each matching rule adds, or None if a left end keeps it from firing."""
        state, slots = (now & (1 << self.state_bits) - 1) - 1, self._heads(now)
        shifts = [self._shift(*head) for head in enumerate(slots)]
        reads = [now >> shift & (1 << self.width) - 1 for shift in shifts]
        options: list[int | None] = []
        for row in self.machine.matching(state, reads):
            rule = self.machine.rules[row]
            change, fires = rule.next - state, True
            for tape, (write, move) in enumerate(zip(rule.writes, rule.moves, strict=True)):
                cell = _cell(slots[tape]) + move
                if cell < 0 and self.ends != TWO_WAY:
                    cell, fires = 0, self.ends != ONE_WAY_HALT
                change += _slot(cell) - slots[tape] << self.state_bits + tape * self.head_bits
                change += 0 if write is None else write - reads[tape] << shifts[tape]
            options.append(change if fires else None)
        return options

    def steps(self, now: int) -> tuple[list[int], int]:
        """What each step from it adds, and whether a branch ends there."""
        options = self.options(now)
        if not options and self.accepts((now & (1 << self.state_bits) - 1) - 1):
            return [], _ACCEPTS
        changes = [change for change in options if change is not None]
        return changes, _NOTHING if options and None not in options else _REJECTS


def _slot(cell: int) -> int:
    """Cells are kept in the order 0, -1, 1, -2 and so on."""
    return 2 * cell if cell >= 0 else -2 * cell - 1


def _cell(slot: int) -> int:
    return ~(slot >> 1) if slot & 1 else slot >> 1


def search(
    program: Program, accepts: Callable[[int], bool | None], most_steps: int | None = None
) -> Task[Search]:
    """`accepts` judges a state in which a branch halts. No branch passes `most_steps`."""
    packing = Packing(program, accepts)
    low, widest = (1 << packing.low_bits) - 1, 1
    masks: dict[int, int] = {}
    known: dict[int, tuple[list[int], int]] = {}
    # A 0 in the queue parts one depth from the next.
    parents, queue = {packing.start: 0}, [packing.start, 0]
    waiting, add = iter(queue), queue.append
    depth = last = work = used = remembered = 0
    # In bytes, of the longest configuration so far, and of that or the longest mask.
    size = reach = packing.start.bit_length() // 7
    most_rules = max(map(len, packing.machine.rows))
    while work < MOST_WORK and used + remembered < MOST_BYTES:
        if not masks or remembered > _REMEMBERED_BYTES:
            masks, known, remembered = {0: 0}, {0: ([], _DEEPER)}, 0
        effort, before, missed = 1 + reach // 128, len(queue), 0
        count = max(1, _SLICE // effort // (1 + most_rules // 16))
        for now in islice(waiting, count):
            try:
                changes, ending = known[now & masks[now & low]]
            except KeyError:
                mask = masks[now & low] = masks.get(now & low) or packing.mask(now)
                changes, ending = known[now & mask] = packing.steps(now)
                reach = max(reach, mask.bit_length() // 7)
                widest, missed = max(widest, len(changes)), missed + 2 + len(changes)
            for change in changes:
                if (then := now + change) not in parents:
                    parents[then] = now
                    add(then)
            if not ending:
                continue
            if ending == _REJECTS:
                last = now
            elif ending == _ACCEPTS:
                return (yield from _branch("accepted", packing, parents, now))
            elif not queue[-1]:
                if last:
                    return (yield from _branch("rejected", packing, parents, last))
                return Search("never", (), depth, len(parents))
            elif depth == most_steps:
                return Search("undecided", (), depth, len(parents))
            else:
                depth += 1
                add(0)
        new = queue[before:]
        size = max(size, max(new, default=0).bit_length() // 7)
        reach = max(reach, size)
        used += len(new) * (_OVERHEAD + size)
        remembered += missed * (_OVERHEAD + reach)
        work += (count * widest + 4 * missed) * effort
        yield min(max(used / MOST_BYTES, work / MOST_WORK), 1)
    return Search("undecided", (), max(depth - 1, 0), len(parents))


def _branch(outcome: Outcome, packing: Packing, parents: dict[int, int], now: int) -> Task[Search]:
    """The choices that lead to a halt, read backward from it."""
    options, depth = packing.options(now), 0
    choices = [len(options) - options[::-1].index(None)] if len(options) > 1 else []
    while parent := parents[now]:
        if len(options := packing.options(parent)) > 1:
            choices.append(options.index(now - parent) + 1)
        now, depth = parent, depth + 1
        if depth % 1024 == 0:
            yield None
    return Search(outcome, tuple(reversed(choices)), depth, len(parents))
