import pytest

from hasenjaeger.formats import read
from tests.core.formats.running import choices, outcome, refusal, run, said


def state(number, flags="", name=None):
    return f'<state id="{number}" name="{name or f"s{number}"}">{flags}</state>\n'


def block(number, tag, flags=""):
    return f'<block id="{number}" name="b{number}"><tag>{tag}</tag>{flags}</block>\n'


def rule(origin, symbol, write, move, target):
    return (
        f"<transition><from>{origin}</from><to>{target}</to><read>{symbol}</read>"
        f"<write>{write}</write><move>{move}</move></transition>\n"
    )


def file(*parts, top="<type>turing</type>"):
    return f"<structure>{top}<automaton>\n{''.join(parts)}</automaton></structure>"


START, FINAL = "<initial/>", "<final/>"
TWO = state(0, START) + state(1, FINAL)


def test_version_4_has_no_automaton_and_no_names():
    text = (
        '<structure><type>turing</type><state id="7"><initial/></state><transition><from>7</from>'
        "<to>7</to><read>a</read><write>&amp;</write></transition></structure>"
    )
    assert outcome(text, input="aa") == (2, "q7", "&&")


def test_blocks_with_nothing_inside_are_states():
    text = file(block(0, "M0", START), block(1, "M1", FINAL), rule(0, "", "x", "S", 1), "<M0/>")
    assert outcome(text) == (1, "b1", "x")


def test_a_final_state_stops_the_machine():
    text = file(TWO, rule(0, "a", "b", "R", 1), rule(1, "a", "b", "R", 0))
    assert outcome(text, input="aa") == (1, "s1", "ba")
    assert [run(read(text, input=typed).program).accepted for typed in "a "] == [True, False]


@pytest.mark.parametrize(
    ("symbol", "write", "typed", "tape"),
    [
        ("!ab", "x", "bca", "xxa"),
        ("!", "x", "a b", "xxx"),
        ("a,b}w", "x", "abc", "xxc"),
        ("a", "", "ab", "b"),
    ],
)
def test_shortcuts(symbol, write, typed, tape):
    assert outcome(file(TWO, rule(0, symbol, write, "R", 0)), input=typed)[2] == tape


def test_variables_are_global_and_literal_until_stored():
    rules = rule(0, "a,b}w", "~", "R", 2), rule(0, "c", "~", "R", 2), rule(2, "~", "w", "S", 1)
    text = file(TWO, state(2), *rules)
    assert [outcome(text, input=typed) for typed in "abc"] == [
        (2, "s1", tape) for tape in ("aa", "bb", "cw")
    ]


def test_a_block_falls_back_on_the_rules_round_it():
    inner = state(0, START + FINAL, "skip") + rule(0, "a", "A", "R", 0)
    middle = block(0, "inner", START) + rule(0, "b", "B", "R", 0)
    leave = '<transition block="true"><from>0</from><to>1</to><read>~</read></transition>'
    text = file(
        block(0, "middle", START),
        block(1, "inner", FINAL),
        leave,
        f"<middle>{middle}<inner>{inner}</inner></middle>",
    )
    assert outcome(text, input="abac") == (4, "b1", "ABAc")


def test_names_may_repeat():
    text = file(state(0, START, "q"), state(1, FINAL, "q"), rule(0, "", "x", "R", 1))
    assert outcome(text) == (1, "q", "x")


def modern(*rules, kind="turing"):
    def named(tag, number):
        return f"<{tag}><name>q{number}</name><id>{number}</id></{tag}>"

    moves = "".join(
        f"<transition>{named('from', origin)}{named('to', target)}<read0>{symbol}</read0>"
        f"<write0>{write}</write0><move0>R</move0></transition>"
        for origin, symbol, write, target in rules
    )
    return (
        '<structure type="editor_panel"><structure type="transition_graph">'
        f'<structure type="{kind}">'
        f'<tapes>1</tapes><structure type="transition_set">{moves}</structure>'
        f'<structure type="start_state">{named("state", 0)}</structure>'
        f'<structure type="final_states">{named("state", 1)}</structure>'
        f'<structure type="state_set">{named("state", 0)}{named("state", 1)}</structure>'
        '<structure type="blank_symbol"><value>□</value></structure>'
        "</structure></structure></structure>"
    )


