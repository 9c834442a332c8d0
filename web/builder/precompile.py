"""Run under Pyodide: turn an archive's modules into bytecode, and list what each one imports."""

import ast
import json
import marshal
from collections.abc import Iterator
from importlib.util import MAGIC_NUMBER, resolve_name
from pathlib import Path, PurePosixPath
from zipfile import ZipFile

# These read their own docstrings, or must behave just as they do under CPython.
KEPT_WHOLE = {"hasenjaeger", "ruamel", "pyodide", "_pyodide"}
HEADER = MAGIC_NUMBER + bytes(12)  # No flags, and no source to be compared with.


def never_runs(node: ast.If) -> bool:
    test = ast.unparse(node.test)
    return test in ("__name__ == '__main__'", "TYPE_CHECKING", "typing.TYPE_CHECKING", "False")


def imports(node: ast.AST, package: str, late: bool = False) -> Iterator[tuple[str, bool]]:
    """Each name that may be an imported module, and whether the import is inside a function."""
    if isinstance(node, ast.Import):
        yield from ((alias.name, late) for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        base = resolve_name("." * node.level + (node.module or ""), package)
        yield from ((f"{base}.{alias.name}", late) for alias in node.names)
    elif not isinstance(node, ast.expr):
        late = late or isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)
        skipped = isinstance(node, ast.If) and never_runs(node)
        for child in getattr(node, "orelse", []) if skipped else ast.iter_child_nodes(node):
            yield from imports(child, package, late)


def main() -> None:
    graph = {}
    with ZipFile("/source.zip") as source, ZipFile("/compiled.zip", "w") as target:
        for name in source.namelist():
            path, data = PurePosixPath(name), source.read(name)
            if path.suffix == ".py":
                tree = ast.parse(data, name)
                optimize = 0 if path.parts[0] in KEPT_WHOLE else 2
                code = compile(tree, name, "exec", dont_inherit=True, optimize=optimize)
                name, data = name + "c", HEADER + marshal.dumps(code)
                graph[name] = sorted(set(imports(tree, ".".join(path.parent.parts))))
            if not name.endswith("/"):
                target.writestr(name, data)
    Path("/imports.json").write_text(json.dumps(graph))


if __name__ == "__main__":
    main()
