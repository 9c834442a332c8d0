"""Biome refuses each import in web/ that runs the wrong way."""

import json
import shutil
import subprocess

from web.builder.tools import MODULES, ROOT, node

BELOW_A_VIEW = {"parts", "app", "runtime"}
#: Each folder, and the others that it may import. "new" stands for a view that is yet to come.
ALLOWED = {
    **dict.fromkeys(("shell", "workbench", "device", "pictures", "new"), BELOW_A_VIEW),
    **dict.fromkeys(("guide", "kiosk"), BELOW_A_VIEW | {"pictures", "device", "guide"}),
    "parts": {"app", "runtime"},
    "app": {"runtime"},
    "runtime": set(),
    "runtime/workers": set(),
}
FORMS = {"static": 'import "{}";\n', "late": 'import("{}");\n'}


def test_imports_run_one_way(tmp_path):
    wrong = set()
    for folder, allowed in ALLOWED.items():
        (tmp_path / "web" / folder).mkdir(parents=True)
        for other in ALLOWED.keys() - {folder, "runtime/workers"}:
            for form, line in FORMS.items():
                name = f"web/{folder}/{form}-{other}.js"
                up = "../" * len(folder.split("/"))
                (tmp_path / name).write_text(line.format(f"{up}{other}/x.js"))
                if other not in allowed:
                    wrong.add(name)
    shutil.copy(ROOT / ".biome.json", tmp_path)
    biome = [node(), MODULES / "@biomejs/biome/bin/biome", "lint", "--vcs-enabled=false"]
    options = ["--reporter=gitlab", "--max-diagnostics=none"]
    report = subprocess.run([*biome, *options], cwd=tmp_path, capture_output=True).stdout
    assert {each["location"]["path"] for each in json.loads(report)} == wrong
