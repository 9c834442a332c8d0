"""The guide: every chapter's machine runs, and every figure in its text is the machine's own."""

import re

import pytest
from playwright.sync_api import expect

from tests.page.driving import BB2, PHONE, button, drawn, editor, link, press, settle, step_of
from tests.page.test_access import assert_accessible

TITLES = [
    "Hasenjaeger’s device",
    "Wang’s four instructions",
    "Reading a program off P",
    "How a jump is counted on C",
    "Halting without stopping",
    "A Turing machine in 13 instructions a state",
    "Computing without erasing",
    "The price: cubic, not exponential",
    "Hooper’s machine",
]


@pytest.fixture
def guide(visit):
    return visit("v=1&view=guide")


def turn_to(page, number):
    page.get_by_role("navigation", name="Chapters").get_by_role("link").nth(number - 1).click()
    expect(page.get_by_role("heading", level=2)).to_have_text(TITLES[number - 1])
    settle(page)


def says(page, words):
    assert words in page.locator(".chapter").inner_text()


def rule(page):
    return drawn(page)["rules"][0]


def rules_fired(page, steps):
    fired = []
    for _ in range(steps):
        fired.append(rule(page))
        press(page, "Step")
    return fired


def words_on_p(page):
    """P's cells, read once round from cell 0."""
    cells = drawn(page)["cells"]["P"]
    return "".join(cells[str(cell)] for cell in range(len(cells)))


def instructions(page):
    return page.locator(".instructions code")


def check_the_device(page):
    says(page, f"just {page.locator('[data-rule]').count()} rules")
    says(page, f"a ring of {len(words_on_p(page))} switches")
    says(page, "Turlough Neary, Damien Woods, Niall Murphy and Rainer Glaschick")
    press(page, "Counting")
    assert drawn(page)["heads"]["C"] == "2"


def check_wang(page):
    press(page, "A jump taken")
    says(page, "the jump is taken")
    press(page, "Run to end")
    says(page, f"done after {step_of(page, 'source')} steps")
    press(page, "Adding one")
    expect(instructions(page)).to_have_count(38)
    says(page, "38 instructions can turn three marks")
    expect(page.locator(".part-punched .marked")).to_have_count(3)
    press(page, "Run to end")
    expect(page.locator(".part-punched .marked")).to_have_count(4)


def check_reading(page):
    assert words_on_p(page) == "1" + "01" + "000001" + "001" + "1" + "0001"
    assert rules_fired(page, 12) == [1, *(3, 4), *(3, 5, 7, 8, 8, 9), *(3, 5, 6)]
    press(page, "A jump not taken")
    assert rule(page) == 8
    press(page, "C remembers a zero")
    assert (rule(page), drawn(page)["heads"]["C"]) == (6, "1")


def check_jumping(page):
    start = step_of(page)
    assert words_on_p(page)[3:8] == "00001"
    for sight, number, counter in [
        ("Winding up", 10, 0),
        ("Winding down", 13, 2),
        ("Landing", 14, 0),
    ]:
        press(page, sight)
        assert (rule(page), drawn(page)["heads"]["C"]) == (number, str(counter))
    assert rules_fired(page, 2) == [14, 2]
    assert drawn(page)["heads"]["P"] == "1"
    says(page, f"The whole jump took {step_of(page) - start} steps")


def check_halting(page):
    says(page, f"Here it is step {step_of(page)}.")
    halted = drawn(page)
    *fired, last = rules_fired(page, 10)
    says(page, f"always {', '.join(map(str, fired))} and {last},")
    assert drawn(page)["heads"] == halted["heads"]
    press(page, "A trillion times round")
    assert step_of(page) == 46 + 10 * 10**12
    assert drawn(page) | {"steps": None} == halted | {"steps": None}


