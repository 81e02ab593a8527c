"""Time `mathaudit outline` on a paper and on ten copies of it, and plant edits for `diff` to find.

python benchmarks/sources.py PAPER.tex
"""

import argparse
import random
import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from mathaudit.documents.paper.outline import read_outline
from mathaudit.documents.paper.record import read_fingerprints, write_record
from mathaudit.documents.paper.revisions import compare, fingerprints

ROUNDS = 5
EDITS = ((r"\\le(?![a-z])", r"\\ge "), ("=", "<"), (r"\+", "-"), ("2", "3"))


def outline_seconds(path: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [sys.executable, "-m", "mathaudit", "outline", str(path), "--json"]
    subprocess.run(command, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def planted(lines: list[str], line: int, chance: random.Random) -> bool:
    """Change one sign of the display that begins on a line, if its first rows offer one."""
    for row in (line - 1, line):
        opening = re.search(r"\\\[|\$\$|\\begin\{\w+\*?\}(\\label\{.*?\})?|^(?=\s)", lines[row])
        if not opening:
            return False
        rest = lines[row][opening.end() :]
        formula = re.split(r"\\\]|\$\$|\\end|\\label", rest)[0]
        for old, new in chance.sample(EDITS, len(EDITS)):
            if re.search(old, formula):
                lines[row] = lines[row][: opening.end()] + re.sub(old, new, rest, count=1)
                return True
        if formula != rest:
            return False
    return False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paper", type=Path, help="a paper in one file")
    paper = parser.parse_args().paper
    text, outline, chance = paper.read_text("utf-8"), read_outline(paper), random.Random(0)
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name, "copy.tex")
        preamble, body = text.removesuffix("\n").split(r"\begin{document}")
        copy.write_text(preamble + body.replace(r"\end{document}", "") * 10, "utf-8")
        once, tenfold = outline_seconds(paper), outline_seconds(copy)
        print(f"outline: {once:.2f} s of processor time; ten times the text: {tenfold:.2f} s")
        write_record(Path(name), outline)
        stored, edits, found, others = read_fingerprints(Path(name)), 0, 0, 0
        for start in range(ROUNDS):
            lines = text.splitlines()
            chosen = outline.displays[start::ROUNDS]
            edited = {display.id for display in chosen if planted(lines, display.line, chance)}
            copy.write_text("\n\n" + "\n".join(lines), "utf-8")
            revision = compare(stored, fingerprints(read_outline(copy)), displays=True)
            edits, found = edits + len(edited), found + len(edited & set(revision.changed))
            others += len({*revision.changed, *revision.removed, *revision.added} - edited)
        print(f"planted edits: {found} of {edits} found as changed; {others} other reports")


if __name__ == "__main__":
    main()
