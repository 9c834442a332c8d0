"""The guide: every chapter's machine runs, and every figure in its text is the machine's own."""

import re

from playwright.sync_api import expect

import hasenjaeger
from hasenjaeger.paper.entries import entries
from hasenjaeger.paper.figures import figures
from hasenjaeger.tasks import finish
from tests.page.driving import (
    BB2,
    PHONE,
    button,
    drawn,
    editor,
    follow,
    key,
    link,
    press,
    settle,
    step_of,
)
from tests.page.test_access import assert_accessible
from tests.page.test_device import shared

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
        key(page, "ArrowRight")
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
            key(page, "ArrowRight")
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


#: Point at each marked word. Gives those whose part is not wholly in view, or not of their colour.
UNLIT = """async () => {
  const figure = document.querySelector(".chapter-parts");
  const faults = [];
  const point = async (word, type) => {
    word.dispatchEvent(new PointerEvent(type, {pointerType: "mouse"}));
    await new Promise((done) => setTimeout(done));
    return [...document.querySelectorAll("[data-lit]")];
  };
  const words = document.querySelectorAll(".lighting");
  for (const word of words) {
    const lit = await point(word, "pointerenter");
    const {top, bottom} = figure.getBoundingClientRect();
    const seen = lit.map((part) => part.getBoundingClientRect())
      .map((box) => box.height > 0 && box.top >= top - 1 && box.bottom <= bottom + 1);
    const colours = lit.flatMap((part) => [part, ...part.querySelectorAll("*")])
      .map((each) => getComputedStyle(each)).flatMap(({color, fill}) => [color, fill]);
    const sound = seen.every(Boolean) && colours.includes(getComputedStyle(word).color);
    if (!sound || (await point(word, "pointerleave")).length) faults.push(word.textContent);
  }
  return words.length ? faults : ["no words"];
}"""


def drawn_whole(page):
    expect(page.locator("[aria-busy=true]:visible")).to_have_count(0)


def test_each_chapter_lights_what_it_names_and_says_what_its_machine_does(visit):
    page = visit("v=1&view=guide")
    cited = set()
    for number, check in enumerate(CHECKS, 1):
        turn_to(page, number)
        drawn_whole(page)
        assert page.evaluate(UNLIT) == [], number
        for part in (page.locator(".onward"), button(page, "Play")):
            expect(part).to_be_in_viewport(ratio=1)
        *claims, arxiv = page.locator(".chapter-note").first.get_by_role("link").all()
        assert claims
        cited |= {claim.inner_text() for claim in claims}
        assert arxiv.get_attribute("href") == "https://arxiv.org/abs/1304.0053"
        if number in (2, 6, 8, 9):
            assert_accessible(page)
        check(page)
    assert cited == {entry["name"] for entry in entries().values() if entry["kind"] == "claims"}


def test_every_entry_of_the_index_opens_its_runs_and_quotes_their_figures(visit):
    page = visit("v=1&view=guide&chapter=6")
    page.get_by_role("link", name="Theorem 7").click()
    expect(page.locator(".entries > li > [aria-current=true]")).to_contain_text("Theorem 7")
    expect(page.locator(".entries > li")).to_have_count(len(entries()))
    for entry in entries().values():
        page.get_by_role("link", name=f"{entry['name']}. {entry['title']}").dispatch_event("click")
        rows = [[row["paper"] or "–", row["measured"]] for row in finish(figures(entry))]
        expect(page.locator(".figures tbody tr")).to_have_count(len(rows))
        for index, run in enumerate(entry["runs"]):
            if index:
                button(page, run["label"]).dispatch_event("click")
            settle(page)
            given = {name: run[name] for name in ("input", "target", "construction") if run[name]}
            machine = hasenjaeger.load(run["text"], **given)
            there = machine.run() if run["at"] == "end" else machine.seek(run["at"])
            assert drawn(page)["steps"] == {name: str(n) for name, n in there.steps.items()}, run
        cells = page.locator(".figures tbody td").all_text_contents()
        quoted = [cell.replace("\u200b", "").replace("\n", " ") for cell in cells]
        assert quoted == [cell for row in rows for cell in row], entry["id"]
    assert_accessible(page)

    press(page, "Open in the workbench")
    assert step_of(page, "wang") == 817_244
    follow(page, "#v=1&view=guide&chapter=paper&entry=figure-1")
    press(page, "Open in the device")
    expect(page.get_by_role("switch")).to_have_count(18)
    assert step_of(page) == 8


