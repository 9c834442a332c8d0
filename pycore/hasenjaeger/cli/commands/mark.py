"""hasenjaeger mark"""

from __future__ import annotations

import io
import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ...digits import counted
from ...formats import Diagnostic, Document, InputError
from ...marking import Answers, Mark, Scheme, Submission, answers_of, mark, sheet, submissions
from ...marking.files import is_hidden
from ...marking.marks import SETTINGS, read_preferring_textbook
from ...marking.model import LONGEST_INPUT, check_count, read_alphabet
from ...refusal import Refusal
from ...testing import MOST_STEPS
from ...testing.reading import symbols_of
from ...work import Work
from ..arguments import UsageError, add_max_steps, add_settings, add_tests, count
from ..source import blaming, find, find_tests
from ..terminal import say, with_progress, write_out
from .test import FAILED, NO_TESTS, shown

PURPOSE = "mark many machines on one list of tests, or against a model answer"


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="a machine, a folder or a zip")
    add_tests(parser)
    parser.add_argument("--against", metavar="MACHINE", help="expect what this machine gives")
    parser.add_argument(
        "--up-to",
        type=count("symbols", LONGEST_INPUT),
        metavar="N",
        help="on every input of up to N symbols",
    )
    parser.add_argument("--alphabet", metavar="SYMBOLS", help="of those inputs, such as ab")
    add_settings(parser, "input", "target", "construction")
    add_max_steps(parser, "give each test N steps")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="print a table for a spreadsheet")
    form.add_argument("--json", action="store_true", help="print JSON")


def main(args: Namespace) -> int:
    scheme = _scheme(args)
    marks: list[Mark] = []
    firsts: dict[str, str] = {}
    try:
        for submission in _submissions(args):
            found, shape = with_progress(
                mark(submission, scheme), lambda: f"Marking file {len(marks) + 1:,}"
            )
            if shape:
                found["same_as"] = firsts.get(shape)
                firsts.setdefault(shape, found["file"])
            marks.append(found)
            if not (args.csv or args.json):
                for line in _lines(found):
                    say(line)
    finally:
        # After Ctrl+C too, for the rows so far.
        _finish(args, marks)
    return 0 if all(map(_is_perfect, marks)) else FAILED


def _is_perfect(found: Mark) -> bool:
    return not found["error"] and found["passed"] == found["of"]


def _scheme(args: Namespace) -> Scheme:
    if args.tests is None and args.against is None:
        raise UsageError("give --tests FILE, or --against MACHINE --up-to N, or both")
    if args.against is None and (args.up_to is not None or args.alphabet is not None):
        raise UsageError("--up-to and --alphabet go with --against MACHINE")
    if args.against is not None and args.up_to is None:
        raise UsageError("--against needs --up-to N, the length of the longest input")
    scheme = Scheme(
        settings={name: getattr(args, name) for name in SETTINGS},
        most_steps=MOST_STEPS if args.max_steps is None else args.max_steps,
    )
    if args.tests is not None:
        with blaming(args.tests):
            scheme = replace(scheme, tests=find_tests(args.tests, args.against).work.tests or "")
            if not scheme.count:
                raise Refusal(NO_TESTS)
    if args.against is not None:
        with blaming(args.against):
            scheme = replace(scheme, answers=_answers(args, scheme.most_steps))
            if not scheme.count:
                raise Refusal("the model halts on none of the inputs, so there are no tests")
    return scheme


def _answers(args: Namespace, most_steps: int) -> Answers:
    model = find(args.against)
    with suppress(InputError):
        model = model._replace(work=_with_settings(model.work, args))
    model = model._replace(work=replace(model.work, input="", choices=None))
    document = model.read()
    try:
        alphabet = _alphabet(args, document)
        check_count(len(alphabet), args.up_to)
    except Refusal as refusal:
        raise UsageError(str(refusal)) from refusal
    task = answers_of(model.work, document, alphabet, args.up_to, most_steps)
    answers = with_progress(task, lambda: "Running the model")
    model._replace(lines={}).warn(Diagnostic("warning", each) for each in answers.warnings)
    return answers


def _with_settings(work: Work, args: Namespace) -> Work:
    """The model has the class's settings too, but for those that name what it does not have."""
    work, document = read_preferring_textbook(work.overridden({"tape": args.tape}))
    if args.blank in symbols_of(document.program):
        work = replace(work, blank=args.blank)
    for name in ("accept", "start"):
        if value := getattr(args, name):
            with suppress(InputError):
                work, _ = read_preferring_textbook(work.overridden({name: value}))
    return work


def _alphabet(args: Namespace, document: Document) -> list[str]:
    if args.alphabet is not None:
        return read_alphabet(args.alphabet)
    if not document.alphabet:
        raise Refusal("the model does not declare its input symbols; give --alphabet, such as ab")
    return list(document.alphabet)


def _submissions(args: Namespace) -> Iterator[Submission]:
    for given in args.files:
        if not os.path.isdir(given):
            yield from _opened(given)
        elif paths := _files_in(given, args.tests):
            for path in paths:
                regular = os.path.isfile(path)
                yield from _opened(path) if regular else [Submission(path, error="it is no file")]
        else:
            yield Submission(given, error="this folder holds no files")


def _files_in(folder: str, tests: str | None) -> list[str]:
    """By name, without the hidden ones and the list of tests."""
    paths = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not is_hidden(name)]
        paths += [os.path.join(parent, name) for name in names if not is_hidden(name)]
    skipped = tests and os.path.realpath(tests)
    return sorted(path for path in paths if os.path.realpath(path) != skipped)


def _opened(path: str) -> Iterator[Submission]:
    name = path.replace(os.sep, "/")
    try:
        with open(path, "rb") as file:
            yield from submissions(name, file)
    except OSError as error:
        yield Submission(name, error=f"it cannot be read: {error.strerror}")


def _lines(found: Mark) -> Iterator[str]:
    total = f"{found['of']:,}"
    score = f"{found['passed']:>{len(total)},} of {total}"
    yield f"{'pass' if _is_perfect(found) else 'FAIL'}  {score}  {found['file']}"
    notes = [found["error"], found["same_as"] and f"the same as {found['same_as']}"]
    for first in found["failures"][:1]:
        expected = "a halt" if first["expected"] is None else shown(first["expected"])
        notes.insert(0, f"{shown(first['input'])} -> {shown(first['got'])}, expected {expected}")
    for note in filter(None, [*notes, *(f"warning: {each}" for each in found["warnings"])]):
        yield f"      {note}"


def _finish(args: Namespace, marks: list[Mark]) -> None:
    if args.json:
        print(json.dumps(marks, indent=2))
    elif not args.csv:
        perfect = sum(map(_is_perfect, marks))
        say(f"{perfect:,} of {counted(len(marks), 'file')} passed every test.")
    elif sys.stdout.isatty():
        write_out(sheet(marks).removeprefix("\ufeff").replace("\r\n", "\n"))
    else:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(newline="")
        write_out(sheet(marks))
