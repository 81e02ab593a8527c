from mathaudit.audit.mutation.arguments import mutate_arguments
from mathaudit.sheet import Setting, Sheet
from mathaudit.verdicts import Settings

ABOUT = Setting(
    {"z": "(-oo, oo)", "w": "(-oo, oo)"},
    facts={"z": "z == 3*w", "small": "w <= 1", "idle": "w >= -5"},
)


def fates(sheet):
    mutants = mutate_arguments(sheet.claims, sheet.library, Settings(), 60)
    return {(mutant["claim"], mutant["change"]): mutant["fate"] for mutant in mutants}


def test_what_a_chain_needs_is_caught_and_the_rest_is_slack():
    sheet = Sheet("1")
    with sheet.theorem("Theorem 1", "2*z <= 7", about=ABOUT) as proof:
        proof.step("bound", "z <= 3", uses=["z", "small"])
        proof.step("loose", "w <= 2", uses="small")
        proof.step("unused", "z <= 99", uses="bound")
        proof.step("twice", "2*z <= 6", uses=["bound", "loose"])
    found = fates(sheet)
    assert found["bound", "its bound was loosened"] == "caught"
    assert found["twice", "the citation of bound was dropped"] == "caught"
    assert found["Theorem 1", "the hypothesis small was dropped"] == "caught"
    assert found["twice", "the conclusion was negated"] == "caught"
    assert {key for key, fate in found.items() if fate == "slack"} == {
        ("twice", "the citation of loose was dropped"),
        ("loose", "its bound was loosened"),
        ("Theorem 1", "the citation of unused was dropped"),
        ("Theorem 1", "the citation of twice was dropped"),
        ("Theorem 1", "the hypothesis idle was dropped"),
    }


def test_a_step_that_follows_from_a_contradiction_survives():
    sheet = Sheet("1")
    facts = {"low": "z <= 0", "high": "z >= 1"}
    sheet.step("anything", "z == 7", over={"z": "(-oo, oo)"}, facts=facts, uses=["low", "high"])
    assert fates(sheet)["anything", "the conclusion was negated"] == "survived"


def test_a_step_may_suppose_its_opposite():
    sheet = Sheet("1")
    with sheet.theorem("Theorem 1", "w < 2", about=ABOUT) as proof:
        proof.step("absurd", "w < 2", given="w >= 2", uses="small")
    assert "survived" not in fates(sheet).values()
