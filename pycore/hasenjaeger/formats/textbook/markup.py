"""Stripping Markdown, LaTeX and HTML, while keeping track of where each character stood."""

from __future__ import annotations

import re
import unicodedata
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Final

from ..shared.diagnostics import Span
from ..shared.source import Piece, Source

#: A stretch of the text, and what takes its place.
Edit = tuple[int, int, str]

# Escaped punctuation is a symbol. Noncharacters stand in for it until the words are split.
_PUNCTUATION = "|$*&(),;:/#%[]{}=`\\~\"'"
_STAND_INS = "".join(chr(0xFDD0 + n) for n in range(len(_PUNCTUATION)))
_ESCAPE = str.maketrans(_PUNCTUATION, _STAND_INS)
UNESCAPE: Final = str.maketrans(_STAND_INS, _PUNCTUATION)

#: LaTeX's commands and HTML's entities.
_NAMED = {
    name: char
    for char, names in {
        "δ": "delta",
        "Δ": "Delta triangle",
        "Σ": "Sigma sum",
        "Γ": "Gamma",
        "β": "beta",
        "ε": "epsilon varepsilon",
        "λ": "lambda",
        "σ": "sigma",
        "⊔": "sqcup",
        "□": "Box square",
        "⊡": "boxdot",
        "␣": "textvisiblespace",
        "▷": "triangleright rhd",
        "→": "to rightarrow longrightarrow Rightarrow mapsto longmapsto implies rarr rArr",
        "←": "gets leftarrow larr",
        "↓": "downarrow darr",
        "∅": "emptyset varnothing empty",
        "⊢": "vdash",
        "×": "times",
        "∈": "in isin",
        "∉": "notin",
        "≠": "neq ne",
        "∀": "forall",
        "∪": "cup",
        "…": "dots ldots cdots hellip",
        "=": "coloneqq",
        "'": "prime",
        "*": "ast star",
        "-": "ndash mdash minus textendash textemdash",
        "<": "lt",
        ">": "gt",
        "(": "langle lang",
        ")": "rangle rang",
        "{": "lbrace {",
        "}": "rbrace }",
        "_": "_ textunderscore",
        "\n": "\\ newline tabularnewline item",
        " ": "quad qquad nbsp hline toprule midrule bottomrule , ; :",
        "": "left right big Big bigl bigr rm tt bf it displaystyle centering noindent nonumber "
        "! ( ) [ ]",
        **{char.translate(_ESCAPE): char for char in "$#%|*"},
        "&".translate(_ESCAPE): "& amp",
    }.items()
    for name in names.split()
} | {" ": " "}
_ACCENTS = {
    "dot": "\u0307",
    "ddot": "\u0308",
    "bar": "\u0304",
    "overline": "\u0304",
    "hat": "\u0302",
    "tilde": "\u0303",
    "underline": "\u0332",
}
_HIDDEN = (
    r"(?sm)<!--.*?(?:-->|\Z)|(?<!\S)/\*\s.*?(?:\*/|\Z)|~~[^~\n]++~~(?!~)"
    r"|^[ \t]*+%[^\n\\]*+\\[^\n]*+"
)
_TAGS = (
    (r"<tr\b[^<>]*+>\s*+", "\n|"),
    (r"</t[dh]>\s*+", "|"),
    (r"</(?:tr|li|p|div|h\d)>", "\n"),
    (r"<br ?/?>", ";"),
    (r"<sub>", "_"),
    (
        r"</?(?:[biup]|em|strong|code|tt|kbd|var|span|su[bp]|div|li|[uo]l|pre|h\d|html|body"
        r"|t[dh]|table|thead|tbody)(?: [a-z-]++=[^<>]*+)?>",
        "",
    ),
)
_LATEX = (
    r"(?P<layout>\\(?:begin\{(?:tabular|array)\}\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}"
    r"|(?:begin|end|label|tag|cline|[hv]space)\{[^{}\n]*+\}))"
    r"|(?P<font>\\(?:text(?:[a-z]{2}|normal)?|math[a-z]{2,4}|emph|mbox|[Ll]arge|small|operatorname|boldsymbol"
    r"|multi(?:column|row)\{\d++\}\{[^{}\n]*+\})\{|\{\\(?:rm|tt|bf|it)\b ?|(?<=\w_)\{)"
    rf"|\\(?P<accent>{'|'.join(_ACCENTS)})\{{"
    r"|\\(?P<name>[A-Za-z]++|.)(?:\{\})?|[{}\n]"
)
# What is emphasised neither starts nor ends with a separator, so δ(q, *) = (p, *, R) stays.
_EMPHASIS = (
    r"(\*\*)(?![\s,)*])[^*\n]++(?<![\s,(])(\*\*)",
    r"(?<![\w*])(\*)(?![\s,)*|])[^*\n]++(?<![\s,(|])(\*)(?!\w)",
    r"(?<!\w)(__?)(?=[^\W_]|\()(?:[^_\n]|(?<=\w)_(?=[^\W_]))++(?<![\s,(])(\1)(?!\w)",
)
_ALONE = r"(?:^|[(,{|&\t/:=;→]) *+(\$)(?= *+(?:$|[,)}|&\t/;→]|->))"


