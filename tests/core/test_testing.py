"""A user's tests, in the page's worker and on the command line."""

import gc
import json
import weakref

import pytest

import hasenjaeger
from hasenjaeger import saved
from hasenjaeger.cli import main
from hasenjaeger.examples import examples
from hasenjaeger.formats import FORMATS, read
from hasenjaeger.formats.shared.source import Input
from hasenjaeger.links import Link, make_fragment
from hasenjaeger.tasks import finish
from hasenjaeger.testing import Judge, fast, read_tests
from hasenjaeger.work import Work
from tests.core.client import answer
from tests.core.formats.running import run, sample

EXAMPLES = {example.name: example.text for example in examples()}
PALINDROME = EXAMPLES["palindrome"]
LOOP = "(a, 1, 1, S, a)\n(a, 0, 1, R, b)"
#: It guesses where the last two symbols begin, and accepts if they are ab.
GUESS = """nondeterministic: yes
blank: _
accept: f
(s, a, a, R, s)
(s, b, b, R, s)
(s, a, a, R, t)
(t, b, b, R, u)
(u, _, _, S, f)
(s, c, c, S, s)
"""


def results(text, tests, maxSteps=None, **fields):
    return answer("runTests", work={"text": text, "tests": tests, **fields}, maxSteps=maxSteps)


def column(name, text, tests, **options):
    return [row[name] for row in results(text, tests, **options)["rows"]]


def pairs(tests, text=PALINDROME):
    return [(test.input, test.expected) for test in read_tests(tests, read(text))[0]]


def outcome(text, cells, most_steps):
    return finish(Judge(Work(text), read(text), [cells]).run(cells, most_steps))


def test_lines():
    tests = "abba -> accept\n\n  \n-> accept\r\nab->accept\n aa \na->b -> reject\naa ->\nab ->"
    rows = results(PALINDROME, tests)["rows"]
    assert [
        [row[key] for key in ("line", "input", "expected", "got", "passed")] for row in rows
    ] == [
        [1, "abba", "accept", "accept", True],
        [4, "", "accept", "accept", True],
        [5, "ab", "accept", "reject", False],
        [6, "aa", None, "accept", True],
        [7, "a->b", "reject", "reject", True],
        [8, "aa", "", "", True],
        [9, "ab", "", "b", False],
    ]


@pytest.mark.parametrize(
    "tests",
    [
        "abba --> accept\nε --> accepted\nab ---> rejected",
        "abba => yes\nλ ==> YES\nab => no",
        'abba → true\n"" → True\nab –> false',
        "abba\taccept\n\taccept\nab\treject\todd one\n\t\n",
        "Input\tExpected\r\nabba\tTRUE\r\n\tTRUE\r\nab\tFALSE\r\n",
        'abba,accept\n,accept\n"ab","reject"\n,\n',
        '\ufeff"input","expected"\n"abba","accept"\n"","accept"\n="ab",reject',
        "sep=;\nHomework 3;;\nname;Result;String\neven;yes;abba\nempty;yes;\nodd;no;ab",
        "| input | output |\n|---|:---:|\n| `abba` | accept |\n| ε | accept |\n| ab | reject |",
        "# even\nabba -> accept  # a -> b\n  // a -> reject\n(empty) -> Accept\nab -> reject.",
        "abba -> accept\nResult\tWord\nyes\t\nab,no",
        "```csv\ninput,accept\nabba,true\n,true\nab,false\n```",
        "input -> expected\nabba accept\nε: accept\n“ab” rejects",
    ],
)
def test_tests_as_people_write_them(tests):
    assert pairs(tests) == [("abba", "accept"), ("", "accept"), ("ab", "reject")]


def test_words_that_are_tests_are_no_header():
    assert pairs("word,accept\ntape -> tape") == [("word", "accept"), ("tape", "tape")]
    assert pairs("xyz\nzz") == [("xyz", None), ("zz", None)]


def test_a_table_may_expect_tapes():
    wanted = [("ab", "b"), ("aa", ""), ("b", None)]
    assert pairs("ab\tb\naa\tε\nb\t") == pairs('ab,b\naa,""\nb,') == wanted
    assert pairs("\tab\naa\t-> a") == [("ab", None), ("aa", "a")]


