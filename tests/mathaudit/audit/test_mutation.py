import json

import pytest

from mathaudit.audit.mutation.__main__ import main
from mathaudit.audit.mutation.edits import edits
from mathaudit.audit.mutation.fates import mutate
from mathaudit.checks import AnyDimension, MonteCarlo, OnCases
from mathaudit.formula.reading import parse_statement
from mathaudit.formula.text import relation_text
from mathaudit.sheet import Sheet
from mathaudit.verdicts import Outcome, Settings, Verdict

OVER = {"d": "integer [1, oo)", "u": "vector(d)", "v": "vector(d)"}


class Credulous:
    def __init__(self, verdict=Verdict.SUPPORTED):
        self.verdict = verdict

    def stages(self, statement, settings):
        yield Outcome(self.verdict, "none", {"summary": "It looks right."})


def mutants(formula, **claim):
    sheet = Sheet("1", symbols={"xi": r"\xi"})
    sheet.claim("c", formula, title="", **claim)
    return mutate(sheet.claims, Settings(), timeout=120)["mutants"]


def uniform(rng, size):
    return {"xi": rng.random(size)}


@pytest.mark.parametrize(
    ("formula", "claim"),
    [
        ("x*(1 - x) <= 1 + x^2", {"over": {"x": "[0, 1]"}}),
        ("exp(x) - 1 - x >= 0", {"over": {"x": "(-oo, oo)"}}),
        ("-x^2 - 3 <= -1 - x^2", {"over": {"x": "[0, 1]"}}),
        ("norm(u - v)^2 <= 100*(norm(u)^2 + norm(v)^2)", {"over": OVER, "by": AnyDimension()}),
        ("outer(u + v, u) == outer(u, u) + outer(v, u)", {"over": OVER, "by": OnCases()}),
        (
            "P(xi^2 > t) == 1 - t^0.5",
            {"over": {"t": "[0, 1]"}, "by": MonteCarlo([{"t": 0.3}], uniform)},
        ),
        ("E(xi^2) <= 1 - t^2", {"over": {"t": "[0, 1]"}, "by": MonteCarlo([{"t": 0.3}], uniform)}),
    ],
)
def test_a_sound_check_catches_all_three_mutants(formula, claim):
    assert [mutant["fate"] for mutant in mutants(formula, **claim)] == ["caught"] * 3


@pytest.mark.parametrize("verdict", [Verdict.SUPPORTED, Verdict.PROVED])
@pytest.mark.parametrize("formula", ["x - x^2 <= 1/4", "x <= 2"])
def test_a_check_that_cannot_fail_lets_them_all_survive(formula, verdict):
    found = mutants(formula, over={"x": "[0, 1]"}, by=Credulous(verdict))
    assert {mutant["fate"] for mutant in found} == {"survived"}


def test_a_harmless_change_on_one_side_does_not_excuse_a_push_on_the_other():
    found = mutants("ind(x > 0)^2 <= 2", over={"x": "(0, 1)"}, by=Credulous())
    assert [m["fate"] for m in found if "became ind" in m["change"]] == ["survived"]


def test_only_a_refutation_counts_as_caught():
    class Puzzled:
        def stages(self, statement, settings):
            yield Outcome(Verdict.UNDECIDED, "none", {"summary": "A pole.", "undefined": "x"})

    assert {m["fate"] for m in mutants("1 + 1 == 2", by=Puzzled())} == {"survived"}


def test_the_terms_of_a_series_are_left_alone():
    statement = parse_statement("sum((k^2 - k)/k^4, k, 1, oo) <= 1")
    assert {edit.link.left for edit in edits("c", statement)} == {statement.links[0].left}


def test_cases_that_cannot_see_an_exponent_let_its_mutant_survive():
    found = mutants("x*x == x^2", over={"x": "real"}, by=OnCases([{"x": 1}]))
    assert [m["change"] for m in found if m["fate"] == "survived"] == ["x^2 became x^3"]


def test_a_constant_is_pushed_just_past_the_slack():
    first = mutants("x <= 8", over={"x": "[0, 2]"}, by=OnCases([{"x": 1}, {"x": 2}]))[0]
    assert (first["statement"], first["fate"]) == (r"x \le 0.247 \cdot 8", "caught")


@pytest.mark.parametrize("check", [AnyDimension(), OnCases()])
def test_a_mutant_that_changes_nothing_is_still_true(check):
    let = {"Pu": "outer(u, u)/dot(u, u)"}
    found = mutants("Pu == Pu^2", over=OVER, let=let, given="norm(u) > 0", by=check)
    assert [m["fate"] for m in found if m["change"] == "Pu^2 became Pu^3"] == ["still true"]


def test_no_change_is_made_where_it_could_create_a_pole():
    statement = parse_statement("x == log(1 + x)/(2 - x)", {"x": "[0, 1]"})
    for edit in edits("c", statement):
        assert "log(1 + x)/(2 - x)" in relation_text(edit.link)


def test_every_link_of_a_chain_is_mutated():
    statement = parse_statement("1 < 2 < 3 < 4 < 5")
    assert {edit.original for edit in edits("c", statement)} == set(statement.links)


def test_the_command_mutates_only_what_held(tmp_path):
    file, verdicts, out = (tmp_path / name for name in ("claims.py", "verdicts.json", "out.json"))
    file.write_text(
        "from mathaudit.sheet import Sheet\nsheet = Sheet('1')\n"
        "sheet.claim('true', '1 + 1 == 2', title='')\nsheet.claim('false', '1 == 2', title='')\n"
    )
    records = [{"id": "true", "verdict": "proved"}, {"id": "false", "verdict": "refuted"}]
    verdicts.write_text(json.dumps({"claims": records}))
    main([str(file), "--verdicts", str(verdicts), "--out", str(out)])
    assert {(m["claim"], m["fate"]) for m in json.loads(out.read_text())["mutants"]} == {
        ("true", "caught")
    }

    file.write_text("raise RuntimeError")
    verdicts.write_text(json.dumps({"claims": [{"id": "claims.py", "verdict": "error"}]}))
    main([str(file), "--verdicts", str(verdicts), "--out", str(out)])
    assert json.loads(out.read_text()) == {"format": 1, "mutants": [], "unmutated": []}
