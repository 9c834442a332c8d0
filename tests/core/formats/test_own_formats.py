"""Quintuples, Wang programs and three-tape machines."""

import pytest

from hasenjaeger.formats import Span, read
from hasenjaeger.machines.three_tape import TABLE_1, Device, counter
from tests.core.formats.running import check_refusal, outcome, run, said


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(q0, 0, 1, R, q1)", (1, "q1", "1")),
        ("{(a,0,1,R,b), (b,0,1,L,c)}.", (2, "c", "11")),
        ("(a,0,1,R,b); (b,0,1,L,c) ; (c,1,0,L,d) is a comment\n# (c,1,0,L,d)", (2, "c", "11")),
        ("⟨a, 0, #, s, b⟩ // stays\n⟨b, #, (, →, c⟩", (2, "c", "(")),
        ('blank: " "\n("a b", " ", ",", R, \'c, d\')', (1, "c, d", ",")),
        ("start: b\ninput: 1 # one\n(a,1,1,R,a)\n(b,1,x,R,c)", (1, "c", "x")),
        ("input: ab [cd] ab\n(a, cd, ab, L, b)", (1, "b", "ababab")),
        ("input: 1#1\n(a, 1, #, R, b)", (1, "b", "##1")),
        ("input: [1]\n(a, [, ], R, b)", (1, "b", "]1]")),
        ('input: "[" ["1"]\n(a, 1, [, R, b)', (1, "b", "[[")),
    ],
)
def test_quintuples(text, expected):
    assert read(text).format == "quintuples"
    assert outcome(text) == expected


def test_what_is_given_beside_the_text_wins():
    text = "start: a\ninput: 1\naccept: c\n(a,1,1,R,a)\n(b,0,1,R,c)"
    document = read(text, input="1[0]", start="b")
    assert (document.input, document.program.head) == ("1[0]", 1)
    assert run(document.program).accepted
    assert read(text, input="").program.tape == ()
    assert 'no rule mentions "7"' in said(text, input="17")


@pytest.mark.parametrize(
    ("text", "typed", "place"),
    [
        ("(q, a, b, R, q)", "abc", "1:3"),
        ("(q, one, two, R, q)", "two t", "1:5"),
        ("(q, a, b, R, q)", '"a" "c"', "1:5"),
        ("input: a [b] c\n(q, a, b, R, q)", None, "1:14"),
        ("0 * * r halt", "a*b😀", "1:4"),
    ],
)
def test_a_warning_about_the_input_points_at_the_cell(text, typed, place):
    assert said(text, input=typed).startswith(f"{place}: ")


@pytest.mark.parametrize("blank", ["_", "□", "B", '" "'])
def test_a_blank_that_was_not_declared_is_pointed_out(blank):
    text = f"(q, a, a, R, q)\n(q, {blank}, a, L, end)"
    assert said(text).startswith("2:5: the blank is 0")
    assert said(text).endswith("blank: " + blank)
    assert said("blank: 0\n" + text) == said(f"blank: {blank}\n" + text) == ""


def test_b_among_other_letters_is_no_blank():
    assert said("(q, A, B, R, q)\n(q, B, A, R, q)") == ""


WANG = ("M", "R", 1, "R", "L")


@pytest.mark.parametrize(
    "text",
    [
        "M, R, J(1), R, L",
        "M R J(1) R L",
        "m\nr\nj (1)\nr\nl",
        "M; R; J(1); R; L",
        "1. *, 2. →, 3. C2, 4. →, 5. ←.",
        "1.*\n2.->\n3.C2\n4.->\n5.<-",
        "*→C₂→←",
        "{⟨1,*⟩, ⟨2,→⟩, ⟨3,2⟩, ⟨4,→⟩, ⟨5,←⟩}",
        "{(1, *), (2, →), (3, C2), (4, →), (5, ←)}",
        "<1,*>, <2,->>, <3,2>, <4,->>, <5,<->",
        "1:M, 2:R, 3:J(2), 4:R, 5:L",
        "10: M\n20: R, J(20)\n30: RL",
        "M ; mark\nstart: R # on\nJ(start) // again\nR L",
        "M\ninit: R J(init) R L",
    ],
)
def test_wang_notations(text):
    document = read(text)
    assert (document.format, document.program.machine.instructions) == ("wang", WANG)


