"""The chain: huge runs, stepping by level, the timeline, listings and breakpoints."""

from playwright.sync_api import expect

from hasenjaeger.machines.three_tape import MOVES, TABLE_1
from tests.page.driving import (
    ANTIHYDRA,
    BB2,
    BB4,
    BB5,
    CUT_SHORT,
    button,
    choose_level,
    drawn,
    follow,
    go_to,
    level,
    link,
    open_example,
    open_tab,
    press,
    settle,
    step_of,
    under_heads,
)


def lit_rule(picture):
    """The lit rule, which must be the one that Table 1 has for the bits under the heads."""
    [number] = picture["rules"]
    rule = TABLE_1.rules[number - 1]
    bits = under_heads(picture)
    assert TABLE_1.numbers[rule.state, tuple(int(bits[name]) for name in "PCW")] == number
    return rule


def test_bb5_halts_and_obeys_table_1_at_step_10_to_the_22(visit):
    page = visit(link(BB5))
    press(page, "Run to end")
    assert step_of(page, "source") == 47_176_870
    expect(page.locator(".outcome")).to_contain_text("4,098 marks")

    go_to(page, "10^22")
    assert step_of(page) == 10**22
    expect(level(page, "hasenjaeger")).to_contain_text("1.00 × 10²²")
    expect(page.locator(".position")).to_contain_text(f"{10**22:,}")
    page.set_viewport_size({"width": 1280, "height": 720})
    page.get_by_label("Logarithmic timeline").check()
    position, end = (page.locator(it).bounding_box() for it in (".position", ".timeline-end"))
    assert position["x"] + page.locator(".position").evaluate("(it) => it.scrollWidth") <= end["x"]
    assert not page.locator(".levels button > span").evaluate_all(CUT_SHORT)
    pictures = [drawn(page)]
    for _ in range(5):
        press(page, "Step")
        before, after = pictures[-1], drawn(page)
        rule = lit_rule(before)
        assert lit_rule(after).state == rule.next
        for name, move in zip("PCW", (rule.move_p, rule.move_c, rule.act_w), strict=True):
            assert int(after["heads"][name]) - int(before["heads"][name]) == MOVES[move]
            shared = before["cells"][name].keys() & after["cells"][name].keys()
            assert all(before["cells"][name][at] == after["cells"][name][at] for at in shared)
        pictures.append(after)
    assert step_of(page) == 10**22 + 5
    for earlier in reversed(pictures[:-1]):
        press(page, "Back")
        assert drawn(page) == earlier


def test_levels_are_stepped_collapsed_and_labelled(visit):
    page = visit(link(BB2))
    expect(page.locator("[data-level]")).to_have_count(5)
    expect(page.locator("[data-level]:visible")).to_have_count(3)
    open_example(page, "Erasing by copying")
    go_to(page, "source:1")
    choose_level(page, "nonerasing")
    for kind in ("spent", "live", "head", "fence"):
        expect(page.locator(f".chosen .group-{kind}").first).to_be_attached()
    choose_level(page, "wang")
    expect(page.locator(".chosen .group-pair").first).to_be_attached()

    follow(page, link(BB2))
    choose_level(page, "source")
    press(page, "Step")
    press(page, "Step")
    press(page, "Back")
    assert step_of(page, "source") == 1
    go_to(page, "6")
    assert step_of(page) == 1782
    go_to(page, "soon")
    expect(page.locator(".refusal")).to_contain_text("soon")
    assert step_of(page) == 1782


def test_the_timeline_zooms_down_to_single_steps_and_a_tape_scrolls(visit):
    page = visit(link(BB4))
    timeline = page.get_by_role("slider", name="Timeline")
    expect(page.locator(".timeline-ends")).to_contain_text("halts at")
    timeline.press("End")
    settle(page)
    end = step_of(page)
    timeline.fill("500")
    settle(page)
    assert step_of(page) == end // 2
    button(page, "More controls").click()
    for _ in range(len(str(end)) - 2):
        button(page, "Zoom the timeline in").click()
    timeline.press("ArrowRight")
    settle(page)
    assert step_of(page) == end // 2 + 1

    follow(page, link("R, L", input="0" * 60 + "1"))
    work = page.locator("[data-tape=W]")
    for _ in range(3):
        work.press("PageDown")
    expect(work.locator('[data-cell="60"]')).to_have_text("1")
    work.get_by_role("button", name="return to the head").click()
    expect(work.locator('[data-cell="0"]')).to_have_text("0")


def test_listings_light_their_relations_set_breakpoints_and_scroll(visit):
    page = visit(link(BB2))
    choose_level(page, "source")
    source, wang = open_tab(page, "Listing").get_by_role("listbox").all()
    rule = source.get_by_role("option").nth(2)
    rule.hover()
    expect(wang.locator(".lit").first).to_be_visible()
    expect(page.locator("[data-tape=P] .cell.lit").first).to_be_attached()
    wang.locator(f"#{wang.locator('.lit').last.get_attribute('id')}").hover()
    expect(source.locator(".lit")).to_have_attribute("aria-posinset", "3")

    rule.get_by_title("Breakpoint").click()
    press(page, "Run to end")
    assert step_of(page, "source") == 1
    expect(rule).to_have_attribute("aria-current", "step")
    expect(page.locator(".outcome")).to_contain_text("Breakpoint")
    rule.get_by_title("Breakpoint").click()
    expect(page.locator(".outcome")).to_have_count(0)

    follow(page, link(BB4))
    listing = open_tab(page, "Listing").get_by_role("listbox").first
    listing.press("End")
    last = listing.get_by_role("option").last
    rows = int(last.get_attribute("aria-setsize"))
    assert rows > 1000
    expect(last).to_have_attribute("aria-posinset", str(rows))
    expect(last).to_contain_text("M")
    assert listing.get_by_role("option").count() < 20


def test_an_endless_run_is_reported_or_can_be_paused(visit):
    page = visit(link(ANTIHYDRA))
    button(page, "Run to end").click()
    expect(page.locator(".working")).to_be_visible()
    press(page, "Pause")
    assert step_of(page, "source") > 0
    expect(page.locator(".timeline-ends")).to_contain_text("still running")
    open_example(page, "A machine that never halts")
    press(page, "Run to end")
    expect(page.locator(".outcome")).to_contain_text("Never halts")
