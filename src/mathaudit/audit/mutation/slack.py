"""Moving one side of a link just past the room that it was measured to have."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from flint import arb

from mathaudit.audit.both import Both
from mathaudit.evidence.case_trial import Trial
from mathaudit.evidence.comparison import Comparison, State
from mathaudit.evidence.monte_carlo import MonteCarlo
from mathaudit.evidence.on_cases import OnCases
from mathaudit.formula.statement import Relation, Statement
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr, call, num
from mathaudit.kernel.verdicts import Check, Settings

STEP = 0.01  # how far past the slack, relative to the side that moves
_RADII = 3  # and past this many confidence radii: one for each of two estimates, one to be seen
_PROBE = OnCases([{}] * 8, tolerance=1e-9)
_SMALLEST, _LARGEST = 1e-200, 1e200


def measure(check: Check | None, statement: Statement, settings: Settings) -> Iterator[Trial]:
    """A single link at the check's cases, else at points of our own."""
    if isinstance(check, Both):
        check = check.first
    if isinstance(check, MonteCarlo):
        # Other samples than those that will judge the mutant.
        settings = replace(settings, seed=settings.seed + 1)
    probe = check if isinstance(check, OnCases | MonteCarlo) else _PROBE
    return probe.trials(statement, settings)


def is_past_slack(comparison: Comparison) -> bool:
    gap = arb(comparison.left - comparison.right)
    return comparison.state == State.FAILS and abs(gap.mid()) > _RADII * gap.rad()


def pushed(link: Relation, found: list[Comparison]) -> tuple[Relation, str] | None:
    """The link with its right side scaled, or shifted where no factor would do."""
    sides = [
        (float(c.left), float(c.right), _RADII * float(arb(c.left - c.right).rad()))
        for c in found
        if all(abs(float(side)) < _LARGEST for side in (c.left, c.right))
    ]
    sense = 1 if link.op in ("<", "<=") else -1
    factors = [
        _factor(left, right, noise, 0 if link.op == "==" else sense)
        for left, right, noise in sides
        if left * right > _SMALLEST and noise < min(abs(left), abs(right))
    ]
    if factors:
        factor = min(factors, key=lambda value: abs(value - 1))
        right = call("mul", num(factor), link.right)
        return replace(link, right=right), f"the right side was multiplied by {_text(num(factor))}"
    if not sides or any(c.entry for c in found):
        return None
    gap = min(abs(b - a) + noise + STEP * (max(abs(a), abs(b)) or 1) for a, b, noise in sides)
    shift = num(_rounded(max(gap, STEP if link.op == "==" else _SMALLEST), up=True))
    right = call("sub" if sense > 0 else "add", link.right, shift)
    moved = "lowered" if sense > 0 else "raised"
    return replace(link, right=right), f"the right side was {moved} by {_text(shift)}"


def _factor(left: float, right: float, noise: float, sense: int) -> Fraction:
    margin = STEP + noise / min(abs(left), abs(right))
    if sense * right > 0:
        return _rounded(left / right / (1 + margin), up=False)
    return _rounded((left / right if sense else 1) * (1 + margin), up=True)


def _rounded(value: float, up: bool) -> Fraction:
    """To three digits, away from the slack. The last bits of a double do not count."""
    digits, _, exponent = f"{value:.9e}".partition("e")
    hundredths = Fraction(digits) * 100
    return (-(-hundredths // 1) if up else hundredths // 1) * Fraction(10) ** (int(exponent) - 2)


def _text(number: Expr) -> str:
    return text if len(text := to_text(number)) < 10 else f"{float(number.number):.3g}"
