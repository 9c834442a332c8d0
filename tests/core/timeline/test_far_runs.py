"""Runs that no plain stepper can finish, and the ways in which they end."""

import random
from dataclasses import replace
from itertools import islice

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import hasenjaeger
from hasenjaeger.digits import decimal
from hasenjaeger.engine import checkpoints, simulation
from hasenjaeger.engine.block_size import BlockSizes
from hasenjaeger.engine.moves import Configuration
from hasenjaeger.machines.program import Program
from hasenjaeger.machines.runs import Runs, runs_of
from hasenjaeger.refusal import Refusal
from hasenjaeger.tasks import finish
from tests.core.plain import (
    binary_programs,
    chain_of,
    device_programs,
    programs,
    seek,
    targets,
    timeline_of,
    wang_programs,
)
from tests.core.timeline.sweep import compare, cross, stepped

BB33 = "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC"
BB6 = "1RB0RF_0LB1LC_1LD0RC_1LE1RZ_1LF0LD_1RA0LE"


def follow(timeline, level, first, count):
    views = stepped(timeline, level, first, count)
    compare(timeline, level, views, reversed(views))
    return views


@pytest.mark.parametrize(
    ("text", "steps", "marks", "bottom"),
    [
        ("1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", 47_176_870, 4098, 74394695653029185092192),
        (
            "1RB1RA_1LC1LB_0RF1LD_1RA0LE_1RZ1LF_0LA0LC",
            8_690_333_381_690_951,
            95_524_079,
            4908014741273927221153406159914531753228,
        ),
        (BB33, 119_112_334_170_342_540, 374_676_383, 39426887479031301847352437792264874917837094),
    ],
)
def test_champions(text, steps, marks, bottom):
    end = hasenjaeger.load(text).run()
    assert (end.steps["source"], end.steps["hasenjaeger"]) == (steps, bottom)
    assert end.report()["result"]["marks"] == str(marks)


def test_long_sweeps_of_one_cell_do_not_cost_a_run_its_block_size(monkeypatch):
    chosen, choose = [], BlockSizes.choose

    def noted(*arguments):
        chosen.append(choose(*arguments))
        return chosen[-1]

    monkeypatch.setattr(BlockSizes, "choose", noted)
    hasenjaeger.load("1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA").run()
    assert len(chosen) > 1
    assert {size for size, _ in chosen} == {3}


