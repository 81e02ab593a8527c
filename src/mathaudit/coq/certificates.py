"""Which claims and written results Coq accepts, and the record of it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from mathaudit.audit.records import Record, claim_record
from mathaudit.audit.runner import run_claims
from mathaudit.coq import scripts
from mathaudit.coq.checker import Answer, Checker
from mathaudit.coq.currency import SHOWN, claim_digest
from mathaudit.coq.search.facts import StuckError
from mathaudit.coq.search.proofs import proof_of
from mathaudit.coq.statement import NotStatedError, fails, holds, term, within_reach
from mathaudit.coq.syntax import text
from mathaudit.documents.claim import Claim
from mathaudit.formula.reading import parse_expression
from mathaudit.formula.statement import Statement
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import Expr, expand
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict

FORMAT = 1
_LONGEST_NAME = 80


@dataclass(frozen=True)
class _Search:
    """A check for the runner, whose child processes and time limit the search borrows."""

    proposition: Expr
    witness: Mapping[str, Expr]

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        try:
            evidence = {"proof": proof_of(self.proposition, self.witness)}
        except StuckError:
            evidence = {}
        yield Outcome(Verdict.UNDECIDED, "script", {"summary": "", **evidence})


def certify(
    claims: Sequence[Claim],
    records: Sequence[Record],
    coq: Checker,
    timeout: float,
    jobs: int,
    prefix: str = "claim",
) -> tuple[list[Record], dict[str, str], list[str]]:
    """A certificate for each record, the accepted scripts by file name, and their axioms."""
    by_id, declared = {r["id"]: r for r in records}, {claim.id: claim for claim in claims}
    reasons: dict[str, str] = {}
    searches: dict[str, _Search] = {}
    for id, record in by_id.items():
        try:
            searches[id] = _search(declared.get(id), record)
        except NotStatedError as error:
            reasons[id] = str(error)
    runs = [Claim(id, Statement(()), search) for id, search in searches.items()]
    theorems: dict[str, tuple[str, str]] = {}
    for id, found in zip(
        searches, run_claims(runs, Settings(), timeout, "keep", jobs), strict=True
    ):
        if "proof" in found.evidence:
            theorems[id] = text(searches[id].proposition), found.evidence["proof"]
        else:
            reasons[id] = f"no proof for Coq was found. {found.evidence['summary']}".rstrip(". ")
    answers = dict(zip(theorems, coq.claims(list(theorems.values())), strict=True))
    certificates, texts = [], dict[str, str]()
    for id, record in by_id.items():
        answer = answers.get(id) or Answer(reasons[id])
        certificate = {"id": id, "certified": not answer.reason, "digest": claim_digest(id, by_id)}
        if answer.reason:
            certificates.append(certificate | {"reason": answer.reason})
            continue
        name = file_name(f"{prefix} {id}", texts)
        texts[name] = scripts.standing_alone(*theorems[id])
        shown = {"verdict": record["verdict"], "proposition": theorems[id][0], "script": name}
        certificates.append(certificate | shown)
    return certificates, texts, sorted({name for a in answers.values() for name in a.axioms})


def _search(claim: Claim | None, record: Record) -> _Search:
    if record["verdict"] not in (Verdict.PROVED, Verdict.REFUTED):
        raise NotStatedError(f"its verdict is {record['verdict']}")
    if not claim or not claim.statement or not claim.statement.links or claim.exists:
        raise NotStatedError("it cannot be stated in Coq: it says that something exists")
    current = claim_record(claim, Outcome(record["verdict"], ""))
    if any(current[key] != record.get(key, current[key]) for key in SHOWN):
        raise NotStatedError("its verdict is about another version of it")
    try:
        if record["verdict"] == Verdict.PROVED:
            return _Search(holds(within_reach(claim.statement)), {})
        proposition = fails(claim.statement)
        at = record["evidence"].get("witness", {}).get("at", {})
        names = (variable.name for variable in claim.statement.variables)
        return _Search(proposition, {n: term(expand(parse_expression(at[n]))) for n in names})
    except NotStatedError as error:
        raise NotStatedError(f"it cannot be stated in Coq: {error}") from None
    except KeyError, FormulaError:
        raise NotStatedError("its witness is not an exact point") from None


def file_name(title: str, taken: Mapping[str, str]) -> str:
    """Coq wants the name of a file to be an identifier, and some disks ignore case."""
    stem = re.sub("[^a-z0-9]+", "_", title.lower()).strip("_")[:_LONGEST_NAME]
    names = (f"{stem}{f'_{k}' * (k > 1)}.v" for k in range(1, len(taken) + 2))
    return next(name for name in names if name not in taken)
