"""Links: a machine and a moment of its run, held in an address's fragment."""

from __future__ import annotations

import binascii
import re
import zlib
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Final

from .formats import InputError
from .formats.shared.diagnostics import quote
from .formats.shared.limits import TEXT_LIMIT
from .machines.ends import TWO_WAY
from .machines.nondeterministic import NondeterministicMachine
from .stages.chain import CONSTRUCTIONS
from .work import BESIDE, VALUES, Work, said

NEWEST: Final = 3
# Mail and chat programs wrap or cut addresses from about this many characters on.
LONG: Final = 2000
VIEWS: Final = ("workbench", "device", "guide", "kiosk")

_CHOICES: Final = {**VALUES, "view": VIEWS}
# The fields of versions 1 and 2 keep their order, so that the same work has the same link.
_FIRST: Final = ("at", "input", "start", "format", "target", "construction", "level", "view")
_SETTINGS: Final = tuple(dict.fromkeys((*_FIRST, "tests", *BESIDE)))
# Up to version 2 such a first line was a title, and the run had a two-way tape.
_TAPE_AS_TITLE: Final = re.compile(r"[\s\ufeff]*+tape\s*+[:=]\s*+one-way", re.I)
_ASK_AGAIN: Final = "ask for the whole link again, or for the machine as a file"
_URL_SAFE: Final = bytes.maketrans(b"+/", b"-_")
_STANDARD: Final = bytes.maketrans(b"-_", b"+/")


class LinkError(ValueError):
    """A link that cannot be opened. The message is for people."""


@dataclass(frozen=True, kw_only=True)
class Link(Work):
    """A work, and how the page is to show it."""

    view: str | None = None
    embed: bool = False

    @property
    def work(self) -> Work:
        return Work(self.text, **self.said())


def make_fragment(work: Work) -> str:
    """The link from its # on.

    The text comes last, after its checksum, so that a cut anywhere is noticed.
    """
    link = work if isinstance(work, Link) else Link(work.text, embed=False, **work.said())
    data = link.text.encode(errors="replace")
    if link.construction == CONSTRUCTIONS[0]:
        link = replace(link, construction=None)
    fields = [f"v={_version(link)}"]
    for key, value in said({key: getattr(link, key) for key in _SETTINGS}).items():
        fields.append(f"{key}={_escape(value.encode(errors='replace'))}")
    if link.embed:
        fields.append("embed=1")
    packed = zlib.compress(data, 9 if len(data) < 10**5 else 6, -zlib.MAX_WBITS)
    text = "z=" + binascii.b2a_base64(packed).translate(_URL_SAFE).decode().rstrip("=\n")
    if len(data) + 2 <= len(text):
        text = min("m=" + _escape(data), text, key=len)
    return "#" + "&".join([*fields, f"c={_checksum(data)}", text])


def _version(work: Work) -> int:
    """The oldest that shows the same run. A reader ignores the fields that it does not know."""
    if work.blank or work.accept or work.choices or (work.tape or TWO_WAY) != TWO_WAY:
        return 3
    if work.format == "textbook" or _text_needs_3(work.text, work.format, work.start):
        return 3
    return 2 if work.construction else 1


# The page makes a link of the same text at every pause.
@lru_cache(maxsize=1)
def _text_needs_3(text: str, format: str | None, start: str | None) -> bool:
    try:
        document = Work(text, input="", format=format, start=start).read()
    except InputError:
        return False
    return (
        document.format == "textbook"
        or document.program.ends != TWO_WAY
        or isinstance(document.program.machine, NondeterministicMachine)
    )


def _checksum(data: bytes) -> str:
    return f"{zlib.crc32(data):08x}"


def _escape(data: bytes) -> str:
    """Percent-encoding. It takes in brackets and final punctuation, which chat would drop."""
    odd = rb"[^A-Za-z0-9_.,:-]|[_.,:-]\Z"
    return re.sub(odd, lambda byte: b"%%%02X" % byte[0][0], data).decode()


def is_link(text: str) -> bool:
    """Whether a text is a fragment of ours, or an address that holds one."""
    text = text.strip()
    if re.match(r"<?(?:[A-Za-z][\w+.-]*+://[^\s#]*+)?#v=[0-9]++&", text):
        return True
    return "\n" not in text and bool(re.match(r"<?[^\s#]*+#(?:[a-z]++=[^\s&]*+&)*?[vmz]=", text))


