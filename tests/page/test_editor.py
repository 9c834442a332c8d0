"""The editor: files of every format, diagnostics, the running rule, and saving."""

import json
from pathlib import Path

from playwright.sync_api import expect

from tests.page.driving import (
    BB2,
    BB4,
    button,
    choose_level,
    editor,
    link,
    press,
    settle,
    step_of,
    type_machine,
)

SAMPLES = Path(__file__).parents[1] / "core/formats/samples"
DROP = """(target, [name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    const init = {dataTransfer, bubbles: true, cancelable: true, composed: true};
    target.dispatchEvent(new DragEvent("drop", init));
}"""


def drop(target, name, data):
    target.evaluate(DROP, [name, list(data)])
    settle(target.page)


def test_a_file_of_each_format_can_be_dropped(visit):
    page = visit()
    formats = set()
    for name, result in json.loads((SAMPLES / "results.json").read_text()).items():
        drop(editor(page), name, (SAMPLES / name).read_bytes())
        press(page, "Run to end")
        expect(page.get_by_label("Final tape").first).to_have_text(result["tape"])
        outcome = page.locator(".outcome").inner_text()
        assert f"after {result['steps']} " in outcome
        assert ("accepted" in outcome) == bool(result["accepted"])
        formats.add(page.get_by_text("Read as").inner_text())
    assert len(formats) == 12


def test_open_reads_utf_16_and_refuses_what_is_not_text_without_losing_anything(visit):
    page = visit()
    for name, data in [("bb2.txt", BB2.encode("utf-16")), ("paper.pdf", b"%PDF-1.7\n\0\1\2")]:
        with page.expect_file_chooser() as chooser:
            button(page, "Open").click()
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": data})
        expect(editor(page)).to_have_text(BB2)
    expect(page.locator(".notice")).to_contain_text("paper.pdf could not be opened")
    press(page, "Run to end")
    assert step_of(page) == 1783


def test_text_or_a_link_pasted_on_the_page_is_opened(visit, site):
    page = visit()
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    for pasted, text in [(BB4, BB4), (site + link(BB2, at="wang:47"), BB2)]:
        page.evaluate("(text) => navigator.clipboard.writeText(text)", pasted)
        page.keyboard.press("ControlOrMeta+v")
        expect(editor(page)).to_have_text(text)
    settle(page)
    assert step_of(page) == 1783


def test_the_running_rule_and_mistakes_are_marked_in_the_text(visit):
    page = visit()
    type_machine(page, "(😀, 0, 1, R, b) (b, 0, 1, L, c)")
    running = page.locator(".cm-running")
    expect(running).to_have_text("(😀, 0, 1, R, b)")
    choose_level(page, "source")
    press(page, "Step")
    expect(running).to_have_text("(b, 0, 1, L, c)")
    type_machine(page, "(😀, 0, 1, Q, b)")
    expect(page.locator(".cm-lintRange-error")).to_have_text("Q")
    expect(running).to_have_count(0)


def test_a_line_too_long_to_colour_is_left_plain_and_runs(visit):
    page = visit()
    type_machine(page, "L R\n" + "M R " * 600 + "M")
    coloured = [line.locator("span") for line in page.locator(".cm-line").all()]
    expect(coloured[0].last).to_have_text("R")
    expect(coloured[1]).to_have_count(0)
    press(page, "Run to end")
    assert step_of(page, "source") == 1203


def test_an_earlier_texts_result_is_not_shown_beside_a_mistake(visit):
    page = visit(link(BB2))
    press(page, "Run to end")
    expect(page.get_by_label("Final tape")).to_have_text("1111")
    type_machine(page, "1RB1LB_1LA1Q")
    expect(page.get_by_label("Final tape")).to_be_hidden()


def test_every_level_is_saved_as_text_that_reads_back(visit):
    page = visit(link(BB2))
    press(page, "Save")
    saved = []
    for choice in page.get_by_role("dialog").get_by_role("group").get_by_role("button").all():
        with page.expect_download() as download:
            choice.click()
        saved.append((download.value.suggested_filename, download.value.path().read_bytes()))
        # Chromium drops downloads that come faster than ten a second.
        page.wait_for_timeout(120)
    page.keyboard.press("Escape")
    assert len({data for _, data in saved}) >= 6
    for name, data in dict(saved).items():
        drop(page.locator("body"), name, data)
        press(page, "Run to end")
        assert step_of(page) == 1783, name
