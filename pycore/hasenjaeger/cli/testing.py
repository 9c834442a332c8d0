"""The command that runs a user's tests."""

from __future__ import annotations

import json
from argparse import Namespace
from dataclasses import replace
from typing import Final

from ..digits import counted
from ..formats import InputError
from ..frames.report import result_json
from ..levels.level import Json
from ..refusal import Refusal
from ..testing import Outcome, Test, read_tests, run
from .arguments import UsageError
from .source import name_of, open_machine, read_file
from .terminal import complain, complain_at, say, with_progress

FAILED: Final = 4
MOST_STEPS: Final = 1_000_000


def test(args: Namespace) -> int:
    if args.machine == args.tests == "-":
        raise UsageError("only one of MACHINE and TESTS can be standard input")
    link, document = open_machine(args)
    if args.tests is None and not link.tests:
        raise UsageError("give TESTS, a path or -, unless the machine is a link with tests")
    name = {"-": "<stdin>", None: name_of(args.machine)}.get(args.tests, args.tests)
    try:
        if args.tests is not None:
            link = replace(link, tests=read_file(args.tests))
        tests = read_tests(link, document)
        if errors := [each.error for each in tests if each.error]:
            raise InputError(errors)
        if not tests:
            raise Refusal("there are no tests; write one a line, such as aabb -> accept")
    except InputError as error:
        for diagnostic in error.diagnostics:
            complain_at(name, diagnostic)
        return 1
    except Refusal as refusal:
        complain(f"{name}:1:1: {refusal}")
        return 1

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
