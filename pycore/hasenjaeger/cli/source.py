"""Finding the work that MACHINE means, and saying where in it a mistake is."""

from __future__ import annotations

import os
import re
from argparse import Namespace
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from .. import saved
from ..examples import examples
from ..formats import Diagnostic, Document, InputError, Span, decode
from ..formats.shared.limits import TEXT_LIMIT
from ..links import LinkError, is_link, read_link
from ..refusal import Refusal
from ..work import Work, warnings_of
from .arguments import SETTINGS, UsageError
from .terminal import complain_at


class BadInput(Exception):
    """Mistakes in the thing of this name."""

    def __init__(self, name: str, diagnostics: Iterable[Diagnostic]) -> None:
        self.name, self.diagnostics = name, list(diagnostics)


@contextmanager
def blaming(argument: str) -> Iterator[None]:
    """Lay what goes wrong to the file, link or text that an argument gives."""
    try:
        yield
    except InputError as error:
        raise BadInput(name_of(argument), error.diagnostics) from error
    except (Refusal, LinkError) as error:
        raise BadInput(name_of(argument), [Diagnostic("error", str(error))]) from error


class Found(NamedTuple):
    """A work, the argument that gave it, and in a saved file the line of each field."""

    work: Work
    argument: str
    lines: Mapping[str, int]

    def with_flags(self, args: Namespace, names: Iterable[str] = SETTINGS) -> Found:
        """Flags override a work's own fields."""
        flags = {name: getattr(args, name, None) for name in names}
        lines = {name: line for name, line in self.lines.items() if flags.get(name) is None}
        return Found(self.work.overridden(flags), self.argument, lines)

    def placed(self, diagnostics: Iterable[Diagnostic], of: str = "text") -> list[Diagnostic]:
        """With the lines that they have in the file. Their own are lines of the field `of`."""
        return [
            self._placed(each, of if each.field == "text" else each.field) for each in diagnostics
        ]

    def _placed(self, diagnostic: Diagnostic, field: str) -> Diagnostic:
        if field not in self.lines:
            return diagnostic
        line = diagnostic.span.line + self.lines[field] - 1
        column = diagnostic.span.column if field == "text" else 1
        return diagnostic._replace(span=Span(line, column, line, column), field="text")

    def warn(self, diagnostics: Iterable[Diagnostic], of: str = "text") -> None:
        for diagnostic in self.placed(diagnostics, of):
            complain_at(name_of(self.argument), diagnostic)

    def read(self) -> Document:
        """Its machine. Warnings are printed. A name that names nothing is a Refusal."""
        try:
            document = self.work.read()
        except InputError as error:
            if self.work.text == self.argument and _looks_like_path(self.argument):
                raise Refusal("there is no such file") from error
            if self.work.text == self.argument and re.fullmatch(r"[a-z][a-z\d-]+", self.argument):
                message = "there is no file or example of this name; see `hasenjaeger examples`"
                raise Refusal(message) from error
            raise InputError(self.placed(error.diagnostics)) from error
        self.warn(warnings_of(document))
        return document


def name_of(machine: str) -> str:
    """What to call it in a message."""
    if machine == "-":
        return "<stdin>"
    if os.path.exists(machine) or _looks_like_path(machine):
        return machine
    if any(example.name == machine for example in examples()):
        return machine
    return "<link>" if is_link(machine) else "<text>"


def _looks_like_path(machine: str) -> bool:
    if re.match(r"[\w.]+\.(?:com|info|io|org)/", machine):
        return False
    return bool(re.fullmatch(r"[\w ~./\\-]*(/[\w.-]+|\.[A-Za-z]\w{1,4})", machine))


def read_file(path: str) -> str:
    """The text of a file, or of standard input."""
    name = "<stdin>" if path == "-" else path
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            # Enough to tell that there is too much, even in UTF-32.
            text, warnings = decode(file.read(4 * TEXT_LIMIT + 8))
    except OSError as error:
        cause = Diagnostic("error", f"it cannot be read: {error.strerror}")
        raise BadInput(name, [cause]) from error
    except InputError as error:
        raise BadInput(name, error.diagnostics) from error
    for warning in warnings:
        complain_at(name, warning)
    return text


def _held(text: str, argument: str) -> Found:
    if saved.is_saved(text):
        work, lines = saved.read_with_lines(text)
        return Found(work, argument, lines)
    return Found(read_link(text) if is_link(text) else Work(text), argument, {})


def find(machine: str) -> Found:
    if machine == "-" or os.path.exists(machine):
        return _held(read_file(machine), machine)
    for example in examples():
        if example.name == machine:
            return Found(Work(example.text, input=example.input), machine, {})
    return _held(machine, machine)


def find_tests(path: str, machine: str | None = None) -> Found:
    """A file of tests, as the tests of a work. A saved file or a link gives its own."""
    if path == machine == "-":
        raise UsageError("only one of the machine and the tests can be standard input")
    text = read_file(path)
    if saved.is_saved(text) or is_link(text):
        with blaming(path):
            return _held(text, path)
    return Found(Work("", tests=re.sub("\r\n?", "\n", text)), path, {})


def find_whole(args: Namespace) -> Found:
    """MACHINE with all that the flags add to it, --tests too."""
    tests = None if args.tests is None else find_tests(args.tests, args.machine)
    found = find(args.machine).with_flags(args)
    return found._replace(work=replace(found.work, tests=tests.work.tests)) if tests else found
