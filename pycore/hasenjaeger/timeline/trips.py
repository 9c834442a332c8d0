"""A binary step as the copying machine's round trips: what it costs, and any moment inside it.

No cost is written down here. Each kind of trip is run, by the real rules, on a tape of a few
triples, and again with one more zero and one more one to pass.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ..machines.turing import LEFT, RIGHT, Configuration, Rule, step
from ..stages.copying import Copying
from ..stages.live import Live
from ..stages.triples import BITS, DUE, FENCE, LIVE, Triples
from .lanes import Meter
from .prices import Prices
from .quadratic import Quadratic

#: A neighbour of the head that is not a live cell.
OUTSIDE = 2


class Trip(NamedTuple):
    """A trip's cost, given all the live zeros and ones before the step."""

    z: int = 0
    o: int = 0
    constant: int = 0

    def at(self, z: int, o: int) -> int:
        return self.z * z + self.o * o + self.constant


class Plan(NamedTuple):
    """The trips of a step. `before` and `after` are for a 0 and a 1 on either side of the head."""

    rule: Rule
    #: What the first trip costs more, for beginning in `start` and not in `fetch`.
    start: int
    before: tuple[Trip, Trip]
    head: Trip
    #: The trip for the cell that gets the head, if that is a live cell on the right.
    neighbour: Trip | None
    after: tuple[Trip, Trip]
    close: Trip


