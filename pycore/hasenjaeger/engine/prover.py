"""Finding and proving inductive rules.

A rule is suspected where the latest moves repeat. It is proved by making those moves once more with
variables for the counts: if each count then comes out as itself plus a constant, the round holds
for all counts that are as large as the moves needed them to be.
"""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from math import lcm
from typing import Final

from ..machines.runs import period, written_out
from ..tasks import Task
from .cost import Cost
from .macro import MacroStep
from .moves import Configuration, Move
from .periods import periods
from .quadratic import Census
from .rule import InductiveRule, Leg, Rounds, Slot
from .tape import ENDLESS, Stack

#: The moves that are searched after every slice, and the most that are kept for rarer searches.
RECENT: Final = 768
LONGEST: Final = 1 << 20
MOST_RULES: Final = 4096
#: For one state. Each is tried whenever the machine is in it.
MOST_ALIKE: Final = 24
#: Moves that repeat for this long without a rule may need another block size.
PERSISTENT = 1024
_SLICE: Final = 256


class _NoProof(Exception):
    """The moves depend on a count's exact value, or add two counts."""


@dataclass
class _Unknown:
    slot: int
    value: int
    least: int = 1


class _Variable(int):
    """An unknown count plus a constant. Its value is what that comes to on the present tape."""

    unknown: _Unknown

    def __new__(cls, value: int, unknown: _Unknown) -> _Variable:
        variable = super().__new__(cls, value)
        variable.unknown = unknown
        return variable

    def __add__(self, other: int) -> _Variable:
        if isinstance(other, _Variable):
            raise _NoProof
        return _Variable(int(self) + other, self.unknown)

    __radd__ = __add__

    def __sub__(self, other: int) -> _Variable:
        return self + -other

    def __gt__(self, other: int) -> bool:
        if int(self) <= other:
            raise _NoProof
        unknown = self.unknown
        unknown.least = max(unknown.least, unknown.value - int(self) + other + 1)
        return True


