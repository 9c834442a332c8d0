"""Reading the manifests of the folder of other people's machines."""

import json

from hasenjaeger.formats import decode


def entries(corpus, expect, manifests=("manifest.json", "manifest-dialects.json")):
    """Each entry that expects this, with its file's text."""
    listed = [each for name in manifests for each in json.loads((corpus / name).read_bytes())]
    found = [entry for entry in listed if entry["expect"] == expect]
    assert found
    return [(entry, decode((corpus / entry["file"]).read_bytes())[0]) for entry in found]
