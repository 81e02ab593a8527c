"""verdicts.json, indexed for the questions that the report asks of it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from mathaudit.documents.files import read_json

Record = dict[str, Any]

# Each verdict has a mark, so that nothing depends on colour.
MARKS = {
    "proved": "✓",
    "supported": "≈",
    "refuted": "✗",
    "undecided": "?",
    "assumed": "A",
    "error": "!",
}
ORIGINS = {
    "paper": "Paper",
    "audit": "Added by the audit",
    "repair": "Repair steps",
    "improvement": "Improvements",
    "reviewer": "Reviewers’",
}
_GRAVITY = ("unrepaired", "new argument", "gap", "misprint")
# What the records of an audit without proofs lack.
_NO_PROOF: Record = {"role": None, "of": None, "link": None, "source": ""}
_NO_PROOF |= {"proof": [], "facts": {}, "conditions": []}
_NO_CHAIN: Record = {"statement": "", "chain": "open"} | dict.fromkeys(
    ("cites", "open_links", "broken_links", "corroborated_by"), ()
)


def read_input(path: Path, *keys: str) -> Record:
    """Read a JSON object that has these keys, or stop with one line that names the file."""
    try:
        data = read_json(path)
    except (OSError, ValueError) as error:
        raise SystemExit(f"{path}: cannot be read: {error}") from None
    if missing := [key for key in keys if not isinstance(data, dict) or key not in data]:
        raise SystemExit(f"{path}: not the expected file: it has no {missing[0]!r}")
    if data.get("format", 1) != 1:
        raise SystemExit(f"{path}: format {data['format']!r} is unknown; this version reads 1")
    return data


def anchor(kind: str, name: str) -> str:
    """An HTML id that differs for different names, and is readable for ordinary ones."""
    if kind in ("result", "display"):
        name = re.sub("[ #]", "-", name)
    return f"{kind}-" + re.sub(r"[^A-Za-z0-9.-]", lambda match: f"_{ord(match[0]):x}_", name)


def claim_anchor(claim: Record) -> str:
    return anchor("reviewer" if claim["origin"] == "reviewer" else "claim", claim["id"])


def tally(claims: Iterable[Record]) -> dict[str, int]:
    """How many have each verdict, strongest first, leaving out the verdicts that none has."""
    counts = Counter(claim["verdict"] for claim in claims)
    return {verdict: counts[verdict] for verdict in MARKS if counts[verdict]}


class Audit:
    def __init__(self, verdicts: Record) -> None:
        self.paper: Record = verdicts["paper"]
        self.claims: list[Record] = [_NO_PROOF | claim for claim in verdicts["claims"]]
        self.displays: list[Record] = verdicts["displays"]
        self.errata: list[Record] = verdicts["errata"]
        self.remarks: list[Record] = verdicts["remarks"]
        self.sharpness: list[Record] = verdicts["sharpness"]
        self.false_alarm: Record = verdicts["false_alarm"]
        self.problems: list[str] = verdicts["problems"]
        # A partial audit gives its results no standing: it says how far each was `examined`.
        self.is_partial = "not_examined" in verdicts
        self.not_examined: list[Record] = verdicts.get("not_examined", [])
        self.examined: list[Record] = verdicts["results"] if self.is_partial else []
        standing = [] if self.is_partial else verdicts["results"]
        self.results: dict[str, Record] = {
            result["name"]: _NO_CHAIN | result
            for result in (*standing, *verdicts.get("improved_results", ()))
        }
        self._printed = {result["name"] for result in standing}
        self.revision: Record | None = verdicts.get("revision")
        self.display_sources = {d["id"]: d["source"] for d in self.displays if d.get("source")}
        # A reviewer's id may equal one of the paper's, and nothing refers to it.
        self.by_id = {c["id"]: c for c in self.claims if c["origin"] != "reviewer"}
        self.erratum_number = {
            id: k for k, e in enumerate(self.errata, 1) for id in (e["claim"], *e.get("also", ()))
        }
        self.display_lines = {display["id"]: display["line"] for display in self.displays}
        self.section_titles = {s["id"]: s["title"] for s in self.paper["sections"]}
        self.repaired_by = {c["repair"]: id for id, c in self.by_id.items() if c["repair"]}
        self.used_by: dict[str, list[str]] = defaultdict(list)
        for name, user in (self.results | self.by_id).items():
            for used in user["uses"]:
                self.used_by[used].append(name)

    @classmethod
    def read(cls, path: Path) -> Audit:
        parts = ("paper", "claims", "displays", "results", "errata", "remarks", "sharpness")
        return cls(read_input(path, "format", *parts, "false_alarm", "problems"))

    def of_origin(self, *origins: str) -> list[Record]:
        return [claim for claim in self.claims if claim["origin"] in origins]

    def with_verdict(self, verdict: str) -> list[Record]:
        return [claim for claim in self.claims if claim["verdict"] == verdict]

    def named(self, ids: Iterable[str]) -> list[Record]:
        return [self.by_id[id] for id in ids if id in self.by_id]

    def by_section(self) -> dict[str, list[Record]]:
        """The paper's claims with their repairs, in the paper's order."""
        sections = defaultdict(list)
        for claim in self.of_origin("paper", "audit", "repair"):
            sections[claim["section"]].append(claim)
        return sections

    def displays_by_section(self) -> dict[str, list[Record]]:
        sections = defaultdict(list)
        for display in self.displays:
            sections[display["id"].partition("#")[0]].append(display)
        return sections

    def display_verdict(self, display: Record) -> str | None:
        """The least favourable verdict on what the paper prints there."""
        found = {c["verdict"] for c in self.named(display["claims"]) if c["origin"] == "paper"}
        if any(display["id"] in e["displays"] and not e["skipped"] for e in self.not_examined):
            found.add("undecided" if found else "")
        order = ("error", "refuted", "undecided", "assumed", "supported", "proved")
        return next((verdict for verdict in order if verdict in found), None)

    def gravest_errata(self) -> list[Record]:
        return sorted(
            self.errata,
            key=lambda e: (e["repaired"], _GRAVITY.index(e["kind"]), -len(e["results"])),
        )

    def steps(self, result: Record) -> list[Record]:
        """What a result rests on, once each repair has taken the place of what it mends."""
        mended = {id for id, k in self.erratum_number.items() if self.errata[k - 1]["repaired"]}
        path = self.named(result["rests_on"])
        return [c for c in path if not (c["id"] in mended and c["verdict"] == "refuted")]

    def paper_results(self) -> list[Record]:
        return [result for name, result in self.results.items() if name in self._printed]

    def improved_results(self) -> list[Record]:
        return [result for name, result in self.results.items() if name not in self._printed]

    def textbook(self) -> list[Record]:
        return [c for c in self.by_id.values() if c["source"] and c["verdict"] == "assumed"]

    def flaws(self, result: Record) -> list[Record]:
        """The errata on its path that are more than misprints."""
        return [
            e for e in self.errata if e["claim"] in result["errata"] and e["kind"] != "misprint"
        ]

    def is_closed(self, result: Record) -> bool:
        """Worked out from its statement's verdict too, so that no one field can overstate it."""
        verdict = self.by_id.get(result["name"], {}).get("verdict")
        is_sound = result["status"] != "not established" and verdict == "proved"
        return result["chain"] == "closed" and is_sound

    def chain(self, result: Record) -> str:
        is_doubted = result["chain"] == "closed" and not self.is_closed(result)
        return "open" if is_doubted else result["chain"]