@pytest.mark.parametrize(
    ("symbols", "line", "expected"),
    [
        ("a-", "a--> reject", ("a-", "reject")),
        ("a→", "a→a", ("a→a", None)),
        ("a→", "a→a → accept", ("a→a", "accept")),
        ("a=>", "a=>a", ("a=>a", None)),
        ("aε", "ε -> ε", ("ε", "ε")),
        ("a#", "#a", ("#a", None)),
        ("a#", "# a -> a # a", ("# a", "a # a")),
        ("a#", "#z -> reject", ("#z", "reject")),
        ("a#", "#,accept", ("#", "accept")),
        ("a#", "# some words\na#a -> accept # more words", ("a#a", "accept")),
        ("a,", "a,a", ("a,a", None)),
        ("yes", "s -> yes", ("s", "yes")),
        ("input", "input", ("input", None)),
    ],
)
def test_a_line_that_the_alphabet_could_spell_keeps_its_plain_meaning(symbols, line, expected):
    text = "".join(f'(q, "{symbol}", "{symbol}", R, q)\n' for symbol in symbols)
    assert pairs(line, text) == [expected]


def test_commas_and_quotes_still_part_long_symbols():
    text = "(a, one, two, R, a)"
    assert column("got", text, 'one, one\n"one"\none one,ε -> x')[:2] == ["two two", "two"]
    assert column("got", "0 * * r halt", "REJECT -> REJECT") == ["REJECT"]


def test_a_machine_that_lacks_a_symbol_has_the_same_tests():
    assert pairs("a#a -> accept\n#a -> reject\n# a note") == [("a#a", "accept"), ("#a", "reject")]


def test_a_symbol_that_no_rule_reads_is_a_warning():
    assert results(PALINDROME, "ab\nacc -> no\nc")["warnings"] == ['no rule reads "c", in "acc"']
    assert results("0 * * r halt", "c")["warnings"] == []


@pytest.mark.parametrize(
    ("text", "verdicts", "warned"),
    [
        ("0 a a r halt-Accept\n0 b b r halt-no", ["accept", "reject"], False),
        ("(s, a, a, R, yes)\n(s, b, b, R, not_accept)", ["accept", "reject"], True),
        ("(s, a, a, R, q4)\n(s, b, b, R, s)", ["accept", "reject"], True),
        ("0 a a r 0\n0 _ _ r accept", ["accept", "reject"], False),
    ],
)
def test_verdicts_are_the_documents(text, verdicts, warned):
    found = results(text, "a -> accept\nb -> accept")
    assert [row["got"] for row in found["rows"]] == verdicts
    assert any("assumed" in warning for warning in found["warnings"]) == warned


def test_where_nothing_says_which_states_accept_it_is_asked():
    text, tests = "(s, a, a, R, p)\n(s, b, b, R, q)", "a -> accept\nb -> reject\na -> a"
    found = results(text, tests)
    assert [(row["got"], row["passed"]) for row in found["rows"]] == [
        *[("Which states accept?", False)] * 2,
        ("a", True),
    ]
    assert found["states"] == ["p", "q", "s"]
    assert column("passed", text, tests, accept="p") == [True] * 3
    assert results(text, "a -> a")["states"] == []


def test_an_alphabet_is_guessed_without_the_machines_own_marks():
    text = "blank: _\n(s, a, X, R, s)\n(s, b, b, R, s)\n(s, X, X, R, s)"
    found = answer("modelInfo", work={"text": text, "tests": "ac"})
    assert found == {"alphabet": "abc", "declared": False}


def test_a_left_end():
    text = "blank: _\naccept: s, f\n(s, a, b, L, s)\n(s, b, b, R, r)\n(s, _, _, R, f)"
    ends = {"two-way": "accept", "one-way": "reject", "one-way-halt": "reject"}
    for tape, verdict in ends.items():
        assert column("got", text, "a -> accept", tape=tape) == [verdict]
    assert column("got", text, "a -> b", tape="one-way-halt") == ["a"]