@pytest.mark.parametrize(
    ("text", "instructions"),
    [
        ("R M L R M", "RMLRM"),
        ("<-", "L"),
        ("←⁴ L^2 R^{2}", "LLLLLLRR"),
        ("J(2) R", (2, "R")),
        ("J(end) R end:", (2, "R")),
        ("1. C3, 2. →³, 3. *", (4, "R", "R", "R", "M")),
        ("1. C3, 2. →³, 5. *", (2, "R", "R", "R", "M")),
        ("1. C3, 2. →³", (4, "R", "R", "R")),
    ],
)
def test_wang_powers_and_ends(text, instructions):
    assert read(text).program.machine.instructions == tuple(instructions)


def test_wang_settings_and_spans():
    document = read("name: two\nends marked: yes\ninput: 0[1]\nR^2, M")
    assert (document.name, document.program.machine.ends_marked) == ("two", True)
    assert (list(document.program.tape), document.program.head) == ([0, 1], 1)
    spans = [document.span(place, 0) for place in range(4)]
    assert spans == [Span(4, 1, 4, 4), Span(4, 1, 4, 4), Span(4, 6, 4, 7), None]


def test_a_semicolon_that_hides_instructions_is_pointed_out():
    assert "1:3: a semicolon starts a comment" in said("M ; R ; L")


def test_a_setting_of_the_device():
    program = read("P: 101 000", input="011").program
    assert program.machine == Device(TABLE_1, bytes([1, 0, 1, 0, 0, 0]), counter(18))
    assert list(program.tape) == [0, 1, 1]


def test_a_rewired_device():
    device = read(
        "P: 1\nC: 10\nstart: b\n1. (a, 1, *, 0, R, -, 1, b) # x\nb * * * _ l R a"
    ).program.machine
    assert (device.c, device.machine.start) == (b"\1\0", "b")
    assert [" ".join(rule) for rule in device.machine.rules] == [
        "a 1 * 0 R _ 1 b",
        "b * * * _ L R a",
    ]
    assert read("P: 1\nrules: none").program.machine.machine.rules == ()


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("(q0, 0, 1, X, q1)", "1:12", "not a move"),
        ("(q0, 0, 1, R, q1)\n(q1, 0, 1, R)", "2:1", "has 4"),
        ("(q0, 0, 1, R, q1", "1:1", "closing bracket"),
        ("(q0 0 1 R q1)\n(q1, 0, 1, R, q1)", "1:5", "comma is missing"),
        ("(a,0,1,R,b)\n(a,0,1,L,b)", "2:1", "line 1; nondeterministic"),
        ("(a,0,1,R,b)\nstop", "2:1", "expected a rule"),
        ("start: c\n(a,0,1,R,b)", "1:8", 'no state "c"'),
        ("input: [0][1]\n(a,0,1,R,b)", "1:8", "one cell"),
        ("format: quintuples 4\n(a,0,1,R,b)", "1:9", "newer version"),
        ("format: wang 2\nM", "1:9", "newer version"),
        ("M, R, X", "1:7", "not an instruction"),
        ("M, R, Jump\nL", "1:7", "not an instruction"),
        ("M, left, right\nL", "1:4", "not an instruction"),
        ("M, R, and then a few more words", "1:7", "not an instruction"),
        ("M, R, J(", "1:7", "whole jump"),
        ("M\nE", "2:1", "W machine"),
        ("M, J(3)", "1:4", "from 0 to 1"),
        ("*, C0", "1:4", "from 1 to 2"),
        ("10: M\n20: J(15)", "2:5", "number 15"),
        ("J(away)", "1:1", "no label"),
        ("a: M a: R", "1:6", "twice"),
        ("2. M 1. R", "1:6", "rising"),
        ("input: 012\nM", "1:10", "only 0 and 1"),
        ("P: 102", "1:6", "only 0 and 1"),
        ("P: 1\nC:", "2:3", "at least one cell"),
        ("P: 1\ncounter: 0", "2:10", "from 1"),
        ("P: 1\na 1 * 0 R _ 0 a", "2:13", "what W does"),
        ("P: 1\na 1 * 0 R _ a", "2:1", "has 7"),
        ("a 1 * 0 R _ 1 a", "1:1", "program tape is missing"),
        ("P: 1\na 1 * 0 R _ 1 a\n\na * 1 * R _ _ a", "4:1", "rules 1 and 2"),
    ],
)
def test_mistakes(text, place, cause):
    check_refusal(text, place, cause)
