"""The methods that mark files. The page sends them one at a time, and keeps the marks."""

from __future__ import annotations

from binascii import a2b_base64, b2a_base64
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from io import BytesIO
from typing import Final, TypedDict

from .. import marking
from ..formats import InputError
from ..links import LinkError
from ..marking import Answers, Mark, Scheme, Submission
from ..marking.files import is_hidden
from ..marking.marks import Opened, mark_machine, read_preferring_textbook, work_in
from ..marking.model import read_alphabet
from ..refusal import Refusal
from ..tasks import Task
from ..testing import MOST_STEPS, read_tests
from ..testing.reading import input_symbols
from ..work import Work


class HandedIn(TypedDict):
    """A file, or else why it has no bytes."""

    name: str
    base64: str
    error: str | None


class MarkingSettings(TypedDict):
    blank: str
    accept: str
    tape: str


class MarkingInputs(TypedDict):
    """Those on which a model answer is run."""

    alphabet: str
    upTo: int


class MarkedFile(TypedDict):
    """Files with one `shape` are the same machine."""

    mark: Mark
    shape: str | None


class MarkingPlan(TypedDict):
    count: int
    warnings: list[str]


class ModelInfo(TypedDict):
    """`alphabet` is a guess, unless it is `declared`."""

    alphabet: str
    declared: bool


class Difference(TypedDict):
    mark: Mark
    warnings: list[str]


_last: dict[tuple[Work, str, int], Answers] = {}


@contextmanager
def _refusing(opening: str = "") -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise Refusal(opening + error.diagnostics[0].message) from error
    except LinkError as error:
        raise Refusal(f"{opening}{error}") from error


def _submission(file: HandedIn) -> Submission:
    return Submission(file["name"], a2b_base64(file["base64"]), file["error"])


def _answers(model: Work, inputs: MarkingInputs) -> Task[Answers]:
    """Those of the last model are kept, since every file needs them."""
    model = replace(model, input="", choices=None, tests=None, at=None)
    key = model, inputs["alphabet"], inputs["upTo"]
    if key not in _last:
        with _refusing("the model has a mistake: "):
            document = model.read()
        found = yield from marking.answers_of(
            model, document, read_alphabet(inputs["alphabet"]), inputs["upTo"], MOST_STEPS
        )
        _last.clear()
        _last[key] = found
    return _last[key]


def _scheme(work: Work, inputs: MarkingInputs | None) -> Task[Scheme]:
    return Scheme(work.tests or "", (yield from _answers(work, inputs)) if inputs else Answers())


def _given(settings: MarkingSettings) -> dict[str, str | None]:
    return {name: str(value) for name, value in settings.items() if value}


def model_info(work: Work) -> ModelInfo:
    with _refusing():
        document = replace(work, choices=None).read()
        tests, _ = read_tests(work.tests or "", document)
    symbols = document.alphabet or input_symbols(document.program, tests)
    apart = any(len(symbol) > 1 or symbol == "," for symbol in symbols)
    return ModelInfo(
        alphabet=(" " * apart).join(symbols),
        declared=bool(document.alphabet),
    )


def plan_marking(work: Work, inputs: MarkingInputs | None) -> Task[MarkingPlan]:
    """With `inputs`, the work is the model answer. Its tests are used in any case."""
    scheme = yield from _scheme(work, inputs)
    with _refusing():
        return MarkingPlan(count=scheme.count, warnings=list(scheme.answers.warnings))


def are_hidden(names: list[str]) -> list[bool]:
    return list(map(is_hidden, names))


def unzip(file: HandedIn) -> Task[list[HandedIn]]:
    files = []
    if file["error"]:
        return [file]
    for name, data, error in marking.submissions(file["name"], BytesIO(_submission(file).data)):
        base64 = b2a_base64(data, newline=False).decode()
        files.append(HandedIn(name=name, base64=base64, error=error))
        yield None
    return files


def mark_file(
    file: HandedIn, work: Work, inputs: MarkingInputs | None, settings: MarkingSettings
) -> Task[MarkedFile]:
    scheme = replace((yield from _scheme(work, inputs)), settings=_given(settings))
    found, shape = yield from marking.mark(_submission(file), scheme)
    return MarkedFile(mark=found, shape=shape)


def open_marked(file: HandedIn, settings: MarkingSettings) -> Work:
    """The work in a file, as it was marked. It may have mistakes."""
    opening = f"{file['name']} could not be opened: "
    if file["error"]:
        raise Refusal(opening + file["error"])
    with _refusing(opening):
        work = work_in(_submission(file))[0].overridden(_given(settings))
    try:
        return read_preferring_textbook(work)[0]
    except InputError:
        return work


def differ(work: Work, other: HandedIn, inputs: MarkingInputs) -> Task[Difference]:
    """Where a work's machine does not give what another does."""
    with _refusing("the other machine cannot be read: "):
        model = marking.open_submission(_submission(other), {})
    answers = yield from _answers(model.work, inputs)
    work = replace(work, input="", choices=None)
    with _refusing("your machine has a mistake: "):
        found = yield from mark_machine("", Opened(work, work.read(), []), Scheme("", answers))
    theirs = [f"The other machine: {each}" for each in (*model.warnings, *answers.warnings)]
    return Difference(mark=found, warnings=theirs + found["warnings"])


def marks_as_csv(marks: list[Mark]) -> str:
    return marking.sheet(marks)


METHODS: Final = {
    "modelInfo": model_info,
    "planMarking": plan_marking,
    "areHidden": are_hidden,
    "unzip": unzip,
    "markFile": mark_file,
    "openMarked": open_marked,
    "differ": differ,
    "marksAsCsv": marks_as_csv,
}
