import re
import socket

import pytest

from web.builder import library, pages, server, site, tools
from web.builder.tools import WEB, BuildError, pins


def test_the_library_keeps_what_imports_lead_to():
    shelf = {
        "a/__init__.pyc": [],
        "a/b.pyc": [("late", True), ("pdb.set_trace", True), ("http", False)],
        "a/c.pyc": [],
        "encodings/koi8_r.pyc": [],
        "http.pyc": [],
        "late.pyc": [],
        "pdb.pyc": [],
        "pydoc.pyc": [],
    }
    ours = {"ours.pyc": [("a.b.name", False), ("pydoc", True)]}
    assert set(shelf) - library.needed(shelf, [ours]) == {"a/c.pyc", "pdb.pyc"}


@pytest.mark.parametrize("end", ["", "/", "/index.html"])
def test_the_site_url_is_a_folder(end):
    assert site.folder_address(f"https://example.org/a{end}") == "https://example.org/a/"


@pytest.mark.parametrize("url", ["example.org", "file:///a", "https://example.org/#v=1"])
def test_a_bad_site_url_is_refused(url):
    with pytest.raises(BuildError, match="--site-url"):
        site.folder_address(url)


def test_a_build_does_not_write_over_other_files(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(BuildError, match="other than an earlier build"):
        site.build(tmp_path)
    assert (tmp_path / "index.html").read_text() == "mine"


def test_stray_files_are_not_published(tmp_path):
    for name in ("icon.svg", ".DS_Store", "._icon.svg", "Thumbs.db", "desktop.ini", "icon.svg~"):
        (tmp_path / name).touch()
    (tmp_path / "__MACOSX").mkdir()
    assert list(site.static_files(tmp_path)) == ["icon.svg"]


def test_on_windows_a_shell_script_is_not_taken_for_a_program(tmp_path, monkeypatch):
    for name in ("npm", "npm.cmd", "node"):
        (tmp_path / name).touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(tools, "WINDOWS", True)
    assert tools.which("npm") == str(tmp_path / "npm.cmd")
    assert tools.which("node") is None


@pytest.mark.parametrize("windows", [False, True])
def test_a_port_that_is_in_use_is_not_taken(windows, tmp_path, monkeypatch):
    monkeypatch.setattr(server, "WINDOWS", windows or tools.WINDOWS)
    with server.Server(tmp_path) as first:
        shares = first.socket.getsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR)
        assert bool(shares) != server.WINDOWS
        with pytest.raises(BuildError, match=f"cannot serve on port {first.server_port}"):
            server.serve(tmp_path, first.server_port)


def test_data_cannot_end_its_block():
    assert pages.data_block("x", '"</script><!--"').count("<") == 2


def test_every_tool_is_pinned_and_tied_to_no_registry():
    for group in ("page", "node", "build", "test", "webkit"):
        assert all(re.match(r"[\w.-]+==[\d.]+(post\d+)?($|;)", pin) for pin in pins(group))
    assert not re.search(r'": "[\^~*>]', (WEB / "package.json").read_text())
    assert '"resolved"' not in (WEB / "package-lock.json").read_text()
