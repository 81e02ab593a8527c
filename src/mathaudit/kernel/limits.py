"""Whether a limit or a series has a value, and the place that is to blame when it has none."""

from contextlib import suppress

from mathaudit.kernel.expansions import Approach, Limit, eventually, is_integrable, limit
from mathaudit.kernel.goals import NONZERO, POSITIVE, Region
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import (
    OO,
    Term,
    Undefined,
    Unsupported,
    exp,
    num,
    powers,
    product,
    summands,
)


class Doubtful(Unsupported):
    """A limit, an integral or a series is not shown to exist where a variable nears `end`."""

    def __init__(self, reason: str, name: str, end: Term) -> None:
        super().__init__(reason)
        self.name, self.end = name, end


class Divergent(Doubtful, Undefined):
    """It is shown not to exist."""


def _final_sign(term: Term, approach: Approach, region: Region) -> int:
    return eventually(lambda expansion: expansion.sign(expansion.of(term)), approach, region)


def ends_with(term: Term, signs: int, approach: Approach, region: Region) -> bool:
    """Whether the term has one of the signs near the end. If that is not clear, it raises."""
    return bool(signs >> (_final_sign(term, approach, region) + 1) & 1)


def avoids_integers(term: Term, approach: Approach, region: Region) -> bool:
    """So does what nears a number without reaching it. What grows meets them again and again."""
    reached, infinite = limit(term, approach, region)
    return not infinite and ends_with(term - reached, NONZERO, approach, region)


def common_limit(
    body: Term, name: str, point: Term, approaches: list[Approach], region: Region
) -> Limit:
    """The value of an infinite limit is its sign."""
    if not approaches:
        raise Divergent("the body of a limit has no value", name, point)
    found = []
    for approach in approaches:
        try:
            value, infinite = limit(body, approach, region)
            value = num(_final_sign(body, approach, region)) if infinite else value
        except Unsupported as error:
            raise Doubtful("a limit is not shown to exist", name, point) from error
        found.append(Limit(simplified(value, region), infinite))
    first, last = found[0], found[-1]
    if first.infinite != last.infinite or evidently(first.value - last.value, NONZERO, region):
        raise Divergent("the two sides of a limit differ", name, point)
    if first != last:
        raise Doubtful("the two sides of a limit are not shown to agree", name, point)
    return first


def _majorant(summand: Term, approach: Approach, region: Region) -> Term:
    """At least as large in the end, since |b| <= exp((b^2 - 1)/2) for a base of either sign."""
    ((monomial, _),) = summands(summand)
    found = []
    for part, k in powers(monomial):
        if part.op == "pow" and k > 0 and ends_with(part.args[1], POSITIVE, approach, region):
            found.append((exp((part.args[0] ** 2 - 1) / 2 * part.args[1]), k))
        else:
            found.append((part, k))
    return product(found)


def require_convergence(summand: Term, name: str, region: Region) -> None:
    approach = Approach(name, None, 1)
    if len(dict(summands(summand))) == 1:
        with suppress(Unsupported):
            if is_integrable(_majorant(summand, approach, region), approach, region):
                return
    try:
        converges = is_integrable(summand, approach, region)
    except Unsupported as error:
        raise Doubtful("a series is not shown to converge absolutely", name, OO) from error
    if not converges:
        raise Divergent("a series diverges", name, OO)
