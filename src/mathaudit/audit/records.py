"""A claim and its outcome in the form that verdicts.json stores."""

from typing import Any

from mathaudit.documents.sheet import Claim
from mathaudit.formula.latex import definitions_latex, domain_latex, statement_latex
from mathaudit.formula.notation import name_latex
from mathaudit.formula.statement import Statement
from mathaudit.kernel.verdicts import Outcome

FORMAT = 1

Record = dict[str, Any]


def claim_record(claim: Claim, outcome: Outcome, file: str | None = None) -> Record:
    statement, erratum = claim.statement, claim.erratum
    return {
        "id": claim.id,
        "title": claim.title,
        "section": claim.section,
        "displays": list(claim.displays),
        "line": claim.line,
        "origin": claim.origin,
        "file": file,
        "statement": statement_latex(statement) if statement else (claim.assumed or [""])[0],
        "domain": domain_latex(statement) if statement else [],
        "definitions": definitions_latex(statement) if statement else [],
        "notation": _notation(statement) if statement else {},
        "note": claim.note,
        "verdict": str(outcome.verdict),
        "method": outcome.method,
        "evidence": outcome.evidence,
        "uses": list(claim.uses),
        "repair": erratum.repair if erratum else None,
        "erratum": {"kind": erratum.kind, "explanation": erratum.explanation} if erratum else None,
    }


def _notation(statement: Statement) -> dict[str, str]:
    """How each name that a witness may mention is printed in the statement."""
    names = {variable.name for variable in statement.variables}
    for formula in statement.formulas():
        names |= {node.name for node in formula.walk() if node.op in ("var", "symbol")}
    latex = {name: statement.notation.get(name) or name_latex(name) for name in sorted(names)}
    return {name: text for name, text in latex.items() if "#" not in text}
