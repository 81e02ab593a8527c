import pytest
import yaml

from mathaudit.documents.draft.editing import write_draft
from mathaudit.documents.draft.folder import read_audit, stored_outline
from mathaudit.documents.paper.outline import read_outline
from mathaudit.documents.paper.sources import SourceError

PAPER = r"""\newcommand\xx{\mathbf{x}}
Let $\xx_t \in \mathbb{R}^n$, $A \in \mathbb{R}^{n \times n}$, $p \in (0, 1)$ and $\eta > 0$.
\[ h(p) := p(1 - p) \]
\[ h(p) \le \tfrac14 \quad \text{for all } p > 0 \]
\[ \sum_{t=1}^T \eta\, \nabla f(\xx_t)^\top A \xx^* \le \hat\mu_{T} = O(T) \]
\[ \mathbb{E}[X^2] \ge \mathbb{E}[X]^2 \ge \mathbb{E}[X Y] \]
"""


@pytest.fixture
def drafted(tmp_path):
    def draft(text=PAPER):
        (tmp_path / "p.tex").write_text(text)
        return write_draft(tmp_path, read_outline(tmp_path / "p.tex"))

    return draft


def audit_in(folder):
    return read_audit(folder, stored_outline(folder))


def test_symbols_are_guessed_definitions_set_apart_and_the_rest_ranked(tmp_path, drafted):
    draft = drafted()
    file = yaml.safe_load((tmp_path / "claims.yaml").read_text())
    expected = {
        "T": "integer [1, oo)",
        "p": "(0, 1)",
        "eta": "(0, oo)",
        "A": "matrix(n)",
        "x(i)": "vector(n)",
        "xstar": "vector(n)",
        "gradf(u)": "vector(n)",
        "X": "todo",
    }
    assert expected.items() <= file["for"].items()
    assert file["let"] == {"h(p)": "p(1 - p)"}
    assert draft.wanted == [
        "X: 2 link(s) wait for it, 1 for it alone",
        "Y: 1 link(s) wait for it, 0 for it alone",
    ]
    audit = audit_in(tmp_path)
    assert [claim.id for claim in audit.claims] == ["0#2-1", "0#3-1"]
    assert audit.claims[0].statement.given
    assert [left.id for left in audit.left if left.skipped] == ["0#1-1"]


def test_declaring_a_symbol_unlocks_its_links(tmp_path, drafted):
    drafted()
    path = tmp_path / "claims.yaml"
    path.write_text(path.read_text().replace('"X": todo', '"X": "random [0, 1]"'))
    assert "0#4-1" in [claim.id for claim in audit_in(tmp_path).claims]


def test_drafting_again_keeps_every_edit_and_adds_only_what_is_new(tmp_path, drafted):
    drafted()
    path = tmp_path / "claims.yaml"
    edited = path.read_text().replace('"(0, 1)"', '"[0, 1]" # mine').replace("false", "true", 1)
    edited = edited.partition('  - id: "0#4-2"')[0]
    path.write_bytes(edited.replace("\n", "\r\n").encode())
    drafted()
    assert path.read_bytes() == edited.replace("\n", "\r\n").encode()

    drafted(r"\[ w^2 \ge 0 \]" + PAPER)
    kept = [line for line in edited.splitlines() if not line.startswith("    at:")]
    assert [line for line in path.read_text().splitlines() if line in kept][: len(kept)] == kept
    places = {claim.id: claim.displays for claim in audit_in(tmp_path).claims}
    assert places == {"0#2-1": ("0#3",), "0#3-1": ("0#4",), "0#1-1b": ("0#1",)}
    assert "0#4-2" not in path.read_text()


def test_a_file_that_cannot_be_extended_is_left_as_it_is(tmp_path, drafted):
    drafted()
    own = 'claims: [{id: a, at: "0#2", claim: "1 < 2"}]\n'
    (tmp_path / "claims.yaml").write_text(own)
    with pytest.raises(SourceError, match="on a line of its own"):
        drafted(r"\[ w^2 \ge 0 \]" + PAPER)
    assert (tmp_path / "claims.yaml").read_text() == own
