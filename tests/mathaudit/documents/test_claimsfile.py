import codecs
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mathaudit.claimsfile import ClaimsFileError, read_claims
from mathaudit.formula.reading import parse_statement

CLEAN = """\
claims:
  - id: first
    for: {theta: "[0, pi]"}
    let: {s: "sin(theta)"}
    claim: "-1 <= 2*s"
  - id: second
    claim: "1 < 2"
"""


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "c.yaml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_claims(path)

    return read


def one(*lines):
    return "claims:\n  - id: a\n" + "".join(f"    {line}\n" for line in lines)


def test_claims_come_in_order_as_a_reviewers(read):
    first, second = read(CLEAN)
    assert (first.id, second.id, first.origin, first.section) == ("first", "second", "reviewer", "")
    assert first.statement == parse_statement(
        "-1 <= 2*s", {"theta": "[0, pi]"}, {"s": "sin(theta)"}
    )


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + CLEAN.encode(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        *(CLEAN.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
        CLEAN.replace("theta", "θ").replace("pi", "π").replace("-1 <= 2*s", "−1 ≤ 2·s"),
        CLEAN.replace("  ", "\xa0\xa0"),
        f"---\nformat: 1\n{CLEAN}---\n",
        CLEAN.replace('"[0, pi]"', "[0, pi]"),
        CLEAN.replace('{s: "sin(theta)"}', '{<<: {s: "sin(theta)"}}'),
        CLEAN + "    for:\n    let: {}\n    given: null\n",
    ],
)
def test_another_spelling_gives_the_same_claims(read, content):
    assert read(content) == read(CLEAN)


def test_scalars_stay_text(read):
    text = "claims:\n- {id: 1.10, for: {no: [0, 0.1], y: [010, 1e2]}, claim: no <= y, note: yes}"
    (claim,) = read(text)
    no, y = claim.statement.variables
    assert (claim.id, claim.note, no.name, y.name) == ("1.10", "yes", "no", "y")
    assert (no.high.number, y.low.number, y.high.number) == (Fraction(1, 10), 10, 100)


def test_an_anchor_shares_definitions_between_claims(read):
    text = "claims:\n- {id: a, let: &l {c: 2}, claim: c > 1}\n- {id: b, let: *l, claim: c > 1}"
    first, second = read(text)
    assert first.statement == second.statement


@pytest.mark.parametrize("hypotheses, count", [("x < 1", 1), ("[x < 1, 0 < x < 2]", 3)])
def test_hypotheses_are_one_text_or_a_list(read, hypotheses, count):
    (claim,) = read(one("for: {x: [0, 9]}", f"given: {hypotheses}", "claim: x < 2"))
    assert len(claim.statement.given) == count


SHARED = """\
for: {d: "integer [1, oo)", u: "vector(d)", x: "[0, 1]", y: "[0, 1]", Z: "Normal(0, x)"}
let: {s: "x + y", r: "norm(u)"}
given: ["r <= 1", "y <= 2*x"]
claims:
  - {id: on-reals, claim: "x >= 0"}
  - {id: on-vectors, claim: "u[1] <= 1"}
  - {id: own-name, for: {s: "[2, 3]"}, claim: "s > 1"}
  - {id: law, claim: "E(Z) == 0"}
"""


def test_a_claim_keeps_what_bears_on_it_of_the_shared_context(read):
    def kept(statement):
        declared = [d.name for d in statement.variables + statement.quantities]
        return declared, len(statement.given), [head.name for head, _ in statement.definitions]

    assert [kept(claim.statement) for claim in read(SHARED)] == [
        (["x", "y"], 1, []),
        (["d", "u"], 1, ["r"]),
        (["s"], 0, []),
        (["x", "y", "Z"], 1, []),
    ]