def check_turing(page):
    expect(instructions(page)).to_have_count(2 * 13 + 1)
    expect(page.locator(".part-table td")).to_have_text(["1 R B", "1 L B", "1 L A", "1 R Z"])
    for sight, cost, on_0 in [("Reading a 0", 8, True), ("Reading a 1", 7, False)]:
        press(page, sight)
        done = step_of(page, "source")
        expect(page.locator(".part-table [aria-current]")).to_have_class(f"on-{int(not on_0)}")
        rules = 1
        while step_of(page, "source") == done:
            press(page, "Step")
            rules += 1
        assert rules == cost
    press(page, "The result")
    source, wang = step_of(page, "source"), step_of(page, "wang")
    says(page, f"{source} steps become {wang} for Wang, and {step_of(page):,} for Hasenjaeger")


def check_copying(page):
    press(page, "Half a copy")
    assert step_of(page, "source") == 0
    for sight, marks in [("One mark gone", 1), ("Both gone", 0)]:
        press(page, sight)
        expect(page.locator(".part-source .marked")).to_have_count(marks)
    press(page, "Run to end")
    source, nonerasing = step_of(page, "source"), step_of(page, "nonerasing")
    says(page, f"Just {source} steps above take {nonerasing} here")


def total(page, construction):
    return page.locator(f".racer[data-line={construction}]")


def check_the_price(page):
    slider, verdict = page.get_by_label("n, the number of ones"), page.locator(".race-verdict")
    for sight, before, after in [
        ("n = 8", "16,509 steps", "57,202 steps"),
        ("n = 15", "1.68 × 10⁹ steps", "6.58 × 10⁹ steps"),
    ]:
        says(page, f"{'from' if sight == 'n = 8' else 'until'} {sight}")
        press(page, sight)
        expect(total(page, "unary")).to_contain_text(after)
        expect(verdict).to_have_text("The chain wins.")
        expect(page.locator(".plot-crossing")).to_have_text(f"they cross at {sight}")
        slider.press("ArrowLeft")
        expect(total(page, "unary")).to_contain_text(before)
        expect(verdict).to_have_text("Unary wins.")
    press(page, "BB(4)")
    for construction, steps in [("unary", "6.31 × 10⁹"), ("copying", "1.71 × 10¹¹")]:
        expect(total(page, construction)).to_contain_text(steps)
        assert steps in page.locator(".passage[aria-current]").inner_text()
    press(page, "BB(5)")
    says(page, f"halts after {step_of(page, 'source'):,} steps")
    says(page, f"needs {step_of(page) / 1e22:.2f} × 10²²")
    expect(total(page, "unary")).to_contain_text(re.compile("at least 10⁷... steps"))
    slider.fill("3")
    expect(page.locator(".part-slider")).to_contain_text("n = 3")
    expect(total(page, "unary")).to_contain_text("for the numbers 0 and 3")
    for slope in (3, 2):
        press(page, f"A slope of {slope}")
        expect(page.get_by_role("row", name="Hasenjaeger")).to_contain_text(f"{slope}.00")


def check_hooper(page):
    says(page, f"Our version has {page.locator('[data-rule]').count()} rules")
    says(page, "ours, not Hooper’s")
    for sight, numbers in [("Counting a jump", {8}), ("Skipping ahead", {9, 10})]:
        press(page, sight)
        assert rule(page) in numbers
    press(page, "A Turing machine")
    press(page, "Open in the workbench")
    size = re.compile(f"{2 * 54 + 2} instructions")
    expect(page.locator("[data-level=wang]")).to_have_attribute("title", size)


CHECKS = [
    check_the_device,
    check_wang,
    check_reading,
    check_jumping,
    check_halting,
    check_turing,
    check_copying,
    check_the_price,
    check_hooper,
]


def test_each_chapter_says_what_its_machine_does(guide):
    for number, check in enumerate(CHECKS, 1):
        turn_to(guide, number)
        check(guide)


