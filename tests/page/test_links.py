"""Links: Share, the address and its history, bad links, and embedding."""

import base64
import html
import re
import zlib

from playwright.sync_api import expect

from tests.page.driving import (
    ANTIHYDRA,
    BB2,
    BB4,
    button,
    drawn,
    editor,
    go_to,
    level,
    link,
    open_example,
    open_tab,
    press,
    settle,
    step_of,
    type_machine,
)

BLOCK_STORAGE = """for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"]) {
    Object.defineProperty(window, name, {get() { throw new DOMException("no", "SecurityError") }});
}"""
RATION_ONE_WRITE = """() => {
    history.replaceState = () => {
        delete history.replaceState;
        console.log("rationed");
        throw new DOMException("too many", "SecurityError");
    };
}"""


def packed(data):
    return base64.urlsafe_b64encode(zlib.compress(data, wbits=-15)).decode().rstrip("=")


def test_share_copies_a_link_that_opens_on_the_same_frame_in_a_fresh_profile(visit, new_page):
    page = visit(link(BB4))
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    go_to(page, "123,456,789,012")
    press(page, "Share")
    expect(page.get_by_role("dialog")).to_contain_text("The link is copied")
    other = new_page()
    other.goto(page.evaluate("navigator.clipboard.readText()"))
    settle(other)
    assert step_of(other) == 123_456_789_012
    assert drawn(other) == drawn(page)


def test_the_address_follows_without_flooding_and_back_and_forward_work(visit):
    page = visit()
    entries = page.evaluate("history.length")
    for _ in range(5):
        press(page, "Step")
    expect(page).to_have_url(re.compile("at=hasenjaeger:5&"))
    assert page.evaluate("history.length") == entries
    open_example(page, "BB(2) ")
    press(page, "Run to end")
    expect(page).to_have_url(re.compile(f"at=hasenjaeger:1783&.*{BB2}"))
    assert page.evaluate("history.length") == entries + 1

    page.go_back()
    expect(editor(page)).to_have_text("M, R, J(1), R, L, M")
    expect(level(page, "hasenjaeger")).to_have_attribute("data-step", "5")
    page.go_forward()
    expect(level(page, "hasenjaeger")).to_have_attribute("data-step", "1783")
    page.get_by_role("link", name="Guide").click()
    expect(page).to_have_url(re.compile("view=guide"))
    page.go_back()
    expect(editor(page)).to_have_text(BB2)
    settle(page)
    assert step_of(page) == 1783

    with page.expect_console_message(lambda message: message.text == "rationed"):
        page.evaluate(RATION_ONE_WRITE)
        press(page, "Back")
    expect(page).to_have_url(re.compile("at=hasenjaeger:1344&"))


def test_each_kind_of_bad_link_gets_a_message_over_a_working_page(visit, site):
    whole = packed(b"R, L, M, " * 50 + BB4.encode())
    bad = {
        f"#v=1&z={whole[:-12]}": "cut off",
        "#v=1&z=!!!!": "damaged",
        f"#v=9&m={BB2}": "newer version",
        f"#v=1&z={packed(b'R' * 11_000_000)}": "10 MB",
        "#v=1&m=M,J(9)": "has a mistake",
        f"#v=1&m={BB2}&at=wang:never": "never",
    }
    page = None
    for fragment, cause in bad.items():
        if page:
            page.goto(site + fragment)
        else:
            page = visit(fragment)
        expect(page.get_by_role("alert").filter(has_text=cause)).to_be_visible()
        if cause == "newer version":
            page.wait_for_timeout(600)  # The address would have been rewritten by now.
            assert page.url == site + fragment
        press(page, "Reset")
        press(page, "Step")
        assert step_of(page) == 1


def test_markup_in_a_links_names_stays_text(visit):
    name = "<img/src=x/onerror=alert(1)>"
    page = visit(
        link(f"0 _ < r {name}\n{name} _ > r halt<b>bold</b>", format="morphett", level="source")
    )
    expect(open_tab(page, "Listing").get_by_role("listbox").first).to_contain_text(name)
    press(page, "Run to end")
    expect(page.locator(".outcome")).to_contain_text("halt<b>bold</b>")
    assert page.locator("img[src=x], b:text('bold')").count() == 0


def test_a_link_to_a_distant_step_shows_progress_and_can_be_stopped(page, visit, site):
    page.goto(site + link(ANTIHYDRA, at="source:1e9000"))
    expect(page.locator(".working")).to_contain_text("Running")
    press(page, "Pause")
    reached = step_of(page)
    press(page, "Step")
    assert step_of(page) == reached + 1 > 1


def test_a_long_link_is_warned_of_and_the_file_opens_on_the_same_step(visit, new_page, tmp_path):
    page = visit()
    noise = "".join(f"# {zlib.crc32(b'%d' % line)}\n" for line in range(600))
    type_machine(page, f"{noise}R, R, M")
    go_to(page, "3")
    press(page, "Share")
    expect(page.get_by_role("dialog")).to_contain_text("too long for mail and chat")
    with page.expect_download() as saved:
        button(page, "Save as a file").click()
    saved.value.save_as(tmp_path / "shared.html")

    other = new_page()
    other.goto((tmp_path / "shared.html").as_uri())
    settle(other)
    assert drawn(other) == drawn(page)
    press(other, "Share")
    code = other.get_by_label("to paste into any copy")
    expect(code).to_have_value(re.compile("^#v=1&"))


def test_the_embed_snippet_gives_a_compact_page_where_storage_is_blocked(visit, new_page):
    page = visit(link(BB2, at="hasenjaeger:100"))
    press(page, "Share")
    snippet = page.get_by_label("To embed").input_value()
    embedded = new_page(viewport={"width": 800, "height": 640})
    embedded.add_init_script(BLOCK_STORAGE)
    embedded.goto(html.unescape(re.search('src="(.*?)"', snippet)[1]))
    settle(embedded)
    expect(editor(embedded)).to_have_count(0)
    expect(button(embedded, "Step")).to_be_in_viewport(ratio=1)
    press(embedded, "Step")
    assert step_of(embedded) == 101
    assert "embed" not in embedded.get_by_role("link", name="full page").get_attribute("href")
