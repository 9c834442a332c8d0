"""Three whole tasks, each done with a mouse on a laptop and with a finger on a phone."""

from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.page.driving import (
    PHONE,
    assert_in_view,
    button,
    chosen_level,
    editor,
    level,
    settle,
    step_of,
    type_tests,
)

#: For aⁿbⁿ. It lacks the rule that lets `check` pass over a Y, and its third rule has no move.
FLAWED = """\
blank: _
accept: yes
(start, a, X, R, right)
(start, Y, Y, R, check)
(start, _, _, stay here, yes)
(right, a, a, R, right)
(right, Y, Y, R, right)
(right, b, Y, L, left)
(left, a, a, L, left)
(left, Y, Y, L, left)
(left, X, X, R, start)
(check, _, _, S, yes)
"""
TESTS = {"": "accept", "ab": "accept", "aabb": "accept", "aab": "reject", "ba": "reject"}


@pytest.fixture(params=["laptop", "phone"])
def phone(request):
    return request.param == "phone"


@pytest.fixture
def page(new_tab, phone):
    return new_tab(viewport=PHONE, has_touch=True, is_mobile=True) if phone else new_tab()


@pytest.fixture
def use(page, phone):
    """Click or tap a button of this name, or any element, and wait for what follows."""

    def act(target):
        found = button(page, target) if isinstance(target, str) else target
        found.tap() if phone else found.click()
        settle(page)

    return act


def test_a_first_visit(page, site, use, phone):
    page.goto(site)
    intro = page.get_by_role("region", name="What this is")
    expect(intro).to_be_in_viewport(ratio=1)
    for fact in ("relays in the 1960s", "museum", "any program"):
        expect(intro).to_contain_text(fact)
    invitation = "paste in your own" if phone else "Paste a machine of your own"
    expect(page.get_by_text(invitation)).to_be_in_viewport(ratio=1)
    assert_in_view(page)
    page.keyboard.press("+")
    page.keyboard.press("+")
    page.keyboard.press("+")
    use("Play")
    expect(page.locator(".outcome")).to_contain_text("leaving 4 marks: 1111")
    assert step_of(page) == 46
    assert_in_view(page)

    for way, view in [("Take the tour", "Guide"), ("See the device", "Device")]:
        use(intro.get_by_role("link", name=way))
        expect(page.locator("nav [aria-current=page]")).to_have_text(view)
        page.go_back()
        settle(page)

    use("Examples")
    use(page.get_by_role("dialog").get_by_role("button", name="Busy beaver BB(2) "))
    expect(intro).to_be_hidden()
    assert chosen_level(page) == "source"
    use("Play")
    expect(page.locator(".outcome")).to_contain_text("Halted in state Z after 6 steps")
    expect(page.locator(".chosen .cell.marked")).to_have_count(4)
    assert_in_view(page, page.locator(".chosen .tape"))
    use(level(page, "hasenjaeger"))
    use("Back")
    assert step_of(page) == 1782


def test_writing_mending_testing_and_sharing_a_machine(visit, use, new_page):
    page = visit()
    use("New")
    tally = page.locator(".tests-tally")
    expect(tally).to_have_text("✓ 2 of 2 pass")
    expect(editor(page)).to_be_focused()
    expect(editor(page).get_by_text("(even, _, _, S, yes)")).to_be_in_viewport()
    use("Syntax")
    expect(page.get_by_text("(q0, a, b, R, q1)")).to_be_in_viewport()
    use("Close the syntax card")

    use(editor(page))
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(FLAWED)
    use(page.get_by_role("button", name="Error at line 5"))
    page.keyboard.press("Home")
    page.keyboard.press("Shift+End")
    page.keyboard.insert_text("(start, _, _, S, yes)")
    expect(page.locator(".diagnostics .error")).to_have_count(0)
    assert chosen_level(page) == "source"

    type_tests(page, *TESTS.items())
    expect(tally).to_have_text("✗ 4 of 5 pass")
    use(page.locator(".tests button.failed"))
    expect(page.get_by_label("Input")).to_have_value("aabb")
    use("Run to end")
    expect(page.locator(".outcome")).to_contain_text("no rule for state check reading Y")
    use("Add this rule")
    expect(editor(page)).to_be_focused()
    page.keyboard.insert_text("Y, R, check")
    expect(editor(page)).to_contain_text("(check, Y, Y, R, check)")
    expect(tally).to_have_text("✓ 5 of 5 pass")

    use("Run to end")
    expect(page.locator(".outcome").get_by_text("Halted and accepted")).to_be_in_viewport(ratio=1)
    use("Reset")
    use("Step")
    use("Step")
    use("Share")
    friend = new_page()
    friend.goto(page.get_by_label("Link", exact=True).input_value())
    settle(friend)
    assert (chosen_level(friend), step_of(friend, "source")) == ("source", 2)
    expect(friend.locator(".position")).to_contain_text("step 2")
    expect(friend.locator(".tests-tally")).to_have_text("✓ 5 of 5 pass")


def test_giving_a_lecture(visit, use, phone):
    def type_size():
        sentence = page.locator(".sentence")
        return sentence.evaluate("(words) => parseFloat(getComputedStyle(words).fontSize)")

    page = visit()
    use("Examples")
    use(page.get_by_role("dialog").get_by_role("button", name="Palindrome checker").first)
    usual = type_size()
    use("Lecture")
    expect(editor(page)).to_be_hidden()
    page.wait_for_function("() => document.fullscreenElement === document.documentElement")
    assert phone or type_size() > 1.25 * usual

    page.locator(".chosen .tape").focus()
    for key, step in [("PageDown", 1), ("PageDown", 2), ("PageUp", 1)]:
        page.keyboard.press(key)
        settle(page)
        assert step_of(page, "source") == step
    for name in ("source", "nonerasing", "wang", "hasenjaeger"):
        use(level(page, name))
        before = step_of(page, name)
        use("Step")
        assert step_of(page, name) == before + 1
        sentence, leave = page.locator(".sentence"), button(page, "End lecture")
        assert_in_view(page, page.locator(".chosen .tape").first, sentence, leave)

    use(level(page, "source"))
    height = page.get_by_role("tabpanel").bounding_box()["height"]
    use("Meanwhile, underneath")
    expect(page.locator("[data-tape=P]")).to_be_hidden()
    expect(page.locator(".chosen .tape")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("tabpanel")).to_be_in_viewport(ratio=1)
    assert phone or page.get_by_role("tabpanel").bounding_box()["height"] > 1.7 * height
    use("Export")
    with page.expect_download() as download:
        use("Tapes, with the bottom machine")
    words = " ".join(ElementTree.parse(download.value.path()).getroot().itertext())
    for label in ("Palindrome checker", "Your machine, step 2", "P · Program", "C · Counter"):
        assert label in words
    use("Close")
    use("Meanwhile, underneath")
    use("End lecture") if phone else page.keyboard.press("Escape")
    expect(editor(page)).to_be_visible()
    expect(page.locator("[data-tape=P]")).to_be_visible()
