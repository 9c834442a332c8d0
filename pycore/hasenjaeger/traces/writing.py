"""Lines as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, Final, Literal, TypedDict

from ..digits import decimal, length, readable
from ..formats.shared import tex
from ..levels.level import Level
from ..stages.chain import Chain
from .lines import Line, Side, Track

TraceFormat = Literal["configurations", "latex"]
#: A longer exponent keeps only its two ends, but for plain text.
LONGEST_EXPONENT: Final = 18
#: LaTeX may break a line after so many symbols.
_UNBROKEN: Final = 10


class Power(TypedDict):
    """Some symbols, in brackets if they need them. `exponent` is "" if they stand once."""

    base: str
    exponent: str


class Tracked(TypedDict):
    """One tape of a configuration. A side that is cut short ends in the base "…"."""

    left: list[Power]
    head: str
    right: list[Power]


class Written(TypedDict):
    """A configuration. `gap` stands between two symbols."""

    state: str
    tapes: list[Tracked]
    gap: str


def abridged(number: int) -> str:
    return readable(number, LONGEST_EXPONENT, 2)


def written(level: Level[Any], line: Line, exponent: Callable[[int], str] = abridged) -> Written:
    """`exponent` is called for each power, from left to right."""
    names = level.telling.symbols
    gap = "" if all(len(name) == 1 for name in names) else " "

    def side(cells: Side) -> list[Power]:
        found: list[Power] = []
        for block, times in cells.runs:
            base = gap.join([names[ord(cell)] for cell in block])
            base = f"({base})" if times > 1 and len(base) > 1 else base
            found.append({"base": base, "exponent": exponent(times) if times > 1 else ""})
        return found

    def tracked(track: Track) -> Tracked:
        more: list[Power] = [{"base": "…", "exponent": ""}]
        left, right = more * track.left.cut + side(track.left), side(track.right)
        return {
            "left": left,
            "head": names[ord(track.head)],
            "right": right + more * track.right.cut,
        }

    return {"state": line.state, "tapes": list(map(tracked, line.tracks)), "gap": gap}


def as_text(configuration: Written) -> str:
    def word(power: Power) -> str:
        exponent = power["exponent"]
        exponent = f"({exponent})" if "n" in exponent[1:] or {*exponent} & {*"+ "} else exponent
        return power["base"] + f"^{exponent}" * bool(exponent)

    def tape(each: Tracked) -> str:
        head, right = each["head"], each["right"]
        if right and not right[0]["exponent"] and right[0]["base"] != "…":
            head, right = head + configuration["gap"] + right[0]["base"], right[1:]
        return " ".join([*map(word, each["left"]), configuration["state"], head, *map(word, right)])

    return " | ".join(map(tape, configuration["tapes"]))


def document(
    chain: Chain, level: Level[Any], lines: Iterable[Line], format: TraceFormat
) -> Iterator[str]:
    """Its lines, without their ends."""
    if format == "configurations":
        yield from (as_text(written(level, line, decimal)) for line in lines)
        return
    # Names that stages make up are those of the top level with plain letters and digits.
    yield from map(str.rstrip, tex.preamble([*level.telling.symbols, *chain.top.states]))
    yield r"\begin{flushleft}"
    for number, line in enumerate(lines):
        tapes = (_latex(level, line.state, track) for track in line.tracks)
        opening = r"\\ ${}\vdash " if number else r"${}\mathrel{\phantom{\vdash}} "
        yield opening + r" \;\mid\; ".join(tapes) + "$"
    yield r"\end{flushleft}"


def _latex(level: Level[Any], state: str, track: Track) -> str:
    names = level.telling.symbols
    joined = all(len(name) == 1 for name in names)

    def symbols(cells: str) -> str:
        spelt = [names[ord(cell)] for cell in cells]
        if not joined:
            return r"\,\allowbreak ".join(map(tex.symbol, spelt))
        parts = ("".join(spelt[at : at + _UNBROKEN]) for at in range(0, len(spelt), _UNBROKEN))
        return r"\allowbreak ".join(map(tex.symbol, parts))

    def power(cells: str, times: int) -> str:
        if times == 1:
            return symbols(cells)
        base = symbols(cells) if len(cells) == 1 and joined else f"({symbols(cells)})"
        return f"{base if base[0] == '(' else f'{{{base}}}'}^{{{_exponent(times)}}}"

    right = track.right.runs
    first = right[0][0] if right and right[0][1] == 1 else ""
    words = [
        *[r"\cdots"] * track.left.cut,
        *(power(*run) for run in track.left.runs),
        _state(state),
        symbols(track.head + first),
        *(power(*run) for run in right[bool(first) :]),
        *[r"\cdots"] * track.right.cut,
    ]
    return r"\;\allowbreak ".join(words)


def _state(name: str) -> str:
    """One that is spelt out would look like symbols."""
    text = tex.state(name)
    return rf"\langle{text}\rangle" if r"\texttt" in text else text


def _exponent(number: int) -> str:
    if (digits := length(number)) <= LONGEST_EXPONENT:
        return str(number)
    text = decimal(number)
    return rf"{text[:6]}\ldots{text[-6:]}\ \mathrm{{({digits}\ digits)}}"
