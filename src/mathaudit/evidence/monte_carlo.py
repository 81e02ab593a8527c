"""Testing a statement on expectations against a sampler, at a stated error level."""

import inspect
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from flint import arb, ctx

from mathaudit.evidence.case import Case, Inadmissible, Supplied
from mathaudit.evidence.case_trial import Trial
from mathaudit.evidence.comparison import Comparison, State
from mathaudit.evidence.numbers import Imprecise, Undefined, bare, to_value
from mathaudit.evidence.on_cases import Cases, listed
from mathaudit.evidence.sampled import ROUNDING, Sampled
from mathaudit.formula.shapes import Bound, Value, outside_expectations
from mathaudit.formula.statement import Quantity, Statement
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import MINUS_OO, OO, Expr, num, symbols
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict

Samples = Mapping[str, np.ndarray]
Bounds = tuple[float, float]

METHOD = "Monte-Carlo test"
_IN_MOMENTS = {"symbol", "index", "var", "norm", "abs", "pow", "num"}
_BATCH = 1 << 13
_DIGITS = 20


def bernstein_radius(variance: Any, width: float, size: int, error_level: float) -> Any:
    """The mean of independent samples misses the expectation by more with at most this chance.

    The empirical Bernstein bound of Maurer and Pontil (2009), on both sides.
    """
    log = math.log(4 / error_level)
    return np.sqrt(2 * variance * log / size) + 7 * width * log / (3 * (size - 1))


@dataclass(frozen=True)
class MonteCarlo:
    """Replace each E(...) by a confidence interval, and compare the sides in ball arithmetic.

    `sampler(rng, size, ...)` returns independent samples of the random names, one per row. It
    and `bounds`, if that is a function, take further parameters by name from the point.
    `bounds` hold for each entry of each integrand; `effort` multiplies the number of samples.
    """

    points: Cases
    sampler: Callable[..., Samples]
    bounds: Bounds | Callable[..., Bounds] = (-1, 1)
    about: str = ""
    effort: float = 1

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        evidence: dict[str, Any] = {
            "samples": self._size(settings),
            "error_level": settings.error_level,
        }
        trials = []
        for trial in self.trials(statement, settings):
            if trial.refutes:
                assert trial.worst
                summary = "The sides differ by more than the confidence intervals allow."
                witness = trial.worst.witness(trial.at)
                yield Outcome(
                    Verdict.REFUTED, METHOD, {"summary": summary, "witness": witness, **evidence}
                )
                return
            trials.append(trial)
        yield self._summary(trials, evidence)

    def trials(self, statement: Statement, settings: Settings) -> Iterator[Trial]:
        statement = statement.expanded()
        with ctx.workdps(_DIGITS):
            points = list(listed(self.points, settings))
        drawn: tuple[str, Samples] = "", {}
        for point in points:
            arguments = _by_name(self.sampler, point, skip=2)
            key = repr([np.asarray(value).tolist() for value in arguments.values()])
            if key != drawn[0]:
                drawn = key, self._draw(arguments, key, settings)
            bounds = self.bounds
            low, high = bounds(**_by_name(bounds, point)) if callable(bounds) else bounds
            if not -math.inf < low < high < math.inf:
                raise ValueError(f"bounds must be finite, with low < high, not {low} and {high}")
            share = settings.error_level / len(points)
            with ctx.workdps(_DIGITS):
                trial = _trial(statement, point, drawn[1], (float(low), float(high)), share)
            yield trial

    def _size(self, settings: Settings) -> int:
        return max(round(settings.samples * self.effort), 2)

    def _draw(self, arguments: dict[str, Any], key: str, settings: Settings) -> Samples:
        rng, size = np.random.default_rng(settings.stream(key)), self._size(settings)
        samples = {k: np.asarray(v, float) for k, v in self.sampler(rng, size, **arguments).items()}
        for name, array in samples.items():
            if array.shape[:1] != (size,) or array.ndim > 3:
                raise ValueError(f"{size} samples of {name} were asked for, not {array.shape}")
        return samples

    def _summary(self, trials: list[Trial], evidence: dict[str, Any]) -> Outcome:
        problems = [trial.skipped or trial.undefined or trial.unclear for trial in trials]
        if not trials or any(problems):
            cause = next(filter(None, problems), "there is none")
            summary = f"The test could not be run at every point: {cause}."
            evidence |= {"undefined": cause} if any(trial.undefined for trial in trials) else {}
            return Outcome(Verdict.UNDECIDED, METHOD, {"summary": summary, **evidence})
        comparisons = [c for trial in trials for link in trial.comparisons for c in link]
        # The estimate may be off by one radius, so two radii (rounded up) cannot be missed.
        detectable = float(f"{2.1 * max(map(_radius, comparisons)):.2g}")
        size = max(abs(float(side)) for c in comparisons for side in (c.left, c.right))
        equalities = [c for c in comparisons if c.state != State.HOLDS]
        against_zero = all(c.left == 0 or c.right == 0 for c in equalities)
        if not against_zero and 2 * min(map(_radius, comparisons)) > size:
            summary = "The confidence intervals are wider than the values that they compare."
            return Outcome(Verdict.UNDECIDED, METHOD, {"summary": summary, **evidence})
        summary = (
            f"It agrees with {evidence['samples']:,} samples at each of {len(trials)} points"
            f"{': ' * bool(self.about)}{self.about}. An error of {detectable:g} would have shown."
        )
        evidence |= {"detectable": detectable, "comparisons": len(comparisons)}
        evidence["points"] = [", ".join(map(" = ".join, trial.at.items())) for trial in trials]
        return Outcome(Verdict.SUPPORTED, METHOD, {"summary": summary, **evidence})


