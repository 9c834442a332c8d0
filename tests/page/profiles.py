"""A browser's profile that is watched for what no page may do, and can be used again."""

from urllib.parse import urlsplit

PATIENCE = 30_000
LAPTOP = {"width": 1366, "height": 768}
REPORT_BREACHES = """addEventListener("securitypolicyviolation", (event) =>
    console.error(`Policy breached: ${event.violatedDirective} ${event.blockedURI}`))"""


def origin(url):
    return urlsplit(url)[:2]


class Profile:
    def __init__(self, browser, faults, **options):
        # Storing the site for offline use takes time, as does motion. Their own tests allow them.
        usual = {"viewport": LAPTOP, "service_workers": "block", "reduced_motion": "reduce"}
        self.context = context = browser.new_context(**usual | options)
        self.faults = faults
        #: A page's own origin is that of the address it was sent to.
        self.visited = set()
        context.set_default_timeout(PATIENCE)
        context.add_init_script(REPORT_BREACHES)
        context.on("request", self.on_request)
        context.on("console", self.on_console)
        context.on("weberror", lambda event: faults.append(f"A page error: {event.error.stack}"))
        self.page = context.new_page()

    def on_request(self, request):
        url = request.url
        if request.is_navigation_request() and urlsplit(url).hostname in ("127.0.0.1", None):
            self.visited.add(origin(url))
        if origin(url) not in self.visited and not url.startswith(("blob:", "data:")):
            self.faults.append(f"A request to another origin: {url}")

    def on_console(self, message):
        if "Policy breached" in message.text or "Content Security Policy" in message.text:
            self.faults.append(message.text)

    def forget(self, site):
        """Undo all that a test can have done, but keep the site's files and Python's memory."""
        context = self.context
        for page in context.pages:
            page.close()
        self.page = context.new_page()
        context.unroute_all()
        context.set_offline(False)
        context.clear_permissions()
        devtools = context.new_cdp_session(self.page)
        for each in self.visited - {("file", "")}:
            kinds = "local_storage" if each == origin(site) else "all"
            devtools.send(
                "Storage.clearDataForOrigin", {"origin": "://".join(each), "storageTypes": kinds}
            )
        devtools.detach()
        self.visited.clear()