class Trips:
    def __init__(self, copying: Copying, prices: Prices) -> None:
        self.copying = copying
        self.machine = copying.machine
        self.prices = prices
        self._trip = lru_cache(maxsize=1 << 13)(self._measure)

    def _run(self, state: int, triples: tuple[int, ...]) -> int:
        """The cost of one trip from the first of some triples."""
        table, price = self.copying.table, self.prices.rule
        tape = bytearray(b"".join([BITS[triple] for triple in triples]))
        end = len(tape) - 2 * (triples[-1] == DUE)
        tape += bytes(9)
        head = total = 0
        # It is over when it has been out, and comes back from the triple that it spent.
        for target in (3, 0, 3):
            while head != target:
                row = 2 * state + tape[head]
                code = table[row]
                tape[head], state = code >> 1 & 1, code >> 2
                head += 1 if code & 1 else -1
                total += price(row, head == end)
                end += head == end
        return total

    def _measure(self, state: int, *triples: int) -> Trip:
        bare = self._run(state, triples)
        z, o = (self._run(state, (triples[0], live, *triples[1:])) - bare for live in LIVE)
        cells = [triple & ~DUE for triple in triples]
        return Trip(z, o, bare - z * cells.count(LIVE[0]) - o * cells.count(LIVE[1]))

    def plan(self, state: int, left: int, read: int, right: int) -> Plan:
        rule = self.copying.binary.rule(state, read)
        assert rule
        fetch, fetch_next = self.copying.fetch(state), self.copying.fetch(rule.next)
        beside = left if rule.move == LEFT else right
        head = DUE | LIVE[read]
        new_head = DUE if beside == OUTSIDE and rule.move == RIGHT else DUE | LIVE[beside % 2]
        more_ones = rule.write - read
        more_zeros = (beside == OUTSIDE and rule.move == LEFT) - more_ones

        def later(*triples: int) -> Trip:
            trip = self._trip(fetch_next, *triples)
            return trip._replace(constant=trip.at(more_zeros, more_ones))

        copied = [LIVE[left]] if rule.move == LEFT and left != OUTSIDE else []
        first = int(left == OUTSIDE)  # The tape's first bit says whether the head is there.
        price, start = self.prices.rule, self.copying.start(state)
        return Plan(
            rule,
            price(2 * start + first, False) - price(2 * fetch + first, False),
            (self._trip(fetch, LIVE[0], head, FENCE), self._trip(fetch, LIVE[1], head, FENCE)),
            self._trip(fetch, head, FENCE, *copied),
            later(LIVE[right], FENCE, DUE) if rule.move == RIGHT and right != OUTSIDE else None,
            (Trip(), Trip())
            if right == OUTSIDE
            else (later(LIVE[0], FENCE, new_head), later(LIVE[1], FENCE, new_head)),
            later(FENCE, new_head),
        )

    def cost(self, state: int, left: int, read: int, right: int) -> Quadratic:
        plan = self.plan(state, left, read, right)
        (before_0, before_1), (after_0, after_1) = plan.before, plan.after
        # First every cell is charged as one after the head. Then the others are put right.
        special = [(plan.head, plan.after[read]), (plan.close, Trip())]
        if plan.neighbour:
            special.append((plan.neighbour, plan.after[right]))
        z, o, constant = (sum(true[at] - not_[at] for true, not_ in special) for at in range(3))
        spent = self.prices.lanes.one["spent"]
        return Quadratic(
            l0_z=before_0.z - after_0.z,
            l0_o=before_0.o - after_0.o,
            l0=before_0.constant - after_0.constant,
            l1_z=before_1.z - after_1.z,
            l1_o=before_1.o - after_1.o,
            l1=before_1.constant - after_1.constant,
            z_z=after_0.z,
            z_o=after_0.o + after_1.z,
            z=after_0.constant + z + spent,
            o_o=after_1.o,
            o=after_1.constant + o + spent,
            constant=constant + plan.start + spent,
        )

    def enter(self, state: int, start: Triples, meter: Meter) -> tuple[Configuration, int]:
        """Go as far into a step as the meter allows. Also returns the end of the visited cells."""
        live, head = start.live, start.head
        left, read, right = (
            live.read(cell, 1)[0] if live.first <= cell < live.end else OUTSIDE
            for cell in (head - 1, head, head + 1)
        )
        plan = self.plan(state, left, read, right)
        trips = self._whole_trips(plan, live, head, meter)
        triples = Triples(live, head, start.spent, trips, plan.rule)
        owner = plan.rule.next if triples.fetching > head else state
        first_state = self.copying.fetch(owner) if trips else self.copying.start(state)
        now = Configuration(first_state, triples.tape())
        return now, self._part_of_trip(now, triples, meter)

    def _whole_trips(self, plan: Plan, live: Live, head: int, meter: Meter) -> int:
        o = live.marks(live.end)
        z = live.end - live.first - o
        after = head + 1 + bool(plan.neighbour)
        runs = [(live.first, head, plan.before), (head, head + 1, (plan.head, plan.head))]
        if plan.neighbour:
            runs.append((head + 1, after, (plan.neighbour, plan.neighbour)))
        for first, end, (on_0, on_1) in (*runs, (after, live.end, plan.after)):
            extra = plan.start if first == live.first else 0
            done = _spend_cells(meter, live, first, end, (on_0.at(z, o), on_1.at(z, o)), extra)
            if first + done < end:
                return first + done - live.first
        return live.end - live.first

    def _part_of_trip(self, now: Configuration, triples: Triples, meter: Meter) -> int:
        # Where the head enters a stretch of ordinary triples, from either side.
        entries: dict[tuple[int, int], tuple[int, int]] = {}
        for first, end, offset in triples.plain_stretches():
            entries[3 * (first + offset), RIGHT] = first, end
            entries[3 * (end + offset) - 1, LEFT] = end, first
        visited, move = triples.end, 0
        while True:
            if stretch := entries.pop((now.tape.head, move), None):
                costs = self._passing(now.state, 0, move), self._passing(now.state, 1, move)
                now.tape.move(3 * move * _spend_cells(meter, triples.live, *stretch, costs))
            row = 2 * now.state + now.tape.symbol
            move = RIGHT if self.machine.table[row] & 1 else LEFT
            fresh = now.tape.head + move == visited
            if not meter.spend(self.prices.rule(row, fresh)):
                return visited
            step(self.machine, now)
            visited += fresh

    def _passing(self, state: int, bit: int, move: int) -> int:
        """The cost of passing an ordinary triple, which leaves the state as it was."""
        total = 0
        for read in BITS[LIVE[bit]][::move]:
            total += self.prices.rule(2 * state + read, False)
            state = self.machine.table[2 * state + read] >> 2
        return total


def _spend_cells(
    meter: Meter, live: Live, start: int, stop: int, costs: tuple[int, int], extra: int = 0
) -> int:
    """Pay for as many cells from `start` towards `stop` as fit, each by its bit."""
    move, marks = (RIGHT if stop > start else LEFT), live.marks(start)

    def cost(cells: int) -> int:
        ones = abs(live.marks(start + move * cells) - marks)
        return (cells - ones) * costs[0] + ones * costs[1] + extra * bool(cells)

    cells = abs(stop - start)
    return cells if meter.spend(cost(cells)) else meter.spend_most(cost, cells)
