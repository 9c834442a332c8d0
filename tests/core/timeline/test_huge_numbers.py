"""The arithmetic that only far runs need, beside the plain ways to do it."""

import random
import sys
from itertools import accumulate, islice
from math import comb, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hasenjaeger import digits
from hasenjaeger.engine import rule, tally
from hasenjaeger.engine import seek as engine_seek
from hasenjaeger.engine.series import largest, sum_of, summing
from hasenjaeger.engine.stand_in import StandIn
from hasenjaeger.tasks import finish
from tests.core.plain import seek, timeline_of
from tests.core.timeline.sweep import compare, cross, stepped

BB6 = "1RB0RF_0LB1LC_1LD0RC_1LE1RZ_1LF0LD_1RA0LE"


def huge(most_bits):
    """Hypothesis's own integers are short."""
    sizes = st.tuples(st.integers(0, 99), st.integers(0, most_bits))
    return sizes.map(lambda drawn: random.Random(drawn[0]).getrandbits(drawn[1]))


@pytest.mark.parametrize(
    ("text", "steps", "target"),
    [(BB6, 900, "hasenjaeger"), ("1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC", 600, "one-state")],
)
def test_stand_ins_are_exact_at_every_step(monkeypatch, text, steps, target):
    """They are made to serve for the smallest numbers, where plain steps can follow."""
    ordinary = timeline_of(text, target)
    expected = [seek(ordinary, "source", number).steps for number in range(steps + 1)]
    for name in ("FEW_CELLS", "CHEAP_BITS", "LEAST_SAVING"):
        monkeypatch.setattr(tally, name, 0)
    monkeypatch.setattr(tally, "MOST_TERMS", 9)
    monkeypatch.setattr(engine_seek, "SLICE", 24)
    monkeypatch.setattr(rule, "LEAST_MOVES", 1)
    timeline = timeline_of(text, target)
    for _ in islice(timeline.explore(), 200):
        pass
    assert any(timeline.run.simulation._checkpoints.kept[-1].now.macro.rules.values())
    views = stepped(timeline, "source", 0, steps)
    moments = compare(timeline, "source", views, views)
    assert [moment.steps for moment in moments.values()] == expected
    for number in list(views)[-5:]:
        cross(timeline, "source", number, views[number - 1], views[number])


def test_a_far_stretch_costs_what_its_moves_cost_one_by_one(monkeypatch):
    timeline = timeline_of(BB6)
    seek(timeline, "source", 10**500)
    now, start = timeline.run.simulation._checkpoints.kept[-1].copy()
    log, _ = now.advance(1000)
    plain, restored, restore = start, [], StandIn.restored
    for move, repeats in log:
        plain = plain.repeated(move.change, move.differences(plain.census), repeats)
    monkeypatch.setattr(StandIn, "restored", lambda *each: restored.append(1) or restore(*each))
    assert finish(start.after(log)) == plain
    assert restored


@given(
    huge(3000),
    st.lists(st.tuples(st.integers(0, 2**20), st.integers(0, 999)), min_size=1),
    huge(3000),
)
def test_a_stand_in_is_exact_for_any_numbers_and_short_for_related_ones(unit, forms, stranger):
    related = [times * unit + more for times, more in forms]

    def result(numbers):
        return 7 * comb(numbers[0], 4) - 5 * prod((numbers * 3)[-3:]) * sum(numbers)

    for numbers in ([*related, stranger], related):
        stand_in = StandIn(numbers, 12, len(numbers))
        assert stand_in.restored(result(stand_in.numbers)) == result(numbers)
    assert stand_in.width < 200 or unit.bit_length() < 400


@given(st.lists(st.integers(-99, 99), min_size=4, max_size=4), st.integers(0, 70))
def test_a_series_is_summed(differences, terms):
    row = [differences[3]] * terms
    for first in differences[2::-1]:
        row = list(accumulate(row, initial=first))
    assert summing(differences)(terms) == sum_of(differences, terms) == sum(row[:terms])


@given(
    st.lists(huge(900), min_size=1, max_size=4),
    huge(900),
    huge(900),
    st.booleans(),
    st.integers(-1, 1),
)
def test_the_most_that_a_budget_pays_for_takes_few_tries(differences, goal, more, falling, off):
    most, rising, tries = goal + more, summing([*differences, 0, 0, 0][:4]), []

    def cost(terms):
        tries.append(terms)
        return rising(most) - rising(most - terms) if falling else rising(terms)

    budget = max(cost(goal) + off, 0)
    found = largest(cost, budget, most)
    assert len(tries) < 100
    assert cost(found) <= budget
    assert found == most or cost(found + 1) > budget


@pytest.fixture
def any_length():
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    yield
    sys.set_int_max_str_digits(before)


@pytest.mark.parametrize("size", [1, 2, 66, 67, 68, 600, 601, 609, 610, 1025, 4301, 40_000])
def test_numbers_are_written_and_read_as_python_would(any_length, size):
    least = 10 ** (size - 1)
    for number in (
        least,
        least + 1,
        10 * least - 1,
        -random.Random(size).randrange(least, 9 * least),
    ):
        assert digits.decimal(number) == str(number)
        assert digits.integer(str(number)) == number
        assert digits.length(number) == size
        assert not digits.too_long(number, size)
        groups = f"{number:,}".split(",")
        short = f"{','.join([*groups[:4], '…', *groups[-4:]])} ({size:,} digits)"
        assert digits.readable(number) == (short if size > 66 else ",".join(groups))
    assert digits.too_long(10 * least, size)
    assert digits.readable(0) == "0"
