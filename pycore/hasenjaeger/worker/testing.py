"""The method that runs a user's tests."""

from __future__ import annotations

from typing import Final

from ..formats import InputError, read
from ..levels.level import Json
from ..links import Link
from ..refusal import Refusal
from ..tasks import Task
from ..testing import read_tests, run

#: A tenth of the command's bound, since the page reruns every test as one types.
MOST_STEPS: Final = 100_000


def run_tests(
    text: str,
    tests: str,
    start: str | None = None,
    format: str | None = None,
    maxSteps: int | None = None,
) -> Task[list[Json]]:
    try:
        document = read(text, input="", start=start, format=format)
        found = read_tests(Link(text, start=start, tests=tests), document)
    except InputError as error:
        raise Refusal(error.diagnostics[0].message) from error
    rows = []
    for test in found:
        yield None
        end = (yield from run(test.program, maxSteps or MOST_STEPS)) if test.program else None
        rows.append(
            {
                "line": test.line,
                "input": test.input,
                "expected": test.expected,
                "compared": test.compared,
                "actual": end.actual(test.expected) if end and end.halted else None,
                "state": end.result.state if end else None,
                "passed": bool(end and end.meets(test.expected)),
                "halted": bool(end and end.halted),
                "steps": str(end.steps if end else 0),
                "error": test.error.message if test.error else None,
            }
        )
    return rows


METHODS: Final = {"runTests": run_tests}
