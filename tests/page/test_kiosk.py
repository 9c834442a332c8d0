"""The kiosk: whole visits, in both languages, from the site and from the single file."""

import json
import re

from playwright.sync_api import expect

from hasenjaeger.links import read_link
from tests.hosting import PUBLISHED
from tests.page.driving import button, drawn, settle, step_of
from tests.page.test_access import assert_accessible

SCREENS = [(1080, 1920), (768, 1024), (1024, 768), (1920, 1080)]
#: Whatever is too small to touch, is off the screen, or leads out of the page.
UNFIT = """() => [...document.querySelectorAll(".kiosk, .kiosk > *, button, a, input")]
  .filter((part) => {
    const {width, height, right, bottom} = part.getBoundingClientRect();
    if (part.matches("a, input") || right > innerWidth || bottom > innerHeight) return true;
    if (part.matches("button")) return Math.min(width, height) < 48;
    return part.scrollHeight > part.clientHeight + 1;
  }).map((part) => part.outerHTML.slice(0, 100))"""
STORED = """async () => [localStorage.length, sessionStorage.length, document.cookie,
  history.length, location.hash, await caches.keys(), await indexedDB.databases()]"""
ENGLISH = re.compile(r"\b(the|of|on|head|state|step|reading|tape|rule)\b", re.IGNORECASE)


def expect_mode(page, mode):
    expect(page.locator("html")).to_have_attribute("data-kiosk", mode)


def check_screen(page):
    for width, height in SCREENS:
        page.set_viewport_size({"width": width, "height": height})
        assert page.evaluate(UNFIT) == [], (width, height)
    spoken = page.locator("body").aria_snapshot().replace("Touch the screen", "")
    assert not ENGLISH.search(spoken), spoken


def quicken(page):
    """Make `performance.now()` run fast, and with it play. Timers keep their pace."""
    page.add_init_script(
        "const now = performance.now.bind(performance);performance.now = () => 15 * now()"
    )


def switches(page):
    return "".join(drawn(page)["cells"]["P"].values())


def test_a_visit_in_german_fits_every_screen_and_leaves_nothing(page, visit):
    quicken(page)
    visit("v=1&view=kiosk&lang=de")
    before = page.evaluate(STORED)
    brief = page.locator(".kiosk-brief")
    expect_mode(page, "attract")
    expect(page.locator("[data-level]")).not_to_have_attribute("data-step", "0")
    check_screen(page)
    page.mouse.click(960, 400)
    expect_mode(page, "visitor")
    check_screen(page)

    page.get_by_role("button", name="Schau ihr zu").click()
    button(page, "Ein Schritt").click()
    expect(page.locator(".kiosk-rule")).to_contain_text("Ein längerer Befehl beginnt")
    assert (step_of(page), drawn(page)["rules"]) == (1, [3])
    check_screen(page)
    button(page, "Start").click()
    expect(brief).to_contain_text("Fertig nach 46 Schritten")
    button(page, "Weiter").click()

    check_screen(page)
    assert_accessible(page)
    expect(button(page, "Mitnehmen")).to_have_count(0)
    for flip, verdict in [
        (18, "hört nicht auf"),
        (18, "anderes Muster"),
        (2, "Das ist das Muster"),
    ]:
        page.get_by_role("switch", name=f"Schalter {flip}", exact=True).click()
        button(page, "Start").click()
        expect(brief).to_contain_text(verdict)
    for presses, verdict in [(2, "Das ist das Muster"), (4, "alle drei")]:
        button(page, "Nächstes Muster").click()
        for _ in range(presses):
            button(page, "Hilf mir").click()
        button(page, "Start").click()
        expect(brief).to_contain_text(verdict)

    for level, steps, words in [
        ("source", "6", "mit 4 Regeln"),
        ("wang", "47", "47 Schritte"),
        ("hasenjaeger", "1783", "27 Befehle brauchen 203 Schalter"),
    ]:
        button(page, "Weiter").click()
        expect(page.locator(f"[data-level={level}]")).to_have_attribute("data-step", steps)
        expect(brief).to_contain_text(words)
        check_screen(page)
    expect(brief).to_contain_text("1.783 Schritten")
    assert list(drawn(page)["cells"]["W"].values()).count("1") == 2 * 4

    for key in ("Control+s", "?", "Escape", "g"):
        page.keyboard.press(key)
    assert page.evaluate(UNFIT) == []
    for way_out in ("contextmenu", "drop"):
        event = f"new Event('{way_out}', {{cancelable: true}})"
        assert not page.evaluate(f"document.body.dispatchEvent({event})")
    assert page.evaluate(STORED) == before
    assert before[:3] == [0, 0, ""]


def test_the_single_file_gives_a_code_resets_itself_and_outlives_a_crash(new_page, dist, tmp_path):
    file = tmp_path / "kiosk.html"
    whole = (dist / "hasenjaeger-offline.html").read_text(encoding="utf-8")
    published = re.sub(r'"siteUrl": [^,]+', f'"siteUrl": {json.dumps(PUBLISHED)}', whole, count=1)
    file.write_text(published, encoding="utf-8")
    page = new_page(viewport={"width": 1024, "height": 768}, has_touch=True, offline=True)
    page.clock.install()
    page.goto(f"{file.as_uri()}#v=1&view=kiosk&idle=600")
    settle(page)

    def flip_switch_2(task):
        page.get_by_role("button", name=task).tap()
        page.get_by_role("switch").nth(1).tap()
        settle(page)
        assert switches(page) == "101111111111110001"

    button(page, "Deutsch").tap()
    flip_switch_2("Stanze ein Muster")
    page.clock.fast_forward(500_000)
    button(page, "Mitnehmen").tap()
    address = page.get_by_role("img", name="QR-Code").get_attribute("data-link")
    taken = read_link(address.removeprefix(PUBLISHED))
    assert (taken.text, taken.view) == ("P: 101111111111110001", "device")
    page.clock.fast_forward(500_000)
    expect_mode(page, "visitor")
    page.clock.fast_forward(100_000)
    expect_mode(page, "attract")
    expect(page.locator("html")).to_have_attribute("lang", "en")
    expect(page.get_by_role("dialog")).to_have_count(0)

    with page.expect_worker():
        page.workers[-1].evaluate("() => { pyodide.runPython('import json; del json.loads') }")
    # Only the new worker can move the machine on, first to its start and then past it.
    moved = re.compile(f"^(?!(0|{step_of(page)})$)")
    expect(page.locator("[data-level]")).to_have_attribute("data-step", moved)
    page.touchscreen.tap(500, 300)
    flip_switch_2("Punch a pattern")
    page.workers[-1].evaluate("() => { pyodide.runPython('import json; del json.loads') }")
    with page.expect_worker():
        button(page, "Start").tap()
    settle(page)
    button(page, "Start").tap()
    expect(page.locator(".kiosk-brief")).to_contain_text("That is the pattern")
    assert page.evaluate("localStorage.length + sessionStorage.length") == 0
