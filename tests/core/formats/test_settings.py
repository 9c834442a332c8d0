"""The blank, the accepting states and the tape's ends: given, declared, or assumed and said."""

import pytest

from hasenjaeger.formats import FORMATS, InputError, read, write
from tests.core.formats.running import SAMPLES, choices, outcome, refusal, run, said, sample
from tests.core.formats.test_jflap import START, TWO, file, rule, state
from tests.core.formats.test_morphett import saved

TURING = [format for format in FORMATS if format in SAMPLES.keys() - {"wang", "three-tape"}]


def assumed(text, setting, **options):
    return next((each for each in read(text, **options).assumed if each.setting == setting), None)


def leading_to(*names):
    """A state with a rule into each of these. Those that end in + have rules too."""
    rules = [f'(go, {n}, 0, R, "{name.rstrip("+")}")' for n, name in enumerate(names)]
    return "\n".join(rules + [f'("{name[:-1]}", 0, 0, R, go)' for name in names if "+" in name])


@pytest.mark.parametrize(
    ("names", "accepts", "ground"),
    [
        ("yes halt-ACCEPT Accepted+ other", "Accepted halt-ACCEPT", 3),
        ("run_accept not_accept qnot-accept unaccepted nonAccept isNotAccepted", "run_accept", 3),
        ("cannot_accept accept_or_reject x", "cannot_accept", 3),
        ("not_accept yes x", "yes", 4),
        ("qacc+ h_yes halt-true FINAL x", "qacc h_yes halt-true FINAL", 4),
        ("qy qa+ f yesterday", "qy f", 4),
        ("q4", "q4", 5),
        ("q4 qrej no h_false qn r trap dead sink q_error fail rejected", "q4", 5),
        ("q4 q5", "", None),
        ("reject", "", None),
        ("qf+", "", None),
    ],
)
def test_accepting_states_are_guessed_by_name_or_for_want_of_rules(names, accepts, ground):
    document = read(leading_to(*names.split()))
    assert (document.accepts, document.ground) == (tuple(accepts.split()), ground)
    states = document.program.machine.states
    verdicts = [name in accepts.split() if ground else None for name in states]
    assert [*map(document.verdict, range(len(states)))] == verdicts
    assert document.program.machine.accepting is None
    guess = document.assumed[-1]
    assert (guess.value, guess.warn) == (",".join(document.accepts), ground in (4, 5))
    assert set(guess.choices) == set(states)
    assert ground or guess.message == "Which states accept?"


def test_given_states_come_before_declared_ones_and_those_before_names():
    text = "accept: a\n" + leading_to("a", "b,c", "accept")
    assert (read(text).accepts, read(text).ground) == (("a",), 2)
    document = read(text, accept="accept, b,c")
    assert (document.accepts, document.ground) == (("b,c", "accept"), 1)
    assert document.program.machine.accepting == {2, 3}
    assert assumed(text, "accept") is None


def test_a_list_of_states_is_refused_only_if_it_names_none():
    assert said(leading_to("a"), accept="a,qf") == '1:3: the machine has no state "qf"'
    with pytest.raises(InputError, match='no state "qf"; choose from "go", "a"') as caught:
        read(leading_to("a"), accept="qf")
    assert caught.value.diagnostics[0].field == "accept"


@pytest.mark.parametrize("format", TURING)
def test_accept_changes_the_verdict_and_never_the_run(format):
    document = read(sample(format))
    before = run(document.program)
    for name in document.program.machine.states:
        after = run(read(sample(format), accept=name).program)
        assert after._replace(accepted=None) == before._replace(accepted=None)
        assert after.accepted == (name == before.state) or before.state in ("halt", "ERROR")


GO = "go a a r go\ngo _ _ r accept\ngo c c r halt"


@pytest.mark.parametrize(
    ("text", "options", "verdicts"),
    [
        (GO, {}, {"a": True, "b": False, "c": False}),
        (GO, {"accept": "halt"}, {"a": False, "b": False, "c": True}),
        (GO, {"accept": "go"}, {"a": False, "b": True, "c": False}),
        ("0 a a r 0\n0 _ _ r halt", {}, {"a": True, "b": False}),
        ("0 a a r 0\n0 _ _ r q4", {}, {"a": True, "b": False}),
        ("0 a a r 0", {"accept": "halt"}, {"a": True, "b": True}),
        (saved(program=GO + "\ngo a b r go", variant=2), {}, {"a": True, "b": False, "c": False}),
        ("1RZ---", {}, {"0": True, "1": False}),
        ("1RB---_------", {"accept": "B"}, {"0": True, "1": False}),
    ],
)
def test_the_state_before_a_missing_rule_is_judged(text, options, verdicts):
    for typed, verdict in verdicts.items():
        document = read(text, input=typed, **options)
        judged = run(document.judged)
        assert judged.accepted is verdict, typed
        assert judged[:6] == run(read(text, input=typed).program)[:6]
        assert run(document.program).accepted is (verdict if options else None)


