import pytest

from mathaudit.audit.chains import checked, settled, with_gaps
from mathaudit.checks import OnCases
from mathaudit.claimsfile import ClaimsFileError, read_claims
from mathaudit.sheet import Erratum, Setting, Sheet, cases, cite
from mathaudit.verdicts import Settings

REAL, POSITIVE = "(-oo, oo)", "(0, oo)"


def records(claims):
    found = with_gaps(settled(list(checked(claims, Settings(), 60))))
    return {record["id"]: record for record in found}


@pytest.fixture
def written(tmp_path):
    def read(text):
        (tmp_path / "claims.yaml").write_text(text, encoding="utf-8")
        return records(read_claims(tmp_path / "claims.yaml"))

    return read


LOGARITHM = """claims:
  - {id: tangent, for: {x: "(0, oo)"}, claim: "log(x) <= x - 1"}
"""


@pytest.mark.parametrize(
    ("extent", "value", "chain"),
    [
        ("(0, oo)", "1/y", "closed"),
        ("(0, oo)", "y - 1", "broken"),
        ("(0, oo)", "y^2/y", "closed"),
        ("[0, oo)", "y", "broken"),
    ],
)
def test_a_citation_obliges_the_range_of_its_argument(written, extent, value, chain):
    main = written(f"""{LOGARITHM}
  - id: main
    for: {{y: "{extent}"}}
    claim: "y + 1 > 0"
    uses: [{{id: tangent, at: {{x: "{value}"}}}}]
""")["main"]
    assert (main["verdict"], main["chain"]) == ("proved", chain)


def test_a_failing_link_says_what_was_needed_and_where(written):
    found = written(f"""{LOGARITHM}
  - id: main
    for: {{y: "[1, 2]"}}
    claim: "y <= 2"
    proof: [{{id: step, claim: "y >= 1", uses: [{{id: tangent, at: {{x: "y - 1"}}}}]}}]
""")
    (unmet,) = found["step"]["link"]["unmet"]
    assert (unmet["for"], unmet["text"]["needed"]) == ("tangent", "y - 1 > 0")
    assert unmet["witness"]["at"] == {"y": "1"}
    assert found["main"]["broken_links"] == ["step"]


def test_an_argument_with_no_value_delivers_nothing(written):
    found = written("""claims:
  - {id: same, for: {x: "(-oo, oo)"}, claim: "x - x == 0"}
  - {id: main, for: {y: "[0, 1]"}, claim: "1/y > 0", uses: [{id: same, at: {x: "1/y"}}]}
""")
    assert found["main"]["verdict"] != "proved"
    assert found["main"]["chain"] != "closed"


def test_an_integer_needs_an_integer(written):
    found = written("""claims:
  - {id: square, for: {k: "integer [0, oo)"}, claim: "k^2 >= k"}
  - {id: main, for: {y: "[0, 9]"}, claim: "y^2 >= y", uses: [{id: square, at: {k: y}}]}
""")
    assert (found["main"]["verdict"], found["main"]["chain"]) == ("refuted", "broken")


def test_what_rests_on_a_false_lemma_or_on_itself_is_broken(written):
    found = written("""for: {x: "[0, 1]"}
claims:
  - {id: wrong, claim: "x^2 >= x"}
  - {id: leaning, claim: "x^2 >= x - 1", uses: wrong}
  - {id: hen, claim: "x <= 2", uses: egg}
  - {id: egg, claim: "x <= 3", uses: hen}
  - {id: own-step, claim: "x <= 4", proof: [{id: back, claim: "x <= 5", uses: own-step}]}
""")
    assert {found[id]["chain"] for id in ("leaning", "hen", "egg", "own-step")} == {"broken"}


def test_a_citation_cannot_meet_its_own_hypothesis(written):
    found = written("""claims:
  - {id: larger, for: {x: "(-oo, oo)"}, given: "x >= 1", claim: "2*x >= 2"}
  - {id: main, for: {x: "[0, 2]"}, claim: "x >= 0", uses: [larger, larger]}
""")
    assert found["main"]["chain"] == "broken"


def test_a_cited_claim_is_assumed_listed_and_tried(written):
    found = written("""claims:
  - {id: hard, for: {m: "integer [1, oo)", n: "integer [1, oo)"}, claim: "m^2 != 2*n^2", cited: Euclid}
  - {id: wrong, for: {x: "[0, 1]"}, claim: "x^2 >= x", cited: Nobody}
  - {id: main, for: {k: "integer [1, oo)"}, claim: "(k + 1)^2 != 2*k^2",
     uses: [{id: hard, at: {m: k + 1, n: k}}]}
  - {id: other, for: {x: "[0, 1]"}, claim: "x^2 >= x - 1", uses: wrong}
""")  # noqa: E501
    assert (found["hard"]["verdict"], found["wrong"]["verdict"]) == ("assumed", "refuted")
    assert (found["main"]["chain"], found["main"]["cites"]) == ("closed", ["hard"])
    assert found["other"]["chain"] == "broken"


