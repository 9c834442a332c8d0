"""Traces say what the plain steppers do, however they are shortened."""

import random
import re
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hasenjaeger.digits import decimal
from hasenjaeger.machines.runs import written_out
from hasenjaeger.timeline.timeline import Timeline
from hasenjaeger.traces import steps
from hasenjaeger.traces.lines import SCREEN, Width, line
from hasenjaeger.traces.powers import powers
from hasenjaeger.traces.steps import steps_from
from hasenjaeger.traces.writing import as_text, written
from tests.core.client import Client
from tests.core.plain import (
    configuration,
    device_programs,
    multitape_programs,
    programs,
    seek,
    targets,
    timeline_of,
    view,
)
from tests.core.test_cli import cli  # noqa: F401

BB2 = "1RB1LB_1LA1RZ"
BB6 = "1RB0RF_0LB1LC_1LD0RC_1LE1RZ_1LF0LD_1RA0LE"
blocks = st.text("01", min_size=1, max_size=7) | st.text("01", min_size=49, max_size=60)
run_lists = st.lists(st.tuples(blocks, st.sampled_from([1, 1, 2, 3, 9, 500])), max_size=6)


@given(run_lists, st.sampled_from([5, 40, 10**6]))
@settings(max_examples=200)
def test_powers_spell_the_cells_that_they_stand_for(runs, most):
    found, cut = powers(runs, most)
    cells, spelt = written_out(runs), written_out(found)
    assert cells.startswith(spelt)
    assert cut == (spelt != cells)
    assert sum(len(block) for block, _ in found) <= most + 60
    assert not any(re.search(r"(.)\1{5}|(..+)\2\2", block) for block, times in found if times == 1)


@given(st.lists(st.tuples(st.text("01", min_size=1, max_size=7), st.integers(1, 900)), max_size=5))
def test_powers_do_not_depend_on_how_the_cells_are_held(runs):
    assert powers(runs, 999) == powers([(written_out(runs), 1)], 999)


def test_the_longest_power_wins_and_any_length_is_quick():
    assert powers([("1111110", 10**900), ("11", 3)], 99) == (
        [("1111110", 10**900), ("1", 6)],
        False,
    )


@given(programs | device_programs() | multitape_programs(), targets, st.integers(0, 40))
@settings(max_examples=25)
def test_each_step_of_each_level_is_the_one_that_a_seek_finds(program, target, first):
    timeline = timeline_of(program, target)
    for name, level in timeline.chain.levels.items():
        start = seek(timeline, name, first)
        number = start.steps[name] - 1
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(steps, "STEPS_TO_A_SEEK", 5)
            for moment in islice(steps_from(timeline, level, start), 8):
                sought = seek(timeline, name, number := number + 1)
                assert moment.counts[name] == sought.steps[name] == number
                assert view(level.now(moment)) == view(configuration(sought, name))
                assert line(level, moment, Width(0, 999)) == line(level, sought, Width(0, 999))
        assert number == start.steps[name] + 7 or seek(timeline, name, number + 1).ended


@given(programs | multitape_programs(), st.integers(0, 300), st.sampled_from([0, 10**6]))
def test_a_line_has_the_head_and_every_mark_and_no_other_blanks(program, number, plain):
    timeline = timeline_of(program)
    moment = seek(timeline, "source", number)
    tracks = line(timeline.chain.top, moment, Width(plain, 999)).tracks
    for (left, head, right), tape in zip(tracks, moment.tapes("source").values(), strict=True):
        cells = "".join(map(chr, tape.window(400)))
        sides = cells[:400].lstrip("\0"), cells[400], cells[401:].rstrip("\0")
        assert (written_out(left.runs), head, written_out(right.runs)) == sides


def test_configurations_are_printed_up_to_the_halt(cli):  # noqa: F811
    lines = cli("trace", BB2, "--as", "configurations").out.splitlines()
    assert lines == ["A 0", "1 B 0", "A 11", "B 011", "A 0111", "1 B 111", "11 Z 11"]
    flags = "--as", "configurations", "--at", "source:2", "--steps", "2"
    assert cli("trace", BB2, *flags).out.splitlines() == lines[2:4]
    bottom = cli("trace", "wang", "--level", "hasenjaeger", "--as", "configurations")
    assert (len(bottom.out.splitlines()), bottom.err) == (47, "")
    assert "use --steps" in cli("trace", "0RB1RB_0LA1LA", "--as", "configurations").err


