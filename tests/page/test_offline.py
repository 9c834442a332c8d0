"""With no network: the stored site, its updates and the single file, in Firefox too."""

import json
import shutil

import pytest
from playwright.sync_api import expect

from tests.headless import SAMPLES
from tests.hosting import PUBLISHED, hosted, until
from tests.page.driving import BB2, button, editor, link, press, settle, step_of, type_machine
from web.builder.server import Handler
from web.builder.site import SERVICE_WORKER, SINGLE_FILE

RESULTS = json.loads((SAMPLES / "results.json").read_bytes())
LESSER = ["*.webmanifest", "*.png", "*.txt", SINGLE_FILE]
# Resolves with the state in which the attempt to install the host's service worker ended.
TRY_UPDATE = """async () => {
    const registration = await navigator.serviceWorker.ready;
    const found = new Promise((resolve) => { registration.onupdatefound = resolve; });
    await registration.update();
    await found;
    const worker = registration.installing;
    return new Promise((resolve) => { worker.onstatechange = () => resolve(worker.state); });
}"""
STORED = """async () => {
    const name = (await caches.keys()).find((name) => name.includes(location.origin));
    return name ? (await (await caches.open(name)).keys()).map(({url}) => url) : [];
}"""
DELETE_CACHES = "async () => { for (const name of await caches.keys()) await caches.delete(name) }"
HEAR_BUILDS = """window.heard = [];
navigator.serviceWorker?.addEventListener("message", ({data}) => heard.push(data.build));"""


@pytest.fixture
def page(new_page):
    return new_page(service_workers="allow")


def store(page, url):
    page.goto(url)
    settle(page)
    page.wait_for_function("() => navigator.serviceWorker.controller?.state === 'activated'")


def build_of(page):
    """The page's build, and whether its Python is the later build's."""
    news = "import os, site; os.path.exists(site.getsitepackages()[0] + '/news.txt')"
    later = page.workers[-1].evaluate("(code) => pyodide.runPython(code)", news)
    return page.locator("meta[name=build]").get_attribute("content"), later


def run_sample(page, name):
    page.locator("input[type=file]").set_input_files(SAMPLES / name)
    expect(editor(page)).to_contain_text((SAMPLES / name).read_text("utf-8").split("\n")[0])
    settle(page)
    press(page, "Run to end")
    expect(page.locator(".outcome")).to_contain_text(RESULTS[name]["tape"])


def main_path(page):
    settle(page)
    press(page, "Step")
    assert step_of(page) == 1
    press(page, "Run to end")
    assert step_of(page) == 46
    type_machine(page, BB2)
    press(page, "Run to end")
    assert step_of(page) == 1783
    run_sample(page, "turingmachine-io.yaml")


def test_after_one_visit_it_can_be_installed_and_works_with_the_server_stopped(
    new_page, whole_chromium, dist
):
    page = new_page(whole_chromium, service_workers="allow")
    with hosted(dist) as url:
        store(page, url)
        report = page.context.new_cdp_session(page).send("Page.getInstallabilityErrors")
    # A test's profile is a private one, in which nothing can be installed.
    assert {error["errorId"] for error in report["installabilityErrors"]} == {"in-incognito"}
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    page.reload()
    main_path(page)
    run_sample(page, "jflap.jff")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download for use offline").click()
    assert download.value.suggested_filename == SINGLE_FILE
    saved = download.value.path().read_bytes().replace(b' data-link=""', b"", 1)
    assert saved == (dist / SINGLE_FILE).read_bytes()
    page.goto(url + "index.html?from=mail#v=1&view=guide")
    settle(page)
    expect(page.locator("#view h2").first).to_be_visible()
    page.goto(url + "licences.txt")
    expect(page.locator("body")).to_contain_text("micropip")


def assert_opens_offline(page, url):
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    page.goto("about:blank")
    page.goto(url)
    settle(page)
    press(page, "Step")
    assert step_of(page) == 1


class CleanAddresses(Handler):
    """Serves each page at its name without .html, and redirects to that."""

    def send_head(self):
        if self.path.endswith(".html"):
            self.send_response(308)
            self.send_header("Location", self.path.removesuffix(".html"))
            self.end_headers()
            return None
        if self.path in ("/index", "/hasenjaeger-offline"):
            self.path += ".html"
        return super().send_head()


def test_a_host_that_drops_html_and_the_lesser_files_works_offline_though_caches_are_deleted(
    page, dist, tmp_path
):
    shutil.copytree(dist, tmp_path / "site", ignore=shutil.ignore_patterns(*LESSER))
    with hosted(tmp_path / "site", CleanAddresses) as url:
        store(page, url + "index.html")
        assert page.url == url + "index"
        names = page.evaluate(STORED)
        assert not [name for name in names if name.endswith(SINGLE_FILE)]
        # Another site on the origin may empty them. By the next visit the host has one more file.
        page.evaluate(DELETE_CACHES)
        shutil.copy(dist / SINGLE_FILE, tmp_path / "site")
        page.reload()
        until(page, f"async () => (await ({STORED})()).length === {len(names) + 1}")
    for name in ("index", "hasenjaeger-offline"):
        assert_opens_offline(page, url + name)


