"""The source files that a job runs, found from its import statements.

Snakemake does not track imported modules. This runs at every start, so it matches lines rather
than parse the files, and keeps paths as strings: either would otherwise take longer than
Snakemake's own start-up.
"""

import hashlib
import os
import re
import sys
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

PACKAGES = ("mathaudit", "scftpl")
LIBRARIES = ("matplotlib", "mpmath", "numba", "numpy", "python-flint", "scipy", "sympy")

_IMPORT = re.compile(r"\n *(?:lazy +)?(?:from +([\w.]+) +)?import +(\([^)]*\)|.*)")
_AFTER = re.compile(r'\bafter=(\[[^]]*\]|"\w+")')  # the sheets that a sheet cites
_RUN = re.compile(r'"-m", "((?:mathaudit|scftpl)\.[\w.]+)"')  # in a process of its own
_NOT_A_NAME = re.compile(r"#.*|\bas\s+\w+|[(),]")


@cache
def imported_by(entry: str) -> frozenset[str]:
    """`entry`, every module of ours that it imports, directly or not, and the data they name."""
    folder = str(Path(entry).parent)
    found, pending = set(), [entry]
    while pending:
        if (path := pending.pop()) not in found:
            found.add(path)
            installed, local = _imports(path)
            pending += installed
            pending += (file for name in local for file in _files(folder, name))
    return frozenset(found)


def module_file(name: str) -> str:
    """The file that `python -m name` runs."""
    base = Path(_import_root(name.partition(".")[0]), *name.split("."))
    return str(base / "__main__.py" if base.is_dir() else base.with_suffix(".py"))


def stamp(path: Path, files: Iterable[str]) -> str:
    """Keep at `path` a digest of the files and of the libraries' versions, and return the path.

    It is rewritten only when it changes. As an input it stands for all of the files: it follows
    their contents whatever their dates, and spares Snakemake a hundred inputs a job.
    """
    hashes = "".join(_content_hash(file) for file in sorted(files))
    text = f"{hashlib.sha256(hashes.encode()).hexdigest()}\n{_library_versions()}\n"
    if not path.is_file() or path.read_text() != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return str(path)


@cache
def _library_versions() -> str:
    python = "python {}.{}".format(*sys.version_info)
    return "\n".join([python, *(f"{name} {version(name)}" for name in LIBRARIES)])


@cache
def _content(path: str) -> bytes:
    return Path(path).read_bytes()


@cache
def _content_hash(path: str) -> str:
    return hashlib.sha256(_content(path)).hexdigest()


@cache
def _import_root(package: str) -> str:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"{package} is not installed in this Python; run `make install`")
    return str(Path(spec.origin).parent.parent)


@cache
def _imports(path: str) -> tuple[list[str], list[str]]:
    """The files of our packages that a file needs, and the names that may be beside its script."""
    installed, local = [], []
    text = "\n" + _content(path).decode(errors="replace") if path.endswith(".py") else ""
    # No job calls `mathaudit.check`, whose lazy import would tie each of them to the whole package.
    for module, listed in _IMPORT.findall("" if path.endswith("/mathaudit/__init__.py") else text):
        for item in _NOT_A_NAME.sub(" ", listed).split():
            name = f"{module}.{item}" if module else item
            top = name.partition(".")[0]
            if top in PACKAGES:
                installed += _files(_import_root(top), name)
            elif top not in sys.stdlib_module_names:
                local.append(name)
    for listed in _AFTER.findall(text):
        local += re.findall(r"\w+", listed)
    for name in _RUN.findall(text):
        installed += _files(_import_root(name.partition(".")[0]), name)
    folder = path.rpartition("/")[0]
    if "__init__.py" in _listing(folder):
        installed += (file for name, file in _package_data(folder) if f'"{name}"' in text)
    return list(set(installed)), local


@cache
def _files(folder: str, name: str) -> list[str]:
    """Importing a.b.c runs a/__init__.py, a/b/__init__.py and so on, as far as they exist."""
    files = []
    for part in name.split("."):
        listing = _listing(folder)
        folder = f"{folder}/{part}"
        if part not in listing:
            return files + [f"{folder}.py"] * (f"{part}.py" in listing)
        files += [f"{folder}/__init__.py"] * ("__init__.py" in _listing(folder))
    return files


@cache
def _listing(folder: str) -> frozenset[str]:
    return frozenset(os.listdir(folder) if Path(folder).is_dir() else ())  # noqa: PTH208


@cache
def _package_data(folder: str) -> list[tuple[str, str]]:
    """Templates, styles and the like, each with the name of its folder, by which code finds it."""
    return [
        (name, f"{folder}/{name}/{file}")
        for name in _listing(folder) - {"__pycache__", "shipped"}
        if "." not in name and "__init__.py" not in (files := _listing(f"{folder}/{name}"))
        for file in files
        if not (file.startswith(".") or file.endswith("~"))
    ]
