"""Telling whether a certificate is still about what the report shows."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

LISTING = "results.yaml"
SHOWN = ("statement", "domain", "definitions", "facts", "verdict")


def claim_digest(id: str, records: Mapping[str, Mapping[str, Any]]) -> str:
    """Of a claim, its witness, and the claims whose hypotheses it inherits."""
    record = records[id]
    parts = [[record.get(key) for key in SHOWN], record["evidence"].get("witness", {}).get("at")]
    while record := records.get(record.get("of") or "", {}):
        parts.append([record.get(key) for key in SHOWN[:-1]])
    return _digest(parts)


def folder_digest(folder: Path) -> str:
    files = sorted([*folder.glob("*.v"), *folder.glob(LISTING)])
    return _digest([(file.name, file.read_text(encoding="utf-8")) for file in files])


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()
