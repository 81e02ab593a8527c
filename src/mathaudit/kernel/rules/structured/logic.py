"""Using hypotheses, adding facts up, rewriting, cases, and handing a goal to the reals."""

from collections.abc import Callable, Mapping, Sequence

from flint import fmpq

from mathaudit.kernel.goals import (
    ANY,
    NIL,
    NONNEGATIVE,
    POSITIVE,
    Goal,
    Region,
    goal_of,
    mirrored,
    require,
    times,
    within,
)
from mathaudit.kernel.normal import simplified
from mathaudit.kernel.proofs import Reduction, rule
from mathaudit.kernel.structured.abstraction import View, defined, is_plain, tightened, whole
from mathaudit.kernel.structured.atoms import at, is_random, nodes, put
from mathaudit.kernel.structured.normal import expanded
from mathaudit.kernel.structured.theory import (
    Hypothesis,
    moved,
    parts_of,
    placed,
    surely,
    theory_of,
    trimmed,
    with_parts,
)
from mathaudit.kernel.terms import BINDERS, ONE, ZERO, Term, linear, var

Facts = Sequence[tuple[Term, int]]
Changes = Mapping[tuple[Term, Region], Term]


def _granted(region: Region, facts: Facts) -> tuple[Region, tuple[Goal, ...], tuple[Goal, ...]]:
    """The region with the facts, and the premises and conditions that they cost."""
    larger = region
    for term, signs in facts:
        larger = larger.with_fact(term, signs)
    premises = tuple(Goal(term, signs, region) for term, signs in facts)
    return larger, premises, defined(region, *(term for term, _ in facts))


@rule
def plainly(goal: Goal, facts: Facts) -> Reduction:
    region, premises, conditions = _granted(goal.region, facts)
    if not is_plain(goal.term, goal.signs, region):
        view = View(region)
        seen = view.term(goal.term)
        require(goal.signs & NIL and simplified(seen, view.region) is ZERO)
    wording = "the two sides are the same" if goal.signs == NIL else "by the sign of each part"
    return Reduction(premises, wording, (), conditions)


@rule
def as_reals(goal: Goal, facts: Facts, computed: Sequence[Term]) -> Reduction:
    """The last premise has a variable for each atom, but the `computed` ones have their values."""
    region, premises, conditions = _granted(goal.region, facts)
    known, values = theory_of(region).computed, {}
    for term in computed:
        require(term in known)
        values[term] = known[term].value
        conditions += known[term].conditions
    view = View(region, values)
    real = goal_of(view.term(goal.term), goal.signs, view.region)
    return Reduction((*premises, real), "as a statement on real numbers", (view.atoms,), conditions)


@rule
def weakened(goal: Goal, region: Region) -> Reduction:
    """What holds with fewer variables and facts, or at almost all outcomes, holds here."""
    ranges = {*goal.region.ranges, *surely(goal.region).ranges}
    require(region.theory is goal.region.theory and ranges.issuperset(region.ranges))
    require(all(dict(goal.region.facts).get(t, ANY) & ~signs == 0 for t, signs in region.facts))
    ends = (end for _, extent in region.ranges for end in extent[:2] if end)
    used = goal.term.free.union(*(end.free for end in ends), *(t.free for t, _ in region.facts))
    base = theory_of(region).base
    require(base and used.union(base.names).issubset(region.names))
    return Reduction((goal._replace(region=region),), "")


def instance(hypothesis: Hypothesis, values: Sequence[Term]) -> Term:
    require(len(values) == len(hypothesis.bound))
    return put(hypothesis.term, dict(zip(dict(hypothesis.bound), values, strict=True)))


@rule
def by_hypothesis(goal: Goal, number: int, values: Sequence[Term]) -> Reduction:
    """A hypothesis at some values of its bound names.

    It holds almost surely at each value. Over the reals the exceptions could add up to everything,
    so such a name takes a random value only if nothing else in the hypothesis is random.
    """
    region, theory = goal.region, theory_of(goal.region)
    require(0 <= number < len(theory.hypotheses))
    given = theory.hypotheses[number]
    require(goal.term is instance(given, values) and within(given.signs, goal.signs))
    chosen = dict(zip(dict(given.bound), values, strict=True))
    conditions = list(defined(region, *values))
    for name, extent in given.bound:
        value, sizes = chosen[name], given.sizes.get(name, ())
        require(extent.integer or not (is_random(value) and _has_chance(given)))
        conditions += whole(value, region) if extent.integer else []
        conditions += [Goal(*fact, region) for fact in moved(extent, chosen).facts(value)]
        for size in sizes:
            require(value.op == "vec" and value.args[1] is ONE)
            conditions.append(Goal(value.args[2] - put(size, chosen), NIL, region))
            value = value.args[0]
        require(value.op not in ("vec", "fn"))
    for proviso in given.provisos:
        conditions.append(
            placed(proviso, chosen, surely(region) if proviso in given.surely else region)
        )
    needed = (g for g in conditions if not (g.term.op == "num" and is_plain(*g)))
    return Reduction((), "by {}", (given.source,), tuple(dict.fromkeys(needed)))


def _has_chance(given: Hypothesis) -> bool:
    regions = (Region(given.bound), *(proviso.region for proviso in given.provisos))
    terms = [given.term, *(proviso.term for proviso in given.provisos)]
    for region in regions:
        terms += [end for _, extent in region.ranges for end in extent[:2] if end]
        terms += [fact for fact, _ in region.facts]
    return any(map(is_random, terms))


