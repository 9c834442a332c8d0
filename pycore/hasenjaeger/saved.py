"""The saved file: a work as plain text that a person can read, edit and diff.

    hasenjaeger saved file, version 1
    input: 1011
    tests:
    | 1011 -> 1100
    text:
    (the machine, as it was typed, to the end of the file)

The text comes last, so none of its lines can be mistaken for the file's own. Its line ends are
named in a field and not kept in place, so an editor that changes the file's does no harm.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import chain, groupby, repeat
from typing import Final

from .formats import Diagnostic, InputError, Span
from .formats.shared.diagnostics import quote
from .work import BESIDE, VALUES, Work, said

NEWEST: Final = 1
EXTENSION: Final = "hj"

_HEADING: Final = "hasenjaeger saved file, version"
_OPENING: Final = re.compile(rf"[\s\ufeff]*+{_HEADING}\b", re.I)
_LINE_END: Final = re.compile(r"\r\n|\r|\n")
_ENDS: Final = {"lf": "\n", "crlf": "\r\n", "cr": "\r"}
_ENDS_FIELD: Final = "line-ends"
_KEYS: Final = (*BESIDE, _ENDS_FIELD, "text")
# With one of these in it, a file would not be text.
_NOT_TEXT: Final = re.compile("[\0\ud800-\udfff]")


def is_saved(text: str) -> bool:
    return bool(_OPENING.match(text))


def write(work: Work) -> str:
    lines = [f"{_HEADING} {NEWEST}"]
    for key, value in work.said().items():
        lines += _field(key, value)
    if _NOT_TEXT.search(work.text):
        return "\n".join([*lines, f"text: {_quoted(work.text)}", ""])
    if "\r" in work.text:
        lines.append(f"{_ENDS_FIELD}: {_name_ends(work.text)}")
    return "\n".join([*lines, "text:", _LINE_END.sub("\n", work.text)])


def _field(key: str, value: str) -> list[str]:
    rows = value.split("\n")
    if (key == "tests" or len(rows) > 1) and "".join(rows).replace("\t", "").isprintable():
        return [f"{key}:", *(f"| {row}" if row else "|" for row in rows)]
    plain = value.isprintable() and value == value.strip() and value[:1] not in ("", '"')
    return [f"{key}: {value if plain else _quoted(value)}"]


def _quoted(value: str) -> str:
    """A JSON string in which all that can be seen stands for itself."""
    text = json.dumps(value, ensure_ascii=False)
    return "".join(char if char.isprintable() else json.dumps(char)[1:-1] for char in text)


def _name_ends(text: str) -> str:
    """Such as `crlf`, or `crlf*12 lf` for a mixture. The last holds for all that follow."""
    names = {end: name for name, end in _ENDS.items()}
    runs = [(names[end], len(list(run))) for end, run in groupby(_LINE_END.findall(text))]
    return " ".join([*(f"{name}*{count}" for name, count in runs[:-1]), runs[-1][0]])


def read(text: str) -> Work:
    """The work in a saved file, or InputError. Mistakes in its machine are none of the file's."""
    return read_with_lines(text)[0]


def read_with_lines(text: str) -> tuple[Work, dict[str, int]]:
    """Also the line of the file on which each field's value begins."""
    lines = _LINE_END.split(text)
    values: dict[str, str] = {}
    starts: dict[str, int] = {}
    for key, value, line in _fields(lines):
        if key in values:
            raise _mistake(line, f"{key} is given twice; remove one")
        if value and key in VALUES and value not in VALUES[key]:
            raise _mistake(line, f"{key} is {quote(value)}; choose from {', '.join(VALUES[key])}")
        values[key], starts[key] = value, line
    if "text" not in values:
        raise _mistake(len(lines), 'this file is cut off: it has no line "text:" and no machine')
    machine = values.pop("text")
    if ends := values.pop(_ENDS_FIELD, None):
        machine = _with_ends(machine, ends, starts[_ENDS_FIELD])
    return Work(machine, **said(values)), starts


def _fields(lines: list[str]) -> Iterator[tuple[str, str, int]]:
    """Each key, its value, and the number of the value's first line."""
    done = next((n for n, line in enumerate(lines, 1) if line.strip("\ufeff").strip()), 1)
    _check_version(lines[done - 1], done)
    while done < len(lines):
        line, done = lines[done].strip(), done + 1
        if not line or line.startswith("#"):
            continue
        key, colon, value = (part.strip() for part in line.partition(":"))
        if not colon or (key := key.lower()) not in _KEYS:
            raise _mistake(
                done,
                f"{quote(line)} is not a field of a saved file; a test begins with | under "
                f'"tests:", the machine follows "text:", and the others are {", ".join(BESIDE)}',
            )
        if value:
            yield key, _unquoted(value, done), done
        elif key == "text":
            yield key, "\n".join(lines[done:]), done + 1
            return
        else:
            rows, first = [], done + 1
            while done < len(lines) and (row := re.match(r"\s*+\| ?(.*)", lines[done])):
                rows.append(row[1])
                done += 1
            yield key, "\n".join(rows), first if rows else done


def _check_version(heading: str, line: int) -> None:
    opening = _OPENING.match(heading)
    version = heading[opening.end() :].strip() if opening else ""
    if not re.fullmatch("[1-9][0-9]{0,8}", version):
        raise _mistake(line, f'a saved file begins with "{_HEADING} {NEWEST}"')
    if int(version) > NEWEST:
        raise _mistake(
            line,
            f"this file is from a newer version (it has version {version}, and this one reads "
            f"up to {NEWEST}); reload the page or update the program",
        )


def _unquoted(value: str, line: int) -> str:
    if not value.startswith('"'):
        return value
    try:
        return str(json.loads(value, strict=False))
    except ValueError:
        raise _mistake(
            line, r'a value that begins with " is a JSON string; close it, and write \" inside it'
        ) from None


def _with_ends(text: str, named: str, line: int) -> str:
    runs = []
    for word in named.lower().split() or ["lf"]:
        if not (run := re.fullmatch(r"(lf|crlf|cr)(?:\*([0-9]{1,9}))?", word)):
            raise _mistake(line, f"{quote(word)} is not a line end; write lf, crlf or cr")
        runs.append((_ENDS[run[1]], int(run[2] or 1)))
    ends = chain(*(repeat(end, count) for end, count in runs), repeat(runs[-1][0]))
    return re.sub("\n", lambda _: next(ends), text)


def _mistake(line: int, message: str) -> InputError:
    return InputError([Diagnostic("error", message, Span(line, 1, line, 1))])
