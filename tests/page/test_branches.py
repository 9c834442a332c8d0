"""A nondeterministic machine in the page."""

from playwright.sync_api import expect

from tests.page.driving import button, follow, link, open_example, open_tab, press, settle, step_of

SUBSET = "nondeterministic: yes\naccept: yes\n(A, 1, 1, R, A)\n(A, 1, x, R, A)\n(B, 0, 0, R, yes)"


def test_exploring_the_branches_of_a_machine_that_guesses(visit):
    page = visit()
    open_example(page, "A word twice")
    pane = open_tab(page, "Branches")
    expect(pane).to_contain_text("It accepts.")
    expect(pane).to_contain_text("only checks the one branch")

    pane.get_by_role("button", name="accepts in yes").click()
    settle(page)
    accepted = step_of(page)
    assert step_of(page, "source") == step_of(page, "deterministic") == 9

    pane.get_by_role("button", name="Choice 1, rule 2").click()
    expect(pane).to_contain_text("This branch was chosen")
    settle(page)
    assert step_of(page, "source") == 2
    expect(page.get_by_text("This branch rejects").first).to_be_visible()

    press(page, "Reset")
    page.get_by_role("group", name="Choice 1").get_by_role("button").first.click()
    expect(page.get_by_role("group", name="Choice 2")).to_be_visible()
    expect(pane.locator("[aria-current]")).to_have_accessible_name(
        "Choice 1, rule 1: a _ → a a  R R  copy"
    )

    press(page, "Search instead")
    press(page, "Run to end")
    assert step_of(page) == accepted
    expect(button(page, "Search instead")).to_have_count(0)

    follow(page, link(SUBSET, input="1" * 3000))
    expect(page.locator(".choice")).to_contain_text("undecided")
    press(page, "Run to end")
    expect(page.get_by_text("This branch halts").first).to_be_visible()
    expect(page.get_by_text("Rejected")).to_have_count(0)
