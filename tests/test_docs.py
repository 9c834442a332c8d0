"""The commands and code that the manual shows are run, and its links and figures checked."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import hasenjaeger
from hasenjaeger.examples import examples

ROOT = Path(__file__).parents[1]
PAGES = {path: path.read_text("utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]}


def blocks(language):
    return [
        pytest.param(block, id=f"{path.name}-{number}")
        for path, text in sorted(PAGES.items())
        for number, block in enumerate(re.findall(rf"(?s)```{language}\n(.*?)```", text), 1)
        # This test is itself run by build.py, whose commands have their own tests.
        if "build.py" not in block
    ]


@pytest.mark.parametrize("block", blocks("sh"))
def test_commands(block, tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["sh", "-ec", block], cwd=tmp_path, env=os.environ | {"PATH": path}, capture_output=True
    )
    assert done.returncode == 0, done.stderr
    assert done.stdout


@pytest.mark.parametrize("block", blocks("pycon"))
def test_sessions(block):
    session = doctest.DocTestParser().get_doctest(block, {}, "manual", None, 0)
    results = doctest.DocTestRunner().run(session)
    assert results.attempted
    assert not results.failed


def test_links_between_pages():
    for path, text in PAGES.items():
        for file, heading in re.findall(r"\]\((?!http)([\w./-]+)(?:#([\w-]+))?\)", text):
            assert (path.parent / file).exists(), (path.name, file)
            if heading:
                titles = re.findall(r"(?m)^#+ (.*)", PAGES[path.parent / file].lower())
                assert heading in [re.sub(r"[^\w ]", "", t).replace(" ", "-") for t in titles]


def test_the_readmes_step_counts():
    rows = re.findall(r"\| BB\((\d)\) \| ([\d,]+) \| ([\d,]+) \|", PAGES[ROOT / "README.md"])
    texts = {example.name: example.text for example in examples()}
    assert rows
    for states, own, bottom in rows:
        steps = hasenjaeger.load(texts[f"bb{states}"]).run().steps
        assert (f"{steps['source']:,}", f"{steps['hasenjaeger']:,}") == (own, bottom)
