from hypothesis import given

from hasenjaeger.machines import turing, wang
from hasenjaeger.stages.words.restrictions import breaches
from hasenjaeger.tasks import finish
from tests.core.plain import binary_programs, chain_of, own, targets


def spelt(text, target="hasenjaeger"):
    return " ".join(map(wang.spell, chain_of(text, target).levels["wang"].instructions))


def test_the_equations_instruction_for_instruction():
    assert spelt("0RB1RA_0LC1LD_1RD1RZ_1LA1LZ") == (
        "R J(8) R M M M M J(13) R M M M J(0) "
        "R J(21) L L L M M J(26) L L L M J(39) "
        "R J(34) M R M M M J(39) R M M M J(52) "
        "R J(47) M L L L M J(0) L L L M J(52) M"
    )


def test_the_restricted_form_pads_each_rule_at_its_end():
    def guard(place):
        return f"J({place + 4}) R L M R L"

    padding = "L R " * 5
    assert spelt("0LZ1LA", "one-state") == (
        f"R J(32) L R L L L {guard(7)} {guard(13)} J(54) L R {padding}"
        f"L L L {guard(35)} J(0) L R {padding}R L"
    )


@given(binary_programs(erasing=False), targets)
def test_stepping_and_decoding_equals_stepping_the_nonerasing_machine(program, target):
    chain = chain_of(program, target)
    machine, program = chain.levels["nonerasing"].machine, chain.levels["wang"].machine
    upper, lower = (own(chain.levels[level].start) for level in ("nonerasing", "wang"))
    restricted, size = (True, 54) if target == "one-state" else (False, 13)
    for _ in range(30):
        read, steps = upper.tape.symbol, 0
        if not turing.step(machine, upper):
            break
        while not steps or lower.state % size:
            marks = program.instructions[lower.state] == "M"
            assert not (restricted and marks and lower.tape.symbol)
            steps += wang.step(program, lower)
        assert (lower.state, lower.tape.head) == (size * upper.state, 2 * upper.tape.head)
        assert lower.tape.window(81)[::2][1:] == upper.tape.window(40)
        assert restricted or steps == 8 - read


@given(binary_programs())
def test_restricted_programs_meet_the_first_two_restrictions(program):
    chain = chain_of(program, "one-state")
    assert chain.words.n == 54 * chain.levels["nonerasing"].machine.halt + 2
    assert finish(breaches(chain.levels["wang"].machine)) == []


def test_breaches_are_named_with_their_places():
    found = finish(breaches(wang.WangProgram(["M", 0, "R", 2, "M", 6])))
    assert [(each.restriction, each.place) for each in found] == [(1, 3), (1, 5), (2, 1), (2, 5)]
    assert found[2].message == "J(0) at place 1 lands on M, not L or R."
