"""Other people's files give the results that their own tools give."""

from hasenjaeger.formats import read
from tests.core.corpus import entries
from tests.core.formats.running import refusal, run

# The engine's tests take the longer runs.
PLAIN_STEPS = 100_000


def test_runs(corpus):
    for entry, text in entries(corpus, "runs"):
        for expected in entry["runs"]:
            program = read(text, input=expected.pop("input", None)).program
            assert program.machine.symbols[0] == entry["blank"], entry["file"]
            if expected["steps"] <= PLAIN_STEPS:
                result = run(program, expected["steps"] + expected["halted"])._asdict()
                assert {key: result[key] for key in expected} == expected, entry["file"]


def test_warnings_name_a_line(corpus):
    for entry, text in entries(corpus, "warns"):
        lines = [each.span.line for each in read(text).diagnostics if each.severity == "warning"]
        assert lines, entry["file"]
        assert all(text.split("\n")[line - 1].strip() for line in lines), entry["file"]


def test_refusals_name_the_cause(corpus):
    for entry, text in entries(corpus, "refused"):
        assert entry["why"].split()[-1].removesuffix("s") in refusal(text), entry["file"]
