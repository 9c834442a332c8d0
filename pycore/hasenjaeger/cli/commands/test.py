"""hasenjaeger test"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from textwrap import indent
from typing import Final

from ...digits import counted
from ...formats import Diagnostic, Document, InputError, Span
from ...frames.report import result_json
from ...refusal import Refusal
from ...testing import MOST_STEPS, Judge, Outcome, Test, read_tests
from ...testing.reading import accept_warnings, unread
from ..arguments import UsageError, add_machine, add_max_steps
from ..source import Found, blaming, find, find_tests
from ..terminal import say, with_progress

PURPOSE = "run a machine on a list of inputs, and check what it gives"
FAILED: Final = 4
NO_TESTS: Final = "there are no tests; write one a line, such as aabb -> accept"


def add_flags(parser: ArgumentParser) -> None:
    add_machine(parser, "input")
    parser.add_argument(
        "tests", nargs="?", metavar="TESTS", help="a path or -, with lines such as aabb -> accept"
    )
    add_max_steps(parser, "give each test N steps")
    parser.add_argument("--json", action="store_true", help="print JSON")


def main(args: Namespace) -> int:
    given = None if args.tests is None else find_tests(args.tests, args.machine)
    found = find(args.machine).with_flags(args)
    found = found._replace(work=found.work.overridden({"choices": ""}))
    document = found.read()
    if not given and not found.work.tests:
        raise UsageError("give TESTS, a path or -, unless the machine's link or file has tests")
    tests = _read(given or found, document)
    if any(test.compared == "verdict" for test in tests):
        found.warn(
            Diagnostic("warning", f"{each} (use --accept)") for each in accept_warnings(document)
        )
    judge = Judge(found.work, document, (test.cells for test in tests))
    for line, message in unread(tests, judge.program):
        (given or found).warn([Diagnostic("warning", message, Span(line, 1, line, 1))], "tests")

    most_steps = MOST_STEPS if args.max_steps is None else args.max_steps
    # JSON gives the tape at the bound, even of a run that is proved never to halt.
    least_steps = MOST_STEPS if args.json else 0
    passes = 0
    for number, test in enumerate(tests):
        task = judge.run(test.cells, most_steps, least_steps)
        end = with_progress(task, f"Testing line {test.line}".format)
        passes += end.meets(test)
        if args.json:
            # One at a time, since each may hold a long tape.
            report = indent(json.dumps(_report(test, end), indent=2), "  ")
            print(",\n" if number else "[\n", report, sep="", end="")
        else:
            say(_line(test, end))
    if args.json:
        print("\n]")
    else:
        say(f"{passes:,} of {len(tests):,} passed.")
    return 0 if passes == len(tests) else FAILED


def _read(found: Found, document: Document) -> list[Test]:
    with blaming(found.argument):
        tests, warnings = read_tests(found.work.tests or "", document)
        if errors := [each.error for each in tests if each.error]:
            raise InputError(found.placed(errors, "tests"))
        if not tests:
            raise Refusal(NO_TESTS)
    found.warn(warnings, "tests")
    return tests


def shown(text: str) -> str:
    return text or "(empty)"


def _line(test: Test, end: Outcome) -> str:
    opening = f"{'pass' if end.meets(test) else 'FAIL'}  {shown(test.input)}"
    steps = counted(end.steps, "step")
    if end.never_halts:
        return f"{opening}  never halts: {end.never_halts}"
    if not end.halted:
        return f"{opening}  undecided: still running after {steps}; --max-steps goes further"
    kind = "the tape " if test.compared == "tape" else ""
    wanted = "" if end.meets(test) else f", expected {kind}{shown(test.expected or '')}"
    return f"{opening} -> {shown(end.got(test))}{wanted}  ({end.result.state}, {steps})"


def _report(test: Test, end: Outcome) -> dict[str, object]:
    return {
        "input": test.input,
        "expected": test.expected,
        "passed": end.meets(test),
        "halted": end.halted,
        **({"never_halts": end.never_halts} if end.never_halts else {}),
        "steps": str(end.steps),
        "result": result_json(end.result),
    }
