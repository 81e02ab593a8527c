import json
import re
import shlex
import subprocess
from pathlib import Path

import pytest

from mathaudit.cli import main

PAGE = (Path(__file__).parents[3] / "docs" / "coq.md").read_text(encoding="utf-8")


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.yaml").write_text(re.search(r"```yaml\n(.*?)```", PAGE, re.S)[1])
    return Path("mine.yaml")


def test_without_coq_one_line_says_what_to_install(mine, monkeypatch, capsys):
    monkeypatch.setenv("PATH", "")
    assert main(["certify", str(mine)]) == 3
    (line,) = capsys.readouterr().err.splitlines()
    assert "apt-get install coq libcoq-coquelicot libcoq-interval" in line


def test_bad_input_is_named(mine, capsys):
    mine.write_text("claims:\n  - {id: a, claim: 'x >'}\n")
    assert main(["certify", str(mine)]) == 2
    assert capsys.readouterr().err.startswith("mine.yaml:2:")


@pytest.mark.coq
def test_the_example_prints_what_the_page_says_and_its_scripts_stand_alone(mine, capsys):
    command, printed = re.search(r"\$ mathaudit (certify.*?)\n(.*?)```", PAGE, re.S).groups()
    assert main(shlex.split(command)) == 1
    assert capsys.readouterr().out == printed
    scripts = sorted(path.name for path in Path("scripts").iterdir())
    assert scripts == ["claim_langevin_slope.v", "claim_powers_of_two.v"]
    done = subprocess.run(["coqc", scripts[1]], cwd="scripts", capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "Axioms:" in done.stdout


@pytest.mark.coq
def test_a_reviewers_words_stay_out_of_the_script_and_steps_have_their_own_answers(mine, capsys):
    hostile = '../x". Admitted. (*'
    step = {"id": "step", "claim": "fun^2 <= fun"}
    claims = [
        {
            "id": hostile,
            "note": hostile,
            "for": {"fun": "[0, 1]"},
            "claim": "fun^2 <= 1",
            "proof": [step],
        },
        {"id": "pole", "for": {"x": "[0, 1]"}, "claim": "x/x == 1"},
    ]
    mine.write_text(json.dumps({"claims": claims}))
    assert main(["certify", str(mine), "--json", "--out", "scripts"]) == 0
    first, pole = json.loads(capsys.readouterr().out)["claims"]
    assert [first["certified"], first["steps"][0]["certified"], pole["certified"]] == [
        True,
        True,
        False,
    ]
    assert "Admitted" not in Path("scripts", first["certificate"]["script"]).read_text()
