"""`python -m hasenjaeger`."""

from .cli import main

raise SystemExit(main())
