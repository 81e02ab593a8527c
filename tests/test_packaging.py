import re
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
LOCK = (ROOT / "requirements.lock").read_text().splitlines()


def test_environment_yml_lists_what_pyproject_does():
    python, _, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert python == "python" + PROJECT["requires-python"]
    assert pip["pip"] == PROJECT["dependencies"]


def test_the_lock_holds_names_and_versions_only():
    assert [line for line in LOCK if not re.fullmatch(r"[\w.-]+==[\w.]+", line)] == []


def test_the_lock_meets_every_requirement():
    locked = {canonicalize_name(n): v for n, v in (line.split("==") for line in LOCK)}
    extras = [text for extra in PROJECT["optional-dependencies"].values() for text in extra]
    for requirement in map(Requirement, PROJECT["dependencies"] + extras):
        assert locked[canonicalize_name(requirement.name)] in requirement.specifier


@pytest.mark.parametrize(("package", "other"), [("mathaudit", "scftpl"), ("scftpl", "mathaudit")])
def test_the_packages_never_import_each_other(package, other):
    for path in (ROOT / "src" / package).rglob("*.py"):
        assert not re.search(rf"^\s*(from|import) {other}\b", path.read_text("utf-8"), re.M), path