def test_each_kind_of_chapter_is_accessible_and_fits_the_screen(guide):
    for number in (2, 5, 6, 7, 8, 9):
        guide.set_viewport_size({"width": 1366, "height": 768})
        turn_to(guide, number)
        expect(guide.locator("[aria-busy=true]:visible")).to_have_count(0)
        assert_accessible(guide)
        expect(guide.locator(".onward")).to_be_in_viewport(ratio=1)
        for size in ({"width": 1366, "height": 768}, PHONE):
            guide.set_viewport_size(size)
            expect(button(guide, "Play")).to_be_in_viewport(ratio=1)
        guide.set_viewport_size({"width": 360, "height": 740})
        assert guide.evaluate("document.documentElement.scrollWidth") == 360


#: The colours of the words in a part of the figure, and of its lines.
COLOURS = """(parts) => parts.flatMap((part) => [part, ...part.querySelectorAll("*")])
  .map((each) => getComputedStyle(each)).flatMap(({color, fill}) => [color, fill])"""


def test_every_marked_word_lights_a_part_that_has_its_colour(guide):
    lit = guide.locator("[data-lit]")
    for number in range(1, len(TITLES) + 1):
        turn_to(guide, number)
        expect(guide.locator("[aria-busy=true]:visible")).to_have_count(0)
        words = guide.locator(".lighting").all()
        assert words
        for word in words:
            word.hover()
            expect(lit.first).to_be_in_viewport()
            assert word.evaluate("(word) => getComputedStyle(word).color") in lit.evaluate_all(
                COLOURS
            ), word.inner_text()
        guide.mouse.move(0, 0)
        expect(lit).to_have_count(0)


def test_keys_light_a_part_and_show_me_marks_its_paragraph(visit):
    page = visit("v=1&view=guide&chapter=4")
    rows = page.locator("[data-lit] > th")
    button(page, "Landing").press("Shift+Tab")
    expect(rows).to_have_text(["2", "14"])
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    settle(page)
    expect(rows).to_have_text(["2", "14"])
    marked = page.locator(".passage[aria-current]")
    expect(marked).to_contain_text("rules 14 and 2")
    press(page, "Winding up")
    expect(marked).to_contain_text("That makes 2")


def test_on_a_phone_the_whole_figure_stays_above_the_words_that_light_it(new_page, site):
    page = new_page(viewport=PHONE, has_touch=True)
    page.goto(site + "#v=1&view=guide")
    settle(page)
    for number in (1, 2, 6, 7, 8, 9):
        turn_to(page, number)
        word = page.locator(".chapter-text .lighting").last
        word.evaluate("(word) => word.scrollIntoView()")
        word.tap()
        expect(page.locator("[data-lit]").first).to_be_in_viewport(ratio=0.9)
        figure = page.get_by_role("group", name="Live machine").bounding_box()
        assert 0 <= figure["y"] < figure["y"] + figure["height"] <= word.bounding_box()["y"]
        assert page.locator(".chapter-parts").evaluate("(it) => it.scrollHeight <= it.offsetHeight")
        word.tap()
        expect(page.locator("[data-lit]")).to_have_count(0)


def test_chapters_have_links_and_history_and_open_in_the_workbench(visit):
    page = visit("v=1&view=guide&chapter=5")
    heading = page.get_by_role("heading", level=2)
    page.get_by_role("link", name="Next chapter").press("Enter")
    expect(heading).to_be_focused()
    assert page.url.endswith("#v=1&view=guide&chapter=6")
    settle(page)
    page.keyboard.press("ArrowRight")
    settle(page)
    assert step_of(page, "wang") == 1

    press(page, "Open in the workbench")
    expect(editor(page)).to_have_text(BB2)
    assert step_of(page, "wang") == 1
    for title in (TITLES[5], TITLES[4]):
        page.go_back()
        expect(heading).to_have_text(title)


def test_a_link_to_no_chapter_says_so_and_keeps_its_machine(visit):
    page = visit(link(BB2, view="guide", chapter="10"))
    expect(page.get_by_role("alert").first).to_contain_text("which has 1 to 9")
    expect(page.get_by_role("heading", level=2)).to_have_text(TITLES[0])
    page.get_by_role("link", name="Workbench", exact=True).click()
    expect(editor(page)).to_have_text(BB2)
