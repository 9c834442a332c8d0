"""A user's tests, in the page's worker and on the command line."""

import json

import pytest

import hasenjaeger
from hasenjaeger import testing
from hasenjaeger.cli import main
from hasenjaeger.examples import examples
from hasenjaeger.formats import FORMATS, read
from hasenjaeger.links import Link, make_fragment
from hasenjaeger.tasks import finish
from tests.core.formats.running import run, sample
from tests.core.formats.test_editing import ask

EXAMPLES = {example.name: example.text for example in examples()}
LOOP = "(a, 1, 1, S, a)\n(a, 0, 1, R, b)"


def column(name, text, tests, **options):
    return [row[name] for row in ask("runTests", text=text, tests=tests, **options)]


def test_lines():
    tests = "abba -> accept\n\n  \n-> accept\r\nab->accept\n aa \na->b -> reject\naa ->\nab ->"
    rows = ask("runTests", text=EXAMPLES["palindrome"], tests=tests)
    assert [
        [row[key] for key in ("line", "input", "expected", "actual", "passed")] for row in rows
    ] == [
        [1, "abba", "accept", "accept", True],
        [4, "", "accept", "accept", True],
        [5, "ab", "accept", "reject", False],
        [6, "aa", None, "accept", True],
        [7, "a->b", "reject", "reject", True],
        [8, "aa", "", "", True],
        [9, "ab", "", "b", False],
    ]


def test_a_verdict_may_have_capitals_unless_it_could_be_a_tape():
    tests = "ab -> Reject\naa -> ACCEPT\naa -> yes\naa"
    assert column("passed", EXAMPLES["palindrome"], tests) == [True, True, False, True]
    assert column("compared", EXAMPLES["palindrome"], tests) == ["verdict", "verdict", "tape", None]
    assert column("actual", "0 * * r halt", "REJECT -> REJECT") == ["REJECT"]


def test_with_no_verdict_in_the_format_the_states_name_decides():
    text = "0 a a r halt-Accept\n0 b b r halt-no"
    assert column("actual", text, "a -> reject\nb -> reject\nc -> reject\na") == [
        *("accept", "reject", "reject", "a")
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
    found = testing.read_tests(Link(text, tests="\n".join(words)), read(text))
    for word, test in zip(words, found, strict=True):
        end, plain = finish(testing.run(test.program, 500)), run(read(text, input=word).program)
        assert (end.steps, end.result.state, end.halted) == (plain.steps, plain.state, True)
        tape = end.result.tapes["W"]
        assert (tape.first, tape.text(500).replace(" ", "")) == (plain.first, plain.tape)


def test_the_text_is_not_read_again_for_each_test(monkeypatch):
    reads = []
    monkeypatch.setattr(testing, "read", lambda *a, **k: reads.append(a) or read(*a, **k))
    tests = "\n".join(f"{letter} -> 1" for letter in "abcdefgh")
    assert column("passed", "0 * 1 r halt", tests) == [True] * 8
    assert len(reads) == 1


def test_a_test_that_loops_is_cut_off_and_the_others_run():
    rows = ask("runTests", text=LOOP, tests="1\n0", maxSteps=2500)
    assert [(row["halted"], row["passed"], row["steps"]) for row in rows] == [
        (False, False, "2500"),
        (True, True, "1"),
    ]


@pytest.mark.parametrize(
    ("bound", "halted", "tape"), [(5, False, "1111"), (6, True, "1111"), (1, False, "1")]
)
def test_the_bound_is_exact(bound, halted, tape):
    end = finish(testing.run(read(EXAMPLES["bb2"]).program, bound))
    assert (end.steps, end.halted, end.result.tapes["W"].text(9)) == (bound, halted, tape)


def test_a_bad_line_spoils_only_itself():
    errors = column("error", sample("wang"), "012\n1 -> accept\n1 -> 11")
    assert "only 0 and 1" in errors[0]
    assert "expect its final tape" in errors[1]
    assert errors[2] is None


@pytest.mark.parametrize("line", ["ab → reject", "ab –> a", "ab,accept", "ab\taccept", "ab => b"])
def test_another_arrow_does_not_pass_as_a_plain_input(line):
    assert "write ->" in column("error", EXAMPLES["palindrome"], line)[0]


def test_an_arrow_that_is_a_symbol_is_input():
    assert column("passed", "(a, →, →, R, a)", "→→") == [True]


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
    assert "still running after 50 steps" in command(LOOP, "1", "--max-steps", "50", status=4).out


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