def test_on_low_phones_and_embedded_what_is_lit_is_wholly_in_view(new_tab, site):
    page = new_tab(viewport=PHONE, has_touch=True)
    page.goto(site + "#v=1&view=guide")
    settle(page)
    figure = page.get_by_role("group", name="Live machine")

    def assert_shown():
        """With the figure at the top of the screen, as it is while one reads."""
        now = figure.locator("[data-rule][aria-current], li[aria-current], .ours, .position")
        for part in [*now.all(), button(page, "Play")]:
            expect(part).to_be_in_viewport(ratio=0.99)

    for number in range(1, len(TITLES) + 1):
        turn_to(page, number)
        drawn_whole(page)
        for width, height in [(390, 844), (390, 720), (390, 664), (360, 740)]:
            page.set_viewport_size({"width": width, "height": height})
            figure.evaluate("(it) => it.scrollIntoView()")
            assert page.evaluate(UNLIT) == [], (number, height)
            assert_shown()
            assert page.evaluate("document.documentElement.scrollWidth") == width

    page.set_viewport_size({"width": 390, "height": 664})
    turn_to(page, 3)
    word = button(page, "rules 8 and 9")
    word.evaluate("(word) => word.scrollIntoView()")
    word.tap()
    for number in (8, 9):
        expect(page.locator(f'[data-rule="{number}"][data-lit]')).to_be_in_viewport(ratio=0.99)
    box = figure.bounding_box()
    assert 0 <= box["y"] < box["y"] + box["height"] <= word.bounding_box()["y"]
    word.tap()
    expect(page.locator("[data-lit]")).to_have_count(0)

    page.goto("about:blank")
    page.goto(site + "#v=1&view=guide&embed=1")
    settle(page)
    for number in (1, 6, 8, 9):
        turn_to(page, number)
        for width in (360, 640):
            page.set_viewport_size({"width": width, "height": 700})
            assert_shown()


def test_keys_links_and_history_hold_the_chapter_and_the_step(visit):
    page = visit(link(BB2, view="guide", chapter="10"))
    heading = page.get_by_role("heading", level=2)
    expect(page.get_by_role("alert").first).to_contain_text("which has 1 to 9")
    expect(heading).to_have_text(TITLES[0])
    page.get_by_role("link", name="Workbench", exact=True).click()
    expect(editor(page)).to_have_text(BB2)

    follow(page, "#v=1&view=guide&chapter=4")
    rows = page.locator("[data-lit] > th")
    button(page, "Landing").press("Shift+Tab")
    expect(rows).to_have_text(["2", "14"])
    for name in ("Enter", "Tab", "Enter"):
        key(page, name)
    expect(rows).to_have_text(["2", "14"])
    marked = page.locator(".passage[aria-current]")
    expect(marked).to_contain_text("rules 14 and 2")
    press(page, "Step")
    landing, picture = shared(page), drawn(page)
    assert picture["steps"]["hasenjaeger"] == "16"

    turn_to(page, 5)
    page.get_by_role("link", name="Next chapter").press("Enter")
    expect(heading).to_be_focused()
    expect(page).to_have_url(re.compile("#v=1&view=guide&chapter=6$"))
    key(page, "ArrowRight")
    expect(page).to_have_url(re.compile("chapter=6&at="))
    press(page, "Open in the workbench")
    expect(editor(page)).to_have_text(BB2)
    assert step_of(page, "wang") == 1
    page.go_back()
    expect(heading).to_have_text(TITLES[5])
    settle(page)
    assert step_of(page, "wang") == 1
    page.go_back()
    expect(heading).to_have_text(TITLES[4])

    visit(landing)
    assert drawn(page) == picture
    expect(marked).to_contain_text("rules 14 and 2")
