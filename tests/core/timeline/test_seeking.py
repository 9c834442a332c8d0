"""A seek equals plain stepping, at every level and in any order."""

from itertools import count

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from hasenjaeger.engine.simulation import Simulation
from hasenjaeger.formats import read
from hasenjaeger.levels.moment import Position
from hasenjaeger.machines.tape import Tape
from hasenjaeger.machines.turing import Configuration
from hasenjaeger.refusal import Bug
from hasenjaeger.stages import blocks
from hasenjaeger.tasks import finish
from hasenjaeger.timeline import bounded
from tests.core.plain import (
    binary_programs,
    configuration,
    device_programs,
    programs,
    seek,
    source_programs,
    step,
    targets,
    timeline_of,
    view,
)

BB5 = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA"


def agree(timeline, level, first, offsets, order=None):
    """Step plainly from one seek, and compare with seeks to some later steps."""
    start = seek(timeline, level, first)
    now, first, expected = configuration(start, level), start.steps[level], {}
    for offset in range(max(offsets) + 1):
        if offset in offsets:
            expected[first + offset] = view(now)
        if not step(timeline.chain, level, now):
            expected[first + offset] = view(now)
            assert seek(timeline, level, first + offset + 1).ended
            break
    numbers = list(expected)
    if order:
        order.shuffle(numbers)
    for number in numbers:
        moment = seek(timeline, level, number)
        assert moment.steps[level] == number
        assert view(configuration(moment, level)) == expected[number], (level, number)


@given(programs, targets, st.randoms(use_true_random=True), st.integers())
@settings(max_examples=45)
def test_from_the_start_at_every_level(program, target, random, seed):
    random.seed(seed)
    timeline = timeline_of(program, target)
    for level in timeline.chain.levels:
        agree(timeline, level, 0, {0, 1, *random.sample(range(1500), 8)}, random)


@given(programs, targets, st.integers(0, 300))
@settings(max_examples=45)
def test_levels_agree_on_where_each_step_ends(program, target, number):
    timeline = timeline_of(program, target)
    levels = list(timeline.chain.levels)
    for upper in levels[:-1]:
        moment = seek(timeline, upper, number)
        bottom = moment.steps[target]
        again = seek(timeline, target, bottom)
        assert again.steps == moment.steps
        for level in levels:
            assert view(configuration(again, level)) == view(configuration(moment, level))
        if number and moment.steps[upper] == number:
            before = seek(timeline, target, bottom - 1)
            assert before.steps[upper] == number - 1
            earlier = seek(timeline, upper, number - 1)
            assert view(configuration(before, upper)) == view(configuration(earlier, upper))
            for level in levels[levels.index(upper) :]:
                agree(timeline, level, max(moment.steps[level] - 4, 0), {4, 8})


@given(binary_programs(), st.lists(st.integers(0, 1), min_size=8, max_size=14), st.data())
@settings(max_examples=12)
def test_through_whole_copies_of_a_longer_tape(program, tape, data):
    head = data.draw(st.sampled_from([0, 1, 4, len(tape) - 2, len(tape) - 1]))
    timeline = timeline_of(type(program)(program.machine, tape, head), data.draw(targets))
    agree(timeline, "nonerasing", 0, set(range(0, 3000, 23)))
    agree(timeline, "wang", 0, set(range(0, 15_000, 997)))


