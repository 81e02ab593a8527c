import io
import json
import re
from pathlib import Path

import pytest

from mathaudit.audit import runner
from mathaudit.cli import main

TRUE = '{id: "a\\e[2J", for: {x: "(0, oo)"}, claim: "log(x) <= x - 1"}'
FALSE = '{id: b, for: {n: "integer [1, oo)"}, claim: "2^n >= n^2"}'


@pytest.fixture
def check(tmp_path, capsys):
    def check(claims, *options):
        path = tmp_path / "claims.yaml"
        path.write_text(f"claims: [{', '.join(claims)}]")
        return main(["check", str(path), *options]), *capsys.readouterr()

    return check


def test_a_proof_is_shown_and_an_id_cannot_redraw_the_screen(check):
    status, out, _ = check([TRUE])
    assert status == 0
    assert out.split()[:2] == ["proved", r"a\x1b[2J"]
    assert "\x1b" not in out


def test_an_id_is_spelled_out_where_the_terminal_lacks_its_letters(check, monkeypatch):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr("sys.stdout", terminal)
    assert check([r'{id: "\u03b8", claim: 1 < 2}'])[0] == 0
    assert rb"\u03b8" in terminal.buffer.getvalue()


def test_a_refutation_shows_its_witness_and_sets_the_status(check):
    status, out, _ = check([FALSE, TRUE])
    assert status == 1
    assert "witness: n = 3" in out
    assert out.endswith("1 proved, 1 refuted\n")


def test_json_is_all_that_is_printed(check):
    document = json.loads(check([TRUE, FALSE], "--json")[1])
    assert document["format"] == 1
    verdicts = [(claim["id"], claim["verdict"]) for claim in document["claims"]]
    assert verdicts == [("a\x1b[2J", "proved"), ("b", "refuted")]


def test_bad_input_stops_the_file_before_any_check(check):
    status, out, err = check([TRUE, "{id: c, claim: y > 0}"], "--json")
    assert (status, out) == (2, "")
    assert "claims.yaml:1: claim 'c': undeclared variable 'y'" in err


def test_a_check_that_fails_has_its_own_status(check, monkeypatch):
    monkeypatch.setattr(runner, "Engine", lambda: 1 / 0)
    status, out, _ = check([TRUE])
    assert (status, out.split()[0]) == (3, "error")


def test_the_example_in_the_docs_gets_the_verdicts_it_promises(tmp_path, capsys):
    page = (Path(__file__).parents[3] / "docs" / "claims.md").read_text(encoding="utf-8")
    path = tmp_path / "example.yaml"
    path.write_text(re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1])
    assert main(["check", str(path), "--json"]) == 1
    verdicts = [claim["verdict"] for claim in json.loads(capsys.readouterr().out)["claims"]]
    assert verdicts == ["proved", "proved", "refuted"]
