"""The licence notices of everything that the site bundles."""

import json
import re
from collections.abc import Iterable
from pathlib import Path

from .tools import BUILDER, MODULES, BuildError
from .wheels import downloaded, unzipped

LICENCE_FILE = re.compile(r"(licen[cs]e|copying|notice)", re.IGNORECASE)
NPM_PACKAGE = re.compile(r"node_modules/((?:@[^/]+/)?[^/]+)/")


def npm_notice(name: str) -> tuple[str, str]:
    folder = MODULES / name
    package = json.loads((folder / "package.json").read_bytes())
    files = [path for path in sorted(folder.iterdir()) if LICENCE_FILE.match(path.name)]
    if not files and name != "pyodide":
        raise BuildError(f"the package {name} is bundled, but has no licence file")
    text = "\n".join(
        path.read_text(encoding="utf-8") for path in files or [BUILDER / "pyodide.txt"]
    )
    return f"{name} {package['version']} ({package['license']})", text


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
    packages = sorted({name for path in inputs for name in NPM_PACKAGE.findall(path)})
    found = [npm_notice(name) for name in packages]
    found += [wheel_notice(downloaded(name)) for name in ("micropip", "ruamel_yaml")]
    sections = [f"{'=' * 80}\n{title}\n{'=' * 80}\n\n{text.strip()}\n" for title, text in found]
    # The byte order mark tells browsers the encoding, which a host may not.
    return "\n".join(["This site bundles the following work by others.\n", *sections]).encode(
        "utf-8-sig"
    )