@pytest.mark.parametrize("target", ["hasenjaeger", "one-state"])
def test_deep_inside_the_five_state_busy_beaver(target):
    timeline = timeline_of(BB5, target)
    end = finish(timeline.end())
    for level, total in end.steps.items():
        for first in (total // 7, total // 2, total - 40):
            agree(timeline, level, first, {1, 17, 40, 60})


def test_whole_jumps_of_a_copying_machine():
    agree(timeline_of("1RZ0LA"), "hasenjaeger", 0, set(range(0, 200_000, 9973)))


@given(device_programs())
@settings(max_examples=30)
def test_a_device(program):
    timeline = timeline_of(program)
    now = configuration(seek(timeline, "hasenjaeger", 0), "hasenjaeger")
    assert (now.p.head, now.c.head, now.w.head) == (0, 0, program.head)
    agree(timeline, "hasenjaeger", 0, {1, 2, 50, 511, 512, 700, 2500})


@given(source_programs())
@settings(max_examples=30)
def test_the_source_starts_as_it_was_given(program):
    start = Configuration(program.machine.start, Tape.of(program.tape, program.head))
    assert view(configuration(seek(timeline_of(program), "source", 0), "source")) == view(start)


@given(source_programs())
@settings(max_examples=30)
def test_a_machine_too_large_for_the_lower_levels_runs_at_its_own(program):
    assume(program.machine.rules[program.machine.start])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(blocks, "MOST_STATES", 0)
        timeline = timeline_of(program)
    assert list(timeline.chain.levels) == ["source"]
    assert "runs without the lower levels" in timeline.chain.notes[0]
    agree(timeline, "source", 0, {0, 3, 40, 900})


def test_the_result_can_be_decoded_from_the_work_tape_alone():
    text = "blank: _\n(q, a, b, R, q) (q, b, c, R, q) (q, c, a, R, q) (q, _, _, L, done)"
    timeline = timeline_of(read(text, input="abcca").program)
    w = finish(timeline.end()).tapes("hasenjaeger")["W"]
    bits = "".join(map(str, w.read(w.head + 1, 200)[::2]))
    live = [bits[at : at + 3] for at in range(0, len(bits), 3)]
    live = live[: live.index("011")]
    cells = "".join(triple[2] for triple in live)
    names = timeline.chain.top.symbols
    assert "".join(names[int(cells[at : at + 2], 2)] for at in range(0, 12, 2)) == "bcaab_"
    assert [triple[0] for triple in live].index("1") == 2 * 4


@pytest.mark.parametrize("level", ["source", "binary", "hasenjaeger"])
def test_a_seek_that_lands_short_is_a_bug_and_no_answer(monkeypatch, level):
    timeline, exact = timeline_of(BB5), Simulation.seek

    def short(simulation, limits, one_more=False):
        reached = yield from exact(simulation, limits, one_more)
        return reached._replace(counts=[count // 2 for count in reached.counts])

    monkeypatch.setattr(Simulation, "seek", short)
    with pytest.raises(Bug, match="landed on"):
        seek(timeline, level, 10**15 if level == "hasenjaeger" else 10**7)


ANTIHYDRA = "1RB1RA_0LC1LE_1LD1LC_1LA0LB_1LF1RE_---0RA"


@pytest.mark.parametrize(
    ("text", "at", "most"),
    [
        (ANTIHYDRA, None, None),
        (ANTIHYDRA, Position("source", 10**9000), None),
        (ANTIHYDRA, Position("hasenjaeger", 10**9000), 1000),
        ("P: 001000011010100011", Position("hasenjaeger", 10**9000), 1000),
        ("P: 001000011010100011", Position("hasenjaeger", 10**9000), 103),
    ],
    ids=range(5),
)
def test_a_bounded_run_gives_up(monkeypatch, text, at, most):
    monkeypatch.setattr(bounded, "MOST_SLICES", 5)
    timeline = timeline_of(text)
    moment, reached = finish(bounded.run(timeline, at, most))
    assert not reached
    assert moment.steps[timeline.chain.top.name] == (most or timeline.frontier().step)


def test_a_bounded_run_gives_up_when_its_time_is_spent_however_few_its_slices(monkeypatch):
    clock = count()
    monkeypatch.setattr(bounded, "process_time", clock.__next__)
    assert not finish(bounded.run(timeline_of(ANTIHYDRA), None, None))[1]
    assert next(clock) == bounded.MOST_SECONDS + 2
