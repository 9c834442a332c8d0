"""A three-tape machine given directly, as a machine with the one tape W.

P and C are read-only, so their heads are part of the state.
"""

from __future__ import annotations

from array import array
from itertools import product
from typing import Any, Final

from ..machines.tape import Tape
from ..machines.three_tape import MOVES, Configuration, Device, is_table_1
from .prices import Prices
from .quadratic import Census, Quadratic
from .run import Run
from .tops import Stride, Top
from .trips import OUTSIDE

#: Stands in both end cells of a window, where no rule applies, so that a stride stops there.
EDGE: Final = 3
#: A state's actions are indexed by the sum of W's symbol and of these for what P and C show.
ON_P: Final = 4
ON_C: Final = 8
ON_CLOSING: Final = 16

#: For each index, None or an action: the next state's row, the moves on P, C and W, the bit left
#: on W, and whether the rule is watched. The last entry is the state's number.
Row = list[Any]


class DeviceTop(Top):
    """With `halts`, Table 1 stops in q1 on a marked cell at the start of a word 0001."""

    RADIUS = 256
    LONGEST = 2048
    lane = "bottom"

    def __init__(self, prices: Prices, device: Device, halts: bool = True) -> None:
        super().__init__(prices)
        self.device = device
        machine = device.machine
        rows: dict[str, Row] = {
            name: [*[None] * 2 * ON_CLOSING, number] for number, name in enumerate(machine.states)
        }
        for (name, (p, c, w)), number in machine.numbers.items():
            rule = machine.rules[number - 1]
            moves = MOVES[rule.move_p], MOVES[rule.move_c], MOVES[rule.act_w]
            watched = int(bool(prices.hit("hasenjaeger", number - 1)))
            action = rows[rule.next], *moves, 1 if rule.act_w == "1" else w, watched
            for symbol, closing in product([1] if w else [0, OUTSIDE], (0, ON_CLOSING)):
                if not (closing and w and name == machine.start):
                    rows[name][p * ON_P + c * ON_C + closing + symbol] = action
        self._rows = list(rows.values())
        on_p = bytearray(device.p.replace(b"\1", bytes([ON_P])))
        for cell in _closings(device.p) if halts and is_table_1(machine) else ():
            on_p[cell] += ON_CLOSING
        self._p = _unrolled(bytes(on_p), self.LONGEST)
        self._c = _unrolled(device.c.replace(b"\1", bytes([ON_C])), self.LONGEST)

    def start(self) -> Run:
        return Run(0, self.chain.program.tape, self.chain.program.head, OUTSIDE)

    def _split(self, state: int) -> tuple[int, int, int]:
        rest, c = divmod(state, len(self.device.c))
        return (*divmod(rest, len(self.device.p)), c)

    def configuration(self, state: int, w: Tape) -> Configuration:
        number, p, c = self._split(state)
        device = self.device
        return Configuration(
            device.machine.states[number], Tape.circle(device.p, p), Tape.circle(device.c, c), w
        )

    def stride(self, state: int, window: array[int], most: int) -> Stride:
        on_p, on_c, head, margin = self._p, self._c, self.RADIUS, self.LONGEST
        before = _census(window, head)
        number, p, c = self._split(state)
        row, p, c = self._rows[number], p + margin, c + margin
        cells = window.tolist()
        cells[0] = cells[-1] = EDGE
        steps = hits = 0
        # The loop is all the time that a rewired machine takes, so it checks for nothing.
        try:
            for steps in range(most):  # noqa: B007
                row, move_p, move_c, move_w, cells[head], hit = row[on_p[p] + on_c[c] + cells[head]]
                p += move_p
                c += move_c
                head += move_w
                hits += hit
            steps = most
        except TypeError:  # There was no action to unpack.
            pass
        window[1:-1] = array("B", bytes(cells[1:-1]))
        window[head] %= OUTSIDE
        self.effort += 4 + steps // 16
        cost = Quadratic(constant=self.one["bottom"] * steps + self.one["hits"] * hits)
        p_cells, c_cells = len(self.device.p), len(self.device.c)
        state = (row[-1] * p_cells + (p - margin) % p_cells) * c_cells + (c - margin) % c_cells
        change = _census(window, head).plus(before, -1)
        return Stride(steps, window, head - self.RADIUS, state, change, cost)


def _unrolled(ring: bytes, margin: int) -> bytes:
    """A ring laid flat, with `margin` more of its cells at each end."""
    turns = margin // len(ring) + 1
    return (ring[-margin:] * turns)[-margin:] + ring + (ring[:margin] * turns)[:margin]


def _census(window: array[int], head: int) -> Census:
    cells = window.tobytes()
    return Census(cells.count(0, 0, head), cells.count(1, 0, head), cells.count(0), cells.count(1))


def _closings(p: bytes) -> set[int]:
    """The cells at which a word 0001 starts, read round the ring."""
    ring, cells, cell = p[-1:] + p + (p[:4] * 4)[:4], set(), -1
    while 0 <= (cell := ring.find(b"\1\0\0\0\1", cell + 1)) < len(p):
        cells.add(cell)
    return cells
