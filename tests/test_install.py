"""pip gives a working command and library, outside the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from web.builder.tools import ROOT, run

PROBE = """
import importlib.resources, hasenjaeger, ruamel.yaml
assert importlib.resources.files(hasenjaeger).joinpath("py.typed").is_file()
print(hasenjaeger.__file__)
"""


@pytest.fixture
def checkout(tmp_path):
    """A repository of the files that Git sees here, committed yet or not."""
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        pytest.skip("this is not a Git checkout")
    folder = tmp_path / "checkout"
    listed = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    for name in listed.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "test"]):
        run("git", *command, cwd=folder)
    return folder


@pytest.mark.parametrize("source", [".", "git+{uri}"])
def test_pip_gives_a_working_command_and_library(source, checkout, tmp_path):
    home = tmp_path / "venv"
    programs = home / ("Scripts" if os.name == "nt" else "bin")
    python = programs / ("python.exe" if os.name == "nt" else "python")
    run(sys.executable, "-m", "venv", "--without-pip", home)
    wanted = source.format(uri=checkout.as_uri())
    run(sys.executable, "-m", "pip", "--python", python, "install", wanted, cwd=checkout)

    def output(*command):
        return subprocess.check_output(command, cwd=home, encoding="utf-8")

    assert output(python, "-c", PROBE).startswith(str(home))
    report = json.loads(output(programs / "hasenjaeger", "run", "1RB1LB_1LA1RZ", "--json"))
    assert report["levels"]["hasenjaeger"]["step"] == "1783"
    assert "antihydra" in output(programs / "hasenjaeger", "examples").lower()
