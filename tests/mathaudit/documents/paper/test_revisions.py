import json

import pytest

from mathaudit.cli import main
from mathaudit.documents.paper.outline import read_outline
from mathaudit.documents.paper.record import read_fingerprints, read_paper, write_record
from mathaudit.documents.paper.revisions import compare, fingerprints

FIRST, SECOND = r"\[ (a+b)^2 \leq 2a^2 + 2b^2 \]", r"\[ \ln(1+x) \le \frac{x}{\half} \le x. \]"
OLD = rf"\def\half{{2}} \section{{A}} {FIRST} {SECOND} \section{{B}} \[ \|u+v\| \le \|u\|+\|v\| \]"
NEW_ONE = r"\[ \int_0^1 f(t)\,dt = \pi \]"
RESET = (
    r"\begin{align*} \left(a + b\right)^{2} &\le 2\,a^2 \\ &\quad + 2b^2 \,, \label{x}\end{align*}"
)


@pytest.mark.parametrize(
    ("new", "changed", "removed", "added"),
    [
        ("\n\n" + OLD.replace(FIRST, RESET), [], [], []),
        (OLD.replace(FIRST, "") + FIRST, [], [], []),
        (r"\section{New}" + OLD, [], [], []),
        (OLD.replace("2b^2", "3b^2"), ["1#1"], [], []),
        (OLD.replace("half{2}", "half{3}"), ["1#2"], [], []),
        (OLD.replace(FIRST, NEW_ONE + FIRST.replace(r"\leq", "<")), ["1#1"], [], ["1#1"]),
        (OLD.replace(FIRST, NEW_ONE), [], ["1#1"], ["1#1"]),
        (OLD.replace(FIRST, "") + FIRST.replace("2b^2", "3b^2"), ["1#1"], [], []),
        (OLD.replace(SECOND, ""), [], ["1#2"], []),
    ],
)
def test_each_edit_is_found_and_nothing_else(tmp_path, capsys, new, changed, removed, added):
    old_file, new_file = tmp_path / "old.tex", tmp_path / "new.tex"
    old_file.write_text(OLD)
    new_file.write_text(new)
    assert main(["diff", str(old_file), str(new_file), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found == {"changed": changed, "removed": removed, "added": added}

    write_record(tmp_path / "audit", read_outline(old_file))
    stored = read_fingerprints(tmp_path / "audit")
    revision = compare(stored, fingerprints(read_outline(new_file)), displays=True)
    assert (revision.changed, revision.removed, revision.added) == (changed, removed, added)


def test_writing_the_outline_again_keeps_what_was_written_by_hand(tmp_path):
    (tmp_path / "p.tex").write_text(OLD)
    write_record(tmp_path, read_outline(tmp_path / "p.tex"), "limits: [Few.] # mine\n")
    (tmp_path / "p.tex").write_text("\n" + OLD)
    write_record(tmp_path, read_outline(tmp_path / "p.tex"))
    assert "limits: [Few.] # mine" in (tmp_path / "paper.yaml").read_text()
    assert [section["displays"] for section in read_paper(tmp_path)["sections"]] == [[2, 2], [2]]
