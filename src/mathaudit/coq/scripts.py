"""The text of scripts. Each holds all that it needs, so `coqc` compiles it by itself."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

LIBRARY = Path(__file__).parent / "library"
IMPORTS = (
    "From Coq Require Import Reals Lra Lia Psatz.\nFrom Coquelicot Require Import Coquelicot.\n"
)
INTERVAL = "From Interval Require Import Tactic.\n"
# Every script ends by defining this, and Coq is asked what it rests on.
CERTIFICATE = "certificate"
ASK = f"\nPrint Assumptions {CERTIFICATE}.\n"
# The one tactic whose success the search cannot foresee. It calls csdp.
SOLVER = "psatz R"

_LOCAL = re.compile(r"^Require Import ([\w ]+)\.\n", re.MULTILINE)
_OUTSIDE = re.compile(r"^From \w+ Require Import [\w ]+\.\n", re.MULTILINE)


def in_order(folder: Path, names: Iterable[str]) -> list[str]:
    """The files of a folder that these need, each after those that it requires."""
    found: dict[str, None] = {}

    def visit(name: str, path: tuple[str, ...]) -> None:
        if name in path:
            raise ValueError(f"{folder / name}.v requires itself")
        for required in " ".join(_LOCAL.findall(source(folder, name))).split():
            visit(required, (*path, name))
        found[name] = None

    for name in names:
        visit(name, ())
    return list(found)


def source(folder: Path, name: str) -> str:
    return (folder / f"{name}.v").read_text(encoding="utf-8")


def in_one(texts: Sequence[str]) -> str:
    """Imports go first, where they cannot hide a name that an earlier text defines."""
    imports = dict.fromkeys(line for text in texts for line in _OUTSIDE.findall(text))
    return "\n".join(
        ["".join(imports), *(_LOCAL.sub("", _OUTSIDE.sub("", text)) for text in texts)]
    )


def library() -> list[str]:
    """The names of the library's files, starting with the one that statements need."""
    return in_order(LIBRARY, ["Meaning", *sorted(path.stem for path in LIBRARY.glob("*.v"))])


def claim_text(proposition: str) -> str:
    return f"Definition claim : Prop :=\n  {proposition}.\n"


def theorem_text(proof: str) -> str:
    return f"Theorem {CERTIFICATE} : claim.\nProof.\nunfold claim.\n{proof}\nQed.\n"


def imports_for(proofs: Iterable[str]) -> str:
    """Loading Interval takes longer than most proofs do."""
    return IMPORTS + INTERVAL * any("interval" in proof for proof in proofs)


def standing_alone(proposition: str, proof: str) -> str:
    """The claim comes as early as it can: a reader need not go past it."""
    meaning, *lemmas = (source(LIBRARY, name) for name in library())
    parts = [imports_for([proof]), meaning, claim_text(proposition), *lemmas, theorem_text(proof)]
    return in_one(parts) + ASK
