"""Reading the device's switches as a Wang program, and putting a program on them."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hasenjaeger
from hasenjaeger.formats import read
from hasenjaeger.machines import three_tape, wang
from hasenjaeger.machines.program import Program
from hasenjaeger.machines.tape import Tape, bits, unbits
from hasenjaeger.machines.three_tape import TABLE_1, counter
from hasenjaeger.machines.turing import Configuration
from hasenjaeger.machines.wang import WangProgram, spell
from hasenjaeger.refusal import Refusal
from hasenjaeger.stages.switches import fit, opening, read_ring

TAPES = [(bytes(cells), 1) for cells in product((0, 1), repeat=3)]


def spelled(switches):
    return " ".join(spell(word.instruction) for word in read_ring(unbits(switches)))


def switches_for(text):
    return bits(fit(read(text).program).program.machine.p)


def device_at_start(p, tape, head):
    return three_tape.Configuration(
        "q1", Tape.circle(p), Tape.circle(counter(18)), Tape.of(tape, head)
    )


def changes(tape, steps, most=12):
    """The first few values that a tape takes on as a machine steps, and whether it then halted."""
    seen = []
    for halted in steps:
        now = tape.head, tape.read(-15, 30)
        if seen[-1:] != [now]:
            seen.append(now)
        if halted or len(seen) == most:
            return seen, halted and len(seen) < most
    return seen, False


def run_wang(instructions, tape, head):
    program, now = WangProgram(instructions), Configuration(0, Tape.of(tape, head))

    def steps():
        for _ in range(60):
            ended = now.state == len(instructions)
            yield ended or bool(instructions[now.state] == now.state and now.tape.symbol)
            wang.step(program, now)

    return changes(now.tape, steps())


def run_device(p, tape, head):
    now = device_at_start(p, tape, head)

    def steps():
        for _ in range(600):
            at_0001 = now.state == "q1" and now.p.read(now.p.head - 1, 5) == [1, 0, 0, 0, 1]
            yield at_0001 and now.w.symbol == 1
            three_tape.step(TABLE_1, now)

    return changes(now.w, steps())


def test_wangs_example_fills_the_switches_exactly():
    assert switches_for("M, R, J(1), R, L, M") == "101000010100110001"
    assert spelled("101000010100110001") == "M R J(1) R L M J(6)"


def test_words_are_read_round_the_ring():
    words = read_ring(unbits("010000000000000100"))
    assert [(word.first, word.length) for word in words] == [(-2, 4), (2, 14)]
    assert [word.instruction for word in words] == [0, 1]
    assert opening(words) == "R"
    assert spelled("0" * 18) == ""
    assert spelled("0" * 17 + "1") == "J(0)"


@given(st.integers(1, 2**18 - 1), st.lists(st.integers(0, 1), max_size=6))
def test_table_1_runs_the_program_that_any_setting_spells(number, tape):
    p = unbits(f"{number:018b}")
    words = read_ring(p)
    ring = [word.instruction for word in words]
    device, now = device_at_start(p, tape, 0), Configuration(0, Tape.of(tape))
    for turn in range(20):
        wang.step(WangProgram(ring if turn else [opening(words)]), now)
        now.state %= len(ring)
        # An instruction is over in q1, but for the q1 that rule 14 leaves just short of a target.
        while True:
            rule = TABLE_1.rule_number(device)
            three_tape.step(TABLE_1, device)
            if device.state == "q1" and rule != 14:
                break
        assert device.p.head == words[now.state].first % 18
        assert (device.w.head, device.w.window(30)) == (now.tape.head, now.tape.window(30))


def test_the_slowest_setting_halts_at_step_103_with_5_marks():
    end = hasenjaeger.load("P: 001000011010100011").run()
    assert end.halted
    assert end.steps == {"hasenjaeger": 103}
    assert end.report()["result"]["tape"].count("1") == 5


def padded(instructions):
    try:
        return fit(Program(WangProgram(instructions))).program.machine.p
    except Refusal:
        return None


def assert_same_meaning(instructions, p, tapes):
    assert len(p) == 18
    for tape, head in tapes:
        assert run_device(p, tape, head) == run_wang(instructions, tape, head), instructions


def test_padding_keeps_the_meaning_of_every_short_program():
    fitted = 0
    for length in range(4):
        for body in product(["L", "R", "M", *range(length + 2)], repeat=length):
            instructions = [*body, "M"]
            if p := padded(instructions):
                fitted += 1
                assert_same_meaning(instructions, p, TAPES[::3])
    assert fitted > 150


@st.composite
def programs_with_a_jump(draw):
    instructions = [*draw(st.lists(st.sampled_from("MMRL"), max_size=4)), "M"]
    place = draw(st.integers(0, len(instructions) - 1))
    instructions.insert(place, draw(st.integers(0, len(instructions) + 1)))
    return instructions


@given(programs_with_a_jump())
def test_a_program_is_padded_to_the_same_meaning_or_has_no_room(instructions):
    ring = [*instructions, len(instructions)]
    lengths = {"M": 1, "R": 2, "L": 3}
    size = sum(lengths.get(each) or 4 + (at - each) % len(ring) for at, each in enumerate(ring))
    if p := padded(instructions):
        assert_same_meaning(instructions, p, TAPES)
    else:
        assert size == 17 or size > 18


@pytest.mark.parametrize(
    ("text", "ring"),
    [
        ("L, L, L, R, M", "L L L R M M M J(7)"),
        ("J(4), M, R, L, M", "J(5) M R L M M J(6)"),
        ("J(1), L, M", "J(1) L M J(3) R"),
    ],
    ids=["at the end", "inside a forward jump", "after the closing jump"],
)
def test_where_padding_goes(text, ring):
    assert spelled(switches_for(text)) == ring


def test_the_tape_is_kept_and_the_user_is_told_what_was_added():
    program, notes = fit(read("R, L", input="0[1]1").program)
    assert (bytes(program.tape), program.head) == (b"\0\1\1", 1)
    assert "final M" in notes[0]
    assert "took 10 of the 18" in notes[1]
    assert "counts as halting" in fit(read("M, J(1), M").program).notes[-1]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("J(1), R, R, M", "takes 17 switches and cannot be padded to exactly 18.* makes 19"),
        ("L, L, L, L, R", "with a final M and its closing jump this program takes 19 switches"),
        ("1RB1LB_1LA1RZ", "only a Wang program"),
        ("P: 10001", "this P is 5 long"),
        ("P: 101000010100110001\ncounter: 8", "counter is one 0 and 17 1s"),
    ],
)
def test_a_refusal_says_why(text, reason):
    with pytest.raises(Refusal, match=reason):
        switches_for(text)
