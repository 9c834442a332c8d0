"""The licence notices of everything that the site bundles."""

import json
import re
from collections.abc import Iterable
from pathlib import Path

from .tools import MODULES, BuildError
from .wheels import downloaded, unzipped

LICENCE_FILE = re.compile(r"(licen[cs]e|copying|notice)", re.IGNORECASE)
NPM_PACKAGE = re.compile(r"node_modules/((?:@[^/]+/)?[^/]+)/")

# What Pyodide's package is built from, whose it is, and its licence. The package has no notices.
IN_PYODIDE = [
    ("Pyodide and hiwire", "the Pyodide contributors and Mozilla", "MPL-2.0"),
    ("CPython", "the Python Software Foundation", "Python-2.0.1"),
    ("Emscripten", "the Emscripten authors", "MIT"),
    ("musl", "Rich Felker and others", "MIT"),
    ("libc++ and compiler-rt", "the LLVM contributors", "Apache-2.0"),
    ("Expat", "Thai Open Source Software Center Ltd, Clark Cooper and the maintainers", "MIT"),
    ("libffi", "Anthony Green, Red Hat, Inc. and others", "MIT"),
    ("mimalloc", "Microsoft Corporation and Daan Leijen", "MIT"),
    ("HACL*", "INRIA, CMU and Microsoft Corporation", "MIT"),
    ("error-stack-parser", "Eric Wendelin and others", "MIT"),
    ("mpdecimal", "Stefan Krah", "BSD-2-Clause"),
    ("Zstandard", "Meta Platforms, Inc. and affiliates", "BSD-3-Clause"),
    ("zlib", "Jean-loup Gailly and Mark Adler", "Zlib"),
    ("bzip2", "Julian Seward", "bzip2-1.0.6"),
]
PYODIDE_NOTE = """
It also holds SQLite and liblzma, which are in the public domain. Python's standard library is
compiled here, and cut down to the modules in use. The source is at
https://github.com/pyodide/pyodide and https://github.com/python/cpython.
"""


def pyodide_notice() -> str:
    lines = [f"{part}: copyright {owner}; {licence}" for part, owner, licence in IN_PYODIDE]
    lines.append(PYODIDE_NOTE)
    for licence in dict.fromkeys(licence for _, _, licence in IN_PYODIDE):
        entry = json.loads((MODULES / f"spdx-license-list/licenses/{licence}.json").read_bytes())
        lines.append(f"---- {licence} ----\n\n{entry['licenseText']}\n")
    return "\n".join(lines)


def npm_notice(name: str) -> tuple[str, str]:
    folder = MODULES / name
    package = json.loads((folder / "package.json").read_bytes())
    title = f"{name} {package['version']} ({package['license']})"
    if name == "pyodide":
        return title, pyodide_notice()
    files = [path for path in sorted(folder.iterdir()) if LICENCE_FILE.match(path.name)]
    if not files:
        raise BuildError(f"the package {name} is bundled, but has no licence file")
    return title, "\n".join(path.read_text(encoding="utf-8") for path in files)


def wheel_notice(wheel: Path) -> tuple[str, str]:
    files = sorted(unzipped(wheel).items())
    texts = [
        f"{name}\n\n{data.decode()}"
        for name, data in files
        if Path(name).name.startswith("LICENSE")
    ]
    return " ".join(wheel.name.split("-")[:2]), "\n".join(texts)


def notices(inputs: Iterable[str]) -> bytes:
    """The notices for the npm packages among the bundler's inputs, and for the page's wheels."""
    packages = {name for path in inputs for name in NPM_PACKAGE.findall(path)}
    if "@dagrejs/dagre" in packages:
        packages.add("@dagrejs/graphlib")  # dagre comes with it already bundled.
    found = [npm_notice(name) for name in sorted(packages)]
    found += [wheel_notice(downloaded(name)) for name in ("micropip", "ruamel_yaml")]
    sections = [f"{'=' * 80}\n{title}\n{'=' * 80}\n\n{text.strip()}\n" for title, text in found]
    # The byte order mark tells browsers the encoding, which a host may not.
    return "\n".join(["This site bundles the following work by others.\n", *sections]).encode(
        "utf-8-sig"
    )