@rule
def combined(goal: Goal, parts: Sequence[tuple[fmpq, Term, int]]) -> Reduction:
    """The term is a sum of multiples of facts, and a rest."""
    region, inequality = goal.region, goal.signs in (NONNEGATIVE, POSITIVE)
    scaled = [signs if weight > 0 else mirrored(signs) for weight, _, signs in parts if weight]
    require(all(within(signs, NONNEGATIVE if inequality else NIL) for signs in scaled))
    _, premises, conditions = _granted(region, [(term, signs) for _, term, signs in parts])
    rest = goal.term - linear((term, weight) for weight, term, _ in parts)
    last = Goal(rest, goal.signs | NIL if POSITIVE in scaled else goal.signs, region)
    premises += () if rest.op == "num" and is_plain(*last) else (last,)
    return Reduction(premises, "add up" if len(premises) > 1 else "", (), conditions)


@rule
def multiplied(goal: Goal, factor: Term, factor_signs: int, term: Term, signs: int) -> Reduction:
    require(goal.term is factor * term and within(times(factor_signs, signs), goal.signs))
    facts = [(t, s) for t, s in ((factor, factor_signs), (term, signs)) if s != ANY]
    premises = tuple(
        Goal(t, s, goal.region)
        for t, s in facts
        if t.op != "num" or not is_plain(t, s, goal.region)
    )
    wording = "" if factor.op == "num" else "multiply by {}"
    return Reduction(premises, wording, (factor,), defined(goal.region, factor, term))


@rule
def by_signs(goal: Goal, term: Term, cases: Sequence[int]) -> Reduction:
    require(all(any(signs & sign for signs in cases) for sign in (1, 2, 4)))
    regions = (goal.region.with_fact(*tightened(term, signs, goal.region)) for signs in cases)
    premises = tuple(goal._replace(region=region) for region in regions)
    return Reduction(premises, "by cases on the sign of {}", (term,), defined(goal.region, term))


@rule
def impossible(goal: Goal) -> Reduction:
    return Reduction((Goal(ZERO, POSITIVE, goal.region),), "the case cannot occur")


@rule
def from_both_sides(goal: Goal) -> Reduction:
    require(goal.signs & NIL)
    sides = (Goal(goal.term * side, NONNEGATIVE, goal.region) for side in (1, -1))
    return Reduction(tuple(sides), "each side is at most the other")


@rule
def by_squares(goal: Goal, large: Term) -> Reduction:
    """large - small has the sign of large^2 - small^2, or is positive."""
    require(goal.signs in (NONNEGATIVE, POSITIVE))
    squares = Goal(large**2 - (large - goal.term) ** 2, goal.signs, goal.region)
    premises = Goal(large, NONNEGATIVE, goal.region), squares
    return Reduction(premises, "square both sides", (), defined(goal.region, large))


def changed(term: Term, region: Region, change: Callable[[Term, Region], Term | None]) -> Term:
    """Replace the outermost parts for which `change` has an answer."""
    done: dict[tuple[Term, Region], Term] = {}

    def visit(part: Term, inner: Region) -> Term:
        inner = trimmed(inner, part.free)
        if (part, inner) not in done:
            done[part, inner] = change(part, inner) or with_parts(part, inner, visit)
        return done[part, inner]

    return visit(term, region)


@rule
def rewritten(goal: Goal, source: Term, changes: Changes, thorough: bool) -> Reduction:
    """Replace parts by their equals and take the normal form, of the goal or to reach the goal."""
    equations: list[Goal] = []
    conditions: list[Goal] = []
    has_paths = changes and any(part.op == "fn" for part in nodes(source))

    def change(old: Term, inner: Region) -> Term | None:
        if (new := changes.get((old, inner))) is not None:
            require(not {old.op, new.op} & {"vec", "fn", "oo"} and not is_whole_tensor(old, inner))
            require(not (has_paths and is_random(old - new) and _is_along_reals(old - new, inner)))
            equations.append(Goal(old - new, NIL, inner))
            conditions.extend(defined(inner, new))
        return new

    result = expanded(
        changed(source, goal.region, change) if changes else source, goal.region, thorough
    )
    require(goal.term in (source, result))
    conditions += () if goal.term is source else defined(goal.region, source)
    other = goal._replace(term=result if goal.term is source else source)
    wording = "replace equals by equals" if equations else ""
    return Reduction((other, *equations), wording, (), tuple(dict.fromkeys(conditions)))


def is_whole_tensor(term: Term, region: Region) -> bool:
    if term.op != "app":
        return False
    return (
        bool(theory_of(region).symbols[term.data.name].sizes)
        if term.data.declared
        else term.data.name in ("inv", "past")
    )


def _is_along_reals(term: Term, inner: Region) -> bool:
    """What holds almost surely at each real value need not hold at all of them at once."""
    base = theory_of(inner).base
    return any(not (inner.range(n).integer or (base and n in base.names)) for n in term.free)


@rule
def congruent(goal: Goal, left: Term, right: Term) -> Reduction:
    """One function of equal arguments."""
    require(goal.term is left - right and goal.signs & NIL)
    premises: list[Goal] = []

    def compare(this: Term, that: Term, region: Region) -> None:
        require((this.op, len(this.args)) == (that.op, len(that.args)) and this.op != "fn")
        require(this.args[1:] == that.args[1:] if this.op in BINDERS else this.data == that.data)
        parts = parts_of(this, region)
        others = [at(that, var(parts[0][1].names[-1]))] if this.op in BINDERS else that.args
        for (mine, inner), theirs in zip(parts, others, strict=False):
            if mine is theirs:
                continue
            if (
                {mine.op, theirs.op} & {"vec", "fn"}
                or is_whole_tensor(mine, inner)
                or is_whole_tensor(theirs, inner)
            ):
                compare(mine, theirs, inner)
            else:
                premises.append(Goal(mine - theirs, NIL, inner))

    compare(left, right, goal.region)
    return Reduction(
        tuple(premises), "the arguments are equal", (), defined(goal.region, left, right)
    )
