import re

import pytest

from web.builder import library, pages, site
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


def test_data_cannot_end_its_block():
    assert pages.data_block("x", '"</script><!--"').count("<") == 2


def test_every_tool_is_pinned_and_tied_to_no_registry():
    for group in ("page", "node", "build", "test"):
        assert all(re.match(r"[\w.-]+==[\d.]+($|;)", pin) for pin in pins(group))
    assert not re.search(r'": "[\^~*>]', (WEB / "package.json").read_text())
    assert '"resolved"' not in (WEB / "package-lock.json").read_text()
