"""Tursi, the Nanjing course, sorear and parsimony."""

import pytest

from hasenjaeger.formats import read
from hasenjaeger.machines.turing import TuringMachine
from tests.core.formats.running import check_refusal, outcome, refusal, run, said, sample


@pytest.mark.parametrize(
    ("text", "typed", "expected"),
    [
        ("#! start a\na * _ > b\nb _ x r c", None, (1, "b", "_")),
        ("a . ## +1 b#! start a #! fill ...\nb . x -1 c # ##", None, (2, "c", "#x")),
        ("#! start a #! end b\na 1 2 0 b\nb 2 3 R c", "1", (1, "b", "2")),
        ("#! start a #! end a\na * 1 R a", None, (0, "a", "")),
        ("a ? x R a\na * ? = b\na 1 ? R a\n#! wildcard ? #! start a", "21z", (4, "b", "x1x")),
        ("#! start x #! start b\na * 1 R c\nb * 2 R c", None, (1, "c", "2")),
        ("#! end c\nb * 2 R c\na * 1 R b", None, (2, "c", "12")),
        ("#! start a #! write 1 ab 5< cd #! write x", None, (0, "a", "xab*cd")),
        ("#! start a #! write ab", "c", (0, "a", "c")),
    ],
)
def test_tursi(text, typed, expected):
    assert read(text).format == "tursi"
    assert outcome(text, input=typed) == expected


def test_tursi_can_write_left_of_the_head():
    text = "#! start a #! write -2 xyz\na z Z R b"
    assert outcome(text) == (1, "b", "xyZ")
    assert "cell 0 is cell 2" in said(text)


def test_tursi_skips_a_last_cell_that_has_no_text():
    text = "#! start a #! write 0 ab 5"
    assert outcome(text) == (0, "a", "ab")
    assert "1:26: no text follows" in said(text)


def test_tursis_break_states_are_breakpoints():
    assert read("#! start a #! break b\na * 1 R b\nb * 1 R a").breakpoints == {(0, 0)}


STAR = "#q0 = a\n#F = {b}\na * x r a\na _ y * b\nb * z r c\n"


def test_nanjing_with_no_count_of_tapes_is_read_as_in_2019():
    result = run(read(STAR, input="12").program)
    assert (result.steps, result.state, result.tape, result.accepted) == (3, "b", "xxy", True)
    assert outcome("#q0 = a\na * x r b\nb * * * halt\nhalt * y r b") == (2, "halt", "x")
    assert "5:1: this text was read as in the course of 2019" in said(STAR)


def test_nanjing_later_runs_on_and_accepts_once_a_final_state_was_entered():
    text = "#N = 1\n" + STAR + "c 1 1 r a\n"
    result = run(read(text, input="12").program)
    assert (result.steps, result.state, result.tape, result.accepted) == (4, "c", "xxz", True)
    assert run(read(text, start="c").program).accepted is False
    assert outcome("#N = 1\n#q0 = a\na * x r b") == (0, "a", "")
    assert "after 2019" in said(text)


def test_nanjing_a_wildcard_on_a_later_tape_at_the_start_means_2019():
    assert outcome("#N = 2\n#q0 = a\na _* x* r* b\nb ** y* ** c") == (2, "c", "xy")


def test_nanjing_the_fewest_wildcards_win():
    text = "init ** 1* r* halt\ninit a* 2* r* halt\ninit a_ 3* r* halt\ninit b* 4* r* halt"
    assert [outcome(text, input=typed)[2] for typed in "abc"] == ["3", "4", "1"]


def test_nanjing_points_out_a_tie_that_no_rule_decides():
    tie = "init a* 1* r* halt\ninit *_ 2* r* halt\n"
    assert "2:1: this rule and the one on line 1 can both apply" in said(tie)
    assert "both apply" not in said(tie + "init a_ 3* r* halt")


def test_nanjing_with_one_tape_is_a_plain_machine():
    assert isinstance(read(STAR).program.machine, TuringMachine)


def test_sorear_takes_an_input_and_a_start():
    assert outcome(sample("sorear"), input="1") == (1, "HALT", "")
    assert outcome(sample("sorear"), start="back.0") == (1, "HALT", "1")


def test_parsimonys_built_in_states():
    text = "States: 1\nSTART go:\n\ta -> OUT; R; b"
    assert outcome(text) == (1, "OUT", "b")
    assert outcome(text, input="b") == (1, "ERROR", "b")
    assert read(text).program.machine.accepting is None
    assert run(read(sample("parsimony"), input="b").program).accepted is False


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("#! fill ab\na 1 1 R a", "1:9", "fill pattern"),
        ("#! start a\na 1 1 2 a", "2:7", "more than one cell"),
        ("#! start a\na 1 1 * a", "2:7", "not a move"),
        ("#! start a\na 1 11 R a", "2:5", "one character"),
        ("#! start a\na 1 1 R", "2:1", "has 4"),
        ("#! begin a\na 1 1 R a", "1:4", 'no command "begin"'),
        ("#! start a b", "1:4", "one word"),
        ("#! start a #! write x y", "1:21", "the cell"),
        ("#! start a #! write 999999999 y", "1:15", "limit"),
        ("#! start a\na 1 1 R a\na 1 1 L a", "3:1", "line 2; nondeterministic"),
        ("#N = 2\n#q0 = a\na 1 1 r a", "3:3", "one for each tape"),
        ("#N = 9\n#q0 = a\na 1 1 r a", "1:6", "limit of 8"),
        ("#N = two\n#q0 = a\na 1 1 r a", "1:6", "not a number of tapes"),
        ("#N = 1\na 1 1 r a", "1:1", "#q0 = a"),
        ("#q0 = b\na 1 1 r a", "1:7", 'no state "b"'),
        ("#q0 = a\n#F = a\na 1 1 r a", "2:6", "braces"),
        ("#q0 = a\na 1 1 s a", "2:7", "not a move"),
        ("#q0 = a\na 1_ 11 rr a\na 1_ 11 rl a", "3:1", "line 2; nondeterministic"),
        ("!ENTRY = 1 R a 0 L HALT", "1:14", '"a" has no line'),
        ("a = 1 R a 0 L HALT", "1:1", "start state is missing"),
        ("!ENTRY = 1 R HALT 2 L HALT", "1:1", "the bit written"),
        ("START a:\n a -> b; R; a", "2:7", '"b" has no line'),
        ("START a:\n _ -> a; R; a", "2:2", "a or b"),
        ("States: 1\ngo:\n a -> go; R; a", "1:1", "start state is missing"),
        ("START a:\n a -> a; R; a\n a -> a; L; a", "3:2", "line 2; nondeterministic"),
    ],
)
def test_mistakes(text, place, cause):
    check_refusal(text, place, cause)


@pytest.mark.parametrize("text", ["#S = {a,b}\ninit a a r init", sample("parsimony")])
def test_an_input_outside_the_alphabet(text):
    assert refusal(text, input="abc").startswith('1:3: "c" is not an input symbol')