class Plain(Source):
    """A text without its mark-up. Its spans are in the text as it was typed."""

    def __init__(self, typed: Source) -> None:
        super().__init__("", typed.field, typed.diagnostics)
        self.typed, self.text = typed, typed.text
        self._offsets: Sequence[int] = range(len(self.text) + 1)

        self._replace(_HIDDEN, lambda _: "")
        self._replace(r"[₀-ₜ！-～\U0001d400-\U0001d7ff]", _plain_letter)
        self._replace("−", lambda _: "-")
        if "</" in self.text or "<br" in self.text:
            for tag, plain in _TAGS:
                self._edit((*found.span(), plain) for found in re.finditer(tag, self.text))
        self._replace(r"&([A-Za-z]{2,8});", lambda entity: _NAMED.get(entity[1], entity[0]))
        self._edit(
            (*quoted.span(2), quoted[2].translate(_ESCAPE))
            for quoted in re.finditer(r"(?<![\w`])(['`])([^\w\s=]|=(?='))\1(?![\w`])", self.text)
        )
        self._edit(self._dollars())
        self._edit(self._latex() if "\\" in self.text or "_{" in self.text else ())
        self._replace("`++", lambda _: "")
        for pattern in _EMPHASIS:
            pairs = re.finditer(pattern, self.text)
            self._edit((*pair.span(end), "") for pair in pairs for end in (1, 2))
        tuples = re.finditer(r"(<)\w[^<>\n,]*+,[^<>\n]*+(?<=\w)(>)", self.text)
        self._edit((*each.span(end), "()"[end - 1]) for each in tuples for end in (1, 2))

    def span(self, start: int, end: int) -> Span:
        last = self._offsets[end - 1] + 1 if end > start else 0
        return self.typed.span(self._offsets[start], last)

    def as_typed(self, start: int) -> Piece:
        """The rest of a line as it was typed, after the character before `start`."""
        at = self._offsets[start - 1] + 1
        end = self.typed.text.find("\n", at)
        return Piece(self.typed, self.typed.text[at : end if end >= 0 else None], at).strip()

    def _replace(self, pattern: str, plain: Callable[[re.Match[str]], str]) -> None:
        self._edit((*found.span(), plain(found)) for found in re.finditer(pattern, self.text))

    def _edit(self, edits: Iterable[Edit]) -> None:
        parts: list[str] = []
        offsets, done = array("i"), 0
        for start, end, plain in edits:
            parts += self.text[done:start], plain
            offsets.extend(self._offsets[done:start])
            offsets.extend([self._offsets[start]] * len(plain))
            done = end
        if parts:
            offsets.extend(self._offsets[done:])
            self.text, self._offsets = "".join(parts) + self.text[done:], offsets

    def _dollars(self) -> Iterator[Edit]:
        """A dollar that stands alone between separators is a symbol. The others enclose maths."""
        for line in re.finditer(r"(?m)^[^\n$]*+\$.*", self.text):
            symbols = {found.start(1) for found in re.finditer(_ALONE, line[0])}
            if not re.search(r"[\\(|&]", line[0]):
                symbols.update(found.start() for found in re.finditer(r"(?<!\S)\$(?!\S)", line[0]))
            for dollar in re.finditer(r"(?<!\\)\$", line[0]):
                if dollar.start() not in symbols:
                    yield line.start() + dollar.start(), line.start() + dollar.end(), ""

    def _latex(self) -> Iterator[Edit]:
        """An unknown command keeps its braces, so that a rule with it is refused, not misread."""
        closers: list[str] = []
        for found in re.finditer(_LATEX, self.text):
            plain = ""
            if name := found["name"]:
                plain = _NAMED.get(name, name if len(name) > 1 else found[0])
            elif found["font"] or found["accent"]:
                closers.append(_ACCENTS.get(found["accent"], ""))
            elif found[0] == "{":
                closers.append("}")
                continue
            elif found[0] == "\n":
                closers.clear()
                continue
            elif found[0] == "}":
                plain = closers.pop() if closers else "}"
            yield *found.span(), plain


def _plain_letter(letter: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", letter[0])