LAUGHS = "a0: &a0 [x]\n" + "".join(f"a{k + 1}: &a{k + 1} [{f'*a{k},' * 9}]\n" for k in range(30))
DOUBLING = ", ".join(["d0: 1", *(f"d{k + 1}: d{k} + d{k}" for k in range(12))])
BLOATED = "".join(f"- {{id: {k}, let: {{{DOUBLING}}}, claim: d12 > 0}}\n" for k in range(30))
FAULTS = {
    "parts": ("claims:\n" + BLOATED, 22, "parts when written out"),
    "function": (one("claim: sinn(1) < 1"), 3, "unknown function 'sinn'"),
    "variable": (one("for: {x: [0, 1]}", "claim: x < y"), 4, "undeclared variable 'y'"),
    "key": (one("clam: 1 < 2"), 3, "unknown key 'clam'; did you mean 'claim'"),
    "top key": ("claim:\n- id: a", 1, "did you mean 'claims'"),
    "no claim": (one("note: x"), 2, "'claim' is missing"),
    "id twice": (CLEAN.replace("second", "first"), 6, "duplicate id 'first'.* line 2"),
    "key twice": (one("claim: 1 < 2", "claim: 2 < 1"), 4, "already given on line 3"),
    "empty id": ("claims:\n- {id: '', claim: 1 < 2}", 2, "an id has"),
    "syntax": (one("claim: 1 + < 2"), 3, "expected a number"),
    "definition": (one("let:", "  a: 1", "  b: 1 +", "claim: a < b"), 5, "let 'b'"),
    "hypothesis": (one("given:", "- 1 < 2", "- z < 2", "claim: 1 < 2"), 5, "given: undeclared"),
    "cut range": (one("for: {x: (0, 1)}", "claim: x < 2"), 3, "straight quotes"),
    "half-open": (one("for:", "  x: [0, 1)", "claim: x < 2", "note: a"), 4, "straight quotes"),
    "open quote": (one('claim: "1 < 2', "note: a"), 3, "close every bracket and quote"),
    "tab": ("claims:\n\t- id: a", 2, "spaces, not tabs"),
    "for as text": (one("for: x > 0", "claim: x > 0"), 3, "maps names to texts"),
    "tag": (one("claim: !!python/object/apply:print [1]"), 3, "tags are not supported"),
    "code": (one("claim: __import__('math') < 1"), 3, "expected a number"),
    "tower": (one("claim: 10^10^10^10 > 1"), 3, "digits"),
    "brackets": (one(f"claim: {'(' * 10_000}1{')' * 10_000} < 2"), 3, "limit|nested"),
    "yaml brackets": ("claims: " + "[" * 10_000, 1, "nested more than"),
    "aliases": (LAUGHS, 7, "aliases expand"),
    "own alias": ("claims: &a [*a]", 1, "no anchor"),
    "documents": (f"{CLEAN}---\n{CLEAN}", 9, "second YAML document"),
    "format": (f"format: 2\n{CLEAN}", 1, "format: 1"),
    "empty file": ("", 1, "starts with 'claims:'"),
    "no claims": ("claims: []", 1, "at least one"),
    "code page": (one("claim: 2·3 > 1").encode("cp1252"), 3, "save it as UTF-8"),
    "control": (one("claim: 1 <\x00 2"), 3, "control character U.0000"),
    "surrogate": (one('note: "\\ud800"'), 3, "half of a character"),
    "escape": (one('note: "\\UFFFFFFFF"'), 3, "not a character"),
    "form feed": (one(r'claim: "\frac{1}{2} < 1"'), 3, "frac as an escape.*single quotes"),
    "line break": (one(r'claim: "1 \ne 2"'), 3, "single quotes"),
    "no escape": (one(r'claim: "\log 2 < 1"'), 3, "single quotes"),
    "shared": ('for: {x: "[1, 0]"}\n' + one("claim: x < 1"), 1, "is empty"),
    "large": ("#" * 1_000_001, 1, "larger than the limit"),
}


@pytest.mark.parametrize("content, line, cause", FAULTS.values(), ids=FAULTS)
def test_a_fault_gets_its_file_line_and_cause(read, content, line, cause):
    with pytest.raises(ClaimsFileError, match=rf"c\.yaml:{line}: .*({cause})"):
        read(content)


def with_range(text):
    return one("for:", "  y: [0, 1]", f'  x: "{text}"', "claim: x <= x")


@pytest.mark.parametrize(
    "text",
    [
        *("[1, 0]", "(1, 1)", "[1/3, 2/6)", "[pi, 3]", "(pi, pi]", "[sqrt(2), 1.4]", "(y, y)"),
        *("[oo, oo]", "(0, -oo)", "[1 + 1e-900, 1]", "[max(1, 3), abs(-2)]", "(0.1^2, 0.01]"),
        *("integer (0, 1)", "integer [0.2, 0.8]", "integer [pi, 4)", "integer (-1, -0.5]"),
    ],
)
def test_an_empty_range_is_bad_input(read, text):
    with pytest.raises(ClaimsFileError, match=r"c\.yaml:5: .*is empty"):
        read(with_range(text))


@pytest.mark.parametrize("text", ["[0, 1/0]", "[log(-1), oo)", "[0, exp(exp(exp(exp(9))))]"])
def test_an_end_that_is_no_number_is_bad_input(read, text):
    with pytest.raises(ClaimsFileError, match="not a real number"):
        read(with_range(text))


@pytest.mark.parametrize(
    "text",
    [
        *("[1, 1]", "[pi, pi]", "(0, 1e-900)", "[0, y]", "[sqrt(2)^2, 2]", "[-oo, oo]"),
        *("integer (0, 1]", "integer [e, pi]", "integer (-2, 0)", "[(-1)^101, 0^2]"),
    ],
)
def test_a_range_with_a_point_in_it_is_read(read, text):
    assert len(read(with_range(text))[0].statement.variables) == 2


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(ClaimsFileError, match=r"absent\.yaml: cannot be read"):
        read_claims(tmp_path / "absent.yaml")


@settings(derandomize=True, deadline=None, max_examples=200)
@given(
    st.integers(0, len(CLEAN)),
    st.integers(0, 9),
    st.text("[]{}()&*!:,-?|>\"'\\#%\n x0^", max_size=4),
)
def test_a_damaged_file_is_read_or_refused_with_a_line(tmp_path_factory, start, cut, insert):
    path = tmp_path_factory.getbasetemp() / "damaged.yaml"
    path.write_text(CLEAN[:start] + insert + CLEAN[start + cut :])
    try:
        assert all(claim.statement.links for claim in read_claims(path))
    except ClaimsFileError as error:
        assert 1 <= int(str(error).removeprefix(f"{path}:").partition(":")[0]) <= 12


PROOF = """\
claims:
  - id: main
    for: {T: "integer [1, oo)", "a_t, b": "R"}
    claim: "b > 1 => b^2 > b + 0*a_t for t in [1, T]"
    proof:
      - {id: step, claim: "a_{t+1} <= a_{t+1} + b"}
"""


def test_steps_inherit_what_the_claim_supposes_and_agree_on_sequences(read):
    step, main = (claim.statement for claim in read(PROOF))
    assert (step.given, step.variables) == (main.given, main.variables)
    assert [v.name for v in main.variables] == ["T", "b", "t"] and len(main.given) == 1
    assert [q.parameters for q in main.quantities] == [("t",)]
