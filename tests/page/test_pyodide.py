"""The core inside the Pyodide that the site ships, both freshly started and woken from memory."""

import ast
import json
import sys
from zipfile import ZipFile

import pytest

from hasenjaeger.examples import examples
from tests.headless import YAML, Core
from web.builder.library import module_name
from web.builder.tools import ROOT
from web.builder.wheels import PACKAGE, PYODIDE

RUN_TESTS = """
tests = {{}}
exec(compile({source!r}, "test_worked_figures.py", "exec"), tests)
names = [name for name in tests if name.startswith("test_")]
for name in names:
    tests[name]()
" ".join(names)
"""
# Last among the finders, it hears of every import that fails, even one that is then forgiven.
NOTE_MISSES = """
import sys
missed = []
class Listener:
    def find_spec(name, *rest):
        missed.append(name)
sys.meta_path.append(Listener)
"""
# A module in C may import others as it loads, where the build cannot see it.
IMPORT_ALL_THAT_IS_SHIPPED = """
import importlib, zipfile
for file in zipfile.ZipFile(next(path for path in sys.path if path.endswith(".zip"))).namelist():
    if not file.startswith("micropip/"):
        try:
            importlib.import_module(file[:-4].removesuffix("/__init__").replace("/", "."))
        except ImportError:
            pass  # It is for another platform, or the listener has heard why.
"""
UNUSUAL_PATHS = r"""
import codecs, traceback, warnings
assert divmod(10**20000, 10**9000 + 1)[0] > 0 and int("7" * 4000) > 0
for codec in ("utf-8-sig", "utf-16", "utf-32", "cp1252", "latin-1", "koi8-r", "unicode-escape"):
    assert "a".encode(codec).decode(codec) == "a"
with warnings.catch_warnings(record=True):
    warnings.warn("unusual")
try:
    codecs.lokup
except AttributeError:
    assert "lookup" in traceback.format_exc()
"""
BAD_TEXTS = [
    "",
    "table: [\n  start state: {",
    "blank: *nowhere\nstart state: a\ntable: {a: 2001-13-45}",
    '<?xml version="1.0" encoding="koi8-r"?><structure><type>turing</structure>',
    '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><structure>&b;</structure>',
    "M, R, J(99",
]


def wake(core):
    """Visit again, once the first visit has saved its memory."""
    core.until_remembered()
    core.reload()


def woken(core):
    """micropip leaves its name beside a wheel that it installs; waking only unpacks the files."""
    code = "import importlib.metadata as m; m.distribution('hasenjaeger').read_text('INSTALLER')"
    return core.python(code) != "micropip"


@pytest.fixture
def core(new_page, site):
    return Core(new_page(), site).started()


def assert_the_worked_figures_hold(core):
    source = (ROOT / "tests/core/test_worked_figures.py").read_text(encoding="utf-8")
    written = [getattr(node, "name", "") for node in ast.parse(source).body]
    passed = core.python(RUN_TESTS.format(source=source)).split()
    assert passed
    assert passed == [name for name in written if name.startswith("test_")]


def test_a_first_visit_a_later_one_and_one_with_a_damaged_memory(core):
    assert not woken(core)
    assert_the_worked_figures_hold(core)
    wake(core)
    assert woken(core)
    assert_the_worked_figures_hold(core)

    installed = "import importlib.util; importlib.util.find_spec('ruamel') is not None"
    assert not core.python(installed)
    assert core.call("load", session="a", text=YAML)["machine"]["format"] == "turingmachine-io"
    assert core.python(installed)

    core.page.evaluate("""async () => {
        const cache = await caches.open("hasenjaeger memory");
        await cache.put((await cache.keys())[0], new Response(new Uint8Array(2 ** 25)));
    }""")
    core.reload()
    assert not woken(core)
    assert core.call("load", session="a", text="1RB1LB_1LA1RZ")["machine"]["kind"] == "turing"


def imported_by_the_package():
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module


def test_the_trimmed_library_lacks_nothing_that_is_asked_for(core):
    with ZipFile(PYODIDE / "python_stdlib.zip") as whole:
        standard = {module_name(name + "c") for name in whole.namelist()}

    def missed():
        return standard & set(json.loads(core.python("import json; json.dumps(missed)")))

    core.python(NOTE_MISSES)
    for example in examples():
        assert core.call("load", session="a", text=example.text, input=example.input)["machine"]
    assert core.call("load", session="a", text=YAML)["machine"]
    for text in BAD_TEXTS:
        assert core.call("load", session="a", text=text)["diagnostics"]
    link = core.call("makeLink", link={"text": YAML * 9})
    assert core.call("readLink", fragment=link["fragment"])["text"] == YAML * 9
    core.python(UNUSUAL_PATHS)
    core.python(IMPORT_ALL_THAT_IS_SHIPPED)
    for name in set(imported_by_the_package()):
        if name.partition(".")[0] in sys.stdlib_module_names:
            core.python(f"import {name}")
    assert missed() == set()

    core.python("try:\n    import unittest\nexcept ImportError:\n    pass")
    assert missed() == {"unittest"}, "a module that is really missing went unnoticed"
