"""What our own three formats share: comments, quoted names, settings and the input's notation."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence

from ...machines.ends import TWO_WAY
from ...machines.program import Program
from ...machines.tape import bits, unbits
from ...machines.three_tape import Device
from ...machines.wang import WangProgram
from ..shared.diagnostics import printable, quote
from ..shared.ends import read_ends
from ..shared.signs import lines_like
from ..shared.source import Given, Input, Piece, Source
from ..shared.table import check_input

COMMENT = r"(?:#|//|;)[^\n]*+"
QUOTED = (
    r'(?<!\\)"(?:[^"\\\n]|\\.)*+"'
    r"|'[^'\n]*+'"
    r"|[\u201c-\u201e][^\u201c-\u201e\n]*+[\u201c\u201d]"
    r"|[\u2018-\u201a][^\u2018-\u201a\n]*+[\u2018\u2019]"
)
_QUOTED = re.compile(QUOTED)
_BARE = re.compile(r"(?:[\w.+*=<>|^$%&@!?-]|/(?!/))+")
_LISTED = rf"{QUOTED}|[^\s,]+"
_QUOTED_CELLS = rf"(?:[\s,\[\]]*+(?:{QUOTED}))++[\s,\[\]]*+"
_ONE_HEAD = "brackets mark the head, and go round one cell only, as in 01[1]0"


def declared(source: Source) -> str | None:
    """The format that a text says it is in."""
    lines = lines_like(source, r"(?i:format)[ \t]*+:[ \t]*+(quintuples|wang|three-tape)\b")
    return next((line[1] for line in lines), None)


def spell(name: str) -> str:
    """A state or symbol as it is written: in quotes unless it is plain."""
    return name if _BARE.fullmatch(name) else in_quotes(name)


def in_quotes(name: str) -> str:
    """A name as a JSON string, with escapes for whatever cleaning a file would change."""
    import json

    return re.sub(
        "[^ -~]",
        lambda char: char[0] if char[0].isalnum() else json.dumps(char[0])[1:-1],
        json.dumps(name, ensure_ascii=False),
    )


def unquote(name: Piece) -> str:
    text = name.text
    if text[0].isalnum() or not _QUOTED.fullmatch(text):
        return text
    if len(text) == 2:
        raise name.error("a name or symbol cannot be empty; put something between the quotes")
    if text[0] != '"' or "\\" not in text:
        return text[1:-1]
    import json

    try:
        value: str = json.loads(text, strict=False)
        value.encode()
    except ValueError:
        raise name.error(r"this has a bad escape; write \\ for a backslash") from None
    return value


def names(value: Piece) -> list[Piece]:
    """A setting's list of names, each without its quotes."""
    return [word._replace(text=unquote(word)) for word in uncomment(value).find(_LISTED)]


def one_name(value: Piece) -> Piece:
    found = names(value)
    if len(found) != 1:
        raise value.error("expected one name here; put it in quotes if it has a space or a comma")
    return found[0]


def uncomment(value: Piece, symbols: Collection[str] = ()) -> Piece:
    """A setting without the comment after it. A symbol of the machine starts no comment."""
    for word in value.find(rf"{QUOTED}|(?<=\s)(?:#|//|;)"):
        if word.text in ("#", "//", ";") and word.text[0] not in symbols:
            return value.part(0, word.at - value.at).strip()
    return value


class Settings(dict[str, Piece]):
    """The lines of the form `key: value`, in a format whose newest version is `version`."""

    def __init__(self, version: int = 1) -> None:
        self.version = version

    def add(self, key: str, value: Piece) -> None:
        if key in self:
            raise value.error(f"{key} is already set on line {self[key].line}; remove one of them")
        self[key] = value = value.strip()
        known = [[], *([str(version + 1)] for version in range(self.version))]
        if key == "format" and uncomment(value).text.split()[1:] not in known:
            raise value.error(
                f"this text is in a newer version of the format than {self.version}; "
                "open it with a newer version of this program"
            )

    @property
    def name(self) -> str:
        return self["name"].text if "name" in self else ""


def is_yes(settings: Settings, key: str, meaning: str) -> bool:
    if key not in settings:
        return False
    value = uncomment(settings[key])
    if value.text.lower() not in ("yes", "no"):
        raise value.error(f"write yes if {meaning}, or else no")
    return value.text.lower() == "yes"