def test_a_machine_that_guesses_is_searched_whatever_branch_was_chosen():
    tests = "aab -> accept\naba -> accept\nc -> accept\nab -> ab"
    assert column("got", GUESS, tests, choices="1,1,1") == ["accept", "reject", "never halts", "ab"]
    assert column("got", GUESS, "aaaaaaaab -> accept", maxSteps=3) == ["undecided"]


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        (LOOP, {}),
        (LOOP, {"maxSteps": 10**15}),
        ("(a, 1, 1, R, a)\n(a, 0, 1, R, a)", {}),
        ("(a, 1, 1, R, a)\n(a, 0, 1, L, b)\n(b, 1, 1, L, b)\n(b, 0, 1, R, a)", {}),
        ("(a, 1, 1, L, a)", {"tape": "one-way"}),
        ("tapes: 2\n(a, 1 0, 1 1, R R, a)\n(a, 0 0, 0 1, R R, a)", {}),
        ("tapes: 2\n(a, 1 0, 1 1, S R, a)", {}),
        ("M, J(0)", {}),
        ("P: 1\nq * * * R R R q", {}),
    ],
)
def test_a_loop_is_proved_where_the_engine_can(text, fields):
    rows = results(text, "1\n1 -> never halts", **fields)["rows"]
    assert [(row["got"], row["passed"]) for row in rows] == [
        ("never halts", False),
        ("never halts", True),
    ]


def test_tapes_are_compared_without_their_outer_blanks():
    tests = "1011 -> 1100\n1__ -> 10\n1011 -> 110\n1_1 -> 10_1\n1_1 -> 10 1"
    assert column("passed", sample("quintuples"), tests) == [True, True, False, True, True]
    assert column("passed", "(a, one, two, R, a)", "one one -> two two") == [True]


@pytest.mark.parametrize("format", FORMATS)
def test_each_input_runs_as_if_the_text_were_read_with_it(format):
    inputs = {"wang": "01 1[1]0", "three-tape": "1 0[1]", "standard": "1 1B1", "sorear": "1 01"}
    words = (inputs | {"parsimony": "ab b"}).get(format, "10 1x z1y").split()
    text = sample(format)
    found, _ = read_tests("\n".join(words), read(text))
    judge = Judge(Work(text), read(text), [test.cells for test in found])
    for word, test in zip(words, found, strict=True):
        end, plain = finish(judge.run(test.cells, 500)), run(read(text, input=word).program)
        assert (end.steps, end.result.state, end.halted) == (plain.steps, plain.state, True)
        tape = end.result.tapes["W"]
        assert (tape.first, tape.text(500).replace(" ", "")) == (plain.first, plain.tape)


def test_the_text_is_not_read_again_for_each_test(monkeypatch):
    reads = []
    monkeypatch.setattr(
        hasenjaeger.formats, "read", lambda *a, **k: reads.append(a) or read(*a, **k)
    )
    tests = "\n".join(f"{letter} -> 1" for letter in "abcdefgh")
    assert column("passed", "0 * 1 r halt", tests) == [True] * 8
    assert len(reads) == 2


def test_a_long_test_is_cut_off_and_the_others_run():
    rows = results(EXAMPLES["bb5"], "0\nE0", maxSteps=20_000)["rows"]
    assert [(row["got"], row["passed"], row["steps"]) for row in rows] == [
        ("undecided", False, "20000"),
        ("1", True, "1"),
    ]


def test_a_run_is_freed_with_its_outcome_and_needs_no_collector(monkeypatch):
    runs, start = [], fast.FastRun.__init__
    monkeypatch.setattr(
        fast.FastRun, "__init__", lambda run, *a: runs.append(weakref.ref(run)) or start(run, *a)
    )
    gc.disable()
    try:
        assert outcome("(a, 0, 0, R, a)", Input("0"), 10**6).result.state == "a"
        assert [run() for run in runs] == [None]
    finally:
        gc.enable()


@pytest.mark.parametrize(
    ("bound", "halted", "tape"), [(5, False, "1111"), (6, True, "1111"), (1, False, "1")]
)
def test_the_bound_is_exact(bound, halted, tape):
    end = outcome(EXAMPLES["bb2"], Input(()), bound)
    assert (end.steps, end.halted, end.result.tapes["W"].text(9)) == (bound, halted, tape)


