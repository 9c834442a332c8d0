"""Starting Python and calling it: progress, failures, turns, aborts and crashes."""

import pytest
from playwright.sync_api import Error, expect

from tests.headless import YAML, Core
from tests.page.driving import ANTIHYDRA, BB2, button, drawn, press, settle, step_of, type_machine

FAILURE = "() => core.start().then(() => 'started', (error) => error.message)"
# A search that would take for ever, and a promise of its first report of progress.
BEGIN_LONG_WORK = """() => new Promise((onProgress) => {
    window.stopper = new AbortController();
    const options = {signal: stopper.signal, onProgress};
    window.outcome = core.call("seek", {session: "long", at: "source:1e9000"}, options)
        .then(() => "finished", (error) => error.name);
})"""
# Whether the worker sends anything in the time of several slices.
STILL_WORKING = """() => new Promise((resolve) => {
    const post = postMessage;
    self.postMessage = (message) => { resolve(true); post(message); };
    setTimeout(() => { self.postMessage = post; resolve(false); }, 500);
})"""


def test_the_opening_machine_is_drawn_with_no_python_at_all(page, site, visit):
    page.route("**/assets/worker-*", lambda route: route.abort())
    page.goto(site)
    expect(page.locator("html")).to_have_attribute("data-state", "error")
    without = drawn(page)
    page.unroute_all()
    assert without["rules"] == [1]
    assert drawn(visit()) == without


def test_progress_rises_and_calls_wait_for_the_start(page, site):
    Core(page, site)
    page.evaluate("""() => {
        window.seen = [];
        window.made = core.call("makeLink", {link: {text: "M"}});
        core.start({report: (_, fraction) => seen.push(fraction)});
    }""")
    assert page.evaluate("() => made")["fragment"].endswith("m=M")
    fractions = page.evaluate("() => seen")
    assert fractions == sorted(fractions)
    assert 0 <= fractions[0] < 0.5 < fractions[-1] <= 1


def test_each_way_of_failing_to_load_is_told_and_can_be_retried(page, site):
    core = Core(page, site).started()
    core.until_remembered()
    # A well-formed module, but not Pyodide's: left to itself, Pyodide would wait for ever.
    alien = b"\0asm\1\0\0\0\1\4\1\x60\0\0\2\7\1\1a\1b\0\0"
    for files, answer, reason in [
        ("wasm", {"status": 404}, "python.wasm could not be loaded: the server answered 404"),
        ("wasm", {"body": "<html>"}, "python.wasm could not be loaded: it arrived damaged"),
        ("wasm", {"body": alien}, "Python could not start"),
        ("library", {"body": b"\x1f\x8b"}, "python_stdlib.zip could not be loaded: it arrived"),
        ("core", None, ".whl could not be loaded: the server could not be reached"),
        ("worker", {"body": "<html>"}, "Python could not start"),
    ]:
        pattern = f"**/assets/{files}-*"
        page.route(
            pattern,
            lambda route, _, answer=answer: route.fulfill(**answer) if answer else route.abort(),
        )
        page.reload()
        assert reason in page.evaluate(FAILURE)
        page.unroute(pattern)
    assert page.evaluate(FAILURE) == "started"


def test_a_stalled_download_is_given_up(new_page, site):
    page = new_page()
    page.clock.install()
    page.route("**/*.wasm", lambda route: None)
    Core(page, site)
    with page.expect_request("**/*.wasm"):
        page.evaluate(f"() => {{ window.failure = ({FAILURE})() }}")
    page.clock.fast_forward("00:31")
    assert "the download stalled" in page.evaluate("() => failure")


def test_long_work_lets_other_calls_in_and_an_abort_ends_it(page, site):
    core = Core(page, site).started()
    core.call("load", session="long", text=ANTIHYDRA)
    assert page.evaluate(BEGIN_LONG_WORK)["label"]
    core.call("load", session="short", text=BB2)
    assert core.call("seek", session="short", at="end")["at"] == "hasenjaeger:1783"
    assert page.workers[-1].evaluate(STILL_WORKING)
    assert page.evaluate("() => { stopper.abort(); return outcome }") == "AbortError"
    with pytest.raises(Error, match="nowhere"):
        core.call("seek", session="short", at="nowhere")
    assert not page.workers[-1].evaluate(STILL_WORKING)


def test_a_missing_yaml_wheel_is_a_refusal_that_can_be_retried(page, site):
    core = Core(page, site).started()
    page.route("**/assets/yaml-*", lambda route: route.fulfill(status=503))
    with pytest.raises(Error, match=r"The file ruamel.*503"):
        core.call("load", session="a", text=YAML)
    page.unroute_all()
    assert core.call("load", session="a", text=YAML)["machine"]


def test_a_crash_is_told_and_the_work_comes_back(visit):
    page = visit()
    type_machine(page, BB2)
    press(page, "Step")
    page.workers[-1].evaluate("() => { pyodide.runPython('import json; del json.loads') }")
    button(page, "Step").click()
    expect(page.locator("html")).to_have_attribute("data-state", "error")
    expect(page.locator("#notices")).to_contain_text("Python stopped unexpectedly: AttributeError")
    button(page, "Retry").click()
    settle(page)
    press(page, "Run to end")
    assert step_of(page) == 1783
