"""A text that is in no format, or only looks like one, is told so."""

import pytest

from hasenjaeger.formats import FORMATS, InputError, read
from tests.core.formats.running import outcome, refusal, sample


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
        "q0: a/X, R q1",
        "start, 1 => 0, left, next",
    ],
)
@pytest.mark.parametrize("layout", ["{0}", "{0}\n{0}\n{0}", "# Mine\n{0}"])
def test_a_rule_in_no_simulators_notation_is_a_textbooks(rule, layout):
    document = read(layout.format(rule))
    assert (document.format, sum(map(len, document.program.machine.rules))) == ("textbook", 1)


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


@pytest.mark.parametrize("text", ["0 a 0 b R\n0 _ 1 r L\n1 a 1 a L", "0 a R b go\ngo _ L r 0"])
def test_other_orders_of_columns_are_a_textbooks(text):
    assert read(text).format == "textbook"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 a b r 1\n1 a b . 2\n2 a b . 3", "2:1: .* has no move"),
        ("#! fill ab\n0 a b r 1", "fill pattern"),
        ("#N = 2\n0 a b r 1", "each tape"),
    ],
)
def test_a_look_alike_is_refused_but_still_opens_as_morphetts(text, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read(text)
    assert caught.value.diagnostics[0].offer == "morphett"
    assert read(text, format="morphett").diagnostics


@pytest.mark.parametrize("text", ["q0 a q1 b R\nq1 a q0 b", "(a, 0, 1, X, b)", "M, R, X"])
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


@pytest.mark.parametrize(
    "text",
    [
        "import sys\n\ndef main():\n    x = a + b\n    print(x)\n\nmain()",
        "#include <stdio.h>\nint main(void)\n{\n    i = i + 1;\n    return 0;\n}",
        "Homework 3\nI a m a student\nand this is my machine.\nIt is in the picture.\nThanks",
        "Turing machines (notes)\nA head moves L or R on a tape.",
        "Machine\nMove right, mark, and return.",
        "def f(x):\n    y = x\n    if 0 < x < 4:\n        return y\n    z = y\n    return None",
        "n = 3\na = b * 2\nc = a - 1",
        '<p align="center"><img src="a.png"></p>\n\n# Simulator',
        "name,age,town,street,number\nAda,36,London,Piccadilly,12",
        "cmake_minimum_required(VERSION 3.1)\nproject(tm)",
        '{"states": ["a"], "rules": [["a", "0", "b", "1", "R"]]}',
    ],
)
def test_a_text_in_no_format_is_not_blamed_on_one(text):
    message = refusal(text)
    assert "any known format" in message
    assert "Morphett" not in message


@pytest.mark.parametrize(
    ("text", "tool"),
    [
        ('{"config": {"type": "TM"}, "initialState": 0, "transitions": []}', "Automatarium"),
        ('{"name": "a", "type": "TM", "automaton": {"Alphabet": [], "States": []}}', "FLACI"),
    ],
)
def test_other_tools_json_is_named(text, tool):
    assert f"a file of {tool}" in refusal(text)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("given", [False, True])
def test_the_machine_may_be_in_any_block_of_a_readme(format, given):
    text = f"# Mine\n```sh\nmake run\n```\nThe machine:\n```\n{sample(format)}```\n```\nok\n```"
    assert read(text, format=format if given else None).program == read(sample(format)).program


@pytest.mark.parametrize("indent", ["", "  "])
def test_yaml_between_backticks(indent):
    text = sample("turingmachine-io").strip()
    typed = indent + "`" + text.replace("\n", "\n" + indent) + "`"
    assert read(typed).program == read(text).program


def offers(text, **options):
    try:
        diagnostics = read(text, **options).diagnostics
    except InputError as error:
        diagnostics = error.diagnostics
    return [each.offer for each in diagnostics if each.offer]


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("q0 1 1 R q0\nq0 B 1 R qf", "morphett"),
        ("(q0, 1, 1, R, q0)\n(q0, □, 1, R, qf)", "quintuples"),
    ],
)
def test_a_text_that_runs_keeps_its_reader_and_is_offered_the_textbooks(text, format):
    assert (read(text).format, offers(text)) == (format, ["textbook"])
    assert outcome(text, input="11", format="textbook") == (3, "qf", "111")


@pytest.mark.parametrize("text", ["0 _ 1 r a\na _ 1 l b", "go _ 1 r go\ngo * 1 r a", "go _ 1 * a"])
def test_no_offer_without_a_warning_that_it_would_end(text):
    assert offers(text) == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("(b, 0, 1, R a)", "comma is missing"),
        ("(a, 0, 0, L, a)", "nondeterministic: yes"),
        ("acept: b", "did you mean accept"),
        ("then it stops", "expected a rule"),
    ],
)
def test_a_slip_in_quintuples_does_not_change_their_blank(line, cause):
    assert cause in refusal(f"(a, 0, 1, R, b)\n{line}\n(b, 1, 1, R, a)")


def test_quintuples_among_prose_are_a_textbooks():
    text = "Mine\nΣ = {1}\n(a, 1, 1, R, a)\nand then it stops\n(a, B, 1, R, b)"
    assert outcome(text, input="1") == (2, "b", "11")
