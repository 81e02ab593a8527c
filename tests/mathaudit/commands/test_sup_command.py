import json
import math
import time

import pytest

from mathaudit.cli import main
from mathaudit.commands import sup


def test_the_interval_holds_the_supremum(capsys):
    assert main(["sup", "f(x)", "--for", "x=(0, oo)", "--let", "f(u)=u*exp(-u)", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    low, high = float(found["low"]), float(found["high"])
    assert low <= 1 / math.e <= high < low + 1e-12


def test_hypotheses_narrow_the_range(capsys):
    assert main(["sup", "2*x", "--for", "x=[0, 5]", "--given", "x <= 1"]) == 0
    low, _, _, _, high, *_ = capsys.readouterr().out.split()
    assert 1.9 < float(low) <= 2 <= float(high) < 2.1


def test_a_search_out_of_time_claims_nothing(capsys, monkeypatch):
    monkeypatch.setattr(sup, "supremum", lambda *_: time.sleep(60))
    assert main(["sup", "1", "--timeout", "0.1"]) == 0
    assert capsys.readouterr().out.startswith("-oo <= sup <= oo")


@pytest.mark.parametrize(
    "words, message",
    [
        (["x"], "EXPR: undeclared variable 'x'"),
        (["1 < 2"], "EXPR: expected the end"),
        (["x", "--for", "x=(1, 1)"], "--for x: the range '(1, 1)' is empty"),
        (["x", "--for", "x"], "--for x: write a name"),
        (["c", "--let", "c=1", "--let", "c=2"], "--let c: is given twice"),
    ],
)
def test_bad_input_names_its_option(capsys, words, message):
    assert main(["sup", *words]) == 2
    assert capsys.readouterr().err.startswith(message)
