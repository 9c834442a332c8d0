"""Every page test fails on a request to another origin, a page error or a breach of the policy."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.hosting import PUBLISHED, READY, built_site, hosted, launch_chromium
from tests.page.profiles import LAPTOP, PATIENCE, Profile
from web.builder import browsers, wheels
from web.builder import site as builder

#: Optimising Python's WebAssembly takes 2 s of a core in each page, which few tests would win back.
THRIFTY = ["--js-flags=--liftoff-only", "--disable-gpu"]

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
def site(dist):
    """The site's address, which ends with a slash."""
    with hosted(dist) as url:
        yield url


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as driver:
        yield driver


@pytest.fixture(scope="session")
def browser(playwright):
    with launch_chromium(playwright, *THRIFTY, executable=browsers.headless_shell()) as chromium:
        yield chromium


@pytest.fixture
def whole_chromium(playwright):
    """The headless shell has no installing of apps, and so finds no fault with any."""
    with launch_chromium(playwright, *THRIFTY) as chromium:
        yield chromium


@pytest.fixture
def firefox(playwright):
    path = browsers.firefox()
    if not path:
        pytest.skip("Firefox is not installed")
    thrifty = {"javascript.options.wasm_optimizingjit": False}
    options = {"channel": "moz-firefox", "executable_path": path, "firefox_user_prefs": thrifty}
    with playwright.firefox.launch(**options) as opened:
        yield opened


@pytest.fixture(scope="session")
def all_faults():
    return []


@pytest.fixture
def faults(all_faults):
    all_faults.clear()
    yield all_faults
    assert not all_faults


@pytest.fixture
def new_page(request, faults):
    """Open a page in a fresh profile, for a first visit. It takes a browser, and its options."""
    profiles = []

    def open_page(browser=None, **options):
        profiles.append(Profile(browser or request.getfixturevalue("browser"), faults, **options))
        return profiles[-1].page

    yield open_page
    for profile in profiles:
        if profile.context.browser.is_connected():
            profile.context.close()


@pytest.fixture(scope="session")
def profiles():
    return {}


@pytest.fixture
def new_tab(browser, profiles, site, faults):
    """Open the page of a profile that may have been to the site, but holds nothing of a user's.

    Python then wakes as on a later visit, for a third of the work of a first one.
    """
    used = []

    def open_tab(viewport=LAPTOP, **options):
        key = str(options)
        if key not in profiles:
            profiles[key] = Profile(browser, faults, **options)
        used.append(profiles[key])
        profiles[key].page.set_viewport_size(viewport)
        return profiles[key].page

    yield open_tab
    for profile in used:
        profile.forget(site)


@pytest.fixture
def page(new_tab):
    return new_tab()


@pytest.fixture
def visit(page, site):
    """Open the site at a fragment in `page`, and wait until Python is up and idle."""

    def open_site(fragment=""):
        if page.url.startswith(site):
            page.goto("about:blank")  # Or a change of fragment alone would not load the page anew.
        page.goto(site + ("#" + fragment.removeprefix("#") if fragment else ""))
        page.wait_for_selector(READY, state="attached")
        return page

    return open_site
