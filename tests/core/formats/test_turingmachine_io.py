import json
import subprocess
import sys
import textwrap

import pytest

from hasenjaeger.formats import read
from hasenjaeger.formats.tools.yaml_scalars import resolve
from tests.core.formats.running import check_refusal, outcome, said, sample

FLAT = "blank: ' '\nstart state: a\ntable:\n"


def machine(*rules, top=""):
    """The rules are state a's, and begin on line 5."""
    return (
        "blank: ' '\nstart state: a\ntable:\n  a:\n"
        + "".join(f"    {rule}\n" for rule in rules)
        + f"  h:\n{top}"
    )


@pytest.mark.parametrize(
    ("written", "seen"),
    [
        *{"+1": "1", "1_000": "1000", "0011": "9", "01": "1", "000": "0", "0b11": "3"}.items(),
        *{"0x1F": "31", "12:30": "750", "1.0": "1", "1.50": "1.5", "True": "true"}.items(),
        ("1" * 22, "1.1111111111111111e+21"),
        ("1" * 18, "111111111111111100"),
        ("1" * 5000, "Infinity"),
        ("~", None),
        *((same, same) for same in ["0089", "1e3", "0o17", "11+1", "yes", *"yn_-+=.$"]),
    ],
    ids=lambda value: str(value)[:22],
)
def test_scalars(written, seen):
    assert resolve(written) == seen


@pytest.mark.parametrize(
    ("rules", "typed", "tape"),
    [
        (["[a, ',', b]: {write: x, R}"], "a,b", "xxx"),
        (["a,b : {write: x, R: }"], "ab", "xx"),
        (["',': {write: x, R:}"], ",", "x"),
        (["a, b: {write: x, R}"], "ab", "xb"),
        (["'*': {write: x, R}"], "*a", "xa"),
        (["~: {write: x, R}"], "~", "~"),
        (["01: {write: 1.0, R}", "0: {write: +7, R}"], "10", "17"),
        (["[0, 1]: {write: x, R}", "1: {write: y, R}"], "1", "x"),
        (["[a, b]: {write: x, R}", "b: {write: y, R}"], "b", "y"),
        (["b: {write: y, R}", "[a, b]: {write: x, R}"], "b", "x"),
        (["a:", "  write: x", "  R: h"], "aa", "xa"),
        (["a: &x {write: x, R}", "b: *x", "c: {<<: *x, write: y}"], "abc", "xxy"),
        (["[+, -, =]: {write: -, R}", "=: {write: ., R}"], "+-=", "--."),
        (["?: {R:, write: /}", "-: R"], "?-?", "/-/"),
    ],
)
def test_rules(rules, typed, tape):
    assert outcome(machine(*rules), input=typed)[2] == tape


def test_a_comment_in_another_code_page_is_harmless():
    assert outcome("# \x8d\x90\n" + machine("a: R"), input="a") == (1, "a", "a")


def test_synonyms_cannot_redefine_moves():
    text = machine("a: R", "b: end", top="synonyms:\n  end: {write: x, L: h}\n  R: {L: h}")
    assert outcome(text, input="ab") == (2, "h", "ax")


@pytest.mark.parametrize(
    ("typed", "change"), [("0011", '"9"'), ("0", "empty"), ("2001-01-01", "date")]
)
def test_unquoted_input_is_kept_with_a_warning(typed, change):
    text = machine(top=f"input: {typed}")
    assert read(text).input == typed
    assert change in said(text)


@pytest.mark.parametrize(
    "wrap",
    [
        lambda code: "|\n" + textwrap.indent(code, "  "),
        lambda code: json.dumps(code.replace("\n", "\r\n")),
    ],
    ids=["block", "quoted"],
)
def test_a_downloaded_file(wrap):
    code = sample("turingmachine-io")
    text = f"name: plus one\nsource code: {wrap(code)}\neditor contents: 'table:'\n"
    document = read(text)
    assert (document.name, document.program) == ("plus one", read(code).program)
    span = document.span(0, 0)
    assert text.split("\n")[span.line - 1][span.column - 1 : span.end_column - 1] == "' ': {L: add}"


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        (machine("a: S"), "5:8", "not an instruction"),
        (machine("a: R h"), "5:8", "quadruple"),
        (machine("a: {R:h}"), "5:9", "space after the colon"),
        (machine("a: {write: x}"), "5:8", "exactly one of L and R"),
        (machine("a: {L, R}"), "5:8", "exactly one of L and R"),
        (machine("a: {write: xy, R}"), "5:16", "one character"),
        (machine("a: {write: ~, R}"), "5:16", "one character"),
        (machine("a: {R: b}"), "5:12", 'no state "b"'),
        (machine("a:"), "5:5", "expected an instruction"),
        (machine("1: R", "'1': L"), "6:5", "on line 5; a repeated symbol would make"),
        (machine("*: R"), "5:5", "in quotes"),
        (machine("a: {R"), "6:4", "brackets"),
        (FLAT + "  a:\n  0: R\n  b:\n  0: L", "5:3", 'indent it further than "a"'),
        (FLAT + "  a:\n  0: {write: 1, R: a}", "5:3", "not indented under its state"),
        (FLAT + "  a:\n    0: R\n  1: L", "6:3", "not indented under its state"),
        (FLAT + "a:\n0: R\nb:\n0: L", "4:1", "not indented under table:"),
        (FLAT + "a:\n  0: R", "4:1", "not indented under table:"),
        (FLAT + "  a:\n    0: R\n    b:\n    0: L", "6:5", 'indented as a rule of "a"'),
        (FLAT + "  a:\n    0: R\n    b:\n      0: L", "6:5", 'indented as a rule of "a"'),
        (FLAT + "  a:\n    0: R\n    back:\n    1: L", "6:5", 'indented as a rule of "a"'),
        (FLAT + "  a:\n    0:\n    write: 1\n    R: a", "6:5", "not indented under its symbol"),
        (FLAT + "  a:\n    0:\n    R: a", "6:5", "not indented under its symbol"),
        (FLAT + "  a:\n    0:\n    1: R", "5:5", "expected an instruction"),
        (FLAT + "  a:\n  a:", "5:3", "line 4; remove one"),
        (machine(top="tapes: 2"), "6:8", "several tapes"),
        (machine(top="---\na: b"), "7:1", "second YAML document"),
        (machine().replace("blank: ' '\n", ""), "1:1", '"blank" is missing'),
        (machine().replace("state: a", "state: b"), "2:14", 'no state "b"'),
    ],
)
def test_mistakes(text, place, cause):
    check_refusal(text, place, cause)


def test_only_reading_yaml_needs_the_yaml_library():
    script = """
        import sys
        sys.modules["ruamel"] = None
        from hasenjaeger.formats import read, write
        text = write(read("1RB1LB_1LA1RZ").program, "turingmachine-io")
        try:
            read(text)
        except ModuleNotFoundError:
            print("needed")
    """
    output = subprocess.check_output([sys.executable, "-c", textwrap.dedent(script)], text=True)
    assert output == "needed\n"
