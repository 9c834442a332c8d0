"""Leaps, endless tails and thinned checkpoints change nothing but the time taken."""

import random
from dataclasses import replace
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hasenjaeger.machines.program import Program
from hasenjaeger.timeline import engine, leaps
from hasenjaeger.timeline.checkpoints import Checkpoints
from hasenjaeger.timeline.lanes import NARROW, Meter, lane_of
from hasenjaeger.timeline.run import Run
from hasenjaeger.work import finish
from tests.core.plain import (
    binary_programs,
    chain_of,
    configuration,
    device_programs,
    programs,
    seek,
    step,
    targets,
    timeline_of,
    view,
    wang_programs,
)


def one_by_one(timeline, steps):
    """Every level's count, from single steps of the top machine, and that machine's level."""
    fast = timeline.course.engine
    run = fast.top.start()
    for _ in range(steps):
        fast.take(run, 1, Meter(NARROW, run.total, {}))
    counts = NARROW.unpack(run.total)
    level = next(each for each in timeline.chain.levels if lane_of(each) == fast.top.lane)
    return {each: counts[lane_of(each)] for each in timeline.chain.levels}, level


def check(timeline, steps):
    counts, level = one_by_one(timeline, steps)
    now = configuration(seek(timeline, level, 0), level)
    for _ in range(counts[level]):
        step(timeline.chain, level, now)
    moment = seek(timeline, level, counts[level])
    assert moment.steps == counts
    assert view(configuration(moment, level), 400) == view(now, 400)
    return moment


@pytest.fixture
def leapt(monkeypatch):
    """The shift of each leap that is made. Short slices have them learnt sooner."""
    shifts, write = [], leaps.Leap.write
    monkeypatch.setattr(engine, "SLICE", 30)
    monkeypatch.setattr(
        leaps.Leap, "write", lambda leap, *rest: shifts.append(leap.shift) or write(leap, *rest)
    )
    return shifts


def test_across_leaps_on_random_machines(leapt):
    blocks = st.lists(st.integers(0, 1), min_size=1, max_size=5)

    @given(binary_programs() | wang_programs(), blocks, targets, st.integers(100, 900))
    @settings(max_examples=80)
    def across(program, block, target, steps):
        tape = block * 300
        check(timeline_of(Program(program.machine, tape, len(tape) // 2), target), steps)

    across()
    assert min(leapt) < 0 < max(leapt)


@pytest.mark.parametrize(
    "text", ["1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", "1RB2LA1RA1RA_1LB1LA3RB1RZ"]
)
def test_across_the_busy_beavers_leaps(leapt, text):
    check(timeline_of(text), 25_000)
    assert len(leapt) > 50


@given(programs | device_programs(), targets, st.integers(0, 600))
@settings(max_examples=120)
def test_far_into_a_run_that_repeats(program, target, further):
    timeline = timeline_of(program, target)
    for _ in islice(timeline.explore(), 12):
        pass
    explored = timeline.course.explored[timeline.course.engine.top.lane]
    if timeline.never_halts and explored < 2000:
        assert not check(timeline, 2 * explored + further).halted
        for level in timeline.chain.levels:
            now = configuration(seek(timeline, level, 10**40), level)
            for _ in range(30):
                assert step(timeline.chain, level, now)
            assert view(configuration(seek(timeline, level, 10**40 + 30), level)) == view(now)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1RA1RA", "to the right"),
        ("1RB0LA_0LA0RB", "to the left"),
        ("0RB1RB_0LA1LA", "comes back"),
        ("M J(1)", "comes back"),
        ("L M J(0)", "to the left"),
        ("P: 01", "to the right"),
    ],
)
def test_a_machine_that_never_halts_is_told_why(text, reason):
    timeline = timeline_of(text)
    assert not finish(timeline.end()).halted
    assert reason in timeline.never_halts


def test_a_long_straight_run_that_ends_is_not_taken_for_an_endless_one():
    timeline = timeline_of(Program(chain_of("1RZ0RA").program.machine, [1] * 50_000))
    assert finish(timeline.end()).steps["source"] == 50_001


def test_a_tape_too_long_to_store():
    moment = seek(timeline_of("1RB0LA_0RA0LA"), "source", 10**50)
    tape = moment.upper["source"].tape
    assert tape.head == 10**50
    assert list(tape.read(10**49, 4)) == [1, 0, 1, 0]
    assert moment.live.marks(moment.live.end) == 10**50 // 2


def test_checkpoints_keep_to_their_budget_and_stay_spread_out():
    run = Run(0, [0] * 400, 0, 2)
    checkpoints = Checkpoints(run, budget=20_000)
    for run.total in range(1, 1001):
        checkpoints.offer(run)
    found = [checkpoints.latest(lambda each, at=at: each.total <= at).total for at in range(1001)]
    assert 10 <= len(set(found)) <= 20
    assert all(0 <= at - total < 100 for at, total in enumerate(found))


@given(device_programs(), st.integers(0, 2**32), st.integers(0, 5000))
@settings(max_examples=25)
def test_a_three_tape_machine_through_whole_strides(program, seed, steps):
    pick = random.Random(seed)

    def ring():
        return bytes(pick.choices((0, 1), k=pick.choice((1, 7, 900, 5000))))

    device = replace(program.machine, p=ring(), c=ring())
    timeline = timeline_of(Program(device, pick.choices((0, 1), k=600), 300))
    now = configuration(seek(timeline, "hasenjaeger", 0), "hasenjaeger")
    taken = sum(step(timeline.chain, "hasenjaeger", now) for _ in range(steps))
    moment = seek(timeline, "hasenjaeger", steps)
    assert moment.steps["hasenjaeger"] == taken
    assert view(configuration(moment, "hasenjaeger"), 700) == view(now, 700)
