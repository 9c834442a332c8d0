"""The machines that docs/formats.md shows are read as it says."""

import re
from pathlib import Path

from hasenjaeger.formats import read

MANUAL = (Path(__file__).parents[3] / "docs" / "formats.md").read_text(encoding="utf-8")


def test_blocks():
    blocks = re.findall(r"(?s)```([\w-]+)\n(.*?)```", MANUAL)
    assert len(blocks) >= 3
    for format, text in blocks:
        assert (read(text).format, read(text).diagnostics) == (format, [])


def test_wang_notations():
    table = MANUAL.partition("| Notation |")[2].partition("\n\n")[0]
    assert {read(text).format for text in re.findall("`(.*?)`", table)} == {"wang"}
