"""Build, serve, test or benchmark Hasenjaeger's machine. Each command does its own set-up."""

import argparse
import subprocess
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("build.py needs Python 3.11 or later.")

from web.builder import checks, server, site
from web.builder.tools import ROOT, BuildError


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = ["build", "serve", "lint", "test", "bench", "screenshots"]
    parser.add_argument("command", nargs="?", default="build", choices=commands)
    parser.add_argument("names", nargs="*", help="the tests or benchmark topics to run, if not all")
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="where to write the site")
    parser.add_argument("--site-url", help="the address at which the site will be published")
    parser.add_argument("--port", type=int, help="the port to serve on (8000, or any free one)")
    options = parser.parse_intermixed_args()
    if options.names and options.command not in ("test", "bench"):
        parser.error(f"{options.command} takes no names")
    return options


def main() -> int:
    options = arguments()
    if options.command == "lint":
        return checks.lint()
    out = options.out.resolve()
    site.build(out, options.site_url)
    if options.command == "serve":
        server.serve(out, options.port)
    elif options.command == "test":
        return checks.test(out, options.names)
    elif options.command == "bench":
        return checks.drive("tests.bench", out, options.names)
    elif options.command == "screenshots":
        return checks.drive("tests.screenshots", out, [])
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (BuildError, subprocess.CalledProcessError) as error:
        sys.exit(f"build.py: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
