"""Putting the site together."""

import base64
import gzip
import hashlib
import json
import re
import shutil
from pathlib import Path
from urllib.parse import urlsplit

from . import licences, pages, wheels
from .tools import (
    BUILDER,
    WEB,
    BuildError,
    cached,
    digest,
    node,
    prune_cache,
    run,
    say,
    with_core,
    write_protocol,
)
from .wheels import PYODIDE, Files

SINGLE_FILE = "hasenjaeger-offline.html"
SERVICE_WORKER = "service-worker.js"
STRAY = re.compile(r"(?i)[.#].*|.*~|.*\.(bak|orig|swp|tmp)|thumbs\.db|desktop\.ini")


def gzipped(data: bytes) -> bytes:
    def compress(folder: Path) -> None:
        (folder / "data").write_bytes(gzip.compress(data, mtime=0))

    return (cached("gzip", digest(data), compress) / "data").read_bytes()


def bundles() -> tuple[dict[str, Files], list[str], pages.Scripts]:
    """Each bundle's files, all that went into them, and how the hosted page loads its own."""
    made = json.loads(run(node(), BUILDER / "bundle.mjs"))
    files = {
        name: {path: base64.b64decode(data) for path, data in bundle["files"].items()}
        for name, bundle in made.items()
    }
    inputs = [path for bundle in made.values() for path in bundle["inputs"]]
    main = {Path(name).suffix: name for name in files["hosted"] if name.startswith("main-")}
    script, styles = f"assets/{main['.js']}", f"assets/{main['.css']}"
    early, late = made["hosted"]["early"], made["hosted"]["scripts"]
    return files, inputs, pages.Scripts(script, styles, early, late)


def static_files(folder: Path) -> Files:
    """A folder's files, without those that file managers and editors leave about."""
    return {
        path.name: path.read_bytes()
        for path in sorted(folder.iterdir())
        if path.is_file() and not STRAY.fullmatch(path.name)
    }


def opening() -> str:
    """The opening machine's frame, which the page draws while Python loads."""
    return with_core("from hasenjaeger.worker.opening import opening; print(opening())").strip()


def runtime(worker: bytes) -> tuple[Files, dict[str, object], dict[str, object]]:
    """Python's files, and the lists by which the hosted page and the single file find them."""
    parts = {
        "worker": ("python.js", worker),
        "wasm": ("python.wasm", (PYODIDE / "pyodide.asm.wasm").read_bytes()),
    } | wheels.archives()
    files: Files = {}
    hosted: dict[str, object] = {}
    single: dict[str, object] = {}
    for role, (name, data) in parts.items():
        # Hosts compress scripts and WebAssembly, but not archives. Some unpack what ends in .gz.
        packed = Path(name).suffix in (".zip", ".whl")
        url = f"assets/{role}-{digest(data)}{'.bin' if packed else Path(name).suffix}"
        small = gzipped(data)
        files[url] = small if packed else data
        inline = pages.data_url("application/octet-stream", small)
        hosted[role] = {"name": name, "url": url, "size": len(files[url]), "gzip": packed}
        single[role] = {"name": name, "url": inline, "size": len(small), "gzip": True}
    return files, hosted, single


def service_worker(script: bytes, build_id: str, files: Files) -> bytes:
    """The service worker, after the list of files that it keeps."""
    kept = {
        # Hosts may rewrite pages and images, so only the assets are held to a checksum.
        name: "sha256-" + base64.b64encode(hashlib.sha256(data).digest()).decode()
        if name.startswith("assets/")
        else ""
        for name, data in sorted(files.items())
        if name != "preview.png"
    }
    return f"const SITE = {json.dumps({'build': build_id, 'files': kept})};\n".encode() + script


def site_files(site_url: str | None) -> Files:
    write_protocol()
    scripts, inputs, hosted_scripts = bundles()
    files, hosted_assets, single_assets = runtime(scripts["python"]["python.js"])
    files |= {f"assets/{name}": data for name, data in scripts["hosted"].items()}
    files |= static_files(WEB / "static")
    files["licences.txt"] = notices = licences.notices(inputs)
    unstarted = scripts["unstarted"]["unstarted.js"].decode()
    offline, frame = scripts["offline"]["offline.js"], opening()
    templates = [WEB / "index.html", BUILDER / "pages.py"]
    build_id = digest(*files.values(), *templates, unstarted, offline, frame, site_url or "")
    common = pages.Common(build_id, site_url, frame, unstarted)

    files["index.html"] = pages.hosted(common, hosted_assets, hosted_scripts)
    script, styles = (scripts["single"][name].decode() for name in ("main.js", "main.css"))
    files[SINGLE_FILE] = pages.single_file(common, single_assets, script, styles, notices)
    files[SERVICE_WORKER] = service_worker(offline, build_id, files)
    return files


def folder_address(url: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not parts.netloc or parts.query or parts.fragment:
        raise BuildError(f"--site-url must be like https://example.org/machine/, not {url!r}")
    return url.removesuffix("index.html").rstrip("/") + "/"


def build(out: Path, site_url: str | None = None) -> None:
    """Write the site to `out`, in place of the last build there and of nothing else."""
    if out.exists() and not (out / SINGLE_FILE).exists() and (out.is_file() or any(out.iterdir())):
        raise BuildError(f"{out} holds something other than an earlier build; choose another --out")
    files = site_files(folder_address(site_url) if site_url else None)
    shutil.rmtree(out / "assets", ignore_errors=True)
    (out / "assets").mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (out / name).write_bytes(data)
    prune_cache()
    say(f"Built {out}")
