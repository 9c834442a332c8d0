"""Every page test fails on a request to another origin, a page error or a breach of the policy."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.headless import Core
from tests.hosting import PUBLISHED, READY, built_site, hosted, launch_chromium
from web.builder import browsers, wheels
from web.builder import site as builder
from web.builder.server import Handler

PATIENCE = 30_000
REPORT_BREACHES = """addEventListener("securitypolicyviolation", (event) =>
    console.error(`Policy breached: ${event.violatedDirective} ${event.blockedURI}`))"""
SAVE_MEMORY = """async () => {
    const cache = await caches.open("hasenjaeger memory");
    const [key] = await cache.keys();
    const href = URL.createObjectURL(await (await cache.match(key)).blob());
    Object.assign(document.createElement("a"), {href, download: "memory"}).click();
    return key.url;
}"""
LEND_MEMORY = """async (key) => {
    await (await caches.open("hasenjaeger memory")).put(key, await fetch("/saved-memory"));
}"""

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def dist():
    """The built site's folder: HASENJAEGER_DIST, or else dist/."""
    return built_site()


@pytest.fixture(scope="session")
def next_build(tmp_path_factory):
    """A later build, in which both wheels have changed, and which knows where it is published."""
    as_wheel, folder = wheels.as_wheel, tmp_path_factory.mktemp("next")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(wheels, "as_wheel", lambda files: as_wheel(files | {"news.txt": b""}))
        builder.build(folder, PUBLISHED)
    return folder


@pytest.fixture(scope="session")
def memory_file(tmp_path_factory):
    return tmp_path_factory.mktemp("memory") / "saved"


@pytest.fixture(scope="session")
def site(dist, memory_file):
    """The site's address, which ends with a slash."""

    class WithMemory(Handler):
        def translate_path(self, path):
            return str(memory_file) if path == "/saved-memory" else super().translate_path(path)

    with hosted(dist, WithMemory) as url:
        yield url


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as driver:
        yield driver


@pytest.fixture(scope="session")
def browser(playwright):
    with launch_chromium(playwright) as chromium:
        yield chromium


@pytest.fixture
def firefox(playwright):
    path = browsers.firefox()
    if not path:
        pytest.skip("Firefox is not installed")
    with playwright.firefox.launch(channel="moz-firefox", executable_path=path) as opened:
        yield opened


def origin(url):
    return urlsplit(url)[:2]


def watch(context, faults):
    """Note all that no page may do. A page's own origin is that of the address it was sent to."""
    visited = set()

    def on_request(request):
        if request.is_navigation_request() and urlsplit(request.url).hostname in (
            "127.0.0.1",
            None,
        ):
            visited.add(origin(request.url))
        if origin(request.url) not in visited and not request.url.startswith(("blob:", "data:")):
            faults.append(f"A request to another origin: {request.url}")

    def on_console(message):
        if "Policy breached" in message.text or "Content Security Policy" in message.text:
            faults.append(message.text)

    context.add_init_script(REPORT_BREACHES)
    context.on("request", on_request)
    context.on("console", on_console)
    context.on("weberror", lambda event: faults.append(f"A page error: {event.error.stack}"))


@pytest.fixture
def faults():
    found = []
    yield found
    assert not found


@pytest.fixture
def new_page(request, faults):
    """Open a watched page in a fresh profile. It takes a browser, and a context's options."""
    contexts = []

    def open_page(browser=None, **options):
        # Storing the site for offline use takes time, so only the tests of that allow it.
        usual = {"viewport": {"width": 1366, "height": 768}, "service_workers": "block"}
        context = (browser or request.getfixturevalue("browser")).new_context(**usual | options)
        contexts.append(context)
        context.set_default_timeout(PATIENCE)
        watch(context, faults)
        return context.new_page()

    yield open_page
    for context in contexts:
        if context.browser.is_connected():
            context.close()


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def memory_key(browser, site, memory_file):
    """Make one first visit, and keep the memory that Python saved."""
    with browser.new_context(service_workers="block") as context:
        core = Core(context.new_page(), site).started()
        core.until_remembered()
        with core.page.expect_download() as download:
            key = core.page.evaluate(SAVE_MEMORY)
        download.value.save_as(memory_file)
    return key


@pytest.fixture
def visit(page, site, memory_key):
    """Open the site at a fragment in `page`, and wait until Python is up and idle.

    Python wakes as on a later visit, which is much quicker. `page.goto(site)` without this fixture
    makes a true first visit.
    """
    page.goto(site + "icon.svg")
    page.evaluate(LEND_MEMORY, memory_key)

    def open_site(fragment=""):
        page.goto("about:blank")  # Or a change of fragment alone would not load the page anew.
        page.goto(site + ("#" + fragment.removeprefix("#") if fragment else ""))
        page.wait_for_selector(READY, state="attached")
        return page

    return open_site