@pytest.mark.parametrize(
    ("machine", "at", "expected"),
    [
        ("1RA1RA", 199, "1" * 199 + " A 0"),
        ("1RA1RA", 200, "1^200 A 0"),
        ("1LB0LA_0LA0LA", "1e50", f"A 0 (01)^{10**50 // 2}"),
        ("blank: _\n(q, _, one, R, r) (r, _, two, L, q)", 2, "q one two"),
        ("blank: _\n(q, _, one, R, q)", 300, "(one)^300 q _"),
        ("palindrome2", 1, "a copy bba | a copy _"),
    ],
)
def test_how_a_line_is_written(cli, machine, at, expected):  # noqa: F811
    flags = "--as", "configurations", "--at", f"source:{at}", "--steps", "1"
    assert cli("trace", machine, *flags).out == expected + "\n"


def test_latex_keeps_names_as_text(cli):  # noqa: F811
    text = 'blank: _\n(q0, _, "#", R, "a_&") ("a_&", _, "#", R, "a_&")'
    assert cli("trace", text, "--as", "latex", "--steps", "2").out.splitlines() == [
        r"\begin{flushleft}",
        r"${}\mathrel{\phantom{\vdash}} q_{0}\;\allowbreak \texttt{\_}$",
        r"\\ ${}\vdash \texttt{\#}\;\allowbreak "
        r"\langle\texttt{a\_\&}\rangle\;\allowbreak \texttt{\_}$",
        r"\end{flushleft}",
    ]
    far = cli("trace", text, "--as", "latex", "--steps", "1", "--at", "source:1e40").out
    assert r"{\texttt{\#}}^{100000\ldots000000\ \mathrm{(41\ digits)}}" in far


def test_a_long_tape_is_sought_once_and_not_for_each_line(cli, monkeypatch):  # noqa: F811
    tape, seeks, exact = "".join(random.Random(1).choices("01", k=20_000)), [], Timeline.seek
    monkeypatch.setattr(Timeline, "seek", lambda *each: seeks.append(1) or exact(*each))
    flags = "--input", tape, "--level", "source", "--steps", "300"
    assert len(cli("trace", "0RA1RA", *flags).out.splitlines()) == 300
    assert len(seeks) < 5
    first = cli("trace", "0RA1RA", *flags[:-1], "1", "--as", "configurations").out
    assert first.endswith(" …\n")


def test_the_page_reads_a_far_step_at_every_level_and_copies_it_exactly():
    client = Client(BB6)
    frame = client.ask("seek", at="source:1e500")
    for name, now in frame["levels"].items():
        lines = client.ask("trace", level=name, first=now["step"], count=3)
        assert len(lines) == 3
        assert lines[0]["state"] == now["state"]
        assert "digits)" in as_text(lines[0])
        assert len(as_text(lines[0])) < 400
    timeline = timeline_of(BB6)
    moment = seek(timeline, "source", 10**500)
    exact = written(timeline.chain.top, line(timeline.chain.top, moment, SCREEN), decimal)
    range_ = {"level": "source", "first": "1e500", "last": "10^500", "format": "configurations"}
    assert client.ask("traceText", **range_) == as_text(exact) + "\n"
    words = re.findall(r"([01]+)\)?(?:\^(\d+))?", as_text(exact))
    ones = sum(block.count("1") * int(times or 1) for block, times in words)
    assert ones == moment.tapes("source")["W"].cells.marks()


def test_the_page_stops_at_the_end_and_names_a_bad_range():
    client = Client(BB2)
    assert len(client.ask("trace", level="source", first="4", count=48)) == 3
    assert len(client.ask("trace", level="hasenjaeger", first="1780", count=48)) == 4
    client.ask("seek", at="hasenjaeger:1784")
    assert len(client.ask("trace", level="hasenjaeger", first="1780", count=48)) == 48

    def copied(first, last):
        return client.ask("traceText", level="source", first=first, last=last, format="latex")

    assert copied("99", "5") == copied("5", "6")
    assert "ends before" in copied("7", "9")["error"]
    assert "2,000 lines" in copied("0", "1e9")["error"]
    assert "not a step" in copied("x", "9")["error"]