def test_contradictory_hypotheses_close_nothing(written):
    found = written("""claims:
  - {id: main, for: {x: "[0, 1]"}, given: "x >= 2", claim: "x == 7",
     proof: [{id: step, claim: "x >= 2"}]}
""")
    assert (found["main"]["verdict"], found["main"]["chain"]) == ("undecided", "open")


def test_two_proofs_may_name_their_steps_alike(written):
    found = written("""for: {x: "[0, 1]"}
claims:
  - {id: one, claim: "x <= 2", proof: [{id: s, claim: "x <= 1"}, {id: t, claim: "x < 2", uses: s}]}
  - {id: two, claim: "x <= 2", proof: [{id: s, claim: "x <= 0"}, {id: t, claim: "x < 2", uses: s}]}
""")
    assert (found["one"]["chain"], found["two"]["chain"]) == ("closed", "broken")
    assert found["two/t"]["uses"] == ["two/s"]


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("uses: tangnet", r":3: .*did you mean 'tangent'"),
        ("uses: [{id: tangent, at: {z: y}}]", "it has no 'z'"),
        ("uses: [{id: tangent, at: {x: w}}]", "'w'"),
        ("uses: [{id: tangent, at: {x: oo}}]", "oo is no value"),
        ("proof: []", "at least one step"),
        ("proof: [{id: s, for: {y: '[0, 9]'}, claim: 'y > 0'}]", "inherited"),
        ("cited: Me, uses: tangent", "no 'proof' or 'uses'"),
    ],
)
def test_a_faulty_argument_is_refused_with_its_line(written, more, words):
    with pytest.raises(ClaimsFileError, match=words):
        written(f"{LOGARITHM}  - {{id: main, for: {{y: '[1, 2]'}}, claim: 'y > 0', {more}}}\n")


def bounded(constant, **details):
    """A lemma about an opaque quantity, and a theorem that needs it to be at most 3."""
    about = Setting({"z": "[0, oo)", "w": "[0, 1]"}, facts={"z": "z == 3*w"})
    sheet = Sheet("1")
    sheet.step("repair", "z <= 3", about=about, uses="z", origin="repair")
    sheet.step("bound", f"z <= {constant}", about=about, uses="z", **details)
    with sheet.theorem("Theorem 1", "2*z <= 7", about=about) as proof:
        proof.step("twice", "2*z <= 6", uses="bound")
    return records(sheet.claims)


def test_a_weaker_lemma_breaks_the_link_that_needs_it_and_refutes_nothing():
    assert bounded(3)["Theorem 1"]["chain"] == "closed"
    found = bounded(300)
    assert (found["Theorem 1"]["chain"], found["Theorem 1"]["broken_links"]) == (
        "broken",
        ["twice"],
    )
    assert [found[id]["verdict"] for id in ("bound", "twice")] == ["proved", "undecided"]


@pytest.mark.parametrize(("constant", "kind"), [(300, "gap"), (3, None)])
def test_a_gap_is_found_and_not_declared(constant, kind):
    found = bounded(constant, erratum=Erratum(None, "repair", ""))
    assert (found["bound"]["erratum"]["kind"], found["Theorem 1"]["chain"]) == (kind, "closed")


def test_a_step_has_a_fact_only_by_citing_it():
    sheet = Sheet("1")
    sheet.step("bare", "z <= 3", over={"z": REAL}, facts={"small": "z <= 2"})
    assert records(sheet.claims)["bare"]["chain"] == "broken"


def test_a_fact_of_a_cited_theorem_is_needed_at_the_place_of_use():
    sheet = Sheet("1")
    sheet.step("lemma", "z <= 3", over={"z": REAL}, facts={"small": "z <= 2"}, uses="small")
    sheet.step("other", "z <= 4", over={"z": REAL}, facts={"small": "z <= 9"}, uses="lemma")
    assert records(sheet.claims)["other"]["chain"] == "broken"


def test_cases_give_their_conclusions_only_where_they_apply():
    sheet = Sheet("1")
    about = Setting({"x": REAL, "y": REAL}, facts={"y": "y == abs(x)"})
    for id, sides in {"both": ["left", "right"], "one": ["left"]}.items():
        with sheet.lemma(id, "y >= 0", about=about) as proof:
            proof.step(f"{id}.left", "y == -x", given="x <= 0", uses="y")
            proof.step(f"{id}.right", "y == x", given="x >= 0", uses="y")
            proof.conclude(cases(*(f"{id}.{side}" for side in sides)))
    found = records(sheet.claims)
    assert found["both"]["chain"] == "closed"
    assert found["one"]["chain"] != "closed"


