"""The macro machine: its symbols are blocks of cells, and its steps are worked out once each.

A macro step works in a window: a block, and next to it a few cells that belong to the state. That
overlap keeps the head's neighbours in view, and lets it go back a little without leaving.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Final, NamedTuple
from zlib import crc32

from ..machines.runs import BLANK, as_cells
from .cost import Cost
from .counts import one
from .machine import Machine
from .quadratic import Census, Quadratic

if TYPE_CHECKING:
    from .rule import InductiveRule

#: The sides of the head, as indexes.
LEFT_SIDE: Final = 0
RIGHT_SIDE: Final = 1
MOST_REMEMBERED: Final = 20_000


class State(NamedTuple):
    """The next block comes from `side`, and `head` is a place in the window that it completes."""

    state: int
    overlap: str
    side: int
    head: int

    def window(self, block: str) -> str:
        return self.overlap + block if self.side == RIGHT_SIDE else block + self.overlap


class Node:
    """A state with what is known of it: its step for each block, and the rules that start there."""

    __slots__ = ("rules", "side", "state", "steps")

    def __init__(self, state: State, rules: list[InductiveRule] | None) -> None:
        self.state = state
        self.side = state.side
        self.steps: dict[str, MacroStep] = {}
        self.rules = rules


class MacroStep(Cost):
    """It takes a block from the state's side, puts `block` on `side`, and goes to `next`.

    It `chains` if it goes through and comes out as it went in, so that it can cross a whole run.
    """

    def __init__(
        self, cost: Cost, block: str, side: int, next: Node, chains: bool, letter: str
    ) -> None:
        super().__init__(cost.steps, cost.change, cost.quadratic)
        self.block = block
        self.side = side
        self.next = next
        self.chains = chains
        #: Stands for it in the history of a run.
        self.letter = letter
        self.flat = (*cost.change, *cost.quadratic)


class MacroMachine:
    """The count `grown` is the engine's own: the live cells that have been added on the left."""

    def __init__(self, machine: Machine, size: int, overlap: int, grown: int) -> None:
        self.machine = machine
        self.size = size
        self.overlap = overlap
        self.longest = max(machine.LONGEST, 2 * size)
        self._grown = one(grown)
        self._outside = chr(machine.outside)
        self._nodes: dict[State, Node] = {}
        self._remembered = 0
        # A seek depends on the rules that first made the way, so none is ever forgotten.
        self.rules: dict[State, list[InductiveRule]] = {}
        #: How many runs from the head the rules reach.
        self.deepest = 0

    def node(self, state: State) -> Node:
        if not (node := self._nodes.get(state)):
            node = self._nodes[state] = Node(state, self.rules.get(state))
        return node

    def add_rule(self, state: State, rule: InductiveRule) -> None:
        self.rules.setdefault(state, []).append(rule)
        self.deepest = max([self.deepest, *(-slot.at for slot in rule.slots)])
        self.node(state).rules = self.rules[state]

    def tidy(self) -> None:
        """Forget all macro steps if there are too many."""
        if self._remembered * (1 + self.size // 256) > MOST_REMEMBERED:
            for node in self._nodes.values():
                node.steps.clear()
            self._nodes.clear()
            self._remembered = 0

    def learn(self, node: Node, block: str) -> MacroStep:
        self._remembered += 1
        node.steps[block] = step = self.step(node.state, block, self.longest)
        return step

    def step(self, start: State, block: str, most: int) -> MacroStep:
        """The macro step from a state, cut short after `most` steps."""
        before, size, overlap = start.window(block), self.size, self.overlap
        cells = list(before.encode()) if self.machine.outside < 128 else list(map(ord, before))
        steps, state, head, quadratic = self.machine.run(start.state, cells, start.head, most)
        after = bytes(cells).decode() if self.machine.outside < 128 else as_cells(cells)
        change = self._census(after, head).plus(self._census(before, start.head), -1)
        if grown := start.head - head + change.left:
            quadratic = Quadratic(*quadratic[:-1], quadratic.constant + grown * self._grown)
        if head == 0:
            side, end = RIGHT_SIDE, State(state, after[:overlap], LEFT_SIDE, size)
        elif head == len(after) - 1:
            side, end = LEFT_SIDE, State(state, after[size:], RIGHT_SIDE, overlap - 1)
        else:
            side = start.side
            end = State(state, after[:overlap] if side == RIGHT_SIDE else after[size:], side, head)
        return MacroStep(
            Cost(steps, change, quadratic),
            after[overlap:] if side == RIGHT_SIDE else after[:size],
            side,
            self.node(end),
            end == start and side != start.side,
            chr((crc32(before.encode()) + 257 * start.state + start.head) % 0xD800),
        )

    def _census(self, window: str, head: int) -> Census:
        left = head - window.count(self._outside, 0, head)
        cells = len(window) - window.count(self._outside)
        return Census(left, left - window.count(BLANK, 0, head), cells, cells - window.count(BLANK))
