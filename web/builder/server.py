"""A static host on loopback. Like most hosts it uses gzip, and it sends no special headers."""

import gzip
import io
from contextlib import suppress
from functools import lru_cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, BinaryIO

from .tools import WINDOWS, BuildError

USUAL_PORT = 8000
COMPRESSED_TYPES = {
    ".css": "text/css",
    ".html": "text/html",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".txt": "text/plain; charset=utf-8",
    ".wasm": "application/wasm",
    ".webmanifest": "application/manifest+json",
}


@lru_cache(maxsize=64)
def compressed(data: bytes) -> bytes:
    return gzip.compress(data, compresslevel=6)


class Handler(SimpleHTTPRequestHandler):
    extensions_map = SimpleHTTPRequestHandler.extensions_map | COMPRESSED_TYPES

    def send_head(self) -> io.BytesIO | BinaryIO | None:
        path = Path(self.translate_path(self.path))
        accepted = "gzip" in self.headers.get("Accept-Encoding", "")
        if not (accepted and path.suffix in COMPRESSED_TYPES and path.is_file()):
            return super().send_head()
        body = compressed(path.read_bytes())
        self.send_response(200)
        self.send_header("Content-Type", COMPRESSED_TYPES[path.suffix])
        self.send_header("Content-Encoding", "gzip")
        if path.parent.name == "assets":  # They are named by their contents.
            self.send_header("Cache-Control", "max-age=31536000, immutable")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        return io.BytesIO(body)

    def handle(self) -> None:
        with suppress(ConnectionError):  # The visitor left in the middle of a download.
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 64  # A browser opens many connections at once.

    def __init__(self, folder: Path, port: int = 0, handler: type[Handler] = Handler) -> None:
        # On Windows this option means more: that a port may be taken from a running server.
        self.allow_reuse_address = not WINDOWS
        super().__init__(("127.0.0.1", port), partial(handler, directory=str(folder)))
        self.url = f"http://127.0.0.1:{self.server_port}/"


def serve(folder: Path, port: int | None) -> None:
    try:
        server = Server(folder, USUAL_PORT if port is None else port)
    except (OSError, OverflowError) as error:
        if port is not None:
            raise BuildError(f"cannot serve on port {port}: {error}") from error
        server = Server(folder)
    print(f"Serving {server.url} (Ctrl+C stops it)", flush=True)
    with server, suppress(KeyboardInterrupt):
        server.serve_forever()
