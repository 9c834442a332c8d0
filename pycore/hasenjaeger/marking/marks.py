"""One file's mark."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Final, NamedTuple, TypedDict

from .. import saved
from ..formats import Diagnostic, Document, InputError, decode
from ..links import LinkError, is_link, read_link
from ..refusal import Bug, Refusal
from ..tasks import Task
from ..testing import MOST_STEPS, Judge, Test, read_tests
from ..testing.judging import shortened
from ..testing.reading import accept_warnings, count_tests, with_cells
from ..work import Work, warnings_of
from .files import Submission
from .model import Answers
from .sameness import shape

MOST_FAILURES: Final = 10
#: The settings that may be given for every file.
SETTINGS: Final = ("start", "format", "blank", "accept", "tape")


class Failure(TypedDict):
    input: str
    expected: str | None
    got: str


class Mark(TypedDict):
    """docs/marking.md describes the fields."""

    file: str
    error: str | None
    warnings: list[str]
    same_as: str | None
    passed: int
    of: int
    failures: list[Failure]


class Marked(NamedTuple):
    """`same_as` is left to the caller, which has the earlier files' shapes."""

    mark: Mark
    shape: str | None = None


@dataclass(frozen=True)
class Scheme:
    """What every file is marked by."""

    tests: str = ""
    answers: Answers = field(default_factory=Answers)
    settings: Mapping[str, str | None] = field(default_factory=dict)
    most_steps: int = MOST_STEPS

    @cached_property
    def count(self) -> int:
        """Of the tests, as they are read for no machine in particular."""
        return count_tests(self.tests) + len(self.answers.tests)


class Opened(NamedTuple):
    work: Work
    document: Document
    warnings: list[str]


def work_in(submission: Submission) -> tuple[Work, list[Diagnostic]]:
    text, warnings = decode(submission.data)
    if saved.is_saved(text):
        work = saved.read(text)
    else:
        work = read_link(text).work if is_link(text) else Work(text)
    name = submission.name.rpartition("/")[2]
    return replace(work, name=name, tests=None, choices=None, at=None), warnings


def read_preferring_textbook(work: Work) -> tuple[Work, Document]:
    """The work in the format that it is read in, and its machine with no input."""

    def offered(diagnostics: Iterable[Diagnostic]) -> bool:
        return not work.format and any(each.offer == "textbook" for each in diagnostics)

    try:
        document = replace(work, input="").read()
        if not offered(document.diagnostics):
            return work, document
    except InputError as error:
        if not offered(error.diagnostics):
            raise
    return read_preferring_textbook(replace(work, format="textbook"))


def open_submission(submission: Submission, settings: Mapping[str, str | None]) -> Opened:
    """Raises InputError, LinkError or Refusal."""
    if submission.error:
        raise Refusal(submission.error)
    if not submission.data.strip():
        raise Refusal("this file is empty")
    work, found = work_in(submission)
    work, document = read_preferring_textbook(work.overridden(settings))
    return Opened(work, document, [_said(each) for each in (*found, *warnings_of(document))])


def _said(diagnostic: Diagnostic) -> str:
    line = diagnostic.span.line
    has_place = diagnostic.field == "text" and diagnostic.span != (1, 1, 1, 1)
    return f"line {line}: " * has_place + diagnostic.message


def unreadable(name: str, cause: str, scheme: Scheme) -> Mark:
    return Mark(
        file=name, error=cause, warnings=[], same_as=None, passed=0, of=scheme.count, failures=[]
    )


def mark(submission: Submission, scheme: Scheme) -> Task[Marked]:
    """Whatever is wrong with the file is its `error`."""
    try:
        opened = open_submission(submission, scheme.settings)
        found = yield from mark_machine(submission.name, opened, scheme)
    except InputError as error:
        return Marked(unreadable(submission.name, _said(error.diagnostics[0]), scheme))
    except (Refusal, LinkError, Bug) as error:
        return Marked(unreadable(submission.name, str(error), scheme))
    return Marked(found, shape(opened.document.judged))


def mark_machine(name: str, opened: Opened, scheme: Scheme) -> Task[Mark]:
    work, document, warnings = opened
    tests, _ = read_tests(scheme.tests, document)
    for done, test in enumerate(scheme.answers.tests):
        tests.append(with_cells(test, document))
        if done % 100 == 99:
            yield None
    tests.sort(key=lambda test: len(test.input if test.error else test.cells.cells))
    judge = Judge(work, document, (test.cells for test in tests))
    passed, failures = 0, list[Failure]()
    for done, test in enumerate(tests):
        yield done / len(tests)
        got = yield from _unless_met(judge, test, scheme.most_steps)
        passed += got is None
        if got is not None and len(failures) < MOST_FAILURES:
            expected = test.expected and shortened(test.expected)
            failures.append(Failure(input=test.input, expected=expected, got=got))
    if any(test.compared == "verdict" for test in tests):
        warnings = [*warnings, *accept_warnings(document)]
    return Mark(
        file=name,
        error=None,
        warnings=list(dict.fromkeys(warnings)),
        same_as=None,
        passed=passed,
        of=len(tests),
        failures=failures,
    )


def _unless_met(judge: Judge, test: Test, most_steps: int) -> Task[str | None]:
    """What the machine gave, if that fails the test."""
    if test.error:
        return test.error.message
    end = yield from judge.run(test.cells, most_steps)
    return None if end.meets(test) else end.got(test)
