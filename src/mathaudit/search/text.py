"""Terms, goals and proofs in words, for the evidence."""

from collections.abc import Iterator

from flint import arb, fmpq

from mathaudit.kernel.expansions import Approach
from mathaudit.kernel.functions import hyper_parts, log, opened
from mathaudit.kernel.germs import Germ
from mathaudit.kernel.goals import RELATIONS, Goal, Range
from mathaudit.kernel.proofs import Proof
from mathaudit.kernel.scales import Scale
from mathaudit.kernel.terms import (
    BINDERS,
    ONE,
    ZERO,
    Term,
    exp,
    mul,
    powers,
    summands,
    var,
)

MAX_LINES = 30
MAX_WIDTH = 90
_SYMBOLS = {signs: symbol for symbol, signs in RELATIONS.items()}


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def number_text(number: fmpq) -> str:
    """A decimal or a power of ten where that is shorter than the fraction."""
    fraction = str(number)
    places = max(len(str(number.q)), number.q.bit_length())
    scaled = abs(number) * fmpq(10) ** places
    if scaled.q != 1 or number == 0:
        return fraction
    digits = str(scaled).rstrip("0")
    exponent, sign = len(str(scaled)) - len(digits) - places, "-" if number < 0 else ""
    mantissa = f"{digits[0]}.{digits[1:]}".rstrip(".")
    forms = (
        [fraction, f"{sign}{mantissa}e{exponent + len(digits) - 1}"]
        if len(fraction) > 6
        else [fraction]
    )
    if exponent < 0 and len(fraction) > 4:
        padded = digits.rjust(1 - exponent, "0")
        forms.insert(0, f"{sign}{padded[:exponent]}.{padded[exponent:]}")
    return min(forms, key=lambda form: len(form) + 2 * ("e" in form) + 4 * ("/" in form))


def _bracketed(term: Term) -> str:
    text = term_text(term)
    simple = text.replace(".", "").isdigit() or term.op not in ("add", "mul", "num", "pow")
    return text if simple else f"({text})"


def _power_text(base: Term, exponent: fmpq) -> str:
    if exponent == 1:
        return _bracketed(base)
    if 2 * exponent == 1:
        return f"sqrt({term_text(base)})"
    return f"{_bracketed(base)}^{exponent if exponent.q == 1 else f'({exponent})'}"


def _monomial_text(monomial: Term, size: fmpq) -> str:
    if monomial is ONE:
        return number_text(size)
    pairs = sorted(powers(monomial), key=lambda pair: (pair[0].size, str(pair[0].data)))
    above = [_power_text(b, k) for b, k in pairs if k > 0]
    below = [_power_text(b, -k) for b, k in pairs if k < 0]
    if "/" in number_text(size):
        size, below = fmpq(size.p), [str(size.q), *below]
    top = "*".join([number_text(size)] * (size != 1 or not above) + above)
    return top + (
        "" if not below else f"/{below[0]}" if len(below) == 1 else f"/({'*'.join(below)})"
    )


def term_text(term: Term) -> str:
    op = term.op
    if op in ("add", "mul", "num"):
        parts = sorted(summands(term), key=lambda pair: bool(pair[1] < 0))
        text = "".join(f" {'-' if c < 0 else '+'} {_monomial_text(m, abs(c))}" for m, c in parts)
        return (text[3:] if text[1] == "+" else "-" + text[3:]) if text else "0"
    if not term.args:
        return term.data or op
    if op == "pow":
        return "^".join(map(_bracketed, term.args))
    if op in BINDERS:
        name, body = opened(term)
        inside = ", ".join(map(term_text, (body, var(name), *term.args[1:])))
        return f"{'integrate' if op == 'integral' else op}({inside})"
    if op == "hyper":
        *rows, z = hyper_parts(term)
        listed = (", ".join(map(term_text, row)) for row in rows)
        return "hyper([{}], [{}], {})".format(*listed, term_text(z))
    if op == "psi":
        op = {0: "loggamma", 1: "digamma"}.get(term.data, f"polygamma{term.data - 1}")
    return "e" if (op, term.args) == ("exp", (ONE,)) else f"{op}({term_text(term.args[0])})"


