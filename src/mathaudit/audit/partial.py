"""Checking the audit in a folder. It may be partial, and its drafts are never called wrong."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cache
from pathlib import Path

from mathaudit.audit.assemble import assemble
from mathaudit.audit.chains import checked
from mathaudit.audit.records import Record
from mathaudit.documents.claim import Claim
from mathaudit.documents.draft.folder import AuditFile
from mathaudit.documents.files import read_json, write_json
from mathaudit.documents.paper.outline import Outline
from mathaudit.documents.paper.structure import Result
from mathaudit.kernel.binding import names_in
from mathaudit.kernel.verdicts import Settings

NOT_EXAMINED = "not examined"
DOES_NOT_FOLLOW = "does not follow from what was declared"
# Most drafts lack a hypothesis, and a long search for their proofs would be wasted.
DRAFT_SHARE_OF_TIME = 0.25

_LIMITS = (
    "This audit is partial. What it lists as not examined was not checked, which is no fault.",
    "Each link is checked by itself, under the declarations and hypotheses shown with it. That the "
    "links make a proof of a result is not checked.",
    "Until a claim is confirmed, its declarations are guesses: a proof holds for them, which may "
    "be less than the paper means, and a counterexample counts for nothing.",
    "Formulas in the running text are checked only where the reviewer has added them.",
    "A proved claim trusts the proof rules of mathaudit and the arithmetic of FLINT.",
)


@dataclass(frozen=True)
class Checker:
    audit: AuditFile
    settings: Settings
    timeout: float
    jobs: int

    def records(self, claims: Sequence[Claim]) -> Iterator[Record]:
        """Confirmed claims come first."""
        library = {claim.id: claim for claim in self.audit.claims}
        for is_draft in (False, True):
            group = [claim for claim in claims if (claim.id in self.audit.drafts) == is_draft]
            timeout = self.timeout * (DRAFT_SHARE_OF_TIME if is_draft else 1)
            for record in checked(group, self.settings, timeout, "keep", self.jobs, library):
                yield _as_draft(record) if is_draft else record

    def remembered(self, store: Path, progress: Callable[[int, int], None]) -> list[Record]:
        """A record for every claim. Those that `store` has from the same inputs are not checked."""
        keys = {claim.id: self._key(claim) for claim in self.audit.claims}
        wanted = set(keys.values())
        try:
            known = {key: record for key, record in read_json(store).items() if key in wanted}
        except OSError, ValueError, AttributeError:
            known = {}
        fresh = [claim for claim in self.audit.claims if keys[claim.id] not in known]
        try:
            progress(0, len(fresh))
            for done, record in enumerate(self.records(fresh), start=1):
                known[keys[record["id"]]] = record
                progress(done, len(fresh))
        finally:
            # An interrupted run keeps its work, and a check that failed is tried again.
            write_json(store, {key: r for key, r in known.items() if r["verdict"] != "error"})
        return [known[keys[claim.id]] for claim in self.audit.claims]

    def _key(self, claim: Claim) -> str:
        """A link depends on the statements that it cites, and not on their verdicts."""
        names = {citation.name for citation in claim.citations}
        cited = [other for other in self.audit.claims if other.id.removesuffix("-repair") in names]
        limits = self.settings, self.timeout, claim.id in self.audit.drafts
        inputs = _code_digest(), limits, list(map(_essentials, (claim, *cited)))
        return hashlib.sha256(repr(inputs).encode()).hexdigest()


def _essentials(claim: Claim) -> Claim:
    """Without the notation of other claims, so that a new symbol leaves this one as it is."""
    if not (statement := claim.statement):
        return claim
    bodies = (*statement.formulas(), *(body for _, body in statement.definitions))
    names = {name for body in bodies for node in body.walk() for name in (node.op, node.value)}
    names |= {*names_in([*statement.variables, *statement.quantities]), "P"}
    notation = {name: latex for name, latex in statement.notation.items() if name in names}
    return replace(claim, statement=replace(statement, notation=notation))


@cache
def _code_digest() -> str:
    files = sorted(Path(__file__).parents[1].rglob("*.py"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def _as_draft(record: Record) -> Record:
    record = record | {"draft": True}
    if record["verdict"] == "error":
        return record | {"verdict": "undecided"}
    if record["verdict"] != "refuted":
        return record
    summary = (
        f"It {DOES_NOT_FOLLOW}. That usually means a missing hypothesis or definition, and "
        "says nothing against the paper."
    )
    case = record["evidence"].get("witness")
    evidence = {"summary": summary, **({"case": case} if case else {})}
    return record | {"verdict": "undecided", "method": DOES_NOT_FOLLOW, "evidence": evidence}


def assemble_partial(audit: AuditFile, outline: Outline, records: list[Record]) -> Record:
    paper = {
        "title": audit.title or outline.title,
        "authors": outline.authors,
        "reference": outline.files[0] + (f" and {n} more" if (n := len(outline.files) - 1) else ""),
        "url": "",
        "sha256": outline.sha256,
        "limits": list(_LIMITS),
        "results": [],
        "sections": [
            {
                "id": id,
                "title": title,
                "displays": [d.line for d in outline.displays if d.id.partition("#")[0] == id],
            }
            for id, title in outline.sections.items()
        ],
    }
    claimed = {id for record in records for id in record["displays"]}
    reasons = [
        {"id": display.id, "reason": _reason(display.id, audit), "note": "", "of": ()}
        for display in outline.displays
        if display.id not in claimed
    ]
    verdicts = assemble(paper, [{"claims": records, "displays": reasons}])
    results = [_result(result, verdicts, audit) for result in outline.results]
    left = list(map(asdict, audit.left))
    errata = [
        erratum
        | {"results": [r["name"] for r in results if erratum["claim"] in r["errata"]]}
        | {"reach_known": False}
        for erratum in verdicts["errata"]
    ]
    return verdicts | {"results": results, "errata": errata, "not_examined": left}


def _reason(display: str, audit: AuditFile) -> str:
    whys = {left.why for left in audit.left if display in left.displays}
    return "definition" if whys == {"definition"} else NOT_EXAMINED


def _result(result: Result, verdicts: Record, audit: AuditFile) -> Record:
    """No status but how far it was looked at: true links need not make a proof."""
    displays = {*result.displays, *result.proof}
    claims = [
        c for c in verdicts["claims"] if c["origin"] == "paper" and displays & {*c["displays"]}
    ]
    return {
        "name": result.name,
        "title": result.title,
        "status": "partly examined" if claims else NOT_EXAMINED,
        "rests_on": [claim["id"] for claim in claims],
        "errata": [claim["id"] for claim in claims if claim["verdict"] == "refuted"],
        "not_examined": [left.id for left in audit.left if displays.intersection(left.displays)],
    }