def read_link(text: str) -> Link:
    """The link in a fragment or a whole address, or LinkError."""
    text = text.strip()
    if text.startswith("<"):
        text = text.removesuffix(">")
    # Mail wraps long lines, and a link has no line ends of its own.
    fragment = re.sub(r"[\r\n\t]", "", text[text.find("#") + 1 :]).replace("&amp;", "&")
    fields: dict[str, str] = {}
    for field in filter(None, fragment.split("&")):
        key, equals, value = field.partition("=")
        fields[key] = value
        if not equals and any(known.startswith(key) for known in (*_SETTINGS, "embed")):
            raise LinkError(f"this link is cut off at {quote(key)}; {_ASK_AGAIN}")
    _check_version(fields.get("v"))
    settings = {key: _text(_unescape(fields[key])) for key in _SETTINGS if key in fields}
    machine = _machine(fields)
    for key, choices in _CHOICES.items():
        if settings.get(key) and settings[key] not in choices:
            raise LinkError(
                f"this link is damaged or cut off: its {key} is {quote(settings[key])}, "
                f"which is not one of {', '.join(choices)}"
            )
    if fields["v"] in ("1", "2") and _TAPE_AS_TITLE.match(machine):
        settings.setdefault("tape", TWO_WAY)
    return Link(machine, embed=fields.get("embed") == "1", **said(settings))


def _check_version(version: str | None) -> None:
    if not version or not re.fullmatch("[1-9][0-9]*", version):
        raise LinkError(f"this link is damaged: it should begin with #v=1; {_ASK_AGAIN}")
    if len(version) > 1 or int(version) > NEWEST:
        raise LinkError(
            f"this link is from a newer version (it has v={version[:10]}, and this one reads "
            f"up to v={NEWEST}); reload the page or update the program"
        )


def _machine(fields: dict[str, str]) -> str:
    if "m" in fields and "z" in fields:
        raise LinkError(f"this link is damaged: it holds two machines, m and z; {_ASK_AGAIN}")
    if "z" in fields:
        data = _inflate(_unescape(fields["z"]))
    elif fields.get("m") or ("m" in fields and "c" in fields):
        data = _unescape(fields["m"])
    else:
        raise LinkError(f"this link is cut off before its machine; {_ASK_AGAIN}")
    if len(data) > TEXT_LIMIT:
        raise LinkError(
            f"this link's machine is larger than the limit of {TEXT_LIMIT // 10**6} MB of text, "
            "so it was not opened"
        )
    if fields.get("c", _checksum(data)) != _checksum(data):
        raise LinkError(
            f"this link is cut off or damaged: its machine does not match its checksum; "
            f"{_ASK_AGAIN} (if you changed the machine in the link, remove c=)"
        )
    return _text(data)


def _unescape(value: str) -> bytes:
    if re.search("%(?![0-9A-Fa-f]{2})", value):
        raise LinkError(f"this link is cut off or damaged: a % has no code after it; {_ASK_AGAIN}")
    data = value.encode(errors="surrogatepass")
    return re.sub(rb"(?:%..)++", lambda run: binascii.a2b_hex(run[0].replace(b"%", b"")), data)


def _text(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        raise LinkError(f"this link is cut off or damaged: it is not UTF-8; {_ASK_AGAIN}") from None


def _inflate(code: bytes) -> bytes:
    """At most one byte more than the limit."""
    code = code.rstrip(b"=")
    damaged = LinkError(f"this link is damaged: its machine cannot be unpacked; {_ASK_AGAIN}")
    if not re.fullmatch(rb"[\w+/-]*+", code):
        raise damaged
    # One character past a group of four holds no whole byte.
    whole = code[:-1] if len(code) % 4 == 1 else code
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)
    try:
        packed = binascii.a2b_base64(whole.translate(_STANDARD) + b"==")
        data = inflater.decompress(packed, TEXT_LIMIT + 1)
    except (binascii.Error, zlib.error):
        raise damaged from None
    if not inflater.eof and len(data) <= TEXT_LIMIT:
        raise LinkError(f"this link is cut off in the middle of its machine; {_ASK_AGAIN}")
    if inflater.unused_data:
        raise damaged
    return data
