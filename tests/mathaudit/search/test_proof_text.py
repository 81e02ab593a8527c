import re

from mathaudit.audit.engine import Engine
from mathaudit.report.proof_html import proof_html


def test_a_long_step_is_shown_whole(run):
    square = "(" + " + ".join(f"x^{k}/{k + 1}" for k in range(1, 15)) + ")^2"
    first = run(Engine(), f"{square} >= 0", {"x": "real"}).evidence["steps"][0]
    assert "x^14/15" in first
    assert "..." not in first


def test_typeset_steps_start_from_the_claim_and_keep_its_symbols(run):
    over = {"d": "integer [1, oo)", "theta": "vector(d)", "v": "vector(d)"}
    lines = run(Engine(), "2*dot(theta, v) <= norm(theta)^2 + norm(v)^2", over).evidence["typeset"]
    assert lines[0][1].startswith("$2")
    assert all(r"\theta" in text or r"\|v\|" in text for _, text in lines)
    # The reals that stand for the norms within the proof are z1, z2 and so on.
    assert not any(re.search(r"z_?\{?\d", text) for _, text in lines)
    assert {type(depth) for depth, _ in lines} == {int}


def test_a_long_proof_is_folded_and_its_text_escaped():
    html = proof_html([[0, "<b>"], *([1, f"case {k}"] for k in range(20))])
    assert (html.count("<details>"), html.count("<li>")) == (1, 21)
    assert "<b>" not in html
