"""The site on a plain static host."""

import json
import re
import shutil
import struct

from playwright.sync_api import expect

from tests.hosting import READY, hosted
from web.builder.server import Handler
from web.builder.tools import WEB


class BareHost(Handler):
    """No compression, and no idea what WebAssembly is."""

    extensions_map = Handler.extensions_map | {".wasm": "application/octet-stream"}

    def send_head(self):
        del self.headers["Accept-Encoding"]
        return super().send_head()


def png_size(path):
    return struct.unpack(">II", path.read_bytes()[16:24])


def test_it_works_under_a_sub_path_of_a_bare_host(page, dist, tmp_path):
    shutil.copytree(dist, tmp_path / "~a b/c")
    answers = []
    page.on("response", lambda response: answers.append((response.url, response.status)))
    with hosted(tmp_path, BareHost) as host:
        home = host + "~a%20b/c/"
        page.goto(home + "index.html?from=mail#v=1&m=1RB1LB_1LA1RZ&at=hasenjaeger:1000")
        page.wait_for_selector(READY, state="attached")
        expect(page.locator("[data-level=hasenjaeger]").first).to_have_attribute(
            "data-step", "1000"
        )
    fetched = [(url, status) for url, status in answers if url.startswith("http")]
    assert [(url, status) for url, status in fetched if status != 200 or home not in url] == []


def test_the_policy_is_strict_and_binds_the_worker(visit, faults):
    page = visit()
    policy = page.locator("meta[http-equiv=Content-Security-Policy]").get_attribute("content")
    sources = {name: rest for name, *rest in map(str.split, policy.split(";"))}
    assert sources["default-src"] == ["'none'"]
    assert sources["connect-src"] == ["'self'"]
    unhashed = [source for source in sources["script-src"] if not source.startswith("'sha256-")]
    assert unhashed == ["'self'", "'wasm-unsafe-eval'"]

    # From a timer, since what the debugger itself runs is exempt.
    refusal = page.workers[-1].evaluate("""() => new Promise((resolve) => setTimeout(() => {
        try { resolve(new Function("return 'ran'")()); } catch (error) { resolve(error.name); }
    }))""")
    assert refusal == "EvalError"
    assert not faults
    with page.expect_console_message(lambda message: "Policy breached" in message.text):
        page.evaluate("""() => document.body.append(
            Object.assign(document.createElement("script"), {text: "window.ran = true"}))""")
    assert page.evaluate("() => window.ran") is None
    assert faults, "the watch that every page test relies on saw no breach"
    faults.clear()


def test_it_has_a_title_an_icon_and_a_link_preview(page, site, dist):
    page.goto(site)
    assert "Hasenjaeger" in page.title()
    assert (dist / page.locator("link[rel=icon]").get_attribute("href")).is_file()
    for name in ("title", "description"):
        assert page.locator(f"meta[property='og:{name}']").get_attribute("content")
    image = page.locator("meta[property='og:image']").get_attribute("content")
    assert png_size(dist / image.rpartition("/")[2]) == (1200, 630)


def test_the_manifest_has_its_icons(dist):
    icons = json.loads((dist / "manifest.webmanifest").read_bytes())["icons"]
    bitmaps = {
        icon["sizes"]: png_size(dist / icon["src"]) for icon in icons if icon["sizes"] != "any"
    }
    assert bitmaps == {"192x192": (192, 192), "512x512": (512, 512)}


def test_everything_bundled_has_its_notice(dist):
    notices = (dist / "licences.txt").read_text(encoding="utf-8")
    titles = re.findall(r"^={80}\n(\S+) .*\n={80}$", notices, re.MULTILINE)
    packages = json.loads((WEB / "package.json").read_bytes())["dependencies"]
    assert {*packages, "micropip", "ruamel_yaml"} <= set(titles)
    assert "PYTHON SOFTWARE FOUNDATION LICENSE" in notices
    assert "Mozilla Public License" in notices
