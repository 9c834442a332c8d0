"""When the page's scripts do not arrive: the main one, and those that it loads later."""

import json
import re
import shutil

import pytest
from playwright.sync_api import expect

from tests.headless import SAMPLES
from tests.hosting import hosted
from tests.page.driving import BB2, button, editor, link, settle, step_of, type_machine
from web.builder.server import Handler
from web.builder.site import SINGLE_FILE


@pytest.fixture
def late(dist):
    """The addresses of the scripts that the page fetches after its first draw."""
    edition = re.search('id="edition">(.*?)</script>', (dist / "index.html").read_text("utf-8"))
    files = {file for each in json.loads(edition[1])["scripts"].values() for file in each}
    return re.compile("|".join(files))


def alerts(page):
    return page.get_by_role("alert").filter(has_text=re.compile(r"\S"))


def assert_says(page, words):
    expect(alerts(page)).to_contain_text(words)
    expect(page.locator("html")).to_have_attribute("data-state", "error")


def open_view(page, name):
    page.get_by_role("navigation", name="Views").get_by_role("link", name=name).click()


def assert_drawn(page):
    settle(page)
    expect(page.locator("#view h2").first).to_be_visible()
    expect(alerts(page)).to_have_count(0)


def test_one_lost_download_of_each_late_script_goes_unnoticed(page, visit, late):
    lost = set()

    def lose_the_first(route):
        file = route.request.url.partition("?")[0]
        (route.continue_ if file in lost else route.abort)()
        lost.add(file)

    page.route(late, lose_the_first)
    visit()
    expect(editor(page)).to_be_visible()
    for view in ("Device", "Guide"):
        before = len(lost)
        open_view(page, view)
        assert_drawn(page)
        assert len(lost) > before


def test_a_view_whose_scripts_did_not_come_comes_on_retry_or_with_the_network(visit, late):
    page = visit()
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    expect(editor(page)).to_be_visible()
    answers = [{"status": 503}, {"body": "<html>", "content_type": "text/html"}]
    page.route(late, lambda route: route.fulfill(**answers[0]))
    open_view(page, "Device")
    assert_says(page, "could not be downloaded")
    del answers[0]  # Now a portal answers.
    with page.expect_request("**/index.html"):
        button(page, "Retry").click()
    assert_says(page, "could not be downloaded")
    page.unroute_all()
    button(page, "Retry").click()
    assert_drawn(page)

    page.context.set_offline(True)
    open_view(page, "Guide")
    assert_says(page, "could not be downloaded")
    page.context.set_offline(False)
    assert_drawn(page)


def test_one_retry_brings_both_python_and_the_editor(page, site, late):
    page.route(re.compile(f"/assets/wasm-|{late.pattern}"), lambda route: route.abort())
    with page.expect_request("**/index.html"):
        page.goto(site)
    assert_says(page, "without Python")
    page.unroute_all()
    button(page, "Retry").click()
    expect(editor(page)).to_be_visible()
    type_machine(page, BB2)
    expect(alerts(page)).to_have_count(0)


def test_a_tab_that_a_release_has_outdated_asks_for_a_reload(page, dist, next_build, tmp_path):
    shutil.copytree(dist, tmp_path, dirs_exist_ok=True)
    with hosted(tmp_path) as url:
        page.goto(url)
        settle(page)
        type_machine(page, BB2)
        shutil.rmtree(tmp_path / "assets")
        shutil.copy(next_build / "index.html", tmp_path)
        page.locator("input[type=file]").set_input_files(SAMPLES / "turingmachine-io.yaml")
        expect(page.locator("body")).to_contain_text("the site has been updated, so reload")
        open_view(page, "Guide")
        expect(button(page, "Reload")).to_be_visible()
        shutil.copytree(next_build, tmp_path, dirs_exist_ok=True)
        with page.expect_navigation():
            button(page, "Reload").click()
        assert_drawn(page)
        button(page, "Examples").click()
        expect(page.get_by_role("dialog")).to_contain_text(BB2)


def test_the_hosted_page_on_a_disk_points_to_the_single_file(page, dist):
    page.goto((dist / "index.html").as_uri())
    assert_says(page, SINGLE_FILE)


def test_a_single_file_that_is_cut_short_says_so(page, dist, tmp_path):
    whole = (dist / SINGLE_FILE).read_bytes()
    for size in (len(whole) // 2, len(whole) - 1000):
        path = tmp_path / f"{size}.html"
        path.write_bytes(whole[:size])
        page.goto(path.as_uri())
        assert_says(page, "cut short")


def test_a_main_script_that_does_not_come_is_told_and_can_be_reloaded(page, site):
    for files, answer, reason in [
        ("main-*.js", None, "the server could not be reached"),
        ("main-*.js", {"status": 404}, "the server answered 404"),
        ("main-*.js", {"body": "", "content_type": "text/plain"}, "sends it as text/plain"),
        ("part-*.js", {"status": 503}, "part of it did not arrive"),
    ]:
        page.route(
            f"**/assets/{files}",
            lambda route, _, answer=answer: route.fulfill(**answer) if answer else route.abort(),
        )
        page.goto(site)
        assert_says(page, reason)
        page.unroute_all()
    button(page, "Reload").click()
    settle(page)


def test_an_error_before_the_first_draw_is_told(page, site, faults):
    page.add_init_script("delete Document.prototype.fonts")
    page.goto(site)
    assert_says(page, "could not start")
    assert faults.pop().startswith("A page error")


def test_a_sandbox_with_no_origin_is_told_what_it_lacks(page, dist, tmp_path):
    shutil.copytree(dist, tmp_path / "site")
    (tmp_path / "index.html").write_text('<iframe sandbox="allow-scripts" src="site/"></iframe>')
    with hosted(tmp_path) as url:
        page.goto(url)
        assert_says(page.frame_locator("iframe"), "allow-same-origin")


class NoLastSlash(Handler):
    """Serves /machine with no redirect to /machine/."""

    def send_head(self):
        self.path = re.sub(r"^/machine(?=\?|$)", "/machine/", self.path)
        return super().send_head()


class TakesTheSlashAway(NoLastSlash):
    def send_head(self):
        if self.path != "/machine/":
            return super().send_head()
        self.send_response(302)
        self.send_header("Location", "/machine")
        self.end_headers()
        return None


def test_a_folder_without_its_slash_is_mended_or_else_told(page, dist, tmp_path):
    shutil.copytree(dist, tmp_path / "machine")
    with hosted(tmp_path, NoLastSlash) as url:
        page.goto(url + "machine?from=mail" + link(BB2, at="hasenjaeger:7"), wait_until="commit")
        settle(page)
        assert page.url.startswith(url + "machine/?from=mail#")
        assert step_of(page) == 7
    with hosted(tmp_path, TakesTheSlashAway) as url:
        page.goto(url + "machine")
        assert_says(page, "takes the last slash away")
