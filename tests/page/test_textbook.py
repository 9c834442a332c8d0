"""Pasting notes as a textbook writes them, and correcting what was assumed."""

from playwright.sync_api import expect

from tests.core.formats.test_textbook import README
from tests.page.driving import BB2, button, editor, link, press, settle, step_of, type_machine


def test_notes_run_and_their_reading_can_be_corrected(visit):
    page = visit(link(BB2, level="source"))
    type_machine(page, f"Input: aabb\n{README}")
    expect(page.get_by_text("10 rules, as (state, read) → (next, write, move)")).to_be_visible()
    press(page, "Run to end")
    assert step_of(page, "source") == 13

    type_machine(page, "δ(0, 0) = (1, 0, R)\nδ(1, 1) = (0, 1, L)\nblank: 0")
    page.get_by_text("2 rules, as").click()
    button(page, "(state, read) → (write, next, move)").click()
    settle(page)
    expect(editor(page)).to_contain_text("(state, read) → (write, next, move)δ(0, 0)")

    type_machine(page, "q0 1 1 R q0\nq0 B 1 R qf")
    press(page, "Read it as Textbook notation")
    expect(page.get_by_text("2 rules, as (state, read) → (write, move, next)")).to_be_visible()