def test_version_8_is_literal_and_runs_past_a_final_state():
    text = modern((0, "~", "x", 1), (1, "a", "~", 0), (0, "□", "y", 1))
    result = run(read(text, input="~a").program)
    assert (result.steps, result.tape, result.accepted) == (3, "x~y", True)
    assert run(read(text, input="b").program).accepted is False


@pytest.mark.parametrize(
    ("one", "other", "rules"),
    [
        ("a", "a", ["a x", "a y"]),
        ("a", "~", ["a x", "□ y", "a y", "x y", "y y"]),
        ("!x", "!y", ["□ x", "y x", "□ y", "x y"]),
        ("!x", "y", ["□ x", "y x", "y y"]),
        ("y", "!x", ["y x", "□ y", "y y"]),
    ],
)
def test_rules_that_clash_are_choices(one, other, rules):
    text = file(TWO, rule(0, one, "x", "R", 1), rule(0, other, "y", "R", 1))
    assert choices(text) == [f"s0 {each} s1" for each in rules]
    assert ("JFLAP 7.1 takes them for plain symbols" in said(text)) == (one != other)
    assert [read(text).span(row, 0).line for row in (0, len(rules) - 1)] == [4, 5]


def test_version_8_has_choices_too():
    assert choices(modern((0, "a", "x", 1), (0, "a", "y", 1))) == ["q0 a x q1", "q0 a y q1"]


def test_a_blocks_rules_are_no_choice_where_the_state_inside_has_one():
    inner = state(0, START, "in") + rule(0, "a", "a", "R", 0) + rule(0, "a", "b", "R", 0)
    text = file(block(0, "m", START), state(1), rule(0, "~", "~", "S", 1), f"<m>{inner}</m>")
    assert sorted(choices(text)) == ["in a a in", "in a b in", "in b b s1", "in □ □ s1"]


def test_places():
    at = "<x>{}</x><y>{}</y>".format
    states = state(0, START + at(1.5, -2), "q"), state(1, at(3, 4), "q"), state(2, at("NaN", 0))
    assert read(file(*states, state(3))).places == {"q": (1.5, -2), "q.1": (3, 4)}
    point = f"<state_point><state>1</state><point>{at(5, 6)}</point></state_point>"
    text = modern().removesuffix("</structure>" * 2)
    text += f"<state_point_map>{point}</state_point_map>" + "</structure>" * 2
    assert read(text).places == {"q1": (5, 6)}


def test_identical_rules_collapse():
    same = rule(0, "!a", "x", "R", 1)
    assert outcome(file(TWO, same, same, rule(0, "a", "y", "R", 1)), input="a")[2] == "y"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (file(TWO, top="<type>turing</type><tapes>9</tapes>"), "9 tapes, past the limit of 8"),
        (file(TWO, top="<type>pda</type>"), '"pda"'),
        (modern(kind="block_tm"), "block_tm"),
        (file(state(0)), "no initial state"),
        (file(TWO, rule(0, "a", "b", "R", 5)), "4:1: no state has the id 5"),
        (file(TWO, rule(0, "ab", "b", "R", 1)), "cannot be read"),
        (file(TWO, rule(0, "a", "bc", "R", 1)), "cannot be written"),
        (file(TWO, rule(0, "a", "b", "r", 1)), "not a move"),
        (file(block(0, "me", START), f"<me>{block(0, 'me', START)}</me>"), "contains itself"),
        (file(TWO).removesuffix("</structure>"), "cut off"),
        ("<structure>\n<é>é&</é>", "2:6: this is not valid XML"),
        ("<html></html>", "not a JFLAP file"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text)