class _Estimated(Case):
    """A case whose expectations are confidence intervals. They share `error_level`.

    The k-th expectation met gets 1/(k(k+1)) of it, so the shares add up to less than the whole
    however many there are. The order depends on the formula alone, not on the samples.
    """

    def __init__(
        self, statement: Statement, point: Supplied, samples: Samples, bounds: Bounds, level: float
    ) -> None:
        super().__init__(statement, point, arb(10) ** (5 - _DIGITS), "")
        self._samples, self._bounds, self._level, self._count = samples, bounds, level, 0
        for name in sorted(symbols(*statement.formulas()) - {*point, *samples}):
            raise ValueError(f"neither the point nor the sampler gives {name}")
        self._sampled = [self.kinds.pop(name) for name in sorted(samples.keys() & self.kinds)]
        for kind in self._sampled:
            if not kind.random:
                raise ValueError(f"{kind.name} is sampled, but is not declared random")
        for formula in statement.formulas():
            for name in sorted(outside_expectations(formula) & samples.keys()):
                raise ValueError(f"{name} is random, so it must stand inside E(...) or P(...)")
        if any(
            node.op == "E" for g in statement.given for s in (g.left, g.right) for node in s.walk()
        ):
            raise ValueError("a hypothesis on an expectation cannot be enforced by sampling")

    def admit(self) -> None:
        super().admit()
        # An invented value could differ from the one that the sampler took for granted.
        if self.filled:
            missing = sorted(self.kinds.keys() - self.supplied.keys())
            raise ValueError(f"a point has no value for {', '.join(missing)}")
        for kind in self._sampled:
            if not self._fits(kind, self._samples[kind.name]):
                raise Inadmissible(f"the declaration of {kind.name}, in its samples")

    def _fits(self, kind: Quantity, samples: np.ndarray) -> bool:
        size = self.root.whole(kind.dimension, {}) if kind.dimension else 1
        low, high = (
            {OO: math.inf, MINUS_OO: -math.inf}.get(end) or float(self.root.number(end, {}))
            for end in (kind.entries.low, kind.entries.high)
        )
        return bool(
            samples.shape[1:] == (size,) * {"scalar": 0, "vector": 1}.get(kind.shape, 2)
            and low - ROUNDING * abs(low) <= samples.min()
            and samples.max() <= high + ROUNDING * abs(high)
            and (not kind.entries.integer or np.array_equal(samples, np.rint(samples)))
        )

    def by_chance(self, expr: Expr, bound: Bound, outcome: int | None) -> Value:
        # Claims gain finite moments as hypotheses. Like the bounds, they are the sampler's promise.
        if expr.op == "integrable" and {node.op for node in expr.args[0].walk()} <= _IN_MOMENTS:
            return self.root.value(num(1), bound)
        if expr.op != "E" or expr.args[1:]:
            raise ValueError(f"{to_text(expr)[:200]} cannot be told from samples")
        body = expr.args[0]
        if not outside_expectations(body) & self._samples.keys():
            return self.root.value(body, bound)
        if any(node.op == "E" for node in body.walk()):
            raise ValueError("an expectation inside an expectation cannot be sampled")
        low, high = (0.0, 1.0) if body.op == "ind" else self._bounds
        room, size = ROUNDING * max(high - low, -low, high), len(next(iter(self._samples.values())))
        total, squares, doubtful = 0.0, 0.0, 0
        for start in range(0, size, _BATCH):
            batch = {name: array[start : start + _BATCH] for name, array in self._samples.items()}
            with np.errstate(all="ignore"):
                shape, array = (evaluator := Sampled(self, batch)).value(body, bound)
            doubtful += evaluator.doubtful
            if not (low - room <= array.min() and array.max() <= high + room):
                found = f"{array.min():.6g} to {array.max():.6g}"
                raise OutOfBounds(f"{to_text(body)[:200]} took values from {found}")
            shifted = array - low
            total, squares = total + shifted.sum(0), squares + np.square(shifted).sum(0)
        mean = np.asarray(total / size)
        # A doubtful sample may be anywhere in the bounds, which moves both mean and deviation.
        drift = (high - low) * doubtful / size
        deviation = np.sqrt(np.maximum(squares - size * mean**2, 0)) + (high - low) * doubtful**0.5
        variance = deviation**2 / (size - 1)
        self._count += 1
        level = self._level / (self._count * (self._count + 1) * mean.size)
        radius = bernstein_radius(variance, high - low, size, level) + drift + 100 * room
        return Value(shape, np.frompyfunc(arb, 2, 1)(mean + low, radius))


