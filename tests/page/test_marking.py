"""The table of tests, comparing two machines, and marking a class's files."""

from pathlib import Path

from playwright.sync_api import expect

from tests.core.test_marking import EVEN, LOOPS, RENAMED, TESTS, WRONG, zipped
from tests.page.driving import button, editor, link, type_tests
from tests.page.test_access import assert_accessible

PASTE = """(box, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    box.dispatchEvent(new ClipboardEvent("paste", {clipboardData, cancelable: true}));
}"""


def boxes(page):
    return page.locator(".tests td input").evaluate_all("(all) => all.map((box) => box.value)")


def test_a_student_tests_a_machine_and_compares_it(visit):
    unsaid = WRONG.replace("accept: ok\n", "") + "(e, c, c, S, e)\n(o, _, _, S, other)\n"
    page = visit(link(unsaid))
    verdicts, tally = page.locator(".tests td button"), page.locator(".tests-tally")
    type_tests(page, ("c", "accept"), ("aa", "accept"), ("a", "aa"), ("a[", ""))
    expect(verdicts).to_have_text(["✗ never halts", "? ok", "✗ tape a", "✗ error"])
    question = page.get_by_role("group", name="Which states accept?")
    question.get_by_role("button", name="ok").click()
    question.get_by_role("button", name="Use this").click()
    expect(tally).to_have_text("✗ 1 of 4 pass")
    expect(question).to_have_count(0)

    # An emptied row goes when it is left, and a spreadsheet's rows come in whole.
    page.get_by_label("Test 1, given").fill("")
    page.get_by_label("Test 1, expected").fill("")
    expect(page.locator(".tests tbody tr")).to_have_count(5)
    page.get_by_label("Test 4, given").fill("")
    page.get_by_placeholder("add a test").last.click()
    page.locator(".tests input:focus").evaluate(PASTE, "Input\tResult\r\n\tTRUE\r\na\tFALSE\r\n")
    page.get_by_label("Test 1, given").click()
    expect(tally).to_have_text("✗ 3 of 4 pass")
    assert boxes(page) == [
        *("aa", "accept", "a", "aa", "Input\tResult", "", "", "accept", "a", "reject", "", "")
    ]
    expect(page.locator(".tests .skipped")).to_contain_text("not a test")

    editor(page).press("ControlOrMeta+End")
    page.keyboard.insert_text("(")
    expect(verdicts).to_have_count(0)
    page.keyboard.press("Backspace")
    verdicts.first.click()
    expect(page.get_by_label("Input", exact=True)).to_have_value("aa")

    button(page, "Compare with another machine…").click()
    page.get_by_label("The other machine, in any format").fill(EVEN)
    expect(page.get_by_label("symbols from")).to_have_value("abc")
    page.get_by_label("symbols from").fill("a")
    expect(page.locator(".differences")).to_contain_text("They agree on all 7 inputs")
    page.get_by_label("symbols from").fill("ab")
    page.get_by_label("On every input of up to").fill("2")
    expect(page.locator(".differences tbody td")).to_have_text(["ab", "accept", "reject"])
    assert_accessible(page)
    button(page, "Add to my tests").click()
    expect(tally).to_have_text("✗ 3 of 5 pass")


def test_a_teacher_marks_a_class(visit):
    page = visit(link(EVEN, tests=TESTS))
    members = {"cy.txt": LOOPS, "di.txt": RENAMED, "__MACOSX/._di.txt": "?"}
    files = {
        "ann.txt": EVEN.encode(),
        "<b>bo.txt": WRONG.encode(),
        ".DS_Store": b"?",
        "late.zip": zipped(members),
        "notes.docx": zipped({"[Content_Types].xml": ""}),
    }
    page.locator("input[type=file][multiple]").first.set_input_files(
        [{"name": name, "mimeType": "", "buffer": data} for name, data in files.items()]
    )
    status, rows = page.locator(".marking-status"), page.locator(".marks tbody tr")
    expect(status).to_contain_text("2 of 5 files passed every test.")
    expect(rows).to_contain_text(
        [
            "<b>bo.txt✗ 4 of 5ab → accept, expected reject",
            "ann.txt✓ 5 of 5",
            "late.zip/cy.txt✗ 3 of 5a → never halts",
            "late.zip/di.txt✓ 5 of 5The same as ann.txt",
            "notes.docx✗ 0 of 5this file is a zip archive or a word processor's document",
        ]
    )
    assert_accessible(page)

    # Long work can be stopped.
    page.get_by_label("Model answer").select_option("open")
    expect(page.get_by_label("symbols from")).to_have_value("ab")
    page.get_by_label("On every input of up to").fill("17")
    button(page, "Mark again").click()
    expect(status.locator("progress")).to_be_visible()
    button(page, "Stop").click()
    expect(rows.first).to_contain_text("4 of 5")
    page.get_by_label("On every input of up to").fill("3")
    page.keyboard.press("Enter")
    expect(rows.nth(3)).to_contain_text("✓ 20 of 20")
    expect(status).to_contain_text("2 of 5 files")

    rows.first.evaluate("(row) => { row.dataset.kept = true }")
    button(page, "<b>bo.txt").click()
    expect(page.get_by_label("Input", exact=True)).to_have_value("ab")
    expect(editor(page)).to_contain_text("(o, b, b, R, e)")
    expect(page.locator(".tests-tally")).to_contain_text("✗ 4 of")
    page.go_back()
    expect(page.locator(".marks [data-kept]")).to_contain_text("of 20")
    expect(page.locator(".marking")).to_have_attribute("aria-busy", "false")

    with page.expect_download() as download:
        button(page, "Save as CSV").click()
    lines = Path(download.value.path()).read_text("utf-8").splitlines()
    assert lines[2] == "ann.txt,20,20,,,,,,"
