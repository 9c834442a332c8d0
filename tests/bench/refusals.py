"""How soon a text past a limit is refused, beside reading a small machine of the same format."""

from tests.bench.harness import Row, median, seconds
from tests.core.formats.running import sample
from tests.core.formats.test_limits import BOMBS, LATE

FORMATS = {
    "text": "wang",
    "yaml": "turingmachine-io",
    "yaml brackets": "turingmachine-io",
    "yaml blocks": "turingmachine-io",
    "yaml aliases": "turingmachine-io",
    "xml nesting": "jflap",
    "xml entities": "jflap",
    "json nesting": "morphett",
    "repeat": "wang",
}


def measure(bench):
    with bench.core() as core:

        def load(text, cause=None):
            taken, loaded = core.timed("load", session="bench", text=text)
            errors = [each for each in loaded["diagnostics"] if each["severity"] == "error"]
            assert cause in errors[0]["message"] if cause else not errors
            return taken

        texts = [(name, format, *BOMBS[name]) for name, format in FORMATS.items()]
        for name, (make, _, cause) in LATE.items():
            format = {"yaml": "turingmachine-io", "xml": "jflap"}.get(name.split()[0], "wang")
            texts.append((f"{name}, after a large sound text", format, make, cause))
        for name, format, make, cause in texts:
            small = median(lambda format=format: load(sample(format)), 3)
            taken = load(make(), cause)
            baseline = f"{seconds(small)} to load a small machine"
            yield Row(f"refusing too much: {name}", seconds(taken), baseline, "1 s", taken <= 1)
