"""What is written reads back to the same run, and any text gives a machine or a diagnostic."""

import re
from collections.abc import Sequence

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hasenjaeger.formats import FORMATS, InputError, decode, fits, lines, read, size, write
from hasenjaeger.machines import three_tape
from hasenjaeger.machines.program import Program
from hasenjaeger.machines.turing import LEFT, RIGHT, STAY, Rule, TuringMachine
from hasenjaeger.machines.wang import WangProgram
from tests.core.formats.running import run, sample

AWKWARD = [
    *"01_* ;#,()[]{}'\"\\~!-:|<>&%?/\t\n\xa0\x1b‘’“”é→😀",
    *("halt", "Halt-1", "null", "true", "01", "1.0", "a b", "table:", "init:", "```", "<<", "//"),
    *("A/carry1.b", "A.read01", "__proto__", "$INITIAL_TAPE", "format: wang", "halt:a", "a~1"),
]
NAMES = st.sampled_from(AWKWARD) | st.text(st.characters(codec="utf-8"), min_size=1, max_size=3)
NOTES = st.lists(NAMES, max_size=4).map(" ".join)


@st.composite
def tapes(draw, symbols):
    tape = draw(st.lists(st.integers(0, symbols - 1), max_size=6))
    return tuple(tape), draw(st.integers(0, len(tape)))


@st.composite
def turing_programs(draw, moves=(LEFT, STAY, RIGHT), whole=False):
    """A `whole` machine has all of a state's rules or none, so that every tool counts alike."""
    states = draw(st.lists(NAMES, min_size=1, max_size=4))
    symbols = draw(st.lists(NAMES, min_size=1, max_size=4, unique=True))
    state, symbol = st.integers(0, len(states) - 1), st.integers(0, len(symbols) - 1)
    rule = st.builds(Rule, symbol, st.sampled_from(moves), state)
    row = st.dictionaries(symbol, rule, min_size=len(symbols) if whole else 1)
    start = draw(state)
    rules = [draw(row if n == start else row | st.just({})) for n in range(len(states))]
    accepting = draw(st.none() | st.frozensets(state))
    machine = TuringMachine(tuple(states), tuple(symbols), tuple(rules), start, accepting)
    return Program(machine, *draw(tapes(len(symbols))))


def read_back(program, format, note):
    text = write(program, format, name=note, comment=note)
    assert size(program, format, name=note, comment=note) == len(text.encode())
    assert text.replace("\n", "").isprintable()
    document = read(text)
    assert document.format == format
    assert read(text, input=document.input).program == document.program
    return document.program


def shape(result):
    """The tape, whatever its symbols are called."""
    numbers = {}
    return {cell: numbers.setdefault(n, len(numbers)) for cell, n in sorted(result.cells.items())}


@settings(max_examples=150)
@given(turing_programs(), NOTES)
def test_quintuples(program, note):
    before, after = run(program, 30), run(read_back(program, "quintuples", note), 30)
    if program.machine.states.count(before.state) > 1:
        after = after._replace(state=before.state)
    assert after == before


@settings(max_examples=150)
@given(turing_programs(whole=True), NOTES)
def test_morphett(program, note):
    before, after = run(program, 30), run(read_back(program, "morphett", note), 30)
    assert (after.steps, after.head, shape(after)) == (before.steps, before.head, shape(before))


@given(turing_programs(moves=(LEFT, RIGHT)), NOTES)
def test_yaml(program, note):
    before = run(program, 30)
    after = run(read_back(program, "turingmachine-io", note), 30 + program.head)
    assert after.steps == before.steps + program.head
    assert (after.head, shape(after)) == (before.head, shape(before))


@given(turing_programs(), st.sampled_from(["morphett", "turingmachine-io"]))
def test_added_steps_leave_the_same_result(program, format):
    before, after = run(program, 30), run(read_back(program, format, ""), 70)
    if before.halted:
        assert (after.halted, after.head, shape(after)) == (True, before.head, shape(before))
    else:
        assert after.steps >= 30


@given(turing_programs(moves=(LEFT, RIGHT), whole=True))
def test_standard(program):
    program = Program(program.machine)
    before, after = run(program, 30), run(read_back(program, "standard", ""), 30)
    assert (after.steps, after.head, shape(after)) == (before.steps, before.head, shape(before))


@pytest.mark.parametrize("text", ["1RB2LB1RH_2LA2RB1LB", "1RB1LB_1LA---", "---------_---2RA1RB"])
def test_standard_text_is_written_as_it_was_read(text):
    assert write(read(text).program, "standard") == text + "\n"