def test_a_bad_line_spoils_only_itself():
    errors = column("got", sample("wang"), "012\n1 -> accept\n1 -> 11")
    assert "only 0 and 1" in errors[0]
    assert "expect its final tape" in errors[1]
    assert errors[2] == "11"


@pytest.fixture
def command(capsys, tmp_path):
    def call(machine, tests, *flags, status=0):
        file = tmp_path / "tests.txt"
        file.write_text(tests or "", "utf-16")
        found = main(["test", machine, *flags, *([] if tests is None else [str(file)])])
        output = capsys.readouterr()
        assert found == status, output
        return output

    return call


def test_the_command(command):
    assert command("palindrome", "abba -> accept\nab").out.endswith("2 of 2 passed.\n")
    out = command("palindrome", "ab -> accept\n-> accept", status=4).out
    assert out.startswith(
        "FAIL  ab -> reject, expected accept  (no, 4 steps)\npass  (empty) -> accept"
    )
    assert "still running after 50 steps" in command("bb5", "0", "--max-steps", "50", status=4).out
    assert "FAIL  1  never halts: it comes back" in command(LOOP, "1", status=4).out


def test_json_of_a_loop_is_at_the_bound(command):
    found = json.loads(command(LOOP, "1\n0", "--json", "--max-steps", "9000", status=4).out)
    assert [(row["halted"], row["steps"], "never_halts" in row) for row in found] == [
        (False, "9000", True),
        (True, "1", False),
    ]


def test_the_command_says_what_it_assumed(command):
    text = "(s, a, a, R, p)\n(s, b, b, R, q)"
    asked = command(text, "a -> accept\nc", status=4)
    assert "a -> Which states accept?" in asked.out
    assert "use --accept" in asked.err
    assert 'tests.txt:2:1: warning: no rule reads "c"' in asked.err
    assert not command(text, "a -> accept", "--accept", "p").err
    assert "assumed that it accepts in yes" in command(text.replace("p", "yes"), "a -> yes").err


def test_a_saved_file_brings_its_tests_and_names_their_lines(command, tmp_path):
    file = tmp_path / "work.hj"
    file.write_text(saved.write(Work(PALINDROME, tests="aba -> accept")), "utf-8")
    assert "1 of 1" in command(str(file), None).out
    assert "1 of 1" in command("palindrome", file.read_text("utf-8")).out
    file.write_text(saved.write(Work("M", input="1", tests="1\n1 -> accept")), "utf-8")
    assert "work.hj:5:1: this kind of machine" in command(str(file), None, status=1).err


def test_a_link_brings_its_tests(command):
    link = make_fragment(Link(EXAMPLES["palindrome"], tests="aba -> reject"))
    assert "0 of 1" in command(link, None, status=4).out
    assert "1 of 1" in command(link, "aba").out


@pytest.mark.parametrize(
    ("text", "typed"),
    [
        (EXAMPLES["palindrome"], "abb"),
        (EXAMPLES["wang"], "011"),
        (EXAMPLES["slowest"], "0"),
        ("P: 101000010100110001", "011"),
        (sample("three-tape"), "0"),
        (sample("turingmachine-io"), "11"),
    ],
)
def test_json_has_the_result_that_a_run_has(command, text, typed):
    end = hasenjaeger.load(text, input=typed).run()
    [found] = json.loads(command(text, typed, "--json").out)
    assert end.report()["result"].items() <= found.pop("result").items()
    steps = str(next(iter(end.steps.values())))
    assert found == {
        "input": typed,
        "expected": None,
        "passed": True,
        "halted": True,
        "steps": steps,
    }


@pytest.mark.parametrize(
    ("tests", "status", "message"),
    [
        ("1\n0x1", 1, "tests.txt:2:2: the input holds only 0 and 1"),
        ("1 -> accept", 1, "tests.txt:1:6: "),
        ("\n", 1, "there are no tests"),
        (None, 2, "give TESTS"),
    ],
)
def test_mistakes(command, tests, status, message):
    assert message in command("wang", tests, status=status).err


def test_a_missing_file_is_named(command):
    assert "gone.txt:1:1: it cannot be read" in command("wang", None, "gone.txt", status=1).err