def test_what_is_obtained_is_known_only_by_its_fact():
    sheet = Sheet("1")
    sheet.textbook("root", "r^2 == x", over={"x": POSITIVE}, exists={"r": POSITIVE}, source="Any",
                   by=OnCases([{"x": 4, "r": 2}]))  # fmt: skip
    for id, extent in {"fit": POSITIVE, "unfit": "[-1, 1]"}.items():
        with sheet.lemma(id, "y >= 0", over={"y": extent}) as proof:
            proof.obtain(f"{id}.root", {"s": POSITIVE}, cite("root", x="y"))
            proof.step(f"{id}.square", "y >= 0", uses=f"{id}.root")
    found = records(sheet.claims)
    assert (found["fit"]["chain"], found["fit"]["cites"]) == ("closed", ["root"])
    assert found["unfit"]["chain"] == "broken"
    assert found["unfit"]["verdict"] != "proved"


@pytest.mark.parametrize(
    ("conclusion", "function", "verdict"),
    [
        ("f(x) >= f(0)", "exp(u)", "assumed"),
        ("f(x) >= f(2)", "exp(u)", "refuted"),
        ("f(x) >= f(0)", "-u", "error"),
    ],
)
def test_a_textbook_theorem_is_tried_on_instances_that_meet_it(conclusion, function, verdict):
    sheet = Sheet("1")
    about = Setting(
        {"f(u)": "real", "x": "[0, oo)"}, facts={"up": "diff(f(s), s) >= 0 for s in real"}
    )
    instances = [Setting(let={"f(u)": function})]
    sheet.textbook("rises", conclusion, about=about, source="Any", instances=instances)
    assert records(sheet.claims)["rises"]["verdict"] == verdict


@pytest.mark.parametrize(("side", "asked"), [(", right", False), ("", True)])
def test_a_function_needs_no_value_beyond_the_named_side_of_a_limit(side, asked):
    sheet = Sheet(section="1")
    given = f"limit(f(s), s, 0{side}) == 0"
    sheet.step("any", "f(1) == f(1)", over={"f(s)": "real"}, given=given)
    sheet.step("root", "1 > 0", uses=cite("any", f="sqrt(s)"))
    assert bool(records(sheet.claims)["root"]["link"]["unmet"]) == asked


DESCENT = """claims:
  - id: main
    for: {d: "integer [1, oo)", T: "integer [1, oo)", "f(v)": real, "g(v)": "R^d", "x(t)": "R^d",
          u: "R^d", eta: "(0, oo)", G: "(0, oo)"}
    given:
      - "f(y) >= f(z) + dot(g(z), y - z) for y, z in R^d"
      - "norm(g(y)) <= G for y in R^d"
      - "x(k + 1) == x(k) - eta*g(x(k)) for k in [1, T]"
    let: {"D(t)": "norm(x(t) - u)^2/(2*eta)"}
    claim: "sum(f(x(t)) - f(u), t, 1, T) <= D(1) + eta*G^2*T/2"
    proof:
      - id: each
        for: {t: "integer [1, T]"}
        claim: "f(x(t)) - f(u) <= dot(g(x(t)), x(t) - u) <= D(t) - D(t + 1) + eta*G^2/2"
"""


def test_a_statement_draws_on_steps_that_share_its_quantified_hypotheses(written):
    main = written(DESCENT)["main"]
    assert (main["verdict"], main["chain"]) == ("proved", "closed")
    assert [cited["id"] for cited in main["link"]["cites"]] == ["each"]


def test_a_condition_that_fails_only_in_high_dimension_breaks_the_chain(written):
    main = written("""claims:
  - {id: short, for: {u: "R^d"}, given: "norm(u)^2 <= 5000", claim: "norm(u) <= 71"}
  - id: main
    for: {x: "vector(d) in [-1, 1]"}
    claim: "x[1] <= 71"
    uses: [{id: short, at: {u: x}}]
""")["main"]
    assert main["chain"] == "broken"
    assert int(main["link"]["unmet"][0]["witness"]["at"]["d"]) > 5000


def test_a_factor_may_be_a_sum(written):
    claim = written("""claims:
  - id: it
    for: {n: "integer [1, oo)", "a(k)": "[0, oo)"}
    given: "a(n)/(n + 1) <= 1/(n + 2)"
    claim: "a(n) <= 1"
""")["it"]
    assert claim["verdict"] == "proved"
