"""Names for LaTeX's math mode. They stay text, and need no package."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import Final

from .diagnostics import printable

_GREEK = (
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu "
    "νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta "
    "ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega"
)
_SIGNS = (
    "⊔sqcup ␣sqcup □square ⊢vdash ⊣dashv ▷triangleright ◁triangleleft →rightarrow ←leftarrow "
    "↑uparrow ↓downarrow ∅emptyset ×times ·cdot •bullet ¬neg ∧wedge ∨vee ⊥bot ⊤top ∞infty ±pm "
    "⟨langle ⟩rangle ◇diamond ♯sharp"
)
_MATH: Final = {word[0]: rf"{{\{word[1:]}}}" for word in f"{_GREEK} {_SIGNS}".split()}
_TEXT: Final = str.maketrans(
    {
        **{char: f"\\{char}" for char in "_#&%${} "},
        "\\": r"\textbackslash{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        # Some languages make these commands, and some fonts join them to their neighbours.
        '"': r"\char34{}",
        "`": r"\char96{}",
    }
)
_LOWERED: Final = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_PART = re.compile(f"([{''.join(_MATH)}])|([₀-₉]+)|([^{''.join(_MATH)}₀-₉]+)")
_SQUARE = "\\providecommand{\\square}{\\mbox{\\fboxsep=0pt\\fbox{\\rule{0pt}{1ex}\\kern1ex}}}\n"
# The accents that every TeX can set.
_ACCENTS = "[\u0300-\u0304\u0306-\u0308\u030a-\u030c\u0327]"


def symbol(name: str) -> str:
    if name == " ":
        return _MATH["⊔"]
    return "".join(map(_part, _PART.finditer(printable(name)))) or "{}"


def state(name: str) -> str:
    """As in print, q0 has a subscript. Any other name is spelt out."""
    if numbered := re.fullmatch("([A-Za-z])([0-9]*)", name):
        return f"{numbered[1]}_{{{numbered[2]}}}" if numbered[2] else name
    return symbol(name)


def _part(part: re.Match[str]) -> str:
    if part[1]:
        return _MATH[part[1]]
    if part[2]:
        return f"{{}}_{{{part[2].translate(_LOWERED)}}}"
    text = re.sub(r"([-,'])(?=\1)", r"\1{}", part[3].translate(_TEXT))
    return rf"\texttt{{{text}}}"


def comments(lines: Iterable[str]) -> Iterator[str]:
    return (f"% {printable(line)}\n" for text in lines for line in text.splitlines())


def preamble(names: Iterable[str]) -> Iterator[str]:
    """What must come before these names are set."""
    chars = set("".join(map(printable, names)))
    if "□" in chars:
        yield _SQUARE
    rest = (char for char in chars if char not in _MATH and not "₀" <= char <= "₉")
    bare = {char: re.sub(_ACCENTS, "", unicodedata.normalize("NFD", char)) for char in rest}
    if odd := sorted(char for char in bare if not (bare[char].isascii() or char in "ßæÆøØ")):
        yield f"% Use LuaLaTeX or XeLaTeX, with a font that has {' '.join(odd[:20])}\n"
