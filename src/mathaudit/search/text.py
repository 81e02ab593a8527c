"""Terms and goals in words, for the evidence."""

from flint import fmpq

from mathaudit.kernel.functions import as_call, hyper_parts, opened
from mathaudit.kernel.goals import RELATIONS, Goal, Range
from mathaudit.kernel.terms import (
    BINDERS,
    ONE,
    Term,
    powers,
    summands,
    var,
)

SYMBOLS = {signs: symbol for symbol, signs in RELATIONS.items()}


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
    if (op, term.args) == ("exp", (ONE,)):
        return "e"
    name, args = as_call(term)
    return f"{name}({', '.join(map(term_text, args))})"


def range_text(name: str, extent: Range) -> str:
    low = term_text(extent.low) if extent.low else "-oo"
    high = term_text(extent.high) if extent.high else "oo"
    ends = f"{'(' if extent.low_open else '['}{low}, {high}{')' if extent.high_open else ']'}"
    return f"{'integer ' if extent.integer else ''}{name} in {ends}"


def sign_text(term: Term, signs: int) -> str:
    return f"{term_text(term)} {SYMBOLS[signs]} 0" if signs in SYMBOLS else "a contradiction"


def _region_text(goal: Goal) -> str:
    ranges = [range_text(*pair) for pair in goal.region.ranges]
    return ", ".join(ranges + [sign_text(*fact) for fact in goal.region.facts])


def goal_text(goal: Goal) -> str:
    where = _region_text(goal)
    return sign_text(goal.term, goal.signs) + (f" for {where}" if where else "")
