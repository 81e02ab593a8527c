"""Whether a limit or a series has a value, and the place that is to blame when it has none."""

from mathaudit.kernel.conditions import CONTINUOUS, DEFINED, regular
from mathaudit.kernel.convergence import converges, in_cases
from mathaudit.kernel.expansions import Approach, Limit, final_sign, limit
from mathaudit.kernel.functions import bind, opened, replace, substitute
from mathaudit.kernel.goals import NONZERO, Goal, Range, Region, require
from mathaudit.kernel.normal import normal, simplified
from mathaudit.kernel.signs import evidently
from mathaudit.kernel.terms import (
    ONE,
    OO,
    ZERO,
    Term,
    Undefined,
    Unsupported,
    num,
    subterms,
    var,
)


class Doubtful(Unsupported):
    """A limit, an integral or a series is not shown to exist where a variable nears `end`."""

    def __init__(self, reason: str, name: str, end: Term) -> None:
        super().__init__(reason)
        self.name, self.end = name, end


class Divergent(Doubtful, Undefined):
    """It is shown not to exist."""


def ends_with(term: Term, signs: int, approach: Approach, region: Region) -> bool:
    """Whether the term has one of the signs near the end. If that is not clear, it raises."""
    return bool(signs >> (final_sign(term, approach, region) + 1) & 1)


def avoids_integers(term: Term, approach: Approach, region: Region) -> bool:
    """So does what nears a number without reaching it. What grows meets them again and again."""
    reached, infinite = limit(term, approach, region)
    return not infinite and ends_with(term - reached, NONZERO, approach, region)


def _one_limit(body: Term, approach: Approach, region: Region) -> Limit:
    def ask(term: Term, case: Region) -> Limit:
        value, infinite = limit(term, approach, case)
        value = num(final_sign(term, approach, case)) if infinite else value
        return Limit(value, infinite)

    names = sorted(body.free - (approach.end or ZERO).free - {approach.name})
    return in_cases(ask, body, region, names)


def common_limit(
    body: Term, name: str, point: Term, approaches: list[Approach], region: Region
) -> Limit:
    """The value of an infinite limit is its sign."""
    if not approaches:
        raise Divergent("the body of a limit has no value", name, point)
    found = []
    for approach in approaches:
        try:
            value, infinite = _one_limit(body, approach, region)
        except Unsupported as error:
            raise Doubtful("a limit is not shown to exist", name, point) from error
        found.append(Limit(simplified(value, region), infinite))
    first, last = found[0], found[-1]
    if first.infinite != last.infinite or evidently(first.value - last.value, NONZERO, region):
        raise Divergent("the two sides of a limit differ", name, point)
    if first != last:
        raise Doubtful("the two sides of a limit are not shown to agree", name, point)
    return first


def riemann_integral(term: Term, name: str, region: Region) -> tuple[Term, list[Goal]]:
    """The limit of the mean of f(k/n) over k up to n, and what makes f continuous."""
    n, sums = var(name), [part for part in subterms(term) if part.op == "sum"]
    require(len(sums) == 1 and sums[0].args[1] in (ZERO, ONE) and sums[0].args[2] in (n, n - 1))
    index, body = opened(sums[0], region.names)
    weight = replace(term, sums[0], ONE)
    require(simplified(term - weight * sums[0], region) is ZERO)
    unit = region.with_range(index, Range(ZERO, ONE, False, False))
    height = simplified(n * weight * substitute(body, {index: n * var(index)}), unit)
    require(name not in height.free and not body.nesting)
    goals = regular(height, DEFINED, unit) + regular(height, CONTINUOUS, unit, index)
    return bind("integral", height, index, ZERO, ONE), goals


def require_convergence(op: str, body: Term, name: str, region: Region) -> None:
    """A product of factors 1 + u converges if the series of u and of u^2 do."""
    what = "a series" if op == "sum" else "an infinite product"
    series = [body] if op == "sum" else [body - 1, (body - 1) ** 2]
    try:
        found = all(
            converges(normal(u, region), Approach(name, None, 1), region, True) for u in series
        )
        require(found or op == "sum")
    except Unsupported as error:
        raise Doubtful(f"{what} is not shown to converge", name, OO) from error
    if not found:
        raise Divergent("a series diverges", name, OO)
