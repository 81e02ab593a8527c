"""From a citation, which is text, to what it needs and gives at its place."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from mathaudit.documents.claim import Citation, Claim
from mathaudit.documents.frames import Frame, Setting
from mathaudit.formula.reading import Context
from mathaudit.formula.scope import parse_head, suggestion
from mathaudit.formula.statement import Quantity, Relation, Statement
from mathaudit.formula.substitution import Function
from mathaudit.formula.tokens import FormulaError
from mathaudit.formula.tree import symbols
from mathaudit.kernel.binding import Declared, Offer, declared_in, names_in
from mathaudit.kernel.citing import generalised, instance

Library = Mapping[str, Claim]


class Use(NamedTuple):
    """A citation at its place. `name` is the repair's, if the claim cited has one."""

    name: str
    is_fact: bool
    needs: tuple[Relation, ...]
    gives: tuple[Relation, ...]
    notation: Mapping[str, str]
    obtains: bool = False  # then what it gives is about names that are not declared yet


def use(citation: Citation, frame: Frame, library: Library, repaired: bool = True) -> Use:
    """Raises a FormulaError, whose part is ("uses", name), if the citation does not fit."""
    try:
        return _use(citation, frame, library, repaired)
    except FormulaError as error:
        if citation.if_it_fits:
            return Use(citation.name, False, (), (), {})
        raise FormulaError(str(error), part=("uses", citation.name)) from None


def _use(citation: Citation, frame: Frame, library: Library, repaired: bool) -> Use:
    name, notation = citation.name, frame.setting.notation
    if is_fact := name in frame.facts:
        offers = [Offer.of(relation) for relation in frame.facts[name]]
        names = names_in(bound for offer in offers for bound in offer.bound)
        # Of a fact in several parts, those that have only some of the names are not meant.
        keys = {parse_head(head)[0] for head in citation.at}
        offers = [o for o in offers if keys & names_in(o.bound) in (keys, set())] or offers
    else:
        printed = _claim(name, chain(frame.facts, library), library)
        cited = _claim(printed.erratum.repair, library, library) if printed.erratum else printed
        names = names_in(_offer(cited, frame).bound)
        if cited is not printed and printed.statement:
            names |= names_in(declared_in(printed.statement))
        cited = cited if repaired else printed
        name, offers = cited.id, [_offer(cited, frame)]
        notation = {**(cited.statement.notation if cited.statement else {}), **notation}
    for key in sorted({parse_head(head)[0] for head in citation.at} - names):
        listed = ", ".join(sorted(names)) or "none"
        raise FormulaError(f"it has no {key[:40]!r} to give a value to; its own names are {listed}")
    place = frame.inner(Setting(citation.over)) if citation.over else frame
    every = [one for one in place.declared if one.name not in names_in(frame.declared)]
    obtained = {}
    if citation.obtains:
        new = frame.inner(Setting(citation.obtains)).declared
        new = tuple(one for one in new if one.name not in names_in(frame.declared))
        by_name = {one.name: one for one in new}
        exists = [one.name for one in offers[0].exists]
        if len(exists) != len(new) or every:
            raise FormulaError(f"it says that {', '.join(exists) or 'nothing'} exists")
        order = [parse_head(head)[0] for head in citation.obtains]
        obtained = {old: by_name[new] for old, new in zip(exists, order, strict=True)}
    context, needs, gives = place.context(), list[Relation](), list[Relation]()
    for offer in offers:
        values = _values(citation, offer.bound, place, context)
        made = instance(offer, values, place.declared, citation.conditional, obtained)
        made = generalised(made, every) if every else made
        needs, gives = [*needs, *made.needs], [*gives, *made.gives]
    return Use(name, is_fact, tuple(needs), tuple(gives), notation, obtains=bool(obtained))


def _claim(name: str, known: Iterable[str], library: Library) -> Claim:
    if name not in library:
        raise FormulaError(f"nothing has the id {name[:60]!r}{suggestion(name[:60], known)}")
    return library[name]


def _offer(claim: Claim, frame: Frame) -> Offer:
    """What the two places share is fixed and assumed at both; the rest of the claim is on offer."""
    statement = claim.statement
    if statement is None:
        raise FormulaError("it has no formula to cite")
    if claim.role == "corroboration":
        raise FormulaError("it corroborates a statement, and carries no proof")
    declared = declared_in(statement)
    for name in sorted(symbols(*statement.formulas()) - _declared_or_bound(statement)):
        raise FormulaError(f"its {name!r} is supplied by its check, and means nothing here")
    around = set(frame.levels())
    shared = next((f for f in claim.frame.levels() if f in around), None) if claim.frame else None
    fixed = names_in(shared.declared if shared else ()).union(claim.exists)
    assumed = frozenset(shared.hypotheses if shared else ())
    by_name = {one.name: one for one in declared}
    return Offer(
        tuple(one for one in declared if one.name not in fixed),
        tuple(hypothesis for hypothesis in statement.given if hypothesis not in assumed),
        statement.links,
        tuple(by_name[name] for name in claim.exists),
    )


def _declared_or_bound(statement: Statement) -> frozenset[str]:
    bound = (one for relation in (*statement.given, *statement.links) for one in relation.every)
    return names_in([*declared_in(statement), *bound])


def _values(
    citation: Citation, bound: Sequence[Declared], frame: Frame, context: Context
) -> dict[str, Function]:
    meant = names_in(frame.declared).union(parse_head(head)[0] for head in frame.setting.let)
    written = {parse_head(head)[0]: (parse_head(head)[1], t) for head, t in citation.at.items()}
    values = {}
    for one in bound:
        own = one.parameters if isinstance(one, Quantity) else ()
        itself = f"{one.name}({', '.join(own)})" if own else one.name
        parameters, text = written.get(one.name, (own, itself if one.name in meant else None))
        parameters = parameters or own
        if len(parameters) != len(own):
            raise FormulaError(f"its {itself} takes {len(own)} argument(s)")
        if text is not None:
            try:
                values[one.name] = Function(parameters, context.expression(text, parameters))
            except FormulaError as error:
                raise FormulaError(f"for its {itself}, {text[:60]!r}: {error}") from None
    return values


def with_fact(
    frame: Frame, name: str, citation: Citation, library: Library, notation: Mapping[str, str]
) -> Frame:
    """The frame after a step that obtains something: its names, and what is known of them."""
    inner = frame.inner(Setting(citation.obtains, notation=notation))
    return replace(inner, facts={**inner.facts, name: use(citation, frame, library).gives})
