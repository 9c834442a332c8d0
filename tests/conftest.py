import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
# The engine makes many small objects and few cycles, and pytest's own are slow to look through.
gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def corpus():
    """The folder of other people's machines, with its manifest.json."""
    folder = os.environ.get("HASENJAEGER_CORPUS")
    if not folder:
        pytest.skip("HASENJAEGER_CORPUS does not name a folder of other people's machines")
    return Path(folder)