class OutOfBounds(Undefined):
    """An integrand left its declared bounds, so the test's guarantee is void."""


def _trial(
    statement: Statement, point: Supplied, samples: Samples, bounds: Bounds, level: float
) -> Trial:
    case = _Estimated(statement, point, samples, bounds, level)
    try:
        case.admit()
        links = [[pair[0] for pair in case.comparisons(link)] for link in statement.links]
    except Inadmissible as error:
        return Trial(skipped=f"a point misses {error}")
    except OutOfBounds as error:
        return Trial(undefined=f"{error}, beyond the declared bounds")
    except Undefined as error:
        return Trial(undefined=str(error))
    except Imprecise as error:
        return Trial(unclear=str(error))
    worst = min((c for link in links for c in link), key=lambda c: (c.state, c.slack))
    trial = Trial(case.description(), links, worst)
    if any(c.state == State.WIDE and c.op == "!=" for link in links for c in link):
        trial.unclear = "the confidence intervals of two sides said to differ overlap"
    return trial


def _radius(comparison: Comparison) -> float:
    return float(arb(comparison.left - comparison.right).rad())


def _by_name(function: Callable[..., Any], point: Supplied, skip: int = 0) -> dict[str, Any]:
    """The point's values for the function's parameters: ints, floats and arrays of floats."""
    found = {}
    for name, parameter in list(inspect.signature(function).parameters.items())[skip:]:
        if name in point and isinstance(point[name], int):
            found[name] = point[name]
        elif name in point:
            array = bare(to_value(point[name])).astype(float)
            found[name] = array if array.ndim else float(array)
        elif parameter.default is parameter.empty:
            raise ValueError(f"a point has no value for the parameter {name}")
    return found
