"""Theorem 2 really rests on what Proposition 8 says."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

CHECK_LINK = """
import json, sys
from pathlib import Path
from mathaudit.audit.links import Link
from mathaudit.documents.loading import load_sheet
from mathaudit.kernel.verdicts import Settings

library = load_sheet(Path(sys.argv[1])).library
print(json.dumps(Link.of(library["cube.step-size"], library).check(Settings())))
"""


def step_size_link(folder):
    # The sheets import each other by name, so a changed copy needs a process of its own.
    command = [sys.executable, "-c", CHECK_LINK, folder / "23_theorem_2.py"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def test_a_weaker_almost_sure_bound_breaks_the_condition_on_the_step(tmp_path):
    folder = shutil.copytree(Path(__file__).parents[2] / "verify", tmp_path / "verify")
    assert step_size_link(folder)["status"] == "holds"

    proposition = folder / "22_proposition_8_almost_sure.py"
    text = proposition.read_text(encoding="utf-8")
    proposition.write_text(text.replace("<= 3*d", "<= 300*d"), encoding="utf-8")
    link = step_size_link(folder)

    (unmet,) = link["unmet"]
    assert link["status"] == "fails"
    assert unmet["witness"]
    assert "12*d" in unmet["text"]["needed"]
    assert any("300*d" in delivered for delivered in unmet["text"]["delivered"])
