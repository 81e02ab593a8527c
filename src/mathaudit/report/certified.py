"""The certificates that are about this very audit. A stale one is dropped as it is read."""

from pathlib import Path

from mathaudit.coq.currency import claim_digest, folder_digest
from mathaudit.report.audit import Audit, Record, claim_anchor, read_input


class Certified:
    """`written` is the folder of Coq files that the results' certificates must be about."""

    def __init__(self, audit: Audit, certificates: Record, written: Path | None = None) -> None:
        self.version: str = certificates["coq"]
        issued = {(c["id"], c["digest"]): c for c in certificates["claims"]}
        reviewers = {claim["id"]: claim for claim in audit.of_origin("reviewer")}
        self._current: dict[str, Record] = {}
        for claim in audit.claims:
            peers = reviewers if claim["origin"] == "reviewer" else audit.by_id
            if found := issued.get((claim["id"], claim_digest(claim["id"], peers))):
                self._current[claim_anchor(claim)] = found
        self.claims = [claim for claim in audit.claims if self.accepts(claim)]
        digest = written and folder_digest(written)
        current = [result for result in certificates["results"] if result["digest"] == digest]
        self.results = {result["name"]: result for result in current if result["certified"]}
        self.unfinished = [result for result in current if not result["certified"]]
        axioms = [*certificates["axioms"], *(a for r in self.results.values() for a in r["axioms"])]
        self.axioms = sorted(set(axioms))

    @classmethod
    def read(cls, audit: Audit, path: Path, written: Path | None) -> Certified:
        return cls(audit, read_input(path, "coq", "axioms", "claims", "results"), written)

    def __bool__(self) -> bool:
        return bool(self.claims or self.results or self.unfinished)

    def of(self, claim: Record) -> Record | None:
        return self._current.get(claim_anchor(claim))

    def accepts(self, claim: Record) -> bool:
        return bool((certificate := self.of(claim)) and certificate["certified"])
