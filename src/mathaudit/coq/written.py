"""Results whose proofs are written out in a folder of Coq files, listed in its results.yaml."""

from pathlib import Path

import yaml

from mathaudit.audit.records import Record
from mathaudit.coq import scripts
from mathaudit.coq.certificates import file_name
from mathaudit.coq.checker import Checker
from mathaudit.coq.currency import LISTING, folder_digest

_SECONDS = 600


def script_of(folder: Path, result: Record) -> str:
    """Coq is told which statement each theorem is to have, so no other theorem will do."""
    parts = ", ".join(f"{theorem} : {stated}" for stated, theorem in result["proves"].items())
    files = [scripts.source(folder, name) for name in scripts.in_order(folder, result["files"])]
    return (
        scripts.in_one([*files, f"Definition {scripts.CERTIFICATE} := ({parts}).\n"]) + scripts.ASK
    )


def certify_written(folder: Path, coq: Checker) -> tuple[list[Record], dict[str, str]]:
    """A certificate for each result, and the accepted scripts by file name."""
    results = yaml.safe_load((folder / LISTING).read_text(encoding="utf-8"))["results"]
    texts = [script_of(folder, result) for result in results]
    certificates, accepted = [], dict[str, str]()
    for result, text, answer in zip(results, texts, coq.written(texts, _SECONDS), strict=True):
        certificate = {
            "name": result["name"],
            "certified": not answer.reason,
            "axioms": list(answer.axioms),
            "digest": folder_digest(folder),
            "says": result["says"],
            "proves": list(result["proves"]),
        }
        if answer.reason:
            certificates.append(certificate | {"reason": answer.reason})
            continue
        accepted[name := file_name(result["name"], accepted)] = text
        statement = scripts.source(folder, result["stated_in"])
        certificates.append(certificate | {"script": name, "statement": statement})
    return certificates, accepted