@given(st.data(), st.integers(0, 30), st.booleans(), tapes(2), NOTES)
def test_wang(data, length, ends_marked, tape, note):
    instruction = st.sampled_from("LRM") | st.integers(0, length)
    machine = WangProgram(data.draw(st.tuples(*[instruction] * length)), ends_marked)
    after = read_back(Program(machine, *tape), "wang", note)
    assert (after.machine, tuple(after.tape), after.head) == (machine, *tape)


RINGS = st.lists(st.integers(0, 1), min_size=1, max_size=20).map(bytes)
ROWS = st.builds(
    three_tape.Rule, NAMES, *map(st.sampled_from, ["01*"] * 3 + ["LR_", "LR_", "LR_1"]), NAMES
)
WIRINGS = st.just(three_tape.TABLE_1) | st.builds(
    three_tape.ThreeTapeMachine, st.lists(ROWS, unique_by=lambda row: row.state).map(tuple), NAMES
)
COUNTERS = RINGS | st.integers(1, 30).map(three_tape.counter)


@given(st.builds(three_tape.Device, WIRINGS, RINGS, COUNTERS), tapes(2), NOTES)
def test_three_tape(device, tape, note):
    after = read_back(Program(device, *tape), "three-tape", note)
    assert (after.machine, tuple(after.tape), after.head) == (device, *tape)


def test_exports_follow_the_other_tools_rules():
    program = read("blank: B\ninput: 1[_]\n(A/x.1, _, 1, S, true)").program
    assert write(program, "morphett").endswith("0 A 1 * halt:true\n\n; $INITIAL_TAPE: 1*A")
    yaml = write(program, "turingmachine-io")
    assert "input: '1_'\n" in yaml
    assert "    '_': {write: '1', R: 'true~1-back'}\n" in yaml
    assert "  'true':\n" in yaml


def test_compiled_names_read_back_unchanged():
    text = write(read("(A/carry1.b, 0, 1, R, A.read01)").program, "quintuples")
    assert text.endswith("\n(A/carry1.b, 0, 1, R, A.read01)\n")


def test_what_fits():
    def formats(text, **options):
        return [format for format in FORMATS if fits(read(text, **options).program, format)]

    assert formats("1RB1LB_1LA1RZ") == [
        "standard",
        "turingmachine-io",
        "quintuples",
        "jflap",
        "morphett",
        "textbook",
    ]
    assert "standard" not in formats("1RB1LB_1LA1RZ", input="1")
    assert "standard" not in formats("(a, 0, 1, S, b)")
    assert "standard" not in formats("".join(f"({n},0,1,R,{n + 1})" for n in range(26)))
    assert (formats("M"), formats("P: 1")) == (["wang"], ["three-tape"])
    with pytest.raises(ValueError, match="does not fit the format jflap: it is a Wang program"):
        write(read("M").program, "jflap")


class Endless(Sequence):
    def __init__(self, item):
        self.item = item

    def __len__(self):
        return 10**12

    def __getitem__(self, index):
        return self.item(index)


@pytest.mark.parametrize("format", ["quintuples", "morphett", "turingmachine-io"])
def test_huge_machines_are_written_on_demand(format):
    rows = Endless(lambda n: {0: Rule(1, RIGHT, n + 1)})
    program = Program(TuringMachine(Endless("s{}".format), ("0", "1"), rows))
    assert not fits(program, "standard")
    assert any("s100" in line for line in lines(program, format))


EDITS = st.tuples(
    st.floats(0, 1), st.integers(0, 12), st.sampled_from(["", "^9", "&a", "*a", "\r"]) | NAMES
)


@pytest.mark.parametrize("format", FORMATS)
@settings(max_examples=150)
@given(st.lists(EDITS, min_size=1, max_size=3), st.booleans(), st.none() | NOTES)
def test_mutated_text_gives_a_machine_or_a_diagnostic(format, edits, forced, typed):
    text = sample(format)
    for where, cut, insert in edits:
        at = int(where * len(text))
        text = text[:at] + insert + text[at + cut :]
    try:
        document = read(text, input=typed, format=format if forced else None)
    except InputError as error:
        diagnostics = error.diagnostics
        assert diagnostics[0].severity == "error"
    else:
        diagnostics = document.diagnostics
        assert 0 <= document.program.head <= len(document.program.tape)
        run(document.program, 20)
    rows = re.split(r"\r\n|\r|\n", text)
    for each in diagnostics:
        assert each.message.isprintable()
        assert each.field != "text" or 1 <= each.span.column <= len(rows[each.span.line - 1]) + 1


@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"<?xml encoding='hex'"]), st.binary())
def test_any_bytes_give_text_or_a_diagnostic(opening, rest):
    try:
        text = decode(opening + rest)[0]
    except InputError as error:
        text = str(error)
    assert text.encode().decode() == text
