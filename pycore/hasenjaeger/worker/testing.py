"""The method that runs a user's tests."""

from __future__ import annotations

from dataclasses import replace
from typing import Final, Literal, TypedDict

from ..formats import Document, InputError
from ..refusal import Refusal
from ..tasks import Task
from ..testing import Judge, Outcome, Test, read_tests
from ..testing.reading import Compared, accept_warnings, unread
from ..work import Work

#: A tenth of the command's bound, since the page reruns every test as one types.
MOST_STEPS: Final = 100_000
MOST_CHOICES: Final = 40


class TestRow(TypedDict):
    """`got` is what it gave, or the error. `why` says how the run ended."""

    line: int
    input: str
    expected: str | None
    compared: Compared | None
    outcome: Literal["halted", "unjudged", "never", "undecided", "error"]
    passed: bool
    got: str
    why: str
    steps: str


class TestResults(TypedDict):
    """`lines` are those of the tests that were run, so that late results keep to their rows.

    `states` are offered as the accepting ones, if a verdict is wanted and nothing says which.
    """

    lines: list[str]
    rows: list[TestRow]
    warnings: list[str]
    states: list[str]


def run_tests(work: Work, maxSteps: int | None = None) -> Task[TestResults]:
    work = replace(work, input="", choices=None)
    try:
        document = work.read()
        tests, found = read_tests(work.tests or "", document)
        judge = Judge(work, document, (test.cells for test in tests))
    except InputError as error:
        raise Refusal(error.diagnostics[0].message) from error
    rows = []
    for test in tests:
        yield None
        end = None if test.error else (yield from judge.run(test.cells, maxSteps or MOST_STEPS))
        rows.append(_row(test, end))
    wanted = any(test.compared == "verdict" and not test.error for test in tests)
    asking = wanted and document.verdict(0) is None
    warnings = [each.message for each in found] + [said for _, said in unread(tests, judge.program)]
    return TestResults(
        lines=(work.tests or "").replace("\r\n", "\n").replace("\r", "\n").split("\n"),
        rows=rows,
        warnings=warnings + (accept_warnings(document) if wanted and not asking else []),
        states=_offered(document) if asking else [],
    )


def _offered(document: Document) -> list[str]:
    asked = (each.choices for each in document.assumed if each.setting == "accept")
    return list(next(asked, ()))[:MOST_CHOICES]


def _row(test: Test, end: Outcome | None) -> TestRow:
    row = TestRow(
        line=test.line,
        input=test.input,
        expected=test.expected,
        compared=test.compared,
        outcome="error",
        passed=False,
        got=test.error.message if test.error else "",
        why="",
        steps="0",
    )
    if end:
        row["passed"], row["got"], row["steps"] = end.meets(test), end.got(test), str(end.steps)
        if end.halted:
            unjudged = test.compared == "verdict" and end.accepted is None
            row["outcome"], row["why"] = "unjudged" if unjudged else "halted", end.result.state
        else:
            row["outcome"] = "never" if end.never_halts else "undecided"
            row["why"] = end.never_halts or ""
    return row


METHODS: Final = {"runTests": run_tests}
