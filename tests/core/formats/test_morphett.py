import json
from itertools import permutations

import pytest

from hasenjaeger.formats import Span, read
from tests.core.formats.running import choices, outcome, refusal, run, said


def test_the_most_exact_rule_wins_in_any_order():
    for lines in permutations(["0 a 1 r 0", "0 * 2 r x", "* b 3 r *", "* * 4 r Halted"]):
        assert outcome("\n".join(lines), input="abb?") == (4, "Halted", "1234")


def test_a_missing_rule_is_a_step_into_halt():
    assert outcome("0 a b r 0", input="aac") == (3, "halt", "bbc")


def test_halting_goes_by_name():
    assert outcome("0 _ 1 r HALTing\nHALTing _ 1 r 0\n* * x r 0") == (1, "HALTing", "1")
    assert outcome("0 _ 1 r 0", start="halt now") == (0, "halt", "")


def test_input():
    result = run(read("0 * * * halt", input="ab*c* d").program)
    assert (result.tape, result.head) == ("abc_d", 2)
    assert read("; so $INITIAL_TAPE  a;b \n0 * * * halt").input == "a;b"
    assert len(read("0 * * * halt", input="a😀").program.tape) == 3


@pytest.mark.parametrize(
    "line",
    ["0 _ 2 s halt", "0 _ 2 . halt", "0 _ 22 r halt", "0 _ 2 r halt now", "# start 0", "0 _"],
)
def test_a_bad_line_is_skipped_and_named(line):
    assert outcome(f"0 _ 1 r halt\n{line}") == (1, "halt", "1")
    assert said(f"0 _ 1 r halt\n{line}").startswith("2:1: this line was skipped")


def test_the_last_of_two_rules_wins():
    text = "0 _ 1 r halt\n0 _ 2 r halt"
    assert outcome(text) == (1, "halt", "2")
    assert said(text).startswith("2:1: this rule replaces the one on line 1")


def test_the_start_state():
    assert outcome("a _ 1 r halt\n0 _ 2 r halt")[2] == "2"
    assert outcome("a _ 1 r halt\nb _ 2 r halt")[2] == "1"
    assert "no state 0" in said("a _ 1 r halt")


def test_breakpoints_and_spans():
    document = read("0 ! 1 r halt!\n 0 * 1 r 0 ! ; pause")
    assert document.breakpoints == {(0, 0), (0, 2)}
    assert document.span(0, 0) == Span(2, 2, 2, 13)


def test_other_formats_in_comments_do_not_mislead():
    assert read("; (q0, 0, 1, R, q1)\n; init: 1RB1LB_1LA1RZ\n0 ( , r halt").format == "morphett"


def saved(**changes):
    fields = {
        "program": "; x\ngo a b r go",
        "initialtape": "aa",
        "initialstate": "go",
        "variant": 0,
    }
    return json.dumps(fields | changes)


def test_a_saved_machine():
    assert outcome(saved()) == (3, "halt", "bb")
    span = read(saved()).span(0, 1)
    assert saved()[span.column - 1 : span.end_column - 1] == "go a b r go"


def test_variant_1_has_a_left_end():
    text = saved(program="go a b l go\ngo b c r halt", variant=1)
    assert outcome(text) == (2, "halt", "ca")
    assert outcome(text, tape="two-way") == (2, "halt", "ba")


def test_variant_2_chooses_among_the_first_rules_that_the_look_up_finds():
    program = "go a a r go\n* * x r no\ngo a b r halt !\ngo a a r go\nno * * * halt"
    text = saved(program=program, variant="2")
    assert choices(text)[:5] == ["go _ x no", "go a a go", "go a b halt", "go x x no", "go b x no"]
    assert read(text).breakpoints == {(2, 0)}
    assert said(text) == ""
    assert choices(saved(program=program, variant=2.0)) == choices(text)
    assert outcome(saved(variant=2)) == outcome(saved())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (saved(variant=3), 'variant "3" is not supported'),
        (saved()[:-9], "not valid JSON"),
        ("0 _ 1 s halt", 'format; on this one, "s" is not a move'),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)
