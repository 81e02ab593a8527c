"""Checking one claim from Python, with an answer that typesets itself in a notebook."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

lazy from markupsafe import Markup

from mathaudit.audit.runner import run_claims
from mathaudit.documents.claim import Claim
from mathaudit.documents.claimsfile import usable_statement
from mathaudit.formula.latex import definitions_latex, domain_latex, statement_latex
from mathaudit.formula.statement import Statement
from mathaudit.formula.text import statement_text
from mathaudit.formula.tokens import FormulaError
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict
from mathaudit.report.terminal import describe, harmless
lazy from mathaudit.formula.from_sympy import as_texts
lazy from mathaudit.report.proof_html import proof_html
lazy from mathaudit.report.prose import formulas_html, prose_html

# What is left of \frac, \ne or \theta in a string that is not raw.
_ESCAPE = re.compile(
    r"[\a\b\f\v]|\r[a-zV]|\t(au|o|op|heta|imes|ilde|ext|anh?|frac)\b|\n(e|eq|u|abla)\b"
)


@dataclass(frozen=True, repr=False)
class Answer:
    """`statement` is the claim as it was read. An answer is true only if the claim is proved."""

    verdict: Verdict
    method: str
    evidence: Mapping[str, Any]
    statement: Statement

    def __bool__(self) -> bool:
        return self.verdict == Verdict.PROVED

    def __repr__(self) -> str:
        claim, *context = statement_text(self.statement)
        lines = [f"{self.verdict}: {claim}", *context, *self._said()]
        return "\n  ".join(map(harmless, lines))

    def _repr_latex_(self) -> str:
        formulas = r",\qquad ".join(self._formulas())
        return rf"$$\text{{{self.verdict}:}}\quad {formulas}$$"

    def _repr_html_(self) -> str:

        lines = self.evidence.get("typeset")
        said = Markup("<br>").join(map(prose_html, self._said(steps=not lines)))
        page = Markup("<p><b>{}</b>: {}</p><p>{}</p>{}")
        claim, proof = formulas_html(self._formulas(), ","), proof_html(lines) if lines else ""
        return str(page.format(self.verdict, claim, said, proof))

    def _formulas(self) -> list[str]:
        read = self.statement
        return [statement_latex(read), *domain_latex(read), *definitions_latex(read)]

    def _said(self, steps: bool = True) -> list[str]:
        evidence = {key: item for key, item in self.evidence.items() if steps or key != "steps"}
        outcome = Outcome(self.verdict, self.method, evidence)
        return [line.strip() for line in describe("", outcome).split("\n")[1:]]


def check(
    claim: Any,
    over: Mapping[Any, Any] | None = None,
    given: Any = (),
    let: Mapping[Any, Any] | None = None,
    *,
    timeout: float = 20,
) -> Answer:
    """Prove or refute a claim, given as text, LaTeX or a SymPy relation.

    `over` has the range of each variable, `given` a hypothesis or several, and `let` definitions,
    as in a claims file. What cannot be read raises a ValueError that names the cause.
    """
    if not timeout > 0:
        raise ValueError("timeout is a positive number of seconds")
    hypotheses = (
        list(given) if isinstance(given, list | tuple) else [] if given is None else [given]
    )
    try:
        statement = _statement(claim, over or {}, let or {}, hypotheses)
    except FormulaError as error:
        place = " ".join(error.part).replace("for ", "over ", 1)
        cause = str(error).replace("under 'for'", "in `over`")
        raise FormulaError(f"{place}: {cause}" if place else cause, part=error.part) from None
    (outcome,) = run_claims([Claim("claim", statement)], Settings(), timeout, on_timeout="keep")
    return Answer(outcome.verdict, outcome.method, outcome.evidence, statement)


def _statement(
    claim: Any, over: Mapping[Any, Any], let: Mapping[Any, Any], given: Sequence[Any]
) -> Statement:
    parts = [claim, *given, *over, *over.values(), *let, *let.values()]
    for text in (part for part in parts if isinstance(part, str)):
        if _ESCAPE.search(text):
            raise FormulaError("Python has read a backslash as an escape: write LaTeX as r'...'")
    if all(isinstance(part, str) for part in parts):
        return usable_statement(claim, over, let, given)

    return usable_statement(*as_texts(claim, over, let, given))
