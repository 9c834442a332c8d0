"""Filling in web/index.html, once for the hosted site and once for the single file."""

import base64
import hashlib
import html
import json
import re
from dataclasses import dataclass

from .tools import WEB, BuildError

TITLE = "Hasenjaeger’s machine"
DESCRIPTION = (
    "Watch, program and share a universal Turing machine of 14 rules, built from telephone relays."
)


@dataclass(frozen=True)
class Common:
    """What both editions hold."""

    build: str
    site_url: str | None
    opening: str
    #: The script that says why the main one did not start.
    unstarted: str


@dataclass(frozen=True)
class Scripts:
    """The hosted page's script and styles, the files that they need at once, and the late ones."""

    main: str
    styles: str
    early: list[str]
    late: object


def tag(element: str, /, **attributes: str) -> str:
    pairs = (
        f' {name.replace("_", "-")}="{html.escape(text)}"' for name, text in attributes.items()
    )
    return f"<{element}{''.join(pairs)}>"


def data_block(name: str, text: str) -> str:
    safe = text.replace("<", "\\u003c")
    return f'<script type="application/json" id="{name}">{safe}</script>'


def data_url(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def inlined(script: str) -> str:
    """esbuild escapes a script's end tag, but a comment's opening can derail a parser too."""
    return script.replace("<!--", "\\x3c!--")


def script_hash(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


def policy(source: str, *inline_scripts: str) -> str:
    """The Content-Security-Policy. `source` is where the edition's own files come from."""
    own = [source] if source == "'self'" else []
    directives = {
        "default-src": ["'none'"],
        "script-src": [*own, "'wasm-unsafe-eval'", *map(script_hash, inline_scripts)],
        "worker-src": [*own, "blob:"],
        "style-src": [*own, "'unsafe-inline'"],  # CodeMirror writes its styles inline.
        "img-src": [*own, "data:", "blob:"],
        "font-src": [source],
        "connect-src": [source],
        "manifest-src": [source],
        "base-uri": ["'none'"],
        "form-action": ["'none'"],
    }
    content = "; ".join(" ".join([name, *values]) for name, values in directives.items())
    return f'<meta http-equiv="Content-Security-Policy" content="{content}">'


def link_preview(site_url: str | None) -> list[str]:
    properties = {"type": "website", "title": TITLE, "description": DESCRIPTION}
    properties["image"] = f"{site_url or ''}preview.png"
    return [
        *(tag("meta", property=f"og:{name}", content=text) for name, text in properties.items()),
        tag("meta", name="twitter:card", content="summary_large_image"),
    ]


def filled(head: list[str], scripts: list[str]) -> bytes:
    parts = {"head": "\n".join(head), "scripts": "\n".join(scripts)}
    template = (WEB / "index.html").read_text(encoding="utf-8")
    marker = re.compile("<!-- build:(head|scripts) -->")
    if marker.findall(template) != list(parts):
        raise BuildError("web/index.html needs <!-- build:head -->, then <!-- build:scripts -->")
    return marker.sub(lambda found: parts[found[1]], template).encode()


def edition_block(common: Common, **parts: object) -> str:
    """What web/runtime/ reads to find its files."""
    return data_block("edition", json.dumps({"siteUrl": common.site_url, **parts}))


def preload(file: str) -> str:
    """Ask at once for a file that the browser would otherwise learn of a round trip later."""
    if file.endswith(".js"):
        return tag("link", rel="modulepreload", href=file)
    return tag("link", rel="preload", href=file, crossorigin="", **{"as": "font"})


def hosted(common: Common, assets: object, scripts: Scripts) -> bytes:
    head = [
        policy("'self'", common.unstarted),
        tag("meta", name="build", content=common.build),
        f"<script>{common.unstarted}</script>",
        tag("link", rel="stylesheet", href=scripts.styles),
        # Until the script has run there is nothing worth laying out.
        tag("script", type="module", src=scripts.main, blocking="render") + "</script>",
        *map(preload, scripts.early),
        tag("link", rel="icon", href="icon.svg", type="image/svg+xml"),
        tag("link", rel="apple-touch-icon", href="icon-192.png"),
        tag("link", rel="manifest", href="manifest.webmanifest"),
        *link_preview(common.site_url),
    ]
    body = [
        data_block("opening", common.opening),
        edition_block(
            common, singleFile=False, licences="licences.txt", assets=assets, scripts=scripts.late
        ),
    ]
    return filled(head, body)


def single_file(common: Common, assets: object, script: str, styles: str, licences: bytes) -> bytes:
    script = inlined(script)
    head = [
        policy("data:", common.unstarted, script),
        tag("meta", name="build", content=common.build),
        f"<script>{common.unstarted}</script>",
        tag(
            "link",
            rel="icon",
            href=data_url("image/svg+xml", (WEB / "static/icon.svg").read_bytes()),
        ),
        f"<style>{styles}</style>",
    ]
    body = [
        data_block("opening", common.opening),
        edition_block(
            common, singleFile=True, licences=licences.decode(), assets=assets, scripts={}
        ),
        f'<script type="module">{script}</script>',
    ]
    return filled(head, body)
