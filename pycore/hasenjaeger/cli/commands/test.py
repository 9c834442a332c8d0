"""The command that runs a user's tests."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from typing import Final

from ...digits import counted
from ...formats import InputError
from ...frames.report import result_json
from ...levels.level import Json
from ...refusal import Refusal
from ...testing import Outcome, Test, read_tests, run
from ..arguments import UsageError, add_machine, add_max_steps
from ..source import blaming, find, find_tests
from ..terminal import say, with_progress

FAILED: Final = 4
MOST_STEPS: Final = 1_000_000


PURPOSE = "run a machine on a list of inputs, and check what it gives"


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
    document = found.read()
    if not given and not found.work.tests:
        raise UsageError("give TESTS, a path or -, unless the machine's link or file has tests")
    given = given or found
    with blaming(given.argument):
        tests = read_tests(replace(found.work, tests=given.work.tests), document)
        if errors := [each.error for each in tests if each.error]:
            raise InputError(given.placed(errors, "tests"))
        if not tests:
            raise Refusal("there are no tests; write one a line, such as aabb -> accept")

    most_steps = MOST_STEPS if args.max_steps is None else args.max_steps
    reports, passes = [], 0
    for each in tests:
        assert each.program
        end = with_progress(run(each.program, most_steps), f"Testing line {each.line}".format)
        passes += (passed := end.meets(each.expected))
        if args.json:
            reports.append(_report(each, end, passed))
        else:
            say(_line(each, end, passed))
    if args.json:
        print(json.dumps(reports, indent=2))
    else:
        say(f"{passes:,} of {len(tests):,} passed.")
    return 0 if passes == len(tests) else FAILED


def _line(test: Test, end: Outcome, passed: bool) -> str:
    opening = f"{'pass' if passed else 'FAIL'}  {test.input or '(empty)'}"
    steps = counted(end.steps, "step")
    if not end.halted:
        return f"{opening}  still running after {steps}; --max-steps goes further"
    kind = "the tape " if test.compared == "tape" else ""
    wanted = "" if passed else f", expected {kind}{test.expected or '(empty)'}"
    actual = end.actual(test.expected) or "(empty)"
    return f"{opening} -> {actual}{wanted}  ({end.result.state}, {steps})"


def _report(test: Test, end: Outcome, passed: bool) -> Json:
    return {
        "input": test.input,
        "expected": test.expected,
        "passed": passed,
        "halted": end.halted,
        "steps": str(end.steps),
        "result": result_json(end.result),
    }
