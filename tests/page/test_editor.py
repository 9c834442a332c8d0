"""The editor: files of every format, diagnostics, the running rule, and saving."""

import json
from pathlib import Path

from playwright.sync_api import expect

import hasenjaeger
from hasenjaeger import saved
from hasenjaeger.formats import FORMATS
from tests.page.driving import (
    BB2,
    BB4,
    button,
    choose_level,
    editor,
    export,
    follow,
    key,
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
        drop(page.locator(".editor:visible"), name, (SAMPLES / name).read_bytes())
        press(page, "Run to end")
        expect(page.get_by_label("Final tape").first).to_have_text(result["tape"])
        outcome = page.locator(".outcome").inner_text()
        assert f"after {result['steps']} " in outcome
        assert ("Halted and accepted" in outcome) == bool(result["accepted"])
        expect(page.get_by_role("radio", name="Drawing", checked=True)).to_have_count(
            int(name.endswith(".jff"))
        )
        formats.add(page.get_by_text("Read as").inner_text())
    assert len(formats) == len(FORMATS)


def test_files_and_pasted_text_are_opened_and_what_is_not_text_loses_nothing(visit, site):
    page = visit()
    for name, data in [("bb2.txt", BB2.encode("utf-16")), ("paper.pdf", b"%PDF-1.7\n\0\1\2")]:
        with page.expect_file_chooser() as chooser:
            button(page, "Open").click()
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": data})
        expect(editor(page)).to_have_text(BB2)
    expect(page.locator(".notice")).to_contain_text("paper.pdf could not be opened")
    press(page, "Run to end")
    assert step_of(page) == 1783

    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    for pasted, text in [(BB4, BB4), (site + link(BB2, at="wang:47"), BB2)]:
        page.evaluate("(text) => navigator.clipboard.writeText(text)", pasted)
        page.keyboard.press("ControlOrMeta+v")
        expect(editor(page)).to_have_text(text)
    settle(page)
    assert step_of(page) == 1783


def test_the_running_rule_and_mistakes_are_marked_in_the_text(visit):
    page = visit()
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("navigator.clipboard.writeText('(😀, 0, 1, R, b) (b, 0, 1, L, c)')")
    editor(page).click()
    key(page, "ControlOrMeta+v")
    running = page.locator(".cm-running")
    expect(running).to_have_text("(😀, 0, 1, R, b)")
    choose_level(page, "source")
    press(page, "Step")
    expect(running).to_have_text("(b, 0, 1, L, c)")
    type_machine(page, "(😀, 0, 1, Q, b)")
    expect(page.locator(".cm-lintRange-error")).to_have_text("Q")
    expect(running).to_have_count(0)
    type_machine(page, "M, R,\nJ(99), L")
    expect(page.locator(".diagnostics .error")).to_contain_text("line 2, column")
    expect(editor(page)).to_contain_text("J(99), L")
    expect(page.locator(".stale")).to_contain_text("last machine that could be read")

    type_machine(page, "L R\n" + "M R " * 600 + "M")
    coloured = [line.locator("span") for line in page.locator(".cm-line").all()]
    expect(coloured[0].last).to_have_text("R")
    expect(coloured[1]).to_have_count(0)
    press(page, "Run to end")
    assert step_of(page, "source") == 1203

    type_machine(page, BB2)
    press(page, "Run to end")
    expect(page.get_by_label("Final tape")).to_have_text("1111")
    type_machine(page, "1RB1LB_1LA1Q")
    expect(page.get_by_label("Final tape")).to_be_hidden()


def test_typing_keeps_the_line_ends_that_it_does_not_touch_and_undo_takes_it_back(visit):
    def saved_text():
        with page.expect_download() as download:
            button(page, "Save").click()
        return saved.read(download.value.path().read_bytes().decode()).text

    page = visit()
    text = "# mixed\r\n(a, 0, 1, R, b)\n(b, 0, 1, L, c)\r\n"
    drop(editor(page), "mixed.txt", text.encode())
    editor(page).press("ControlOrMeta+End")
    page.keyboard.type("# end\n")
    assert saved_text() == text + "# end\r\n"
    editor(page).press("ControlOrMeta+z")
    expect(editor(page)).not_to_contain_text("# end")
    assert saved_text() == text
    editor(page).press("ControlOrMeta+Shift+z")
    expect(editor(page)).to_contain_text("# end")


def test_every_level_is_exported_as_text_that_reads_back(visit):
    page = visit(link(BB2))
    press(page, "Export")
    levels, files = page.get_by_role("dialog").get_by_label("Level"), set()
    for index in range(levels.locator("option").count()):
        levels.select_option(index=index)
        choices = page.get_by_role("region", name="As text").get_by_role("button")
        for choice in choices.all_inner_texts()[: 1 if index else None]:
            download = export(page, choice)
            files.add((download.suggested_filename, download.path().read_text()))
            # Chromium drops downloads that come faster than ten a second.
            page.wait_for_timeout(100)
    texts = {text for name, text in files if not name.endswith(".tex")}
    assert len(texts) >= 6
    for text in texts:
        assert hasenjaeger.load(text).run().steps["hasenjaeger"] == 1783, text

    page.keyboard.press("Escape")
    follow(page, link("(first, 0, 1, R, done)", input="001"))
    export(page, "Morphett")
    expect(page.locator(".export-instructions")).to_contain_text("Initial input")

    page.keyboard.press("Escape")
    choose_level(page, "wang")
    picture = export(page, "Tapes")
    assert picture.suggested_filename.endswith(".tapes.svg")
    assert ">instruction 0<" in picture.path().read_text()
