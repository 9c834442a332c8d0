"""Running the linters, the type checkers, the tests and the benchmark."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .browsers import provide_chromium, webkit_driver
from .tools import MODULES, ROOT, VENV, digest, install, node, once, pip, say, write_protocol


def test_python() -> Path:
    """The virtual environment's Python, with the test tools and this checkout's package."""
    install("build")
    python = install("test")
    editable = ["install", "--no-deps", "--no-build-isolation", "--editable", "."]
    once(VENV / "package.stamp", digest(ROOT / "pyproject.toml"), lambda: pip(*editable))
    return python


def show(*command: str | Path, site: Path | None = None) -> int:
    """Run a command in full view, and return its exit status."""
    environment = os.environ | ({"HASENJAEGER_DIST": str(site)} if site else {})
    return subprocess.run(command, cwd=ROOT, env=environment).returncode


def heard(command: list[str | Path]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        cwd=ROOT,
        encoding="utf-8",
        errors="replace",
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )


def lint() -> int:
    """Run every linter and type checker side by side, whichever of them fail."""
    python = test_python()
    write_protocol()
    biome, tsc = MODULES / "@biomejs/biome/bin/biome", MODULES / "typescript/bin/tsc"
    checks: dict[str, list[str | Path]] = {
        "ruff check": [python, "-m", "ruff", "check"],
        "ruff format": [python, "-m", "ruff", "format", "--check"],
        "mypy": [python, "-m", "mypy"],
        "import-linter": [python.with_name("lint-imports"), "--no-cache", "--no-logo"],
        "biome": [node(), biome, "check", "--error-on-warnings"],
        "tsc, page": [node(), tsc, "--project", "web"],
        "tsc, workers": [node(), tsc, "--project", "web/runtime/workers"],
    }
    failed = []
    with ThreadPoolExecutor() as pool:
        for name, done in zip(checks, pool.map(heard, checks.values()), strict=True):
            say(f"== {name}\n{done.stdout}".rstrip())
            if done.returncode:
                failed.append(name)
    if failed:
        say(f"Failed: {'; '.join(failed)}")
    return 1 if failed else 0


def test(site: Path, names: list[str]) -> int:
    """Run the named tests, or else every check and every test."""
    linted = 0 if names else lint()
    units = 0 if names else show(node(), "--test", *sorted(ROOT.glob("tests/unit/*.test.js")))
    python = test_python()
    provide_chromium()
    if webkit_driver():
        install("webkit")
    # One more than there are cores, as a browser test spends part of its time waiting.
    workers = str(min((os.cpu_count() or 1) + 1, 6))
    spread = [] if names else ["--numprocesses", workers, "--dist", "worksteal"]
    tested = show(python, "-m", "pytest", *spread, *names, site=site)
    if linted:
        say("A linter or a type checker failed: see above, or run `python build.py lint`.")
    return tested or units or linted


def drive(module: str, site: Path, names: list[str]) -> int:
    """Run a program that opens the site in Chromium."""
    python = test_python()
    provide_chromium()
    return show(python, "-m", module, *names, site=site)
