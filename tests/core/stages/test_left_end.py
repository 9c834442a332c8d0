"""The stages to a deterministic machine with two-way tapes, alone and together."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

from hasenjaeger.formats import read
from hasenjaeger.frames.compiled import Compiled
from hasenjaeger.frames.frame import frame
from hasenjaeger.stages.chain import runnable
from hasenjaeger.stages.costs import Watch
from hasenjaeger.tasks import finish
from hasenjaeger.timeline.breakpoints import Breakpoints
from hasenjaeger.timeline.timeline import Timeline
from tests.core.plain import chain_of, guessing_programs, one_way_programs, seek
from tests.core.timeline.sweep import compare, cross, stepped

#: Two moves left from cell 0, and one back.
LEFTWARD = "blank: _\naccept: yes\ninput: aa\n(A, a, b, L, B)\n(B, b, c, L, C)\n(C, c, c, R, yes)"
FALLS = "Rejected: in state A, reading a, it would move left of cell 0."


@given(one_way_programs() | guessing_programs())
@settings(max_examples=60)
def test_every_step_and_every_use_of_a_rule(program):
    timeline = Timeline(finish(runnable(program)))
    top, views = timeline.chain.top, stepped(timeline, "source", 0, 16, 20)
    moments = compare(timeline, "source", views, views, 20)
    last = max(views)
    assert moments[last].halted == (max(stepped(timeline, "source", last, 1)) == last)
    if moments[last].halted:
        assert finish(timeline.end()).steps["source"] == last
    rows = [top.current(moment) for moment in moments.values()]
    watched = set(rows[1:2]) - {None}
    breakpoints, now, hits = Breakpoints(timeline, [Watch("source", watched)]), None, []
    while found := finish(breakpoints.first(now, moments[last])):
        hits.append((now := found[1]).steps["source"])
    assert [hit for hit in hits if hit < last] == [
        number for number, row in enumerate(rows[:last]) if row in watched
    ]


def at_the_end(text, **settings):
    compiled = finish(Compiled.of(read(text, **settings)))
    return compiled, frame(compiled, finish(compiled.timeline.end()))


@pytest.mark.parametrize(
    ("tape", "steps", "cells", "head", "sentence"),
    [
        ("two-way", 1, "ba", -1, "Rejected: state B has no rule for reading _."),
        ("one-way", 3, "ca", 1, "Accepted in state yes."),
        (
            "one-way-halt",
            0,
            "aa",
            0,
            FALLS,
        ),
    ],
)
def test_what_a_move_off_the_end_does(tape, steps, cells, head, sentence):
    compiled, shown = at_the_end(LEFTWARD, tape=tape)
    source, result = shown["levels"]["source"], shown["result"]
    assert (source["step"], source["sentence"]) == (str(steps), sentence)
    assert (result["tape"], result["head"]) == (cells, str(head))
    assert shown["ended"]
    assert ("twoway" in shown["levels"]) == (tape != "two-way")
    assert (shown["missing"] is None) == (tape != "two-way")
    views = stepped(compiled.timeline, "source", 0, steps)
    for number in range(1, steps + 1):
        cross(compiled.timeline, "source", number, views[number - 1], views[number])


def test_a_fall_rejects_even_in_an_accepting_state():
    program = read("input: a\n(A, a, a, L, A)", tape="one-way-halt").program
    program = replace(program, machine=replace(program.machine, accepting=frozenset([0])))
    timeline = Timeline(chain_of(program))
    assert timeline.chain.top.accepted(finish(timeline.end())) is False


def test_the_head_is_said_to_stay():
    timeline = Timeline(chain_of(read(LEFTWARD, tape="one-way").program))
    assert timeline.chain.top.telling.sentence(seek(timeline, "source", 0)) == (
        "In state A it reads a, so it writes b, stays at the left end and goes to B."
    )


@pytest.mark.parametrize("level", ["twoway", "binary"])
def test_a_lower_level_is_saved_with_its_marker(level):
    compiled, shown = at_the_end(LEFTWARD, tape="one-way")
    _, again = at_the_end(finish(compiled.level(level).saving.as_text("").text()))
    assert again["levels"]["source"]["step"] == shown["levels"][level]["step"]
