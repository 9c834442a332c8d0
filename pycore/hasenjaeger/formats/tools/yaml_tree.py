"""YAML as a tree that keeps scalars as typed, with their places. ruamel.yaml does the parsing."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, Literal

from ..shared.diagnostics import InputError, printable, quote
from ..shared.limits import ALIAS_LIMIT, NESTING_LIMIT, YAML_LIMIT
from ..shared.source import Embedded, Source
from .yaml_excerpt import Excerpt
from .yaml_scalars import resolve

Kind = Literal["plain", "quoted", "list", "mapping"]

_STRAIGHT = r"""'[^'\n]*+'|"(?:[^"\\\n]|\\.)*+"|#[^\n]*+"""
_OPENS_TOKEN = r"(?<![^\s\[{,:])"
_CURLY = r"[‘’‚][^‘’\n]*+[‘’]|[“”„][^“”\n]*+[“”]"
_TOO_DEEP = f"the YAML is nested more than {NESTING_LIMIT} deep; a machine needs only a few levels"
_TOO_MANY = (
    f"the aliases multiply past the limit of {ALIAS_LIMIT:,} items, or nest more "
    f"than {NESTING_LIMIT} deep; write the machine with fewer of them"
)


class Node:
    """A mapping's `items` are its keys and values in turn. `size` counts aliases written out."""

    __slots__ = ("at", "depth", "end", "items", "kind", "size", "source", "text")

    def __init__(self, source: Source, kind: Kind, text: str, at: int, end: int) -> None:
        self.source, self.kind, self.text, self.at, self.end = source, kind, text, at, end
        self.items: list[Node] = []
        self.size = 1 + len(text) // 16
        self.depth = 0

    def copy_at(self, at: int, end: int) -> Node:
        """This node as an alias to it shows it."""
        node = Node(self.source, self.kind, self.text, at, end)
        node.items, node.size, node.depth = self.items, self.size, self.depth
        return node

    @property
    def is_scalar(self) -> bool:
        return self.kind in ("plain", "quoted")

    @property
    def is_null(self) -> bool:
        return self.kind == "plain" and resolve(self.text) is None

    def as_text(self) -> str:
        """What JavaScript makes of this as a key or a name."""
        if self.kind == "list":
            return ",".join("" if item.is_null else item.as_text() for item in self.items)
        if self.kind == "mapping":
            return "[object Object]"
        return self.text if self.kind == "quoted" else resolve(self.text) or "null"

    def entries(self, why: str = "") -> dict[str, tuple[Node, Node]]:
        """A mapping's keys and values by key text, with merges made, in JavaScript's order.

        `why` says what a repeated key would mean.
        """
        entries: dict[str, tuple[Node, Node]] = {}
        own: set[str] = set()
        for key, value in zip(self.items[::2], self.items[1::2], strict=True):
            if key.kind == "plain" and key.text == "<<":
                for merged in value.items if value.kind == "list" else [value]:
                    if merged.kind != "mapping":
                        raise merged.error("only a mapping can be merged with <<")
                    for text, entry in merged.entries(why).items():
                        entries.setdefault(text, entry)
            elif (text := key.as_text()) in own:
                raise key.error(
                    f"the key {quote(text)} is already on line "
                    f"{self.source.line(entries[text][0].at)}; {why}remove one of the two"
                )
            else:
                own.add(text)
                entries[text] = key, value
        indices = sorted(filter(_is_index, entries), key=int)
        return {text: entries[text] for text in indices} | entries

    def error(self, message: str) -> InputError:
        return self.source.error(message, self.at, self.end)

    def warn(self, message: str) -> None:
        self.source.warn(message, self.at, self.end)


def _is_index(key: str) -> bool:
    return key[:1].isdigit() and bool(re.fullmatch("0|[1-9][0-9]{0,8}", key))


def parse(source: Source) -> Node:
    """The one document in a text."""
    if len(source.text) > YAML_LIMIT or len(source.text.encode()) > YAML_LIMIT:
        raise source.error(
            f"the text is larger than the limit of {YAML_LIMIT // 10**6} MB for YAML; "
            "write a machine of this size as quintuples or for Morphett"
        )
    _check_brackets(source)
    _straighten_quotes(source)
    source = _without_tabs(source)
    _check_excess(source)
    return _compose(source, _events(source))


def _check_excess(source: Source) -> None:
    """Any other mistake may be the excerpt's own, and is left for the whole text to show."""
    excerpt = Excerpt(source)
    if 0 < 4 * len(excerpt.text) < len(source.text):
        try:
            _compose(excerpt, _events(excerpt))
        except InputError as error:
            if error.diagnostics[0].message in (_TOO_DEEP, _TOO_MANY):
                raise


def _check_brackets(source: Source) -> None:
    """The parser is very slow on deep brackets, so they are counted before it starts."""
    depth = 0
    for mark in re.finditer(rf"{_OPENS_TOKEN}(?:{_STRAIGHT}|([\[{{]))|([\]}}])", source.text):
        depth = max(0, depth + bool(mark[1]) - bool(mark[2]))
        if depth > NESTING_LIMIT:
            raise source.piece(mark).error(_TOO_DEEP)


def _straighten_quotes(source: Source) -> None:
    """A word processor's quotes round a whole scalar stand for straight ones."""
    found: list[int] = []

    def straighten(match: re.Match[str]) -> str:
        if not match[1]:
            return match[0]
        found.append(match.start())
        mark = "'" if match[1][0] in "‘’‚" else '"'
        return mark + match[1][1:-1] + mark

    if re.search("[‘’“”]", source.text):
        pattern = rf"{_OPENS_TOKEN}(?:{_STRAIGHT}|({_CURLY})(?![^\s\]}},:]))"
        source.text = re.sub(pattern, straighten, source.text)
    if found:
        source.warn("curly quotes were read as straight ones", found[0], found[0] + 1, "info")


