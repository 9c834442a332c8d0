"""The Python that the page carries: our wheel, its dependency, micropip and the standard library.

All of it is bytecode, because compiling source is most of Pyodide's usual start-up time.
"""

import base64
import hashlib
import io
import json
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from . import library
from .tools import BUILDER, MODULES, ROOT, cached, digest, install, node, pins, pip, run

PYODIDE = MODULES / "pyodide"
PACKAGE = ROOT / "pycore/hasenjaeger"

Files = dict[str, bytes]


@dataclass(frozen=True)
class Compiled:
    archive: Path
    imports: library.Imports


def unzipped(archive: Path) -> Files:
    with ZipFile(archive) as source:
        return {name: source.read(name) for name in source.namelist()}


def zipped(files: Files) -> bytes:
    """An archive with no dates and no compression: it travels gzipped whole, which is smaller."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, data in sorted(files.items()):
            archive.writestr(ZipInfo(name), data)
    return buffer.getvalue()


def compiled(source: Path, fast_library: Path | None = None) -> Compiled:
    script = BUILDER / "precompile.mjs"
    key = digest(source, script, BUILDER / "precompile.py", PYODIDE / "package.json")
    extra = [fast_library] if fast_library else []
    folder = cached("compiled", key, lambda out: run(node(), script, source, out, *extra))
    return Compiled(folder / "compiled.zip", json.loads((folder / "imports.json").read_bytes()))


def downloaded(name: str) -> Path:
    """One of the wheels that pyproject.toml pins for the page."""
    options = ["--no-deps", "--python-version", "3.14", "--only-binary=:all:"]
    wanted = pins("page")
    folder = cached(
        "pinned", digest(*wanted), lambda to: pip("download", *options, "-d", to, *wanted)
    )
    return next(folder.glob(f"{name}-*.whl"))


def our_wheel() -> Path:
    files = [
        path for path in sorted(PACKAGE.rglob("*")) if path.is_file() and path.suffix != ".pyc"
    ]
    key = digest(ROOT / "pyproject.toml", *map(str, files), *files)
    command = [install("build"), "-m", "hatchling", "build", "--target", "wheel", "--directory"]
    return next(cached("wheel", key, lambda out: run(*map(str, command), out)).glob("*.whl"))


def as_wheel(files: Files) -> bytes:
    """A compiled wheel, with its record of files brought up to date."""
    record = next(name for name in files if name.endswith(".dist-info/RECORD"))
    lines = [f"{record},,\n"]
    for name, data in sorted(files.items()):
        if name != record:
            checksum = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
            lines.append(f"{name},sha256={checksum},{len(data)}\n")
    return zipped(files | {record: "".join(lines).encode()})


def archives() -> dict[str, tuple[str, bytes]]:
    """For each archive that the worker asks for, its file name and its contents."""
    node()
    standard = compiled(PYODIDE / "python_stdlib.zip")
    sources = {"core": our_wheel(), "yaml": downloaded("ruamel_yaml")}
    wheels = {role: compiled(source, standard.archive) for role, source in sources.items()}
    micropip = compiled(downloaded("micropip"), standard.archive)
    del micropip.imports["micropip/_compat/_compat_not_in_pyodide.pyc"]
    kept = library.needed(standard.imports, [each.imports for each in (micropip, *wheels.values())])
    # micropip rides in the library's archive, where it needs no installing itself.
    files = {name: data for name, data in unzipped(standard.archive).items() if name in kept}
    files |= {
        name: data for name, data in unzipped(micropip.archive).items() if name.endswith(".pyc")
    }
    return {"library": ("python_stdlib.zip", zipped(files))} | {
        role: (sources[role].name, as_wheel(unzipped(wheel.archive)))
        for role, wheel in wheels.items()
    }
