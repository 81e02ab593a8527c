"""A claim that is given in SymPy's terms, wholly or in part, as the texts that the reader takes."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import sympy

from mathaudit.formula.declaring import declared_names
from mathaudit.formula.reading import Context
from mathaudit.formula.statement import Variable
from mathaudit.formula.sympy_bridge import assumed_ranges, from_sympy, relation_from_sympy
from mathaudit.formula.text import declaration_text, relation_text, to_text
from mathaudit.formula.tokens import FormulaError

_SETS = {
    sympy.S.Reals: "real",
    sympy.S.Integers: "integer",
    sympy.S.Naturals: "integer [1, oo)",
    sympy.S.Naturals0: "integer [0, oo)",
}
_UNSTATED = ("is_even", "is_odd", "is_prime", "is_composite", "is_noninteger", "is_irrational")


class Texts(NamedTuple):
    claim: str
    over: dict[str, str]
    let: dict[str, str]
    given: list[str]


def as_texts(
    claim: Any, over: Mapping[Any, Any], let: Mapping[Any, Any], given: Sequence[Any]
) -> Texts:
    """A symbol that is not declared has the range that SymPy assumes, or else is any real."""
    texts = Texts(
        _sentence(claim),
        {_formula(head): _range(extent) for head, extent in over.items()},
        {_formula(head): _formula(body) for head, body in let.items()},
        list(map(_sentence, given)),
    )
    declared = {name for head in (*texts.over, *texts.let) for name in declared_names(head)}
    relations = [part for part in (claim, *given) if isinstance(part, sympy.Basic)]
    bodies = [
        _free(body) - (_free(head) if _is_call(head) else set()) for head, body in let.items()
    ]
    for symbol in sorted(set().union(*map(_free, relations), *bodies), key=str):
        if (name := _formula(symbol)) not in declared:
            texts.over[name] = _assumed(symbol)
            if symbol.is_nonzero and not (symbol.is_positive or symbol.is_negative):
                texts.given.append(f"{name} != 0")
    _refuse_clashes(relations, Context(texts.over, texts.let))
    return texts


def _free(thing: Any) -> set[Any]:
    return set(thing.free_symbols) if isinstance(thing, sympy.Basic) else set()


def _is_call(head: Any) -> bool:
    return isinstance(head, sympy.Function)


def _formula(thing: Any) -> str:
    if isinstance(thing, str | int | float):
        return str(thing)
    expr = from_sympy(thing)
    _refuse_hidden_constants(thing)
    return to_text(expr)


def _sentence(thing: Any) -> str:
    if isinstance(thing, str):
        return thing
    if isinstance(thing, sympy.Implies):
        return " => ".join(map(_sentence, thing.args))
    links = relation_from_sympy(sympy.sympify(thing) if isinstance(thing, bool) else thing)
    _refuse_hidden_constants(thing)
    return " and ".join(map(relation_text, links))


def _range(extent: Any) -> str:
    if isinstance(extent, sympy.Interval):
        ends = from_sympy(extent.start), from_sympy(extent.end)
        return declaration_text(
            Variable("", *ends, bool(extent.left_open), bool(extent.right_open))
        )
    if not (isinstance(extent, str) or (isinstance(extent, sympy.Set) and extent in _SETS)):
        raise FormulaError('a range is text such as "[0, 1]", or one of SymPy\'s intervals')
    return extent if isinstance(extent, str) else _SETS[extent]


def _assumed(symbol: Any) -> str:
    is_rational = symbol.is_rational and not symbol.is_integer
    is_special = any(getattr(symbol, quality) for quality in _UNSTATED) and not symbol.is_zero
    if symbol.is_real is False or is_rational or is_special:
        raise FormulaError(
            f"what SymPy assumes of {symbol} is no interval: give its range in `over`"
        )
    return assumed_ranges(symbol).get(_formula(symbol), "real")


def _refuse_hidden_constants(thing: Any) -> None:
    names = {str(symbol) for symbol in thing.atoms(sympy.Symbol)}
    for name, constant in (("e", sympy.E), ("pi", sympy.pi)):
        if name in names and thing.has(constant):
            raise FormulaError(f"the symbol {name} would hide the constant {name}: rename it")


def _refuse_clashes(relations: Sequence[Any], context: Context) -> None:
    """With a symbol called zeta, the text zeta(s + 1) would be a product."""
    for thing in relations:
        for link in (link for part in _parts(thing) for link in relation_from_sympy(part)):
            for side in (link.left, link.right):
                if to_text(context.expression(text := to_text(side))) != text:
                    raise FormulaError(f"a symbol hides a function in {text[:200]}: rename it")


def _parts(thing: Any) -> Sequence[Any]:
    return list(thing.args) if isinstance(thing, sympy.Implies) else [thing]
