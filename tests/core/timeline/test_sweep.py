"""A quick part of the sweep, or with HASENJAEGER_SWEEP=long all of it."""

import json
import os
from dataclasses import replace
from itertools import islice

import pytest
from hypothesis import given, settings

from hasenjaeger.engine import rule
from hasenjaeger.engine import seek as engine_seek
from hasenjaeger.examples import examples
from hasenjaeger.formats import decode, read
from hasenjaeger.machines.ends import ENDS
from hasenjaeger.stages.chain import TARGETS
from hasenjaeger.stages.costs import Watch
from hasenjaeger.tasks import finish
from hasenjaeger.timeline.breakpoints import Breakpoints
from hasenjaeger.timeline.timeline import Timeline
from tests.core.plain import (
    chain_of,
    device_programs,
    guessing_programs,
    multitape_programs,
    one_way_programs,
    seek,
    source_programs,
    targets,
    timeline_of,
    wang_programs,
)
from tests.core.timeline.sweep import compare, cross, hard_program, stepped, sweep

LONG = os.environ.get("HASENJAEGER_SWEEP") == "long"
STEPS, BOUNDARIES, MACHINES = (300, 100, 40) if LONG else (60, 12, 8)
#: Each goes right, comes back, and then moves left on cell 0.
LEFTWARD = "(A, 0, 1, R, B)\n(B, 0, 1, L, A)\n(A, 1, 0, L, A)\n(B, 1, 0, L, B)"
GUESSES_LEFT = "nondeterministic: yes\n(A, 0, 1, L, A)\n(A, 0, 1, R, A)\n(A, 1, 0, L, A)"


@pytest.mark.parametrize("target", TARGETS if LONG else TARGETS[:1])
@pytest.mark.parametrize("example", examples(), ids=lambda example: example.name)
def test_the_examples(example, target):
    program = read(example.text, input=example.input).program
    sweep(chain_of(program, target), STEPS, BOUNDARIES)


@pytest.mark.parametrize("seed", range(MACHINES))
def test_hard_machines(seed):
    chain = chain_of(hard_program(seed), TARGETS[seed // 2 % 2])
    sweep(chain, STEPS, BOUNDARIES, seed)
    views = stepped(Timeline(chain), "source", 0, 300)
    compare(Timeline(chain), "source", views, views)


@given(wang_programs() | device_programs(), targets)
@settings(max_examples=2 * MACHINES)
def test_other_kinds_of_machine(program, target):
    sweep(chain_of(program, target), STEPS // 2, BOUNDARIES // 2)


@pytest.mark.parametrize("ends", ENDS)
@pytest.mark.parametrize("text", [LEFTWARD, GUESSES_LEFT], ids=["one tape", "guesses"])
def test_left_ends_and_branches(text, ends):
    program = replace(read(text).program, ends=ends, choices=(2, 1, 2, 2))
    sweep(chain_of(program), STEPS // 4, BOUNDARIES // 3)


@given(multitape_programs() | one_way_programs() | guessing_programs(), targets)
@settings(max_examples=3 * MACHINES if LONG else 6)
def test_machines_with_more_levels_at_the_top(program, target):
    sweep(chain_of(program, target), STEPS // 4, BOUNDARIES // 4)


@given(source_programs(), targets)
@settings(max_examples=MACHINES)
def test_the_unary_construction(program, target):
    sweep(chain_of(program, target, "unary"), 12, 12)


@pytest.mark.parametrize("part", range(25 if LONG else 1))
def test_other_peoples_machines(corpus, part):
    manifests = [
        json.loads(path.read_text("utf-8")) for path in sorted(corpus.glob("manifest*.json"))
    ]
    entries = [each for manifest in manifests for each in manifest if each["expect"] == "runs"]
    assert entries
    for number, entry in enumerate(entries[part::25]):
        text = decode((corpus / entry["file"]).read_bytes())[0]
        program = read(text, input=(entry.get("runs") or [{}])[-1].get("input")).program
        sweep(chain_of(program, TARGETS[number % 2]), STEPS, BOUNDARIES // 10)


@pytest.mark.parametrize("seed", range(1, MACHINES // 4 + 1))
def test_every_hit_of_a_breakpoint(seed):
    timeline = timeline_of(hard_program(seed), TARGETS[seed % 2])
    for name, level in timeline.chain.levels.items():
        moments = [seek(timeline, name, number) for number in range(STEPS)]
        rows = [None if moment.ended else level.current(moment) for moment in moments]
        watched = {rows[7], rows[STEPS // 2]} - {None}
        breakpoints, now, hits = Breakpoints(timeline, [Watch(name, watched)]), None, []
        while found := finish(breakpoints.first(now, moments[-1])):
            hits.append((now := found[1]).steps[name])
        assert hits == [number for number, row in enumerate(rows) if row in watched], name


@pytest.mark.parametrize(
    ("text", "steps", "target"),
    [
        ("1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", 3500, "hasenjaeger"),
        ("1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC", 1500, "one-state"),
        ("1RB0RF_0LB1LC_1LD0RC_1LE1RZ_1LF0LD_1RA0LE", 2500, "one-state"),
        ("1RB1LA_1LA1RB", 600, "hasenjaeger"),
        ("M R J(1) M L J(4) J(0) M J(0)", 1500, "hasenjaeger"),
    ],
)
def test_runs_in_which_rules_fire(monkeypatch, text, steps, target):
    """Short slices have rules proved sooner, and they are used however little they save."""
    monkeypatch.setattr(engine_seek, "SLICE", 24)
    monkeypatch.setattr(rule, "LEAST_MOVES", 1)
    monkeypatch.setattr(rule, "USES_TO_EXPAND", 4)
    rounds, apply = [], rule.InductiveRule.apply
    timeline = timeline_of(text, target)
    for _ in islice(timeline.explore(), 60):
        pass
    monkeypatch.setattr(
        rule.InductiveRule, "apply", lambda *each: rounds.append(each[2]) or apply(*each)
    )
    views = stepped(timeline, "source", 0, steps * (4 if LONG else 1))
    compare(timeline, "source", views, reversed(views))
    assert any(isinstance(times, int) and times > 1 for times in rounds)
    for number in list(views)[1:] if LONG else list(views)[-150:]:
        cross(timeline, "source", number, views[number - 1], views[number])