class Prover:
    """Follows one run for as long as its block size stays the same."""

    def __init__(self) -> None:
        #: A period in cells that the blocks would have to fit for the latest moves to be a rule.
        self.wanted: int | None = None
        self._history: list[str] = []
        self._recent = ""
        self._moves = 0
        self._long_search = 2 * RECENT
        #: How many moves each use of a rule in the history stood for.
        self._lengths: dict[str, int] = {}
        self._rules = 0
        self._failures = self._wait = 0

    def follow(self, log: Sequence[Move], now: Configuration) -> Task[None]:
        """Note some moves, and add a rule if they show one. It searches less while it fails."""
        letters = [
            move.letter if isinstance(move, MacroStep) else self._letter(move, repeats)
            for move, repeats in reversed(log)
        ]
        self._history.append("".join(letters))
        text = self._recent = (self._history[-1] + self._recent)[:RECENT]
        self._moves += len(log)
        self._wait -= 1
        if self._moves >= self._long_search:
            text = "".join(reversed(self._history))[:LONGEST]
            self._history, self._long_search = [text], self._moves + min(self._moves, LONGEST // 2)
        elif self._wait > 0:
            return
        if self._rules == MOST_RULES or len(now.macro.rules.get(now.state, ())) == MOST_ALIKE:
            return
        found = dict(periods(text))
        for letters_long in reversed(found):
            moves = sum(self._lengths.get(letter, 1) for letter in text[:letters_long])
            persistent = found[letters_long] >= PERSISTENT
            if moves <= LONGEST and (rule := (yield from self._prove(now, moves, persistent))):
                now.macro.add_rule(now.state, rule)
                self._rules, self._failures = self._rules + 1, 0
                return
        if found:
            self._failures += 1
            self._wait = self._failures // 4

    def _letter(self, move: Rounds, rounds: int) -> str:
        moves = min(move.rule.moves * rounds, LONGEST + 1 + rounds % 4093)
        letter = chr(0x10000 + moves % 65521)
        self._lengths[letter] = moves
        return letter

    def _prove(
        self, now: Configuration, moves: int, persistent: bool
    ) -> Task[InductiveRule | None]:
        near = [[(block, count) for block, count in stack[-moves - 1 :]] for stack in now.stacks]
        replay = yield from _replay(now, near, moves)
        if not replay:
            return None
        # Runs that are still the same objects were not looked into, and are no part of the rule.
        kept = [_same(*pair) for pair in zip(near, replay[0], strict=True)]
        before = [stack[same:] for stack, same in zip(near, kept, strict=True)]
        after = [stack[same:] for stack, same in zip(replay[0], kept, strict=True)]
        if _blocks(before) != _blocks(after):
            if persistent:
                self.wanted = _period_passed(before, after)
            return None
        slots = [
            Slot(
                side, at, block, count, True, 0 if count is ENDLESS else after[side][at][1] - count
            )
            for side, stack in enumerate(before)
            for at, (block, count) in zip(range(-1, -moves - 2, -1), stack[::-1], strict=False)
        ]
        changed = {number for number, slot in enumerate(slots) if slot.change}
        several = {
            n for n, slot in enumerate(slots) if slot.least is not ENDLESS and slot.least > 1
        }
        # The more counts are variables, the more often the rule will hold again.
        for variables in (changed | several, changed)[: 1 + bool(several - changed)]:
            try:
                rule = yield from _generalise(now, near, moves, slots, variables)
            except _NoProof:
                continue
            return rule if rule.match(now.stacks) else None
        return None


def _replay(
    now: Configuration, stacks: Sequence[Stack], moves: int
) -> Task[tuple[Sequence[Stack], list[Move]] | None]:
    """The stacks after some moves, and their log, if they lead back to the same state."""
    trial = Configuration(now.macro, now.state, (stacks[0][:], stacks[1][:]))
    log: list[Move] = []
    while len(log) < moves:
        if log:
            yield None
        more, halted = trial.advance(min(moves - len(log), _SLICE), use_rules=False)
        if halted or more[-1][1] is ENDLESS:
            return None
        log += more
    return (trial.stacks, log) if trial.state == now.state else None


def _generalise(
    now: Configuration,
    near: Sequence[Stack],
    moves: int,
    slots: Sequence[Slot],
    variables: Container[int],
) -> Task[InductiveRule]:
    stacks = [stack[:] for stack in near]
    unknowns = {n: _Unknown(n, slot.least) for n, slot in enumerate(slots) if n in variables}
    for number, unknown in unknowns.items():
        side, at, block, count, _, _ = slots[number]
        stacks[side][at] = block, _Variable(count, unknown)
    replay = yield from _replay(now, stacks, moves)
    if not replay:
        raise _NoProof
    proved = []
    for number, slot in enumerate(slots):
        count = replay[0][slot.side][slot.at][1]
        unknown_there = count.unknown if isinstance(count, _Variable) else None
        if unknown_there is not unknowns.get(number):
            raise _NoProof
        proved.append(
            slot._replace(least=unknown_there.least, fixed=False) if unknown_there else slot
        )
    legs: list[Leg] = []
    change = Census()
    for number, (cost, repeats) in enumerate(_costs(replay[1]), 1):
        change = change.plus(cost.change, int(repeats))
        if isinstance(repeats, _Variable):
            legs.append(Leg(cost, int(repeats) - repeats.unknown.value, repeats.unknown.slot))
        elif cost.steps * repeats >> 30:
            legs.append(Leg(cost, repeats))
        elif legs and legs[-1][1:] == (1, None) and not legs[-1].cost.steps >> 30:
            legs[-1] = Leg(Cost.sum([legs[-1].cost, cost.times(repeats)]), 1)
        else:
            legs.append(Leg(cost.times(repeats), 1))
        if number % _SLICE == 0:
            yield None
    return InductiveRule(proved, legs, moves, change)


def _costs(log: Sequence[Move]) -> Iterator[tuple[Cost, int]]:
    return ((move, repeats) for move, repeats in log if isinstance(move, MacroStep))


def _same(before: Stack, after: Stack) -> int:
    pairs = enumerate(zip(before, after, strict=False))
    return next((at for at, (old, new) in pairs if old is not new), min(len(before), len(after)))


def _blocks(stacks: Sequence[Stack]) -> list[list[str]]:
    return [[block for block, _ in stack] for stack in stacks]


def _period_passed(before: Sequence[Stack], after: Sequence[Stack]) -> int | None:
    """The period of the cells that a round uses up and of those that it leaves, if it moves on."""
    wanted = 1
    for side, pair in enumerate(zip(before, after, strict=True)):
        shorter, longer = sorted(
            ([run for run in stack if run[1] is not ENDLESS] for stack in pair), key=_length
        )
        if _length(longer) > 4 * LONGEST:
            return None
        if passed := _length(longer) - _length(shorter):
            cells = written_out(longer[::-1] if side else longer)
            wanted = lcm(wanted, period(cells[-passed:] if side else cells[:passed]))
    return wanted


def _length(stack: Stack) -> int:
    return sum(len(block) * count for block, count in stack)