def test_a_jflap_file_with_no_final_state_has_no_verdict():
    text = file(state(0, START), state(1, name="accept"), rule(0, "a", "b", "R", 1))
    assert (run(read(text).program).accepted, read(text).verdict(1)) == (None, None)
    assert assumed(text, "accept").choices == ("accept", "s0")
    assert run(read(text, input="a", accept="accept").program).accepted


def test_a_machine_that_needs_an_input_says_so():
    for text in (file(TWO, rule(0, "a", "b", "R", 1)), "0 a b r halt", "(q, a, b, R, q)"):
        assert [read(text, input=typed).needs_input for typed in (None, "")] == [True, False]
    assert not read("1RB1LB_1LA1RZ").needs_input
    assert not read(file(TWO)).needs_input


def test_a_state_may_accept_before_any_rule_names_it():
    text = "accept: yes\n(q, 0, 1, R, no)"
    assert said(text).startswith('1:9: no rule names the state "yes" yet')
    assert run(read(text).program).accepted is False


@pytest.mark.parametrize(
    ("text", "blank", "line"),
    [
        ("q0 1 1 R q0\nq0 B 1 R halt", "B", 2),
        ("0 1 1 R 0\n0 □ 1 R halt", "□", 2),
        (file(TWO, rule(0, "1", "1", "R", 0), rule(0, "#", "1", "R", 1)), "#", 5),
        ("(q, 1, 1, R, q)\n(q, #, 1, R, h)", "#", 2),
        ("init: q\naccept: h\nq,1\nq,1,>\nq,B\nh,1,>", "B", 5),
        ("#! start q\nq 1 1 R q\nq _ 1 R h", "_", 3),
        ("#q0 = q\nq 1 1 r q\nq B 1 r h", "B", 3),
    ],
)
def test_rules_that_wait_for_another_blank_are_pointed_out(text, blank, line):
    guess = assumed(text, "blank", input="11")
    assert (guess.warn, guess.choices[1]) == (True, blank)
    assert f"{line}:" in said(text, input="11")
    assert f'if "{blank}" is meant as the blank' in said(text, input="11")
    assert outcome(text, input="11")[2] == "11"
    assert outcome(text, input="11", blank=blank)[::2] == (3, "111")
    assert assumed(text, "blank", blank=blank) is None
    assert "blank" not in said(text, blank=blank)


def test_a_separator_is_not_taken_for_the_blank():
    assert said("0 a a r 0\n0 # # r 0\n0 _ _ r halt") == ""
    assert said("0 a a r 0\n0 # # r halt", input="a#a") == ""
    assert said(file(TWO, rule(0, "!#", "~", "R", 0), rule(0, "#", "#", "R", 1))) == ""


@pytest.mark.parametrize(
    ("text", "blank", "typed", "tape"),
    [
        ("0 B _ r 1\n1 _ x r halt", "B", " _", "_x"),
        ("0RB0RB_1RZ0RZ", "1", "", "00"),
        ("!ENTRY = 1 R HALT 0 R HALT", "1", "", "0"),
        ("START q:\n b -> HALT; R; a", "b", "", "a"),
        ("blank: _\n(q, x, _, R, h)", "x", "", "_"),
        ("blank: ' '\nstart state: q\ntable:\n q: {x: {write: ' ', R: h}}\n h:", "x", "", " "),
        (file(TWO, rule(0, "x", "", "R", 1)), "x", "", "□"),
    ],
)
def test_the_formats_own_blank_becomes_an_ordinary_symbol(text, blank, typed, tape):
    assert outcome(text, blank=blank, input=typed)[2] == tape


def test_a_blank_or_an_input_that_no_rule_reads_is_pointed_out():
    assert said("0 _ 1 r halt", blank="b") == '1:1: no rule reads "b"'
    assert said("0 a 1 r 0", input="aac").startswith('1:3: no rule mentions "c"')
    assert said("0 a 1 r 0", input="a1").startswith('1:2: no rule reads "1"')
    assert said("0 * 1 r halt", input="ac") == ""


