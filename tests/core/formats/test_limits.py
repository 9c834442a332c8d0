"""Real use fits, and what is past a limit is refused by name."""

import pytest

from hasenjaeger.formats import InputError, decode, read
from hasenjaeger.formats.shared import limits
from tests.core.formats.running import refusal, sample
from tests.core.formats.test_jflap import START, block, file, rule, state


def test_many_states():
    text = "".join(f"(q{n}, 0, 1, R, q{n + 1})\n" for n in range(10_000))
    assert len(read(text).program.machine.states) == 10_001


def test_many_symbols():
    def machine(symbols):
        return "".join(f"(q, {n}, 0, R, q)" for n in range(symbols))

    assert len(read(machine(limits.SYMBOL_LIMIT)).program.machine.symbols) == limits.SYMBOL_LIMIT
    assert "limit of 1,024 symbols" in refusal(machine(limits.SYMBOL_LIMIT + 1))


@pytest.mark.parametrize("format", ["quintuples", "wang", "morphett", "standard", "jflap"])
def test_long_input(format):
    assert len(read(sample(format), input="10" * 50_000).program.tape) == 100_000
    assert "limit of 5,000,000" in refusal(sample(format), input="1" * (limits.INPUT_LIMIT + 1))


def test_many_instructions():
    assert len(read("R, J(0)\n" * 50_000).program.machine.instructions) == 100_000


@pytest.mark.parametrize(
    ("limit", "text", "things"),
    [
        ("shared.table.STATE_LIMIT", "(a,0,0,R,b) (c,0,0,R,d)", "states"),
        ("own.wang.INSTRUCTION_LIMIT", "R R R R", "instructions"),
        ("own.wang.INSTRUCTION_LIMIT", "R R^3", "instructions"),
    ],
)
def test_limits_too_large_to_reach_quickly(monkeypatch, limit, text, things):
    monkeypatch.setattr(f"hasenjaeger.formats.{limit}", 3)
    assert f"limit of 3 {things}" in refusal(text)


def test_warnings_are_capped():
    diagnostics = read("0 _ 1 r halt\n" + "bad\n" * 1000, format="morphett").diagnostics
    assert len(diagnostics) == limits.WARNING_LIMIT + 1
    assert "not shown" in diagnostics[-1].message


def test_a_file_that_is_too_large():
    with pytest.raises(InputError, match="10 MB"):
        decode(b"R" * (limits.TEXT_LIMIT + 1))


def aliases(template):
    levels = (f"a{n + 1}: &a{n + 1} {template.replace('*', f'*a{n}')}\n" for n in range(200))
    return "table:\na0: &a0 {x: y}\n" + "".join(levels)


def doubling_blocks():
    levels = (
        f"<m{n}>{block(0, f'm{n + 1}', START)}{block(1, f'm{n + 1}')}</m{n}>" for n in range(40)
    )
    return file(block(0, "m0", START), *levels)


def many_variables():
    states = (state(n, START * (n == 0)) for n in range(21))
    return file(*states, *(rule(n, f"a,b,c,d}}{chr(65 + n)}", "~", "R", n + 1) for n in range(20)))


def wildcards():
    symbols = "".join(f"* {chr(0x4E00 + n)} * r *\n" for n in range(1000))
    return symbols + "".join(f"{n} * * r {n + 1}\n" for n in range(5000))


BOMBS = {
    "text": (lambda: "R " * (limits.TEXT_LIMIT // 2 + 1), "10 MB"),
    "wide text": (lambda: "→" * (limits.TEXT_LIMIT // 3 + 1), "10 MB"),
    "yaml": (lambda: "table:\n" + "#" * limits.YAML_LIMIT, "1 MB"),
    "yaml brackets": (lambda: "table: " + "[" * 500_000, "nested"),
    "yaml blocks": (lambda: "table:\n" + "- " * 200_000, "nested"),
    "yaml aliases": (lambda: aliases("[*, *, *]"), "aliases"),
    "yaml merges": (lambda: aliases("{<<: [*, *]}"), "aliases"),
    "yaml alias chain": (lambda: aliases("[*]"), "aliases"),
    "yaml loop": (lambda: "table: &a [*a]", "anchor"),
    "xml nesting": (lambda: "<a>" * 1_000_000, "nested"),
    "xml entities": (lambda: '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "entities"),
    "json nesting": (lambda: '{"program": ' + "[" * 1_000_000, "nested"),
    "shallower json": (lambda: '{"program": ' + "[" * 101 + "]" * 101 + "}", "100 deep"),
    "jflap blocks": (doubling_blocks, "building blocks"),
    "jflap variables": (many_variables, "variables"),
    "wildcards": (wildcards, "wildcards"),
    "repeat": (lambda: "L^1000000000000", "repeats"),
    "long repeat": (lambda: "←" + "⁹" * 10_000, "repeats"),
    "many repeats": (lambda: "L^999999 " * 1000, "repeats"),
    "long jump": (lambda: f"J({'9' * 10_000})", "no instruction"),
    "counter": (lambda: "P: 1\ncounter: 999999999999", "limit"),
}


def long_yaml():
    rows = (f"  q{n}:\n    a: {{write: b, R: q0}}\n" for n in range(25_000))
    return "blank: b\nstart state: q0\ntable:\n" + "".join(rows)


def long_xml(last):
    return file(state(0, START), rule(0, "a", "b", "R", 0) * 90_000, last)


# The excess, and its line, come after a large text that is sound.
LATE = {
    "yaml aliases": (lambda: long_yaml() + aliases("[*, *]")[7:], "50021:", "aliases"),
    "yaml blocks": (lambda: long_yaml() + "  z:\n    " + "- " * 200, "50005:", "nested"),
    "xml nesting": (lambda: long_xml("<a>" * 200 + "</a>" * 200), "90003:", "nested"),
    "xml cut off": (lambda: long_xml("")[:-12], "90003:", "cut off"),
    "repeat": (lambda: "R, J(0)\n" * 1_000_000 + "L^1000001", "1000001:", "repeats"),
    "instructions": (lambda: "R, J(0)\n" * 100_000 + "R\n" * 2_800_001, "2900001:", "3,000,000"),
}


@pytest.mark.parametrize("bomb", BOMBS)
def test_bombs(bomb):
    make, cause = BOMBS[bomb]
    assert cause in refusal(make())


@pytest.mark.parametrize("bomb", LATE)
def test_an_excess_is_found_where_it_is(bomb):
    make, line, cause = LATE[bomb]
    message = refusal(make())
    assert message.startswith(line)
    assert cause in message


def test_what_only_looks_like_an_excess_is_read(monkeypatch):
    monkeypatch.setattr("hasenjaeger.formats.own.wang._LONG", 0)
    monkeypatch.setattr("hasenjaeger.formats.own.wang.INSTRUCTION_LIMIT", 3)
    text = "name: R R R L^9999999\nR : M # R R R L^9999999\nJ( R ) L ; R R R"
    assert read(text).program.machine.instructions == ("M", 0, "L")
    deep = "<a>" * 200
    assert read(file(state(0, START), f"<!--{deep}--><![CDATA[{deep}]]>", "<a b='>'/>" * 200))
    bomb = aliases("[*, *]").replace("\n", "\n  ")
    assert read(sample("turingmachine-io") + "# ...\n" * 9000 + f"notes: |\n  {bomb}")
