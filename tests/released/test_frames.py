"""Links and saved texts of versions 1 and 2 must open for good, on the same frames.

Commits 1d7f67a and 572e3e3 wrote every link, text and frame in this folder. Never change one.
A frame's key is its position, and the empty key is the end.
"""

import gzip
import json
from pathlib import Path

import pytest

from hasenjaeger.cli import main
from tests.released.frames import WINDOW, as_line

HERE = Path(__file__).parent
LINKS = json.loads((HERE / "links.json").read_bytes())
SAVED = json.loads((HERE / "saved.json").read_bytes())


@pytest.fixture
def run(capsys):
    def report(*arguments, status=0):
        assert main(["run", *arguments, "--json", "--window", str(WINDOW)]) == status
        return json.loads(capsys.readouterr().out)

    return report


def what(entry):
    return entry["what"]


@pytest.mark.parametrize("entry", LINKS, ids=what)
def test_a_link_opens_on_its_frame(entry, run):
    for at, frame in entry["frames"].items():
        link = entry["link"].replace("&", f"&at={at}&", 1) if at else entry["link"]
        assert as_line(run(link)).split(" | ") == frame.split(" | "), link


@pytest.mark.parametrize("entry", [each for each in LINKS if "never halts" in each], ids=what)
def test_a_machine_that_was_shown_never_to_halt_still_is(entry, run):
    assert run(entry["link"], status=3)["never_halts"]


@pytest.mark.parametrize("name", SAVED)
def test_a_saved_text_opens_on_its_frames(name, run, tmp_path):
    path = HERE / "saved" / name
    if path.suffix == ".gz":
        text, path = gzip.decompress(path.read_bytes()), tmp_path / path.stem
        path.write_bytes(text)
    for at, frame in SAVED[name].items():
        report = run(str(path), *(["--at", at] if at else []))
        assert as_line(report).split(" | ") == frame.split(" | "), at
