"""Which modules of Python's standard library the page carries."""

from collections.abc import Iterable

# For each .pyc file, the names that it imports, and whether it does so inside a function.
Imports = dict[str, list[tuple[str, bool]]]

# Imported by C code or by a computed name, where no import statement shows it.
UNSEEN = [
    "_pylong",  # arithmetic on huge integers
    "_strptime",
    "_sysconfigdata__emscripten_wasm32-emscripten",
    "copy",
    "copyreg",
    "numbers",  # for decimal
    "traceback",
    "warnings",
    "xml.etree.ElementPath",
]
# Carried with all their submodules. A file may name any codec.
WHOLE = ("_pyodide", "pyodide", "encodings")
# The library's own functions import these only for work that the page never does: prompts, help,
# self-tests, processes and networks. An import at a module's top still counts.
NOT_CALLED_FOR = {
    "_pyrepl",
    "argparse",
    "concurrent.futures.interpreter",
    "concurrent.futures.process",
    "doctest",
    "ftplib",
    "getopt",
    "http",
    "multiprocessing",
    "pdb",
    "plistlib",
    "pydoc",
    "statistics",
    "tracemalloc",
    "unittest",
    "urllib.request",
    "webbrowser",
}


def module_name(file: str) -> str:
    return file.removesuffix(".pyc").removesuffix("/__init__").replace("/", ".")


def with_parents(name: str) -> list[str]:
    parts = name.split(".")
    return [".".join(parts[: end + 1]) for end in range(len(parts))]


def needed(library: Imports, users: Iterable[Imports]) -> set[str]:
    """The library's files that the users' imports can lead to, late ones included."""
    files = {module_name(file): file for file in library}
    waiting = [name for user in users for names in user.values() for name, _ in names]
    waiting += UNSEEN + [name for name in files if name.partition(".")[0] in WHOLE]
    found: set[str] = set()
    while waiting:
        for module in with_parents(waiting.pop()):
            if module in files and files[module] not in found:
                found.add(files[module])
                waiting += [
                    name
                    for name, late in library[files[module]]
                    if not late or NOT_CALLED_FOR.isdisjoint(with_parents(name))
                ]
    return found