def check_settings(given: Given, kind: str) -> None:
    """The paper's two lower machines have its tape, and no verdict."""
    if given.blank and given.blank.text != "0":
        raise given.blank.error(f"{kind} has the blank 0, and no other; remove this setting")
    if given.tape and read_ends(given.tape) != TWO_WAY:
        raise given.tape.error(f"{kind} has a two-way tape, and no other; remove this setting")
    if given.accept:
        given.accept.warn(f"{kind} has no accepting states, so this was not used")


def comments(text: str, mark: str = "#") -> Iterator[str]:
    return (f"{mark} {printable(line)}".rstrip() + "\n" for line in text.splitlines())


def heading(format: str, name: str, comment: str, version: int = 1) -> Iterator[str]:
    yield from comments(comment)
    yield f"format: {format} {version}\n"
    if name:
        yield f"name: {printable(name)}\n"


def read_bits(typed: Piece, what: str, others: str = "") -> str:
    """Zeros and ones, which spaces may group."""
    if bad := next(typed.find(rf"[^01\s{re.escape(others)}]"), None):
        raise bad.error(f"{what} holds only 0 and 1, so remove {quote(bad.text)}")
    return "".join(typed.text.split())


def marked(machine: WangProgram | Device, typed: Piece | None) -> Program:
    """A machine with its two-symbol input."""
    cells, head, _ = read_marks(typed) if typed else Input("")
    return Program(machine, unbits("".join(cells)), head)


def read_marks(typed: Piece) -> Input:
    if _QUOTED.fullmatch(typed.text):
        typed = typed.part(1, -1)
    text = read_bits(typed, "the input", "[]")
    if "[" in text or "]" in text:
        if not re.fullmatch(r"[01]*+\[[01]?\][01]*+", text):
            raise typed.error(_ONE_HEAD)
        head, text = text.index("["), text.replace("[", "").replace("]", "")
    else:
        head = 0
    check_input(len(text), typed)
    return Input(text, head)


def spell_marks(tape: Sequence[int], head: int) -> str:
    text = bits(tape)
    return f"{text[:head]}[{text[head : head + 1]}]{text[head + 1 :]}" if head else text


def read_cells(typed: Piece, symbols: Collection[str]) -> Input:
    """An input over any symbols."""
    quoted = bool(re.fullmatch(_QUOTED_CELLS, typed.text))
    marks = ("[", "]") if quoted or not ("[" in symbols or "]" in symbols) else ()
    if quoted:
        pattern = rf"{QUOTED}|[\[\]]"
    elif any(len(symbol) > 1 for symbol in symbols):
        gap = r"\s" if "," in symbols else r"\s,"
        pattern = rf"[\[\]]|[^{gap}\[\]]+" if marks else rf"[^{gap}]+"
    else:
        gap = r"\t\n" if " " in symbols else r"\s"
        pattern = rf"[\[\]]|[^{gap}\[\]]+" if marks else rf"[^{gap}]+"
    cells: list[str] = []
    brackets: list[tuple[str, int]] = []
    for word in typed.find(pattern):
        if word.text in marks:
            brackets.append((word.text, len(cells)))
        else:
            text = unquote(word) if quoted else word.text
            cells += [text] if text in symbols else text
    if not brackets:
        return Input(cells)
    head = brackets[0][1]
    if brackets not in ([("[", head), ("]", head + width)] for width in (0, 1)):
        raise typed.error(_ONE_HEAD)
    return Input(cells, head)


def spell_cells(tape: Sequence[int], head: int, symbols: Sequence[str]) -> str:
    used = (symbols[symbol] for symbol in {*tape, *[0] * (head == len(tape))})
    plain = all(_BARE.fullmatch(symbol) and "/" not in symbol for symbol in used)
    plain = plain and not (head and ("[" in symbols or "]" in symbols))
    spelt = list(symbols if plain else map(in_quotes, symbols))
    cells = [spelt[symbol] for symbol in tape]
    if head:
        cells[head : head + 1] = [f"[{''.join(cells[head : head + 1]) or spelt[0]}]"]
    return ("" if max(map(len, spelt)) == 1 else " ").join(cells)
