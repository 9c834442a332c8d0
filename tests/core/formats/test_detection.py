"""A text that is in no format, or only looks like one, is told so."""

import pytest

from hasenjaeger.formats import InputError, read
from tests.core.formats.running import outcome, refusal


@pytest.mark.parametrize(
    "rule",
    [
        "q0, a -> q1, X, R",
        "A: 0 → 1 R B",
        "q0 a -> q1 X R",
        "(q0, a) -> (q1, X, R)",
        "δ(q0, a) = (q1, X, R)",
        "L, a -> R, X, R",
        "M, 0 -> R, 1, L",
        "q0,a,q1,X,R",
        "A,0,1,R,B",
        "q0: a/X, R q1",
        "start, 1 => 0, left, next",
    ],
)
@pytest.mark.parametrize("layout", ["{0}", "{0}\n{0}\n{0}", "# Mine\n{0}"])
def test_a_rule_in_another_notation_gets_the_nearest_example(rule, layout):
    message = refusal(layout.format(rule))
    assert "not in any known format" in message
    assert "(q0, 0, 1, R, q1)" in message
    assert "instruction" not in message


@pytest.mark.parametrize(
    "text",
    [
        "| | 0 | 1 |\n|---|---|---|\n| A | 1RB | 1LB |\n| B | 1LA | 1RZ |",
        "A0 1RB\nA1 1LB",
        "A,1RB,1LA",
    ],
)
def test_a_table_in_another_layout_gets_the_example_of_standard_text(text):
    assert "not in any known format; the nearest is standard text" in refusal(text)


@pytest.mark.parametrize(
    ("address", "advice"),
    [
        ("https://turingmachine.io/?import-gist=35df91392fc4b1e4", "download the document"),
        ("turingmachine.io/?import-gist=35df91392fc4b1e4", "download the document"),
        ("http://turingmachinesimulator.com/shared/abcdefghij\n", "the site's editor"),
        ("<https://morphett.info/turing/turing.html?0a1b2c>", "the program and its input"),
        ("https://example.org/machine.txt", "copy the machine's text"),
        ("www.example.org/machine.txt", "copy the machine's text"),
        ("Look: https://turingmachine.io/?import-gist=35df91", "copy the machine's text"),
        ("turingmachinesimulator.com/shared/abcdefghij is mine", "copy the machine's text"),
    ],
)
def test_an_address_says_how_to_get_the_text(address, advice):
    assert "on a server" in refusal(address)
    assert advice in refusal(address)


def test_an_address_that_holds_the_machine_opens():
    assert read("<https://bbchallenge.org/1RB1LB_1LA1RZ>").format == "standard"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 a 0 b R\n0 _ 1 r L\n1 a 1 a L", "fifth column"),
        ("0 a R b next\n0 _ L r 0\nnext a L a 0", "third column"),
        ("0 a b r 1\n1 a b . 2\n2 a b . 3", "another simulator's dialect"),
        ("#! fill ab\n0 a b r 1", "fill pattern"),
        ("#N = 2\n0 a b r 1", "each tape"),
    ],
)
def test_a_look_alike_is_refused_but_still_opens_as_morphetts(text, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read(text)
    assert caught.value.diagnostics[0].offer == "morphett"
    assert read(text, format="morphett").diagnostics


@pytest.mark.parametrize("text", ["q0 a q1 b R\nq1 a q0 b L", "(a, 0, 1, X, b)", "M, R, X"])
def test_nothing_is_offered_that_would_not_open(text):
    with pytest.raises(InputError) as caught:
        read(text)
    assert caught.value.diagnostics[0].offer is None


@pytest.mark.parametrize(
    "text",
    [
        "0 _ 1 r R\nR _ 1 l L",
        "0 _ l r R\nR _ r l L",
        "# One\n# Two\n// Three\n0 _ 1 r a\na _ 1 l b",
        "#!/usr/bin/env tm\n0 _ 1 r a\na _ 1 l b ; #! start a",
        "0 _ 1 r a\na _ 1 l b\nb 10 01 rr c",
        "0 _ 1 r a\na _ 1 l b\nb = 1 R a ; x y",
    ],
)
def test_morphetts_texts_stay_his(text):
    assert read(text).format == "morphett"
    assert outcome(text)[0] == 3


def test_comments_of_our_own_formats_are_no_marks_of_a_dialect():
    assert read("#N = 2\n#! start here\n(a, 0, 1, R, b)").format == "quintuples"
    assert read("#N = 2\n#! start here\nM, R").format == "wang"