def test_another_build_in_a_folder_above_is_no_update(page, dist, next_build, tmp_path):
    shutil.copytree(dist, tmp_path, dirs_exist_ok=True)
    shutil.copytree(next_build, tmp_path / "b")
    with hosted(tmp_path) as url:
        store(page, url)
        page.add_init_script(HEAR_BUILDS)
        page.goto(url + "b/")
        settle(page)
        own, _ = build_of(page)
        page.wait_for_function("(own) => heard.includes(own)", arg=own)
        expect(button(page, "Reload")).to_have_count(0)
    for folder, later in (("", False), ("b/", True)):
        assert_opens_offline(page, url + folder)
        assert build_of(page)[1] == later


def test_an_update_is_taken_whole_and_loses_no_draft(page, dist, next_build, tmp_path):
    shutil.copytree(dist, tmp_path, dirs_exist_ok=True)
    with hosted(tmp_path) as url:
        store(page, url)
        old, _ = build_of(page)
        type_machine(page, "R, R, J(")

        # Uploads that are half done: the assets are missing, a file's end, the page, then its end.
        shutil.copy(next_build / SERVICE_WORKER, tmp_path)
        assert page.evaluate(TRY_UPDATE) == "redundant"
        shutil.rmtree(tmp_path / "assets")
        # The browser caches the wheel as it first gets it, so it must never be whole till then.
        others = shutil.ignore_patterns("core-*")
        shutil.copytree(next_build, tmp_path, dirs_exist_ok=True, ignore=others)
        [whole] = (next_build / "assets").glob("core-*")
        wheel = tmp_path / "assets" / whole.name
        wheel.write_bytes(whole.read_bytes()[:1000])
        assert page.evaluate(TRY_UPDATE) == "redundant"
        shutil.copy(dist / "index.html", tmp_path)
        shutil.copy(whole, wheel)
        assert page.evaluate(TRY_UPDATE) == "redundant"
        (tmp_path / "index.html").write_bytes((next_build / "index.html").read_bytes()[:-1000])
        assert page.evaluate(TRY_UPDATE) == "redundant"
        page.reload()
        settle(page)
        assert build_of(page) == (old, False)

        # Finished any sooner, it could be taken by the last visit's check, and need no offer.
        page.reload()
        shutil.copy(next_build / "index.html", tmp_path)
        expect(button(page, "Reload")).to_be_visible()
    # The old page is still open, and must be given its own build's wheel.
    run_sample(page, "turingmachine-io.yaml")
    assert build_of(page) == (old, False)

    with page.expect_navigation():
        button(page, "Reload").click()
    settle(page)
    new, later = build_of(page)
    assert new != old
    assert later
    expect(button(page, "Reload")).to_have_count(0)
    button(page, "Examples").click()
    expect(page.get_by_role("dialog")).to_contain_text("R, R, J(")


def test_the_single_file_runs_from_a_disk_and_shares_a_copy_of_itself(new_page, dist, tmp_path):
    stick = tmp_path / "USB stick #1.html"
    shutil.copy(dist / SINGLE_FILE, stick)
    assert stick.stat().st_size <= 12_000_000
    page = new_page(offline=True)
    page.goto(stick.as_uri())
    main_path(page)
    with page.expect_popup() as licences:
        page.get_by_role("link", name="Licences").click()
    expect(licences.value.locator("body")).to_contain_text("micropip")

    # A copy of a copy opens on the later moment.
    page.goto("about:blank")
    page.goto(stick.as_uri() + link(BB2, at="hasenjaeger:1000"))
    for step in (1000, 1001):
        settle(page)
        assert step_of(page) == step
        press(page, "Step")
        button(page, "Share").click()
        with page.expect_download() as download:
            button(page, "Save as a file").click()
        for box in page.get_by_role("dialog").get_by_role("textbox").all():
            assert "file:" not in box.input_value()
        copy = tmp_path / f"{step}.html"
        download.value.save_as(copy)
        page = new_page(offline=True)
        page.goto(copy.as_uri())
    settle(page)
    assert step_of(page) == 1002


def test_a_single_file_that_knows_its_site_shares_links_to_it(new_page, next_build):
    page = new_page()
    page.goto((next_build / SINGLE_FILE).as_uri())
    settle(page)
    button(page, "Share").click()
    assert page.get_by_label("Link", exact=True).input_value().startswith(PUBLISHED + "#v=1&")


def test_the_main_path_in_firefox_with_the_server_then_stopped(new_page, firefox, dist):
    page = new_page(firefox, service_workers="allow")
    with hosted(dist) as url:
        store(page, url)
    page.reload()
    main_path(page)


def test_the_single_file_in_firefox(new_page, firefox, dist):
    page = new_page(firefox)
    page.goto((dist / SINGLE_FILE).as_uri())
    main_path(page)
