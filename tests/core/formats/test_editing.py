"""The template, the syntax cards and adding a rule, as the page asks for them."""

import json

import pytest

from hasenjaeger.formats import FORMATS, read
from tests.core.client import answer as ask
from tests.core.formats.running import outcome, sample


def test_the_template_reads_cleanly_and_passes_its_tests():
    template = ask("template")
    assert read(template["text"], input=template["input"]).diagnostics == []
    rows = ask("runTests", work={"text": template["text"], "tests": template["tests"]})["rows"]
    assert [row["passed"] for row in rows] == [True, True]


@pytest.mark.parametrize("format", FORMATS)
def test_every_format_has_a_short_card(format):
    card = ask("syntax", format=format)
    assert card["title"] == FORMATS[format]
    assert 3 <= len(card["rows"]) <= 8
    assert all(row["code"] and row["meaning"].endswith(".") for row in card["rows"])


YAML = "blank: ' '\nstart state: q\ntable:\n  q:\n    a:\n      R: q # on\n  end:\n"
DOWNLOADED = "source code: |\n" + "".join(f"  {line}\n" for line in YAML.splitlines())


@pytest.mark.parametrize(
    ("text", "symbols", "chosen"),
    [
        ("(q, a, a, R, q) # on\n(end, a, a, R, end)", ["#"], '"#", R, q'),
        ("😀\r\n```\r\n{(q, a, a, R, q), (p, a, a, R, q)}\r\n```", ["é"], "é, R, q"),
        ("tapes: 2\n(q, a 0, a 0, R S, q)", ["b", "0"], "b 0, R S, q"),
        ("q a a r q\n; $INITIAL_TAPE: ab", ["b"], "b r q"),
        (YAML, ["1"], "write: '1', R: q"),
        (DOWNLOADED, [","], "write: ',', R: q"),
        ("init: q\naccept: q\nq,a\nq,a,>", ["b"], "q,b,>"),
        ("init: q\naccept: q\nq,a,_\nq,a,_,>,-", ["b", "_"], "q,b,_,>,-"),
        ("q a a R q #! start q", ["#"], "## R q"),
        ("#q0 = q\nq a_ a_ r* q ; on", ["b", "_"], "b_ r* q"),
        ("START q:\n\ta -> q; R; a\nend:\n", ["b"], "q; R; b"),
    ],
)
def test_an_added_rule_fires_and_its_action_is_selected(text, symbols, chosen):
    added = ask("addRule", work={"text": text}, state="q", symbols=symbols)
    span, lines = added["span"], added["text"].split("\n")
    assert lines[span["line"] - 1][span["column"] - 1 : span["endColumn"] - 1] == chosen
    assert [line for line in lines if line in text.splitlines()][:1] == text.splitlines()[:1]
    assert set(text.splitlines()) <= set(lines)
    typed = f"a{symbols[0]}aa"
    assert outcome(text, input=typed)[0] <= 2
    assert outcome(added["text"], input=typed)[0] >= 4


def test_a_missing_rule_is_added_to_a_jflap_file():
    added = ask("addRule", work={"text": sample("jflap")}, state="first", symbols=["z"])
    span, lines = added["span"], added["text"].split("\n")
    assert "<read>z</read><write>z</write><move>R</move>" in lines[span["line"] - 1]
    assert outcome(sample("jflap"), input="zz")[0] == 0
    assert outcome(added["text"], input="zz")[0] >= 2


@pytest.mark.parametrize(
    ("text", "state", "cause"),
    [
        ("1RB---_1LA1RZ", "B", "convert it to quintuples"),
        ("(q, b, b, R, q)", "q", "already has"),
        ("(q, a, a, R, q)", "gone", "add it yourself"),
        ("source code: " + json.dumps(YAML), "q", "add it yourself"),
        ("blank: ' '\nstart state: q\ntable:\n  q: {a: R}", "q", "add it yourself"),
        ("(q, a, a, X, q)", "q", "not a move"),
    ],
)
def test_where_no_rule_can_be_added_the_user_is_told(text, state, cause):
    assert cause in ask("addRule", work={"text": text}, state=state, symbols=["b"])["error"]
