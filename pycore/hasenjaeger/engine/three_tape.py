"""A three-tape machine as one with the single tape W: the heads on P and C are part of its state.

Such states seldom come back, so it has a loop of its own that takes long macro steps quickly.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import product
from typing import Any, Final

from ..machines.three_tape import MOVES, Device
from ..machines.turing import Rule
from .machine import OUTSIDE, Machine, Steps
from .quadratic import Quadratic

#: Stands in both end cells of a window, where no rule applies, so that the loop stops there.
EDGE: Final = 3
#: A state's actions are indexed by the sum of W's symbol and of these for what P and C show.
ON_P: Final = 4
ON_C: Final = 8
ON_HALT: Final = 16

#: For each index, None or an action: the next state's row, the moves on P, C and W, the bit left
#: on W, and what the rule costs above the cheapest. The last entry is the state's number.
Row = list[Any]


def split(device: Device, state: int) -> tuple[int, int, int]:
    """The number of the table's state, and the heads on P and C."""
    rest, c = divmod(state, len(device.c))
    return (*divmod(rest, len(device.p)), c)


class ThreeTapes(Machine):
    """It halts in its start state on a marked cell, if P's head is on one of the cells `halts`."""

    LEAST_BLOCKS = (256, 256, 256)
    LONGEST = 4096

    def __init__(self, device: Device, cost: Callable[[int], int], halts: Iterable[int]) -> None:
        super().__init__(self._rule, lambda *_: (0, None))
        self.device = device
        machine = device.machine
        # Costs are long packed numbers and mostly alike, so the loop adds only their differences.
        costs = list(map(cost, range(len(machine.rules))))
        self._cheapest = min(costs, default=0)
        rows: dict[str, Row] = {
            name: [*[None] * 2 * ON_HALT, number] for number, name in enumerate(machine.states)
        }
        for (name, (p, c, w)), number in machine.numbers.items():
            rule = machine.rules[number - 1]
            moves = MOVES[rule.move_p], MOVES[rule.move_c], MOVES[rule.act_w]
            extra = costs[number - 1] - self._cheapest
            action = rows[rule.next], *moves, 1 if rule.act_w == "1" else w, extra
            for symbol, halt in product([1] if w else [0, OUTSIDE], (0, ON_HALT)):
                if not (halt and w and name == machine.start):
                    rows[name][p * ON_P + c * ON_C + halt + symbol] = action
        self._rows = list(rows.values())
        on_p = bytearray(device.p.replace(b"\1", bytes([ON_P])))
        for cell in halts:
            on_p[cell] += ON_HALT
        self._p = _unrolled(bytes(on_p), self.LONGEST)
        self._c = _unrolled(device.c.replace(b"\1", bytes([ON_C])), self.LONGEST)

    def _rule(self, state: int, read: int) -> Rule | None:
        steps, state, head, _ = self.run(state, window := [0, read, 0], 1, 1)
        return Rule(window[1], head - 1, state) if steps else None

    def run(self, state: int, window: list[int], head: int, most: int) -> Steps:
        on_p, on_c, margin = self._p, self._c, self.LONGEST
        number, p, c = split(self.device, state)
        row, p, c = self._rows[number], p + margin, c + margin
        ends = window[0], window[-1]
        window[0] = window[-1] = EDGE
        steps = total = 0
        most = min(most, margin)
        # The loop is all the time that a rewired machine takes, so it checks for nothing.
        try:
            for steps in range(most):  # noqa: B007
                row, by_p, by_c, by_w, window[head], extra = row[on_p[p] + on_c[c] + window[head]]
                p += by_p
                c += by_c
                head += by_w
                total += extra
            steps = most
        except TypeError:  # There was no action to unpack.
            pass
        window[0], window[-1] = ends
        window[head] %= OUTSIDE
        self.effort += 8 + steps // 24
        p_cells, c_cells = len(self.device.p), len(self.device.c)
        state = (row[-1] * p_cells + (p - margin) % p_cells) * c_cells + (c - margin) % c_cells
        return Steps(steps, state, head, Quadratic(constant=total + steps * self._cheapest))


def _unrolled(ring: bytes, margin: int) -> list[int]:
    """A ring laid flat, with `margin` more of its cells at each end. Lists index quickest."""
    turns = margin // len(ring) + 1
    return list((ring[-margin:] * turns)[-margin:] + ring + (ring[:margin] * turns)[:margin])
