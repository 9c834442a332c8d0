"""The rules of a machine that copies its tape once a step.

Each binary state gets a set of states, named `A/carry1.bit2` and so on. A round trip spends the
first live triple, carries its symbol to the end of the copy, and walks back. The trip that carries
the simulated head applies the rule, and ends in the next state's set. See triples.py for the tape.
"""

from __future__ import annotations

from array import array
from bisect import bisect_right
from functools import cache, lru_cache
from itertools import accumulate
from typing import Final, NamedTuple

from ...machines.lazy import Lazy
from ...machines.turing import LEFT, RIGHT, BinaryMachine, Shape

#: What each part of a set is doing, by the first word of its states' names.
PURPOSES: Final = {
    "start": "begins a simulated step",
    "fetch": "reads and spends the first live triple",
    "carry0": "carries a 0 to the end of the copy",
    "carry1": "carries a 1 to the end of the copy",
    "back": "walks back to the spent triples",
    "close": "closes the copy with a new fence",
    "rewind": "walks back to the start of the finished copy",
    "rule0": "carries the simulated head, by the rule for reading 0",
    "rule1": "carries the simulated head, by the rule for reading 1",
    "halt": "has finished the last copy",
}
#: How many rules lead on to the next set, for a binary rule with each move.
EXITS: Final = {LEFT: 4, RIGHT: 2}


class Go(NamedTuple):
    """Half a state. `after` is the bit whose binary rule names the set that `next` is in."""

    move: int
    next: str
    mark: bool = False
    after: int | None = None


States = dict[str, tuple[Go, Go]]


def _always(move: int, then: str, mark: bool = False, after: int | None = None) -> tuple[Go, Go]:
    return Go(move, then, mark, after), Go(move, then, mark, after)


def _search(name: str, found: Go) -> States:
    """Go right to the third bit of the first triple that ends in 00."""
    return {
        f"{name}.bit1": _always(RIGHT, f"{name}.bit2"),
        f"{name}.bit2": (Go(RIGHT, f"{name}.bit3"), Go(RIGHT, f"{name}.skip3")),
        f"{name}.bit3": (found, Go(RIGHT, f"{name}.bit1")),
        f"{name}.skip3": _always(RIGHT, f"{name}.bit1"),
    }


def _walk_back(name: str, then: str) -> States:
    """Go left to the last spent triple, and then to the first bit after it."""
    return {
        f"{name}.bit3": (Go(LEFT, f"{name}.skip2"), Go(LEFT, f"{name}.bit2")),
        f"{name}.bit2": (Go(LEFT, f"{name}.skip1"), Go(LEFT, f"{name}.bit1")),
        f"{name}.bit1": (Go(LEFT, f"{name}.bit3"), Go(RIGHT, f"{name}.turn2")),
        f"{name}.skip2": _always(LEFT, f"{name}.skip1"),
        f"{name}.skip1": _always(LEFT, f"{name}.bit3"),
        f"{name}.turn2": _always(RIGHT, f"{name}.turn3"),
        f"{name}.turn3": _always(RIGHT, then),
    }


def _copy(on_head: Go, closed: str) -> States:
    """The states that copy ordinary cells and the fence."""
    return {
        "fetch": (Go(RIGHT, "fetch.cell", mark=True), on_head),
        "fetch.cell": (Go(RIGHT, "carry1.skip3", mark=True), Go(RIGHT, "fetch.zero")),
        "fetch.zero": (Go(RIGHT, "carry0.bit1", mark=True), Go(RIGHT, "close.bit1")),
        **_search("carry0", Go(LEFT, "carry0.write")),
        "carry0.write": _always(LEFT, "back.skip1", mark=True),
        **_search("carry1", Go(LEFT, "back.skip2", mark=True)),
        **_walk_back("back", "fetch"),
        **_search("close", Go(LEFT, "close.write")),
        "close.write": _always(LEFT, "close.check", mark=True),
        # A triple that was due the head has just become a new blank, so the fence goes after it.
        "close.check": (Go(RIGHT, "close.skip2"), Go(RIGHT, "close.bit2")),
        "close.skip2": _always(RIGHT, "close.fence"),
        "close.fence": _always(LEFT, "rewind.skip2", mark=True),
        **_walk_back("rewind", closed),
    }


