import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import mathaudit

ROOMS = [
    "formula",
    "kernel",
    "search",
    "evidence",
    "documents",
    "audit",
    "coq",
    "report",
    "commands",
]
SOURCE = Path(mathaudit.__file__).parents[1]
FILES = {
    ".".join(path.relative_to(SOURCE).with_suffix("").parts).removesuffix(".__init__"): path
    for package in ("mathaudit", "scftpl")
    for path in (SOURCE / package).rglob("*.py")
}


def imported(path):
    """Wherever the statement stands: a late import, or one for types alone, counts too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else node.module for name in names)


@pytest.fixture(scope="module")
def imports():
    return {module: FILES.keys() & imported(path) for module, path in FILES.items()}


def rank(module):
    """The released modules at the top come after every room."""
    room = [*module.split("."), ""][1]
    return ROOMS.index(room) if room in ROOMS else len(ROOMS)


def test_a_room_uses_only_those_before_it(imports):
    own = {module: used for module, used in imports.items() if module.startswith("mathaudit")}
    assert [(m, other) for m, used in own.items() for other in used if rank(other) > rank(m)] == []


def test_the_two_packages_know_nothing_of_each_other(imports):
    pairs = [(module, other) for module, used in imports.items() for other in used]
    assert [pair for pair in pairs if len({name.split(".")[0] for name in pair}) > 1] == []


def test_no_import_leads_back_to_its_module(imports):
    own = {module: used for module, used in imports.items() if module.startswith("mathaudit")}
    assert len(list(TopologicalSorter(own).static_order())) == len(own)
