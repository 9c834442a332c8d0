"""XML as a tree whose elements know their places. Expat does the parsing, and expands nothing."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.parsers import expat

from ..shared.diagnostics import InputError
from ..shared.limits import NESTING_LIMIT
from ..shared.source import Source

_INSIDE = r"""(?:[^<>"'/]++|/(?!>)|"[^"<]*+"|'[^'<]*+')*+"""
# The next tag that changes the depth, past text, comments and elements with no children.
_TAG = re.compile(
    r"(?s)(?:[^<]++|<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)|<!"
    rf"|<(?!/){_INSIDE}(?:/>|>[^<]*+</))*+(?:</|(?P<opens><)|\Z)"
)


class Element:
    __slots__ = ("at", "attributes", "children", "end", "source", "tag", "text")

    def __init__(self, source: Source, tag: str, attributes: dict[str, str], at: int) -> None:
        self.source, self.tag, self.attributes, self.at, self.end = source, tag, attributes, at, at
        self.children: list[Element] = []
        self.text = ""

    def all(self, *tags: str) -> list[Element]:
        return [child for child in self.children if child.tag in tags]

    def child(self, tag: str) -> Element | None:
        return next((child for child in self.children if child.tag == tag), None)

    def text_of(self, tag: str, default: str = "") -> str:
        child = self.child(tag)
        return child.text if child else default

    def walk(self) -> Iterator[Element]:
        """This element and all within it, in the order of the text."""
        waiting = [self]
        while waiting:
            yield (element := waiting.pop())
            waiting += reversed(element.children)

    def error(self, message: str) -> InputError:
        return self.source.error(message, self.at, self.end)


def parse(source: Source) -> Element:
    _tidy(source)
    data = source.text.encode()
    # Making the tree takes far longer than finding what is wrong with it.
    _check_depth(source)
    _check_form(source, data)
    parser = expat.ParserCreate("UTF-8")
    parser.buffer_text = True
    document = Element(source, "", {}, 0)
    open_elements = [document]
    texts: list[list[str]] = [[]]
    seen = offset = 0

    def place(index: int) -> int:
        """Expat counts bytes, and only ever forward."""
        nonlocal seen, offset
        if index > seen:
            offset += len(data[seen:index].decode(errors="ignore"))
            seen = index
        return offset

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(source, tag, attributes, place(parser.CurrentByteIndex))
        open_elements[-1].children.append(element)
        open_elements.append(element)
        texts.append([])

    def end(tag: str) -> None:
        element = open_elements.pop()
        element.text = "".join(texts.pop())
        at = place(parser.CurrentByteIndex)
        element.end = at + len(tag) + 3 if source.text.startswith(f"</{tag}>", at) else at

    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = lambda text: texts[-1].append(text)
    parser.Parse(data, True)
    return document.children[0]


def _check_depth(source: Source) -> None:
    depth = 0
    for tag in _TAG.finditer(source.text):
        depth += 1 if tag["opens"] else -1
        if depth > NESTING_LIMIT:
            raise source.piece(tag, "opens").error(
                f"the XML is nested more than {NESTING_LIMIT} deep; save the file again in JFLAP"
            )


def _check_form(source: Source, data: bytes) -> None:
    def doctype(name: str, system: str | None, public: str | None, has_subset: int) -> None:
        if has_subset or system:
            at = max(0, source.text.find("<!DOCTYPE"))
            raise source.error(
                "a DOCTYPE can declare XML entities, which are not supported and which JFLAP "
                "never writes; remove it",
                at,
                at + len("<!DOCTYPE"),
            )

    parser = expat.ParserCreate("UTF-8")
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        ended = error.code == expat.errors.codes["no element found"]
        cut_off = ended and re.search("<[^!?]", source.text)
        problem = "it is cut off" if cut_off else expat.ErrorString(error.code)
        raise source.error(
            f"this is not valid XML ({problem}); mend it, or save the file again in JFLAP",
            len(data[: max(parser.ErrorByteIndex, 0)].decode(errors="ignore")),
        ) from None


def _tidy(source: Source) -> None:
    first = next(source.lines(), None)
    if first and not first.text.startswith("<"):
        source.take_title(first)
    # The text is already decoded, and the declaration may no longer be the very first thing.
    if declaration := re.match(r"\s*+<\?xml\s[^>]*+>", source.text):
        source.erase(*declaration.span())
    if source.text.isascii():
        return
    source.text = re.sub(r"(?<==)[“”„]([^“”\"<>\n]*+)[“”](?=[\s/>])", r'"\1"', source.text)
    source.text = re.sub(r"(?<==)[‘’‚]([^‘’'<>\n]*+)[‘’](?=[\s/>])", r"'\1'", source.text)