def _rule(read: int, code: int) -> States:
    """Give the head to a neighbour in the copy, and let the next set write the symbol."""
    name, carry = f"rule{read}", f"carry{code >> 1}"
    if code & 1:
        return {
            **_search(name, Go(RIGHT, f"{name}.head")),
            f"{name}.head": _always(LEFT, f"{carry}.bit3", mark=True, after=read),
        }
    return {
        **_search(name, Go(LEFT, f"{name}.left2")),
        f"{name}.left2": _always(LEFT, f"{name}.left1"),
        f"{name}.left1": _always(LEFT, f"{name}.look3"),
        f"{name}.look3": (Go(LEFT, f"{name}.pass2"), Go(LEFT, f"{name}.look2")),
        f"{name}.pass2": _always(LEFT, f"{name}.head"),
        # The neighbour is the fence when the head falls off the left end: add a blank for it.
        f"{name}.look2": (Go(LEFT, f"{name}.head"), Go(RIGHT, f"{name}.edge")),
        f"{name}.head": _always(RIGHT, f"{carry}.bit2", mark=True, after=read),
        f"{name}.edge": _always(RIGHT, f"{name}.add1"),
        f"{name}.add1": _always(RIGHT, f"{name}.add2", mark=True),
        f"{name}.add2": _always(RIGHT, f"{carry}.skip3", mark=True, after=read),
    }


def _states(shape: Shape | None) -> States:
    """A binary state's set. The halt state, None, only finishes the copy."""
    if shape is None:
        return _copy(Go(RIGHT, "fetch.cell"), "halt")
    copy = _copy(Go(RIGHT, "fetch.head"), "start")
    return {
        "start": copy["fetch"],
        **copy,
        "fetch.head": (Go(RIGHT, "rule1.skip3", mark=True), Go(RIGHT, "fetch.head0")),
        "fetch.head0": _always(RIGHT, "rule0.bit1", mark=True),
        **_rule(0, shape[0]),
        **_rule(1, shape[1]),
    }


class _Template(NamedTuple):
    """A set's names, and its rules packed relative to a `fetch`, each with whose that is."""

    names: list[str]
    rules: list[tuple[int, int]]


_OWN_SET: Final = 2


@cache
def _template(shape: Shape | None) -> _Template:
    states = _states(shape)
    names = [*states, "halt"] if shape is None else list(states)
    # The copying states lie in the same order after `fetch` in every set.
    offsets = {name: place - names.index("fetch") for place, name in enumerate(names)}
    rules = [
        (
            BinaryMachine.pack(bit | go.mark, go.move, offsets[go.next]),
            _OWN_SET if go.after is None else go.after,
        )
        for pair in states.values()
        for bit, go in enumerate(pair)
    ]
    return _Template(names, rules)


class Sets:
    """No rule is stored. Each is worked out from its set's template when it is asked for."""

    def __init__(self, binary: BinaryMachine) -> None:
        self.binary = binary
        extra = {move: len(_rule(0, move)) for move in (0, 1)}
        least = len(_states((0, 0))) - 2 * extra[0]
        moves = iter(binary.table)
        sizes = (least + extra[a & 1] + extra[b & 1] for a, b in zip(moves, moves, strict=True))
        #: The first state of each binary state's set.
        self.firsts = array("i", accumulate(sizes, initial=0))
        self._halt = self.firsts[-1] + len(_states(None))
        self._placed = lru_cache(maxsize=64)(self._place)
        self.machine = BinaryMachine(
            Lazy(2 * self._halt, self._packed), Lazy(self._halt + 1, self._name)
        )

    def start(self, state: int) -> int:
        """The state that encodes a binary state between two steps."""
        return self._halt if state == self.binary.halt else self.firsts[state]

    def fetch(self, state: int) -> int:
        """The state that begins each later trip."""
        return self.firsts[state] + (state != self.binary.halt)

    def named(self, state: int, name: str) -> int:
        return self.firsts[state] + self._template(state).names.index(name)

    def origin(self, state: int) -> tuple[int, str]:
        """The binary state whose set a state is in, and its name there."""
        owner = bisect_right(self.firsts, state) - 1
        return owner, self._template(owner).names[state - self.firsts[owner]]

    def carriers(self, state: int, read: int) -> list[int]:
        """The states that apply one binary rule."""
        names = enumerate(self._template(state).names, self.firsts[state])
        return [number for number, name in names if name.startswith(f"rule{read}.")]

    def _template(self, state: int) -> _Template:
        return _template(None if state == self.binary.halt else self.binary.shape(state))

    def _place(self, state: int) -> tuple[list[tuple[int, int]], list[int]]:
        """A set's relative rules, and each `fetch` that they can be relative to, packed."""
        sets = [code >> 2 for code in self.binary.table[2 * state : 2 * state + 2]] or [state] * 2
        return self._template(state).rules, [self.fetch(each) << 2 for each in (*sets, state)]

    def _packed(self, row: int) -> int:
        owner = bisect_right(self.firsts, row >> 1) - 1
        rules, bases = self._placed(owner)
        code, which = rules[row - 2 * self.firsts[owner]]
        return code + bases[which]

    def _name(self, state: int) -> str:
        owner, name = self.origin(state)
        return f"{self.binary.states[owner]}/{name}"
