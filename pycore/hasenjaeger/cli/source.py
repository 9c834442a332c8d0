"""Finding the machine that MACHINE means."""

from __future__ import annotations

import os
import re
from argparse import Namespace
from dataclasses import replace

from ..examples import examples
from ..formats import Document, InputError, decode, read
from ..formats.shared.limits import TEXT_LIMIT
from ..links import Link, is_link, read_link
from ..refusal import Refusal
from .terminal import complain_at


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
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            # Enough to tell that there is too much, even in UTF-32.
            text, warnings = decode(file.read(4 * TEXT_LIMIT + 8))
    except OSError as error:
        raise Refusal(f"it cannot be read: {error.strerror}") from error
    for warning in warnings:
        complain_at(name_of(path), warning)
    return text


def _find(machine: str) -> Link:
    if machine == "-" or os.path.exists(machine):
        text = read_file(machine)
        return read_link(text.strip()) if is_link(text.strip()) else Link(text)
    if is_link(machine):
        return read_link(machine)
    for example in examples():
        if example.name == machine:
            return Link(example.text, input=example.input)
    return Link(machine)


def open_machine(args: Namespace) -> tuple[Link, Document]:
    """What was asked for, with flags overriding a link's own fields, and the machine read."""
    names = ("input", "start", "format", "target", "construction")
    flags = {name: getattr(args, name, None) for name in names}
    link = replace(_find(args.machine), **{k: v for k, v in flags.items() if v is not None})
    try:
        document = read(link.text, input=link.input, start=link.start, format=link.format)
    except InputError as error:
        if link.text == args.machine and _looks_like_path(args.machine):
            raise Refusal("there is no such file") from error
        if link.text == args.machine and re.fullmatch(r"[a-z][a-z\d-]+", args.machine):
            message = "there is no file or example of this name; see `hasenjaeger examples`"
            raise Refusal(message) from error
        raise
    for diagnostic in document.diagnostics:
        complain_at(name_of(args.machine), diagnostic)
    return link, document
