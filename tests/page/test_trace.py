"""The Trace tab, and the proof that a run never halts."""

from playwright.sync_api import expect

from tests.hosting import until
from tests.page.driving import (
    BB2,
    PHONE,
    button,
    chosen_level,
    follow,
    key,
    link,
    open_tab,
    press,
    settle,
    step_of,
)

NO_CLIPBOARD = "() => { navigator.clipboard.writeText = () => Promise.reject(new Error()); }"


def copied(page, name):
    page.evaluate("navigator.clipboard.writeText('')")
    button(page, name).click()
    until(page, "() => navigator.clipboard.readText().then(Boolean)")
    expect(page.locator(".trace [role=status]")).to_have_text("Copied")
    return page.evaluate("navigator.clipboard.readText()")


def test_a_run_is_read_walked_and_copied(visit):
    page = visit(link(BB2, level="source"))
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    pane = open_tab(page, "Trace")
    lines, now = pane.locator("li button"), pane.locator("[aria-current]")
    run = ["A 0", "1 B 0", "A 11", "B 011", "A 0111", "1 B 111", "11 Z 11"]
    expect(lines).to_have_text([f"{step} {line}" for step, line in enumerate(run)])
    lines.nth(3).click()
    settle(page)
    assert step_of(page, "source") == 3
    key(page, "ArrowUp")
    expect(now).to_have_text("2 A 11")
    expect(now).to_be_focused()
    assert copied(page, "Copy text").splitlines() == run
    lines.nth(4).click(modifiers=["Shift"])
    assert copied(page, "Copy LaTeX").count(r"\\ ${}\vdash") == 2
    pane.get_by_label("Last step to copy").fill("1e9")
    button(page, "Copy text").click()
    expect(pane.get_by_role("status")).to_contain_text("at most 2,000 lines")
    pane.get_by_label("Last step to copy").fill("3")
    page.evaluate(NO_CLIPBOARD)
    button(page, "Copy text").click()
    expect(pane.get_by_label("The trace, to copy")).to_have_value("A 11\nB 011\n")

    follow(page, link("1RA1RA", level="source", at="source:1e2000"))
    expect(now).to_have_text("…000,000 1^100,000,…,000,000 (2,001 digits) A 0")
    expect(now).to_be_in_viewport()
    lines.last.click()
    settle(page)
    assert step_of(page, "source") == 10**2000 + 31


def test_a_sceptic_checks_a_proof_in_the_trace(visit):
    page = visit(link("1RB0RE_0LC1RC_0RD1LA_1LE---_1LB1RC"))
    press(page, "Run to end")
    press(page, "Proof")
    proof, now = page.locator(".proof"), page.locator(".trace [aria-current]")
    expect(proof).to_contain_text(
        "From step 5 on it repeats every 10 steps, in which the head moves"
    )
    for step, line in ((5, "11 C 0"), (15, "1001 C 0")):
        expect(proof).to_contain_text(f"Step {step} {line}")
        press(page, f"Step {step}")
        expect(now).to_have_text(f"{step} {line}")
    assert chosen_level(page) == "source"

    page.set_viewport_size(PHONE)
    follow(page, link("1LC2RB0RC_0RC2RB2RC_1RA0LA0LC"))
    press(page, "Run to end")
    expect(button(page, "Proof")).to_have_attribute("aria-expanded", "false")
    press(page, "Proof")
    expect(proof).to_contain_text("At the level binary, C(n) becomes C(n+1) in 720n+894 steps")
    expect(proof).to_contain_text("(100001)^6n+3 A 010001")
    proof.get_by_role("button").last.click()
    settle(page)
    assert chosen_level(page) == "binary"
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
