"""The page for everyone: axe, what is in view, keyboard, screen reader, touch and motion."""

from pathlib import Path

from playwright.sync_api import expect

from tests.page.driving import (
    BB4,
    CUT_SHORT,
    PHONE,
    assert_in_view,
    button,
    editor,
    follow,
    link,
    open_example,
    open_tab,
    press,
    settle,
    step_of,
    vary,
)

AXE = Path(__file__).parents[2] / "web/node_modules/axe-core/axe.min.js"
RUN_AXE = """([within, options]) =>
    axe.run(within, {resultTypes: ["violations"], preload: false, ...options})"""


def assert_accessible(page, within="html"):
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text(encoding="utf-8"))
    # Only the colours differ in the dark.
    for scheme, options in [
        ("light", {}),
        ("dark", {"runOnly": ["color-contrast", "link-in-text-block"]}),
    ]:
        page.emulate_media(color_scheme=scheme, reduced_motion="reduce")
        found = page.evaluate(RUN_AXE, [within, options])
        assert not [
            (scheme, violation["id"], node["target"], node["failureSummary"])
            for violation in found["violations"]
            for node in violation["nodes"]
        ]


def show(page, view):
    page.get_by_role("navigation", name="Views").get_by_role("link", name=view).click()
    settle(page)


def test_axe_finds_nothing_in_the_workbench_or_its_dialogs(visit):
    page = visit(link(BB4, at="source:107"))
    open_tab(page, "Listing")
    vary(page, "What it costs on each machine")
    vary(page, "three restrictions")
    expect(page.locator(".restrictions")).to_be_visible()
    assert_accessible(page)
    page.keyboard.press("Escape")
    for dialog in ("Examples", "Share", "Export", "Keyboard shortcuts"):
        press(page, dialog)
        assert_accessible(page, "dialog")
        page.keyboard.press("Escape")


def test_axe_finds_nothing_while_writing_or_lecturing(visit):
    page = visit()
    assert_accessible(page)
    press(page, "New")
    page.get_by_label("Input").fill("a")
    page.get_by_label("Test 1, expected").fill("reject")
    press(page, "Syntax")
    page.locator(".assumed > button").click()
    press(page, "Run to end")
    expect(button(page, "Add this rule")).to_be_visible()
    expect(page.locator(".tests-tally")).to_contain_text("1 of 2")
    assert_accessible(page)
    press(page, "Close the syntax card")
    open_example(page, "Binary addition with three tapes")
    press(page, "Run to end")
    press(page, "Lecture")
    assert_accessible(page)


def test_axe_finds_nothing_in_other_views_or_beside_a_mistake(visit):
    page = visit(link("M, J(9)"))
    assert_accessible(page)
    for view in ("Device", "Guide"):
        show(page, view)
        assert_accessible(page)


def test_an_embedded_workbench_fits_its_frame(visit):
    page = visit(link(BB4, target="one-state", embed="1"))
    assert_accessible(page)
    for name in ("source", "one-state"):
        page.locator(f"[data-level={name}]").click()
        press(page, "Run to end")
        for width in (1000, 640, 360):
            page.set_viewport_size({"width": width, "height": 700})
            expect(page.get_by_text("This table is ours")).to_be_in_viewport(ratio=1)
            size = "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
            assert page.evaluate(size) == [width, 700]


