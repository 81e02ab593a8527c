"""A claim and its outcome in the form that verdicts.json stores."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from mathaudit.documents.claim import Claim, Erratum
from mathaudit.formula.latex import definitions_latex, domain_latex, statement_latex
from mathaudit.formula.notation import name_latex
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.text import statement_text
from mathaudit.kernel.binding import names_in
from mathaudit.kernel.verdicts import Outcome

FORMAT = 1

Record = dict[str, Any]


def claim_record(claim: Claim, outcome: Outcome, file: str | None = None) -> Record:
    statement, erratum, evidence = _shown(claim), claim.erratum, dict(outcome.evidence)
    link = evidence.pop("argument", None) or _unchecked_link(claim)
    cited = (c.name for c in claim.citations if c.name not in _facts_at_hand(claim))
    return {
        "id": claim.id,
        "title": claim.title,
        "section": claim.section,
        "displays": list(claim.displays),
        "line": claim.line,
        "origin": claim.origin,
        "role": claim.role,
        "file": file,
        "statement": _conclusions(statement) if statement else _latex(claim),
        "domain": _domain(statement, claim.exists) if statement else [],
        "reading": statement_text(statement) if statement and claim.origin == "reviewer" else [],
        "facts": (facts := _own_facts(claim)),
        "conditions": _given(claim) + [f for name in claim.conditions for f in facts.get(name, ())],
        "definitions": definitions_latex(statement) if statement else [],
        "notation": _notation(statement) if statement else {},
        "note": claim.note,
        "verdict": str(outcome.verdict),
        "method": outcome.method,
        "evidence": evidence,
        "uses": list(dict.fromkeys((*claim.uses, *cited))),
        "repair": erratum.repair if erratum else None,
        "erratum": erratum and _erratum(erratum),
        "corroborates": list(claim.corroborates),
        "source": claim.source,
        "of": claim.of,
        "proof": list(claim.steps),
        "link": link,
    }


def _conclusions(statement: Statement) -> str:
    if not any(link.every or link.when for link in statement.links):
        return statement_latex(statement)
    return relations_latex(statement.links, statement.notation)


def relations_latex(relations: Sequence[Relation], notation: Mapping[str, str]) -> str:
    """One below the other, each with what it holds for."""
    rows = domain_latex(Statement((), given=tuple(relations), notation=notation))
    if len(rows) == 1:
        return rows[0]
    return r"\begin{array}{l} " + r" \\ ".join(rows) + r" \end{array}"


def _erratum(erratum: Erratum) -> Record:
    repeated = {"same_as": erratum.same_as} if erratum.same_as else {}
    return {"kind": erratum.kind, "explanation": erratum.explanation, **repeated}


def _latex(claim: Claim) -> str:
    return claim.assumed[0] if claim.assumed else claim.latex


def _facts_at_hand(claim: Claim) -> Collection[str]:
    return claim.argued_in.facts if claim.argued_in else ()


def _unchecked_link(claim: Claim) -> Record | None:
    """An argument whose check did not end is open."""
    if claim.source or not claim.frame:
        return None
    unmet = [{"status": "open", "for": None, "why": "The check of this link did not finish."}]
    return {"status": "open", "cites": [], "conditions": 0, "unmet": unmet, "rests_on": []}


def _shown(claim: Claim) -> Statement | None:
    """A step is shown with what it adds to the declarations and hypotheses that it inherits."""
    statement = claim.statement
    if not (statement and claim.of and claim.frame and (outer := claim.frame.outer)):
        return statement
    inherited, assumed = names_in(outer.declared), frozenset(outer.hypotheses)
    own = replace(
        statement,
        variables=tuple(v for v in statement.variables if v.name not in inherited),
        quantities=tuple(q for q in statement.quantities if q.name not in inherited),
        given=tuple(hypothesis for hypothesis in statement.given if hypothesis not in assumed),
    )
    named = {node.name for f in own.formulas() for node in f.walk() if node.op == "named"}
    return replace(own, definitions=tuple(d for d in own.definitions if d[0].name in named))


def _domain(statement: Statement, exists: Collection[str]) -> list[str]:
    """What is said to exist comes last, since it may depend on all the rest."""

    def part(existing: bool) -> Statement:
        return replace(
            statement,
            variables=tuple(v for v in statement.variables if (v.name in exists) == existing),
            quantities=tuple(q for q in statement.quantities if (q.name in exists) == existing),
            given=() if existing else statement.given,
        )

    existing = (rf"\text{{some }} {latex}" for latex in domain_latex(part(True)))
    return [*domain_latex(part(False)), *existing]


def _own_facts(claim: Claim) -> dict[str, list[str]]:
    """The names by which its steps cite some of the hypotheses in its domain."""
    frame = claim.frame
    if not (frame and frame.outer and claim.statement):
        return {}
    return {
        name: domain_latex(Statement((), given=relations, notation=claim.statement.notation))
        for name, relations in frame.facts.items()
        if name not in frame.outer.facts
    }


def _given(claim: Claim) -> list[str]:
    if not (claim.frame and claim.statement) or claim.of:
        return []
    return domain_latex(Statement((), given=claim.frame.given, notation=claim.statement.notation))


def _notation(statement: Statement) -> dict[str, str]:
    """How each name that a witness may mention is printed in the statement."""
    names = {variable.name for variable in statement.variables}
    for formula in statement.formulas():
        names |= {node.name for node in formula.walk() if node.op in ("var", "symbol")}
    latex = {name: statement.notation.get(name) or name_latex(name) for name in sorted(names)}
    return {name: text for name, text in latex.items() if "#" not in text}
