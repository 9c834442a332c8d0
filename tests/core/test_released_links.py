"""Links must open for good, on the same frame. Never change an entry of links-v1.json."""

import json
from pathlib import Path

import pytest

from hasenjaeger.cli import main

RELEASED = json.loads((Path(__file__).parent / "links-v1.json").read_text(encoding="utf-8"))


def released_part(report, released):
    """Reports may gain fields."""
    if not isinstance(released, dict):
        return report
    return {key: released_part(report[key], value) for key, value in released.items()}


@pytest.mark.parametrize("entry", RELEASED, ids=lambda entry: entry["what"])
def test_a_version_1_link_opens_on_its_frame(entry, capsys):
    assert main(["run", entry["link"], "--json", "--window", "12"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert released_part(report, entry["frame"]) == entry["frame"]
    assert list(report["levels"]) == list(entry["frame"]["levels"])
