"""The files that were handed in, taken out of their zips one at a time."""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterator
from io import BytesIO
from typing import IO, Final, NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from ..formats.shared.limits import TEXT_LIMIT

#: What one zip may expand to, in bytes and in files, with the zips that are in it.
ZIP_LIMIT = 100_000_000
MOST_FILES = 10_000
#: A course's download is a zip that holds each student's own.
_DEEPEST: Final = 2
#: Enough to tell that there is too much text, even in UTF-32.
_MOST_READ: Final = 4 * TEXT_LIMIT + 8
_HIDDEN: Final = re.compile(r"\.(?!\.?$).*|__MACOSX|Thumbs\.db|desktop\.ini|~\$.*", re.S | re.I)
#: A zip with one of these is a word processor's or a spreadsheet's document.
_DOCUMENT: Final = ("[Content_Types].xml", "mimetype")
_DAMAGE: Final = (BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


class Submission(NamedTuple):
    """A file's bytes, or else why there are none."""

    name: str
    data: bytes = b""
    error: str | None = None


def is_hidden(path: str) -> bool:
    return any(map(_HIDDEN.fullmatch, re.split(r"[/\\]", path)))


def submissions(name: str, file: IO[bytes]) -> Iterator[Submission]:
    """The file itself, or if it is a zip, its files by name."""
    return _Unpacking().files(name, file, 0)


class _Unpacking:
    def __init__(self) -> None:
        self.bytes = self.count = 0

    def files(self, name: str, file: IO[bytes], depth: int) -> Iterator[Submission]:
        opening = file.read(4)
        if opening not in (b"PK\3\4", b"PK\5\6"):
            yield Submission(name, opening + file.read(_MOST_READ))
            return
        try:
            archive = ZipFile(file)
        except _DAMAGE:
            yield Submission(name, error="this zip is damaged or cut off; ask for it again")
            return
        with archive:
            members = [
                each
                for each in archive.infolist()
                if not (each.is_dir() or is_hidden(each.filename))
            ]
            if refusal := self._refusal(members, depth):
                yield Submission(name, error=refusal)
                return
            for member in sorted(members, key=lambda each: each.filename):
                path = f"{name}/{member.filename}"
                found = _extracted(path, archive, member)
                yield from (
                    [found] if found.error else self.files(path, BytesIO(found.data), depth + 1)
                )

    def _refusal(self, members: list[ZipInfo], depth: int) -> str | None:
        if any(member.filename in _DOCUMENT for member in members):
            return "this is a Word or other office document; save the machine as plain text"
        if depth == _DEEPEST:
            return "this zip is inside two others; unpack it first"
        if not members:
            return "this zip holds no files"
        size, count = (
            self.bytes + sum(each.file_size for each in members),
            self.count + len(members),
        )
        if size > ZIP_LIMIT or count > MOST_FILES:
            return (
                f"this zip expands past the limit of {ZIP_LIMIT // 10**6} MB or {MOST_FILES:,} "
                "files; unpack it, and give the machines alone"
            )
        self.bytes, self.count = size, count
        return None


def _extracted(path: str, archive: ZipFile, member: ZipInfo) -> Submission:
    if member.flag_bits & 1:
        return Submission(path, error="this file is locked with a password; unpack it first")
    # The other methods cannot be stopped at the size that the zip declares.
    if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        return Submission(path, error="this file is packed in an unusual way; unpack it first")
    try:
        with archive.open(member) as file:
            return Submission(path, file.read(member.file_size + 1))
    except _DAMAGE:
        return Submission(path, error="this file is damaged in its zip; ask for it again")