def _without_tabs(source: Source) -> Source:
    """YAML does not indent with tabs, but editors do."""
    if "\t" not in source.text:
        return source
    between = rf"{_OPENS_TOKEN}(?:{_STRAIGHT})|(?<=\S)([ \t]++)"
    source.text = re.sub(between, lambda m: " " * len(m[1]) if m[1] else m[0], source.text)
    indents = set(re.findall(r"(?m)^[ \t]++(?=[^\s#])", source.text))
    # An editor that turns spaces into tabs leaves only runs of spaces narrower than a tab.
    widest = max((len(indent) for indent in indents if "\t" not in indent), default=0)
    width = next((width for width in (2, 4) if widest < width), 8)
    if widest and any("\t" in indent for indent in indents):
        source.warn(
            f"both tabs and spaces indent this text, and a tab was read as {width} spaces; "
            "indent with spaces only to be sure",
            source.text.index("\t"),
        )
    text = re.sub(r"(?m)^[ \t]++", lambda m: m[0].expandtabs(width), source.text)
    return Embedded(text, source, 0)


def _events(source: Source) -> Iterator[Any]:
    from ruamel.yaml import YAML
    from ruamel.yaml.error import MarkedYAMLError
    from ruamel.yaml.reader import ReaderError

    # A %YAML line would switch the parser to other rules than the site's.
    text = re.sub(r"(?m)^%(?=YAML)", "#", source.text)
    # Comments saved in another code page hold these, and the parser would refuse them.
    text = re.sub("[\x80-\x9f]", "\ufffd", text)
    try:
        yield from YAML(typ="safe", pure=True).parse(text)
    except ReaderError as error:
        at = error.position
        message = f"YAML cannot hold the character {quote(text[at])}; remove it"
        raise source.error(message, at, at + 1) from None
    except MarkedYAMLError as error:
        raise _mistake(source, error) from None
    except (ValueError, OverflowError):
        raise source.error("a double-quoted string has an escape that names no character") from None


def _mistake(source: Source, error: Any) -> InputError:
    context = error.context or ""
    unclosed = "quoted scalar" in context or "simple key" in context or "alias" in context
    at = (error.context_mark if unclosed else error.problem_mark).index
    if "alias" in context or "cannot start any token" in error.problem:
        advice = f"put the symbol {quote(source.text[at : at + 1])} in quotes"
    elif "quoted scalar" in context:
        advice = "check the quotes"
    elif "flow" in context:
        line = source.line(error.context_mark.index)
        advice = f"check the brackets and commas from line {line} on, and quote odd symbols"
    else:
        advice = "check the indentation, and that each key has a colon and a space after it"
    problem = printable(error.problem[:100])
    return source.error(f"this is not valid YAML ({problem}); {advice}", at, at + 1)


def _compose(source: Source, events: Iterator[Any]) -> Node:
    root = Node(source, "list", "", 0, 0)
    open_nodes: list[tuple[Node, str | None]] = [(root, None)]
    anchors: dict[str, Node] = {}
    aliased = 0
    for event in events:
        name = type(event).__name__
        at, end = event.start_mark.index, event.end_mark.index
        if name in ("MappingStartEvent", "SequenceStartEvent"):
            node = Node(source, "mapping" if name[0] == "M" else "list", "", at, end)
            open_nodes.append((node, event.anchor))
            if len(open_nodes) > NESTING_LIMIT:
                raise node.error(_TOO_DEEP)
            continue
        if name in ("MappingEndEvent", "SequenceEndEvent"):
            node, anchor = open_nodes.pop()
            # A block ends where the next begins, and only a bracket has any width.
            node.end = end if end > at else max(item.end for item in [node, *node.items])
        elif name == "ScalarEvent":
            typed = not event.style and not str(event.tag).endswith(":str")
            node = Node(source, "plain" if typed else "quoted", _whole(event.value), at, end)
            anchor = event.anchor
            if typed and node.text.endswith(":") and source.text[end : end + 1] in (",", "}"):
                node.text = node.text[:-1]  # In {R:}, ruamel.yaml alone keeps the colon in the key.
        elif name == "AliasEvent":
            if event.anchor not in anchors:
                raise source.error(
                    f"no finished anchor is called {quote(event.anchor)}; "
                    "if this * is a symbol, put it in quotes",
                    at,
                    end,
                )
            node, anchor = anchors[event.anchor].copy_at(at, end), None
            aliased += node.size
            if aliased > ALIAS_LIMIT or node.depth + len(open_nodes) > NESTING_LIMIT:
                raise node.error(_TOO_MANY)
        else:
            continue
        if anchor:
            anchors[anchor] = node
        parent = open_nodes[-1][0]
        if node.at == node.end and parent.kind == "mapping" and len(parent.items) % 2:
            node.at, node.end = parent.items[-1].at, parent.items[-1].end  # A value left out.
        parent.items.append(node)
        parent.size += node.size
        parent.depth = max(parent.depth, node.depth + 1)
    documents = [node for node in root.items if not node.is_null]
    if len(documents) > 1:
        raise documents[1].error("a second YAML document starts here; keep one machine to a file")
    return documents[0] if documents else Node(source, "plain", "", 0, 0)


def _whole(text: str) -> str:
    """Escapes may spell a character as two UTF-16 units, or as half of one."""
    if text.isascii():
        return text
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
