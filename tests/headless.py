"""The built site with its views taken off, so that `core` can be called directly."""

from functools import cache

from tests.hosting import until
from web.builder.tools import ROOT, WEB, node, run

SAMPLES = ROOT / "tests/core/formats/samples"
YAML = (SAMPLES / "turingmachine-io.yaml").read_text(encoding="utf-8")
TIME_CALL = """async ([method, params]) => {
    const start = performance.now();
    const result = await core.call(method, params);
    return [(performance.now() - start) / 1000, result];
}"""


@cache
def core_script():
    """A stand-in for the page's script, which only puts runtime/core.js on `window`."""
    entry = """import "./runtime/late-scripts.js";
        import * as core from "./runtime/core.js";
        window.core = core;"""
    options = f"{{stdin: {{contents: {entry!r}, resolveDir: '.'}}, bundle: true, write: false}}"
    program = f"require('esbuild').buildSync({options})"
    body = run(node(), "--print", f"{program}.outputFiles[0].text", cwd=WEB)
    return {"body": body, "content_type": "text/javascript"}


class Core:
    """The built core in its worker, with no views to draw."""

    def __init__(self, page, site):
        self.page = page
        page.route("**/assets/main-*.js", lambda route: route.fulfill(**core_script()))
        page.goto(site)

    def started(self):
        self.page.evaluate("() => core.start()")
        return self

    def timed(self, method, **params):
        """The seconds that a call took by the page's clock, and its result."""
        return tuple(self.page.evaluate(TIME_CALL, [method, params]))

    def call(self, method, **params):
        return self.timed(method, **params)[1]

    def python(self, code):
        """Run Python in the worker, and return the value of its last expression."""
        return self.page.workers[-1].evaluate("(code) => pyodide.runPython(code)", code)

    def reload(self):
        self.page.reload()
        self.started()

    def until_remembered(self):
        """Wait until Python's memory has been saved for later visits."""
        count = "async () => (await (await caches.open('hasenjaeger memory')).keys()).length"
        until(self.page, count)
