"""A three-tape machine given directly, as a machine with the one tape W.

P and C are read-only, so their heads are part of the state.
"""

from __future__ import annotations

from array import array
from itertools import product

from ..machines.tape import Tape
from ..machines.three_tape import MOVES, Configuration, Device, is_table_1
from .prices import Prices
from .quadratic import Census, Quadratic
from .run import Run
from .tops import Stride, Top
from .trips import OUTSIDE

#: The number of the rule's next state times 8, its three moves, whether it marks, and is watched.
Action = tuple[int, int, int, int, bool, bool]


class DeviceTop(Top):
    """With `halts`, Table 1 stops in q1 on a marked cell at the start of a word 0001."""

    RADIUS = 64
    LONGEST = 512
    lane = "bottom"

    def __init__(self, prices: Prices, device: Device, halts: bool = True) -> None:
        super().__init__(prices)
        self.device = device
        machine = device.machine
        named = [name for rule in machine.rules for name in (rule.state, rule.next)]
        self.names = list(dict.fromkeys([machine.start, *named]))
        numbers = {name: number for number, name in enumerate(self.names)}
        self._actions: list[Action | None] = []
        for name, *read in product(self.names, (0, 1), (0, 1), (0, 1)):
            number = machine.numbers.get((str(name), tuple(map(int, read))))
            rule = machine.rules[number - 1] if number else None
            self._actions.append(
                (
                    8 * numbers[rule.next],
                    MOVES[rule.move_p],
                    MOVES[rule.move_c],
                    MOVES[rule.act_w],
                    rule.act_w == "1",
                    bool(prices.hit("hasenjaeger", number - 1)),
                )
                if rule and number
                else None
            )
        self._closings = _closings(device.p) if halts and is_table_1(machine) else set()
        self._p = device.p.translate(bytes.maketrans(b"\1", b"\4"))
        self._c = device.c.translate(bytes.maketrans(b"\1", b"\2"))

    def start(self) -> Run:
        return Run(0, self.chain.program.tape, self.chain.program.head, OUTSIDE)

    def _split(self, state: int) -> tuple[int, int, int]:
        rest, c = divmod(state, len(self._c))
        return (*divmod(rest, len(self._p)), c)

    def configuration(self, state: int, w: Tape) -> Configuration:
        number, p, c = self._split(state)
        device = self.device
        return Configuration(
            self.names[number], Tape.circle(device.p, p), Tape.circle(device.c, c), w
        )

    def stride(self, state: int, window: array[int], most: int) -> Stride:
        actions, closings, on_p, on_c = self._actions, self._closings, self._p, self._c
        p_cells, c_cells, head, last = len(on_p), len(on_c), self.RADIUS, 2 * self.RADIUS
        before = _census(window, head)
        row, p, c = self._split(state)
        row *= 8
        steps = hits = 0
        read = window[head]
        while steps < most:
            action = actions[row + on_p[p] + on_c[c] + read]
            if action is None or (read and not row and p in closings):
                break
            row, move_p, move_c, move_w, marks, watched = action
            steps += 1
            hits += watched
            p = (p + move_p) % p_cells
            if move_c:
                c = (c + move_c) % c_cells
            if move_w:
                head += move_w
                read = window[head] = window[head] % OUTSIDE
                if head in (0, last):
                    break
            elif marks:
                read = window[head] = 1
        self.effort += 4 + steps // 8
        cost = Quadratic(constant=self.one["bottom"] * steps + self.one["hits"] * hits)
        state = (row // 8 * p_cells + p) * c_cells + c
        change = _census(window, head).plus(before, -1)
        return Stride(steps, window, head - self.RADIUS, state, change, cost)


def _census(window: array[int], head: int) -> Census:
    cells = window.tobytes()
    return Census(cells.count(0, 0, head), cells.count(1, 0, head), cells.count(0), cells.count(1))


def _closings(p: bytes) -> set[int]:
    """The cells at which a word 0001 starts, read round the ring."""
    ring, cells, cell = p[-1:] + p + (p[:4] * 4)[:4], set(), -1
    while 0 <= (cell := ring.find(b"\1\0\0\0\1", cell + 1)) < len(p):
        cells.add(cell)
    return cells
