from hypothesis import assume, given, settings
from hypothesis import strategies as st

from hasenjaeger.formats import read
from hasenjaeger.frames.hooper import restrictions
from hasenjaeger.stages.chain import CONSTRUCTIONS
from hasenjaeger.stages.costs import Watch
from hasenjaeger.tasks import finish
from hasenjaeger.timeline.breakpoints import Breakpoints
from tests.core.plain import (
    device_programs,
    multitape_programs,
    programs,
    seek,
    targets,
    timeline_of,
)

SPAN = 24


@given(
    programs | device_programs() | multitape_programs(),
    targets,
    st.sampled_from(CONSTRUCTIONS),
    st.data(),
)
@settings(max_examples=50)
def test_the_next_hit_is_the_one_that_stepping_finds(program, target, construction, data):
    timeline = timeline_of(program, target, construction)
    level = data.draw(st.sampled_from(list(timeline.chain.levels)))
    listing = timeline.chain.levels[level]
    now = seek(timeline, level, data.draw(st.integers(0, 60 if construction == "copying" else 6)))
    later = [seek(timeline, level, now.steps[level] + ahead) for ahead in range(1, SPAN)]
    later = [moment for moment in later if not moment.ended]
    rows = [listing.current(moment) for moment in later]
    assume(listing.rows)
    row = data.draw(st.sampled_from([listing.rows - 1, *(r for r in rows if r is not None)]))
    breakpoints = Breakpoints(timeline, [Watch(level, frozenset([row]))])
    found = finish(breakpoints.first(now, later[-1] if later else now))
    if row in rows:
        assert (found[0], found[1].steps) == (level, later[rows.index(row)].steps)
    else:
        assert found is None


@given(programs | device_programs() | multitape_programs(), targets, st.data())
@settings(max_examples=20)
def test_going_back_meets_every_hit_down_to_step_0(program, target, data):
    timeline = timeline_of(program, target)
    name = data.draw(st.sampled_from(list(timeline.chain.levels)))
    level, moments = timeline.chain.levels[name], [seek(timeline, name, n) for n in range(12)]
    rows = [None if each.ended else level.current(each) for each in moments]
    watched = {rows[0], rows[5]} - {None}
    breakpoints, hits = Breakpoints(timeline, [Watch(name, watched)]), []
    # One of the lowest level's steps is enough to be past the start of an upper step.
    now = seek(timeline, timeline.chain.bottom.name, moments[-1].position.step + 1)
    while found := finish(breakpoints.last(now)):
        hits.append((now := found[1]).steps[name])
    assert hits[::-1] == [number for number, row in enumerate(rows) if row in watched]


def test_going_back_stops_at_the_latest_of_several_levels_and_no_earlier_than_asked():
    timeline = timeline_of("1RB1LB_1LA1RZ")
    breakpoints = Breakpoints(timeline, [Watch("wang", {13}), Watch("source", {0})])
    level, moment = finish(breakpoints.last(seek(timeline, "wang", 12)))
    assert (level, moment.steps["wang"]) == ("wang", 8)
    assert finish(breakpoints.last(moment, seek(timeline, "wang", 1))) is None
    level, start = finish(breakpoints.last(moment))
    assert (level, start.position.step) == ("source", 0)
    assert finish(breakpoints.first(None, moment))[1].position.step == 0


def test_a_hit_that_is_far_off():
    timeline = timeline_of("1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA")
    breakpoints = Breakpoints(timeline, [Watch("binary", frozenset([8]))])
    _, moment = finish(breakpoints.first(seek(timeline, "source", 0), None))
    assert moment.steps["source"] == 47_176_869
    assert finish(breakpoints.last(finish(timeline.end())))[1].position == moment.position


def test_the_earliest_of_several_levels_wins():
    timeline = timeline_of("1RB1LB_1LA1RZ")
    watches = [Watch("source", frozenset([3])), Watch("wang", frozenset([13]))]
    level, moment = finish(Breakpoints(timeline, watches).first(seek(timeline, "wang", 0), None))
    assert (level, moment.steps["wang"]) == ("wang", 8)


def test_a_hit_that_never_comes():
    timeline = timeline_of("1RA1RA")
    breakpoints = Breakpoints(timeline, [Watch("binary", frozenset([1]))])
    assert finish(breakpoints.first(seek(timeline, "source", 0), None)) is None


def third_restriction(document, target):
    timeline = timeline_of(document.program, target)
    found = finish(restrictions(timeline, finish(timeline.end())))
    return [breach.message for breach in found if breach.restriction == 3]


def test_the_third_restriction_is_seen_in_a_run():
    assert third_restriction(read("M R M L M"), "hasenjaeger") == [
        "M at place 4 finds its cell already marked, at Wang step 5."
    ]
    beaver = read("1RB1LB_1LA0LC_1RZ1LD_1RD0RA")
    assert third_restriction(beaver, "hasenjaeger")
    assert not third_restriction(beaver, "one-state")