def _short(term: Term) -> str:
    text = term_text(term) if term.size < 400 else "a long expression"
    return text if len(text) <= MAX_WIDTH else text[: MAX_WIDTH - 4] + " ..."


def range_text(name: str, extent: Range) -> str:
    low = _short(extent.low) if extent.low else "-oo"
    high = _short(extent.high) if extent.high else "oo"
    ends = f"{'(' if extent.low_open else '['}{low}, {high}{')' if extent.high_open else ']'}"
    return f"{'integer ' if extent.integer else ''}{name} in {ends}"


def _sign_text(term: Term, signs: int) -> str:
    return f"{_short(term)} {_SYMBOLS[signs]} 0" if signs in _SYMBOLS else "a contradiction"


def _region_text(goal: Goal) -> str:
    ranges = [range_text(*pair) for pair in goal.region.ranges]
    return ", ".join(ranges + [_sign_text(*fact) for fact in goal.region.facts])


def goal_text(goal: Goal) -> str:
    where = _region_text(goal)
    return _sign_text(goal.term, goal.signs) + (f" for {where}" if where else "")


def _scale_term(scale: Scale, t: Term) -> Term:
    def logarithm(depth: int) -> Term:
        return log(logarithm(depth - 1)) if depth else t

    return mul(
        exp(c * (logarithm(k) if isinstance(k, int) else _scale_term(k, t))) for k, c in scale
    )


def _leading_text(approach: Approach, germ: Germ) -> str:
    x = var(approach.name)
    t = x * approach.side if approach.end is None else approach.side / (approach.end - x)
    if germ.terms or germ.vanishes:
        return _short(germ.terms[0][1] * _scale_term(germ.scale, t) if germ.terms else ZERO)
    return f"(of order {_short(_scale_term(germ.scale, t))})"


def _mention(item: object) -> str:
    if isinstance(item, Term):
        return _short(item)
    if isinstance(item, list):
        return ", ".join(map(_mention, item))
    if isinstance(item, tuple):
        return _leading_text(*item)
    return item.str(12) if isinstance(item, arb) else str(item)


Line = tuple[int, str]


def _worded(proof: Proof) -> Proof:
    """Past the steps that only restate their goal."""
    silent = not proof.step.wording and len(proof.step.premises) == 1
    return _worded(proof.parts[0]) if silent else proof


def _reason(proof: Proof) -> str:
    return proof.step.wording.format(*map(_mention, proof.step.mentions))


def _premises(proof: Proof) -> list[Proof]:
    """Those worth a line: not what is plain at a glance, like 0 == 0 or x > 0."""
    parts = (_worded(part) for part in proof.parts[: len(proof.step.premises)])
    return [p for p in parts if p.parts or p.step.mentions or p.step.goal.term.size > 6]


def _pieces(proof: Proof, level: int) -> Iterator[Line]:
    """Steps that only cut the region stand side by side: one line for each piece."""
    goal, parts = proof.step.goal, _premises(proof)
    cuts = any(part.step.goal.term is goal.term for part in parts)
    yield level, _reason(proof) if cuts else f"{_region_text(goal)}: {_reason(proof)}"
    for part in parts:
        same = part.step.goal.term is goal.term
        yield from _pieces(part, level) if same else _lines(part, level + (not cuts))


def _lines(proof: Proof, level: int) -> Iterator[Line]:
    goal, parts = proof.step.goal, _premises(proof)
    if any(part.step.goal.term is goal.term for part in parts):
        yield level, f"{goal_text(goal)}, piece by piece:"
        yield from _pieces(proof, level + 1)
    else:
        yield level, f"{goal_text(goal)}: {_reason(proof) or 'in parts'}"
        for part in parts:
            yield from _lines(part, level + 1)


def proof_lines(proof: Proof, most: int = MAX_LINES) -> list[str]:
    """The top of the proof, indented; deeper levels are left out if there is no room."""
    lines = list(_lines(_worded(proof), 0))
    depth = max(d for d in range(60) if d < 2 or sum(level <= d for level, _ in lines) <= most)
    shown = ["  " * level + text for level, text in lines if level <= depth][: 2 * most]
    return shown + (
        [f"... and {len(lines) - len(shown)} further steps"] * (len(shown) < len(lines))
    )
