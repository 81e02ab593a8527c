"""A proof as indented lines, each a statement and its reason. No line is cut and none left out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from flint import arb

from mathaudit.formula.latex import domain_latex, expression_latex, statement_latex
from mathaudit.formula.statement import Relation, Statement, Variable
from mathaudit.formula.substitution import substitute
from mathaudit.formula.text import relation_text, to_text
from mathaudit.formula.tree import MINUS_OO, OO, Expr
from mathaudit.kernel import terms
from mathaudit.kernel.expansions import Approach
from mathaudit.kernel.functions import log
from mathaudit.kernel.germs import Germ
from mathaudit.kernel.goals import POSITIVE, Goal, Range, Region
from mathaudit.kernel.proofs import Proof
from mathaudit.kernel.scales import Scale
from mathaudit.kernel.structured.atoms import is_predicate
from mathaudit.kernel.terms import ZERO, Term, exp, mul, var
from mathaudit.search.formulas import formula_of, sides
from mathaudit.search.text import SYMBOLS, range_text, sign_text, term_text

Line = tuple[int, str]

_LONGEST_TYPESET = 400


def steps_evidence(
    statement: Statement, proofs: Sequence[Proof], typeset: bool, opening: Sequence[str] = ()
) -> dict[str, Any]:
    """`steps` as text; if asked, also `typeset` as pairs of a depth and prose with $LaTeX$."""
    lines = [line for proof in proofs for line in _Writer(_Text()).lines(_worded(proof), 0)]
    evidence: dict[str, Any] = {"steps": [*opening, *("  " * k + text for k, text in lines)]}
    if typeset:
        style = _Typeset(notation=statement.notation)
        lines = [(0, text) for text in opening]
        for link, proof in zip(statement.links, proofs, strict=True):
            goal = proof.step.goal
            written = f"${statement_latex(replace(statement, links=(link,)))}$"
            is_rewritten = written != style.sign(goal.term, goal.signs)
            lines += [(0, f"{written}, that is,")] * is_rewritten
            lines += _Writer(style).lines(_worded(proof), int(is_rewritten), goal.region)
        evidence["typeset"] = [list(line) for line in lines]
    return evidence


@dataclass(frozen=True)
class _Text:
    """`atoms` has what the variables stand for, where vectors or chance were read as numbers."""

    atoms: Mapping[str, Expr] | None = None
    notation: Mapping[str, str] = field(default_factory=dict)

    def term(self, term: Term) -> str:
        return term_text(term) if self.atoms is None else to_text(self._own(formula_of(term)))

    def sign(self, term: Term, signs: int) -> str:
        if signs not in SYMBOLS or self.atoms is None:
            return sign_text(term, signs)
        return self._stated(term, signs)

    def relation(self, relation: Relation) -> str:
        return relation_text(relation)

    def where(self, region: Region, outer: Region) -> str:
        if self.atoms is not None:
            return self._news(region, outer)
        ranges = [range_text(*pair) for pair in region.ranges]
        return ", ".join(ranges + [self.sign(*fact) for fact in region.facts])

    def _own(self, expr: Expr) -> Expr:
        return substitute(expr, self.atoms or {})

    def _stated(self, term: Term, signs: int) -> str:
        if is_predicate(term) and signs == POSITIVE:
            return self.term(term)
        left, right = map(self._own, sides(term))
        return self.relation(Relation(SYMBOLS[signs], left, right))

    def _news(self, region: Region, outer: Region) -> str:
        """Only what the step before did not already assume."""
        ranges = [self._range(*pair) for pair in region.ranges if pair not in outer.ranges]
        facts = [self.sign(*fact) for fact in region.facts if fact not in outer.facts]
        return ", ".join(filter(None, ranges + facts))

    def _range(self, name: str, extent: Range) -> str:
        return range_text(self.term(var(name)), extent) if extent != Range() else ""


class _Typeset(_Text):
    def term(self, term: Term) -> str:
        if term.size > _LONGEST_TYPESET:
            return super().term(term)
        return f"${expression_latex(self._own(formula_of(term)), self.notation)}$"

    def sign(self, term: Term, signs: int) -> str:
        if signs not in SYMBOLS or term.size > _LONGEST_TYPESET:
            return _Text(self.atoms).sign(term, signs)
        return self._stated(term, signs)

    def relation(self, relation: Relation) -> str:
        (latex,) = domain_latex(Statement((), given=(relation,), notation=self.notation))
        return f"${latex}$"

    def where(self, region: Region, outer: Region) -> str:
        return self._news(region, outer)

    def _range(self, name: str, extent: Range) -> str:
        if extent == Range():
            return ""
        low = formula_of(extent.low) if extent.low else MINUS_OO
        high = formula_of(extent.high) if extent.high else OO
        notation = {**self.notation, "it": self.term(var(name)).strip("$")}
        variable = Variable("it", low, high, *extent[2:])
        return f"${domain_latex(Statement((), (variable,), notation=notation))[0]}$"


@dataclass(frozen=True)
class _Writer:
    style: _Text
    told: set[Proof] = field(default_factory=set)

    def lines(self, proof: Proof, level: int, outer: Region | None = None) -> Iterator[Line]:
        goal = proof.step.goal
        if goal.region.theory and self.style.atoms is None:
            yield from self._with({}).lines(proof, level, outer or goal.region)
            return
        where = self.style.where(goal.region, outer or Region())
        claim = self.style.sign(goal.term, goal.signs) + f" for {where}" * bool(where)
        parts, is_repeated = _premises(proof), proof in self.told
        self.told.add(proof)
        if parts and is_repeated:
            yield level, f"{claim}: shown above"
        elif not goal.region.theory and any(_is_piece(part, goal) for part in parts):
            yield level, f"{claim}, piece by piece:"
            yield from self._pieces(proof, level + 1, goal.region)
        else:
            yield level, f"{claim}: {self._reason(proof) or 'in parts'}"
            for part in parts:
                yield from self._premise(proof, part, level + 1)

    def _premise(self, proof: Proof, part: Proof, level: int) -> Iterator[Line]:
        if proof.step.goal.region.theory and not part.step.goal.region.theory:
            (atoms,) = (item for item in proof.step.mentions if isinstance(item, Mapping))
            inner = self._with({name: formula_of(atom) for name, atom in atoms.items()})
            return inner.lines(part, level, part.step.goal.region)
        return self.lines(part, level, proof.step.goal.region)

    def _with(self, atoms: Mapping[str, Expr]) -> _Writer:
        return replace(self, style=replace(self.style, atoms=atoms))

    def _pieces(self, proof: Proof, level: int, outer: Region) -> Iterator[Line]:
        """Steps that only cut the region stand side by side: one line for each piece."""
        goal, parts, reason = proof.step.goal, _premises(proof), self._reason(proof)
        cuts = any(_is_piece(part, goal) for part in parts)
        where = "" if cuts else self.style.where(goal.region, outer)
        yield level, f"{where}: {reason}" if where else reason
        for part in parts:
            if _is_piece(part, goal):
                yield from self._pieces(part, level, outer)
            else:
                yield from self.lines(part, level + (not cuts), outer if cuts else goal.region)

    def _reason(self, proof: Proof) -> str:
        step = proof.step
        names = {"oo": terms.OO, "-oo": -terms.OO} | {n: var(n) for n in step.goal.region.names}
        items = (names.get(item, item) if isinstance(item, str) else item for item in step.mentions)
        return step.wording.format(*map(self._mention, items))

    def _mention(self, item: object) -> str:
        if isinstance(item, Term):
            return self.style.term(item)
        if isinstance(item, Relation):
            return f"the hypothesis {self.style.relation(item)}"
        if isinstance(item, list):
            return ", ".join(map(self._mention, item))
        if isinstance(item, tuple):
            return self._leading(*item)
        return item.str(12) if isinstance(item, arb) else str(item)

    def _leading(self, approach: Approach, germ: Germ) -> str:
        x = var(approach.name)
        t = x * approach.side if approach.end is None else approach.side / (approach.end - x)
        scale = _scale_term(germ.scale, t)
        if germ.terms or germ.vanishes:
            return self.style.term(germ.terms[0][1] * scale if germ.terms else ZERO)
        return f"(of order {self.style.term(scale)})"


def _scale_term(scale: Scale, t: Term) -> Term:
    def logarithm(depth: int) -> Term:
        return log(logarithm(depth - 1)) if depth else t

    return mul(
        exp(c * (logarithm(k) if isinstance(k, int) else _scale_term(k, t))) for k, c in scale
    )


def _is_piece(part: Proof, goal: Goal) -> bool:
    return part.step.goal.term is goal.term


def _worded(proof: Proof) -> Proof:
    """Past the steps that only restate their goal."""
    silent = not proof.step.wording and len(proof.step.premises) == 1
    return _worded(proof.parts[0]) if silent else proof


def _premises(proof: Proof) -> list[Proof]:
    """Those worth a line: not what is plain at a glance, like 0 == 0 or x > 0."""
    parts = (_worded(part) for part in proof.parts[: len(proof.step.premises)])
    return [p for p in parts if p.parts or p.step.mentions or p.step.goal.term.size > 6]