def test_the_machine_of_1763_digits():
    timeline = timeline_of(BB6)
    totals = finish(timeline.end()).steps
    ends = {
        level: (text[:12], text[-12:], len(text))
        for level in totals
        for text in [decimal(totals[level])]
    }
    assert ends["source"] == ("892930596438", "925430817336", 1763)
    assert ends["hasenjaeger"] == ("344032754122", "691747920784", 3534)
    for level, total in totals.items():
        follow(timeline, level, total // 3, 5)
    views = follow(timeline, "source", 10**1000, 1)
    cross(timeline, "source", 10**1000 + 1, *views.values())


def test_a_paused_run_is_shown_without_making_a_slice_again(monkeypatch):
    monkeypatch.setattr(checkpoints.Checkpoints.__init__, "__defaults__", (10_000,))
    timeline, moves, advance = timeline_of(BB6), [], Configuration.advance
    for _ in islice(timeline.explore(), 50):
        pass
    monkeypatch.setattr(
        Configuration, "advance", lambda *each: moves.append(each[1]) or advance(*each)
    )
    near = timeline.near_frontier()
    assert finish(timeline.seek(near)).steps["source"] == near.step < timeline.frontier().step
    assert near.step.bit_length() > timeline.frontier().step.bit_length() - 100
    assert 0 < sum(moves) < 64


@given(
    binary_programs() | wang_programs(),
    st.lists(st.integers(0, 1), min_size=1, max_size=5),
    targets,
)
@settings(max_examples=12)
def test_across_long_runs_of_a_block(program, block, target):
    tape = block * 300
    timeline = timeline_of(Program(program.machine, tape, len(tape) // 2), target)
    views = follow(timeline, "source", 0, 150)
    assume(len(views) > 2)
    for number in list(views)[-2:]:
        cross(timeline, "source", number, views[number - 1], views[number])


@given(programs | device_programs(), targets)
@settings(max_examples=30)
def test_far_into_a_run_that_is_proved_endless(program, target):
    timeline = timeline_of(program, target)
    for _ in islice(timeline.explore(), 12):
        pass
    assume(timeline.never_halts)
    for level in timeline.chain.levels:
        assert len(follow(timeline, level, 10**40, 8)) == 9


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1RA1RA", "to the right"),
        ("1RB0LA_0LA0RB", "to the left"),
        ("0RB1RB_0LA1LA", "comes back"),
        ("M J(1)", "comes back"),
        ("L M J(0)", "to the left"),
        ("P: 01", "to the right"),
        ("1RB1LA_1LA1RB", "to and fro"),
    ],
)
def test_a_machine_that_never_halts_is_told_why(text, reason):
    timeline = timeline_of(text)
    assert not finish(timeline.end()).halted
    assert reason in timeline.never_halts


def test_a_long_straight_run_that_ends_is_not_taken_for_an_endless_one():
    timeline = timeline_of(Program(chain_of("1RZ0RA").program.machine, [1] * 50_000))
    assert finish(timeline.end()).steps["source"] == 50_001


def test_a_sweep_over_a_disorderly_tape_copies_it_only_a_few_times(monkeypatch):
    copied, copy = [], Configuration.copy
    monkeypatch.setattr(Configuration, "copy", lambda now: copied.append(now.runs) or copy(now))
    monkeypatch.setattr(checkpoints.Checkpoints.__init__, "__defaults__", (100_000,))
    tape = random.Random(1).choices((1, 2), k=60_000)
    timeline = timeline_of(Program(chain_of("1RZ1RA2RB_1RZ2RB1RA").program.machine, tape))
    assert finish(timeline.end()).steps["source"] == 60_001
    assert seek(timeline, "source", 50_000).tapes("source")["W"].head == 50_000
    assert sum(copied) < 20 * max(copied)


def test_many_cells_are_spelt_as_a_few_are():
    symbols = random.Random(1).choices(range(3), k=2000)
    for spellings in (["\0\0", "\0\1", "\1\0"], ["\0", "\u0400", "\2"]):
        spelt = Runs.of(symbols).spelt(spellings)
        assert spelt.cells(0, spelt.end) == "".join(spellings[each] for each in symbols)


def test_a_tape_too_long_to_store():
    tape = seek(timeline_of("1RB0LA_0RA0LA"), "source", 10**50).tapes("source")["W"]
    assert tape.head == 10**50
    assert list(tape.read(10**49, 4)) == [1, 0, 1, 0]
    assert runs_of(tape).marks() == 10**50 // 2


def test_a_step_of_40000_digits_is_read_and_written():
    report = hasenjaeger.load("1RA1RA").seek("source:1e39999").report()
    assert report["levels"]["source"]["step"] == report["result"]["marks"] == "1" + "0" * 39_999


@pytest.mark.parametrize(
    ("limit", "value", "text", "says"),
    [
        ("MOST_DIGITS", 60, BB6, "digits"),
        ("MOST_MEMORY", 2000, "1RB1LC_0RC0RB_1LA0LA", "memory"),
    ],
)
def test_a_run_that_outgrows_a_limit_stops_and_can_still_be_sought(
    monkeypatch, limit, value, text, says
):
    monkeypatch.setattr(simulation, limit, value)
    tape = random.Random(1).choices((0, 1), k=4000) if says == "memory" else ()
    timeline = timeline_of(Program(chain_of(text).program.machine, tape))
    last = finish(timeline.end())
    assert says in timeline.stopped
    assert not last.halted
    for level, total in last.steps.items():
        follow(timeline, level, total - 3, 3)
    with pytest.raises(Refusal, match=says):
        seek(timeline, "source", last.steps["source"] + 1)


@given(device_programs(), st.integers(0, 2**32))
@settings(max_examples=7)
def test_a_three_tape_machine_through_long_macro_steps(program, seed):
    pick = random.Random(seed)

    def ring():
        return bytes(pick.choices((0, 1), k=pick.choice((1, 7, 900, 5000))))

    device = replace(program.machine, p=ring(), c=ring())
    timeline = timeline_of(Program(device, pick.choices((0, 1), k=600), 300))
    views = stepped(timeline, "hasenjaeger", 0, 5000, 20)
    compare(timeline, "hasenjaeger", views, list(views)[-150:], 20)
