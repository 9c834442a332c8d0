"""Whoever does just what an export tells them gets our result in the other tool."""

import json
import re

import pytest
from ruamel.yaml import YAML

from hasenjaeger.cli import main
from hasenjaeger.formats import instructions, read, write
from tests.core.formats.running import outcome, run, sample


@pytest.mark.parametrize("typed", ["1011", "", "1[0]_1", "1" * 3000], ids=len)
def test_morphett_is_told_the_input(typed):
    program = read(sample("quintuples"), input=typed).program
    text, told = write(program, "morphett"), instructions(program, "morphett")
    assert text.startswith("".join(f"; {line}\n" for line in told))
    box = told[1].partition(": ")[2]
    if "last line" in box:
        box = text.split("\n")[-1].partition(":")[2]
    assert told[1].startswith("Replace" if typed else "Empty")
    # The tool takes nothing from a comment.
    pasted = read(re.sub(";.*", "", text), input=box).program
    assert run(pasted)[2:5] == run(program)[2:5]
    assert run(pasted).steps == run(program).steps


def source_code(text):
    """What the site's importer takes from a file."""
    return YAML(typ="safe", pure=True).load(text)["source code"]


def test_yaml_is_a_document_that_the_site_imports():
    program = read(sample("turingmachine-io")).program
    text = write(program, "turingmachine-io", name="plus: one")
    assert text.startswith(f"# {instructions(program, 'turingmachine-io')[0]}\n")
    assert read(text).name == "plus: one"
    pasted = text.partition("\nsource code: |\n")[2]
    assert outcome(source_code(text)) == outcome(pasted) == run(program)[:3]


@pytest.mark.parametrize(
    "name",
    "constructor __defineGetter__ __defineSetter__ hasOwnProperty __lookupGetter__ "  # noqa: SIM905
    "__lookupSetter__ isPrototypeOf propertyIsEnumerable toString valueOf __proto__ "
    "toLocaleString".split(),
)
def test_no_state_is_named_as_a_property_of_every_javascript_object(name):
    program = read(f"({name}, 0, 1, R, b)\n(b, 0, 1, L, {name})").program
    code = source_code(write(program, "turingmachine-io"))
    assert name not in read(code).program.machine.states
    assert outcome(code)[::2] == (2, "11")


@pytest.mark.parametrize("format", ["quintuples", "standard"])
def test_other_formats_need_no_instructions(format):
    assert instructions(read(sample("standard")).program, format) == []


@pytest.mark.parametrize("format", ["morphett", "standard"])
def test_a_tool_that_counts_a_missing_rule_as_a_step_is_said_to(format):
    for text, extra in (("(a, 0, 1, R, b) (b, 0, 1, L, a)", 1), ("1RB1LB_1LA1RZ", 0)):
        program = read(text).program
        assert outcome(write(program, format))[0] == run(program).steps + extra
        assert sum("one more step" in line for line in instructions(program, format)) == extra


def test_standard_text_is_told_with_its_digits():
    program = read("blank: _\n(a, _, x, R, a) (a, x, _, R, b)").program
    assert write(program, "standard") == "1RA0RZ\n"
    assert instructions(program, "standard") == [
        'The symbol "_" is written "0" here.',
        'The symbol "x" is written "1" here.',
    ]


@pytest.mark.parametrize(
    ("machine", "level"),
    [("bb3", "nonerasing"), ("palindrome2", "onetape"), ("addition", "onetape")],
)
def test_what_the_command_says_to_type_gives_the_levels_run(machine, level, capsys):
    assert main(["run", machine, "--json"]) == 0
    ours = json.loads(capsys.readouterr().out)["levels"][level]
    assert main(["compile", machine, "--to", level, "--as", "morphett"]) == 0
    text, told = capsys.readouterr()
    box = re.search('"Initial input" with: (.*)', told)[1]
    theirs = run(read(re.sub(";.*", "", text), input=box).program, 100_000)
    assert (theirs.steps, theirs.head) == (int(ours["step"]), int(ours["tapes"]["W"]["head"]))