def test_what_must_be_in_view_is_at_every_size(visit):
    page = visit()
    rules = page.locator("[data-rule]").all()
    assert len(rules) == 14
    for action in ("Step", "Run to end"):
        press(page, action)
        assert_in_view(page, *rules, page.get_by_role("tablist"))
    page.set_viewport_size(PHONE)
    for action in ("Reset", "Run to end"):
        press(page, action)
        assert page.evaluate("scrollY") == 0
        assert_in_view(page)

    page.set_viewport_size({"width": 683, "height": 384})
    page.locator(".chosen").evaluate("(stage) => stage.scrollIntoView()")
    play = button(page, "Play")
    expect(play).to_be_in_viewport(ratio=1)
    for name in "PCW":
        box = page.locator(f"[data-tape={name}]").bounding_box()
        assert 0 <= box["y"] <= play.bounding_box()["y"] - box["height"]

    press(page, "Reset")
    page.set_viewport_size(PHONE)
    page.locator(".editor").evaluate("(editor) => editor.scrollIntoView()")
    expect(button(page, "Step")).to_be_in_viewport(ratio=1)
    press(page, "Step")
    assert step_of(page) == 1
    expect(page.locator("[data-tape=W]")).not_to_be_in_viewport()

    follow(page, link("(a, 0, 1, R, b) (b, 1, 1, R, a)", at="end"))
    page.evaluate("scrollTo(0, 0)")
    assert_in_view(page, button(page, "Add this rule"), page.locator(".level-step").first)
    for tab in ("Space-time", "Listing"):
        pane = open_tab(page, tab)
        expect(pane).to_be_in_viewport(ratio=1)
        assert pane.bounding_box()["y"] + pane.bounding_box()["height"] <= play.bounding_box()["y"]


def test_no_view_overflows_a_narrow_phone_and_each_hook_is_there_once(new_tab, site):
    page = new_tab(viewport={"width": 360, "height": 740}, has_touch=True)
    page.goto(site + link(BB4, at="hasenjaeger:1e10"))
    settle(page)
    button(page, "Step").tap()
    settle(page)
    assert step_of(page) == 10**10 + 1
    follow(page, link("(a, 0, 2, R, b) (b, 0, 1, L, c) (c, 2, 0, R, a)", at="source:3"))
    tops = [choice.bounding_box()["y"] for choice in page.locator("[data-level]:visible").all()]
    assert tops == tops[:1] * 5
    assert not page.locator(".levels button > span").evaluate_all(CUT_SHORT)
    for view in ("Guide", "Device", "Workbench"):
        show(page, view)
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        for hook in ("[data-tape=P]", "[data-rule='1']", "[data-level=hasenjaeger]"):
            assert page.locator(hook).count() <= 1


def test_the_keyboard_reaches_the_editor_drives_the_machine_and_lists_its_keys(visit):
    page = visit()
    page.keyboard.press("End")
    expect(page.get_by_role("link", name="Licences")).to_be_in_viewport(ratio=1)
    for _ in range(9):
        page.keyboard.press("Tab")
    expect(editor(page)).to_be_focused()
    editor(page).blur()

    for key, step in [("ArrowRight", 1), ("ArrowRight", 2), ("ArrowLeft", 1), ("e", 46), ("r", 0)]:
        page.keyboard.press(key)
        settle(page)
        assert step_of(page) == step
    page.keyboard.press("Space")
    expect(button(page, "Pause")).to_be_visible()
    page.keyboard.press("Space")
    page.keyboard.press("g")
    page.keyboard.type("2e1\n")
    settle(page)
    assert step_of(page) == 20
    page.keyboard.press("Tab")
    expect(page.get_by_label("Reverse")).to_have_css("outline-style", "solid")
    page.keyboard.press("?")
    expect(page.get_by_role("dialog")).to_contain_text("Play or pause")


def test_a_screen_reader_hears_steps_and_the_halt_but_not_play_and_motion_can_be_reduced(visit):
    page = visit()
    announcer = page.locator("#announcer")
    press(page, "Step")
    expect(announcer).to_have_text(f"Step 1. {page.locator('.sentence').inner_text()}")
    announcer.evaluate("""(region) => {
        window.heard = [];
        new MutationObserver(() => heard.push(region.textContent))
            .observe(region, {childList: true, characterData: true, subtree: true});
    }""")
    page.get_by_role("slider", name="Speed").press("End")
    press(page, "Play")
    [heard] = page.evaluate("heard.filter(Boolean)")
    assert heard.startswith("Step 46.")
    assert "Halted" in heard

    press(page, "Reset")
    page.evaluate("""() => {
        const animate = Element.prototype.animate;
        window.slides = 0;
        Element.prototype.animate = function (...args) {
            slides++;
            return animate.apply(this, args);
        };
    }""")
    page.emulate_media(reduced_motion="reduce")
    press(page, "Step")
    assert page.evaluate("slides") == 0
    page.emulate_media(reduced_motion="no-preference")
    press(page, "Step")
    assert page.evaluate("slides") > 0