def test_the_start_is_said_unless_it_is_declared_or_given():
    guess = assumed("go _ 1 r on\non _ 1 r halt", "start")
    assert guess[1:5] == ("go", "starts in go", True, ("go", "on", "halt"))
    assert assumed("(a, 0, 1, R, b)", "start")[1:4] == ("a", "starts in a", False)
    assert assumed("start: a\n(a, 0, 1, R, b)", "start") is None
    assert assumed("(a, 0, 1, R, b)", "start", start="b") is None
    assert 'Tursi may start in "b"' in said("#! fill _\na _ 1 R c\nb _ 1 R c")


@pytest.mark.parametrize("format", TURING)
def test_every_turing_machine_takes_the_tape_setting(format):
    assert read(sample(format)).program.ends == "two-way"
    assert read(sample(format), tape="one-way-halt").program.ends == "one-way-halt"
    assert "is not a kind of tape" in refusal(sample(format), tape="left")


@pytest.mark.parametrize("format", ["wang", "three-tape"])
def test_the_papers_lower_machines_keep_their_tape(format):
    text = sample(format)
    assert read(text, blank="0", tape="two-way").program == read(text).program
    assert "two-way tape, and no other" in refusal(text, tape="one-way")
    assert "blank 0, and no other" in refusal(text, blank="1")
    assert "no accepting states" in said(text, accept="q")


LEFT = "(a, 0, 1, L, b)\n(b, 1, 0, R, c)"
GUESS = "(a, 0, 1, R, b)\n(a, 0, 0, R, c)\n(a, 0, 1, R, b)"


def test_quintuples_with_a_left_end():
    steps = [outcome(f"tape: {ends}\n{LEFT}")[0] for ends in ("two-way", "One way", "one-way-halt")]
    assert steps == [1, 2, 0]
    assert outcome(f"tape: one-way\n{LEFT}", tape="two-way")[0] == 1
    assert refusal(f"{LEFT}\ntape: 101").startswith('3:7: "101" is not a kind of tape')


def test_quintuples_with_choices():
    assert "the line nondeterministic: yes" in refusal(GUESS)
    assert choices(f"nondeterministic: yes\n{GUESS}") == ["a 0 1 b", "a 0 0 c"]
    wild = "nondeterministic: yes\nwildcard: *\n(a, *, *, R, b)\n(a, 1, 0, R, c)"
    assert choices(wild) == ["a 01 ~ b", "a 1 0 c"]
    assert read(f"nondeterministic: yes\n{LEFT}").program == read(LEFT).program


@pytest.mark.parametrize(
    ("text", "version"),
    [
        (f"tape: two-way\nnondeterministic: yes\n{LEFT}", 1),
        (f"tape: one-way\n{LEFT}", 3),
        (f"nondeterministic: yes\n{GUESS}", 3),
        ("tapes: 2\n(a, 0 1, 1 1, R L, b)", 2),
    ],
)
def test_quintuples_are_saved_in_the_oldest_version_that_holds_them(text, version):
    written = write(read(text).program, "quintuples")
    assert written.startswith(f"format: quintuples {version}\n")
    assert read(written).program == read(text).program


@pytest.mark.parametrize(
    ("first", "format", "told"),
    [
        ("acept: yes", "quintuples", 'no setting "acept"; did you mean accept?'),
        ("tape: 1011", "quintuples", "not written as the setting tape must be"),
        ("tape: one-way", "morphett", "give tape beside the text"),
        ("tape: one-way", "standard", "give tape beside the text"),
        ("accept: done", "turingmachine-io", "give accept beside the text"),
        ("Blank = B", "turingmachinesimulator", "give blank beside the text"),
        ("start: q", "jflap", "give start beside the text"),
    ],
)
def test_a_first_line_that_looks_like_a_setting_is_no_title(first, format, told):
    document, plain = read(f"{first}\n{sample(format)}"), read(sample(format))
    assert (document.program, document.name) == (plain.program, plain.name)
    assert document.diagnostics[0].span.line == 1
    assert told in document.diagnostics[0].message


@pytest.mark.parametrize(
    "text",
    [
        "input: 10\n(a, 0, 1, R, a)",
        "input: 10\nM",
        "P: 1\nW: 10",
        "0 1 1 r 0 ; $INITIAL_TAPE: 10",
        saved(initialtape="10"),
        "#! write 10\na 1 1 R a",
        "input: '10'\nblank: _\nstart state: a\ntable:\n a:",
    ],
)
def test_the_texts_own_input_is_known_when_another_is_given(text):
    assert (read(text, input="1").input, read(text, input="1").own_input) == ("1", "10")


def test_an_input_is_written_without_quotes_where_it_can_be():
    text = 'blank: " "\n(q, a, " ", R, q)'
    assert "input: aa\n" in write(read(text, input="aa").program, "quintuples")
    assert 'input: "a" " " "a"\n' in write(read(text, input="a a").program, "quintuples")
