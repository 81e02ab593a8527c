"""Checking a statement on listed, invented and searched-for cases."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from flint import arb, ctx

from mathaudit.evidence.case import Case, Inadmissible, Supplied
from mathaudit.evidence.comparison import Comparison, State
from mathaudit.evidence.numbers import Imprecise, Undefined
from mathaudit.evidence.worst_case import Family
from mathaudit.formula.statement import Statement
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict

Cases = Sequence[Supplied] | Callable[[np.random.Generator], Iterable[Supplied]]

METHOD = "cases in ball arithmetic"
INVENTED = 24
_ATTEMPTS = 25
_GUARD_DIGITS = 15


@dataclass
class Trial:
    """What one case showed. `worst` is its comparison with the least room."""

    at: dict[str, str] = field(default_factory=dict)
    comparisons: list[list[Comparison]] = field(default_factory=list)  # for each link
    worst: Comparison | None = None
    skipped: str = ""
    undefined: str = ""
    unclear: str = ""
    tight: list[str] = field(default_factory=list)

    @property
    def refutes(self) -> bool:
        return self.worst is not None and self.worst.state == State.FAILS and not self.unclear


def listed(cases: Cases, settings: Settings) -> Iterable[Supplied]:
    return cases(np.random.default_rng(settings.stream("cases"))) if callable(cases) else cases


@dataclass(frozen=True)
class OnCases:
    """Evaluate both sides at each case, exactly or in Arb: `supported` or `refuted`.

    A case maps names to numbers, lists, arrays and functions, and "outcomes" to a list of
    (probability, values of the random names). What it leaves out is invented from the declared
    ranges. `about` describes the cases, `worst` holds families to search for the least slack, and
    `tolerance` is how closely sides must agree to pass as equal (10^-digits unless given).
    """

    cases: Cases | None = None
    about: str = ""
    worst: Family | Sequence[Family] | None = None
    tolerance: float | None = None

    def __post_init__(self) -> None:
        if self.tolerance is not None and not 0 < self.tolerance <= 1e-3:
            raise ValueError("a tolerance is above 0 and at most 1e-3")

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        trials = []
        for trial in self.trials(statement, settings):
            if trial.refutes:
                yield self._refutation(trial, settings)
                return
            trials.append(trial)
        yield self._summary(trials, settings)

    def trials(self, statement: Statement, settings: Settings) -> Iterator[Trial]:
        statement, digits = statement.expanded(), self._digits(settings)
        unclear: dict[int, Trial] | None = None
        for working in (digits + _GUARD_DIGITS, 4 * digits + _GUARD_DIGITS):
            retry, unclear = unclear, {}
            with ctx.workdps(working):
                cases = [] if retry == {} else self._listed(settings)
            for k, supplied in enumerate(cases):
                if retry is None or k in retry:
                    with ctx.workdps(working):
                        trial = self._try(statement, supplied, settings, k)
                    if trial.unclear and retry is None:
                        unclear[k] = trial
                    else:
                        yield trial
        for family in self._families():
            yield self._search(statement, family, settings)

    def _listed(self, settings: Settings) -> list[Supplied]:
        if self.cases is None:
            return [] if self.worst else [{}] * INVENTED
        return list(listed(self.cases, settings))

    def _families(self) -> Sequence[Family]:
        return [self.worst] if isinstance(self.worst, Family) else self.worst or []

    def _digits(self, settings: Settings) -> int:
        return round(-math.log10(self.tolerance)) if self.tolerance else settings.digits

    def _try(self, statement: Statement, supplied: Supplied, settings: Settings, k: int) -> Trial:
        width = arb(self.tolerance) if self.tolerance else arb(10) ** -settings.digits
        for attempt in range(_ATTEMPTS):
            case = Case(statement, supplied, width, f"{settings.stream('filling')} {k} {attempt}")
            trial = _trial(case)
            if not (trial.skipped and case.filled):
                break
        return trial

    def _search(self, statement: Statement, family: Family, settings: Settings) -> Trial:
        def at(point: np.ndarray) -> Trial:
            return self._try(statement, family.build(point), settings, -1)

        def slack(point: np.ndarray) -> float:
            worst = at(point).worst
            return worst.slack if worst else math.inf

        with ctx.workdps(self._digits(settings) + _GUARD_DIGITS):
            winner = family.least(slack, settings.stream("search"))
        with ctx.workdps(4 * self._digits(settings) + _GUARD_DIGITS):
            return at(winner)

    def _refutation(self, trial: Trial, settings: Settings) -> Outcome:
        assert trial.worst
        summary = "It fails at a case, in exact or ball arithmetic."
        if trial.tight:
            summary += (
                f" There {' and '.join(trial.tight)} holds to {self._digits(settings)} digits."
            )
        with ctx.workdps(4 * self._digits(settings) + _GUARD_DIGITS):
            witness = trial.worst.witness(trial.at)
        return Outcome(Verdict.REFUTED, METHOD, {"summary": summary, "witness": witness})

    def _summary(self, trials: list[Trial], settings: Settings) -> Outcome:
        counted = [trial for trial in trials if not trial.skipped]
        for trial in counted:
            if problem := trial.undefined or trial.unclear:
                place = ", ".join(f"{name} = {text}" for name, text in trial.at.items())
                evidence: dict[str, Any] = {"summary": f"At {place or 'a case'}: {problem}."}
                evidence |= {"undefined": problem} if trial.undefined else {}
                return Outcome(Verdict.UNDECIDED, METHOD, evidence)
        if not counted:
            cause = f" The last one failed on {trials[-1].skipped}." if trials else ""
            summary = f"No case met the ranges and hypotheses.{cause}"
            return Outcome(Verdict.UNDECIDED, METHOD, {"summary": summary})
        about = self.about or ("the listed cases" if self.cases or self.worst else "")
        about = about or "invented from the declared ranges, in small dimensions"
        digits = self._digits(settings)
        summary = f"It held, to {digits} digits, at each of {len(counted)} cases: {about}."
        evidence = {"summary": summary, "cases": len(counted), "digits": digits}
        if len(counted) < len(trials):
            evidence["skipped"] = f"{len(trials) - len(counted)} cases missed a range or hypothesis"
        if self.worst:
            evidence["search"] = "; ".join(family.description() for family in self._families())
        bounds = [(t.worst, t.at) for t in counted if t.worst and t.worst.op not in ("==", "!=")]
        if bounds:
            tightest, at = min(bounds, key=lambda pair: pair[0].slack)
            evidence["tightest"] = tightest.witness(at)
        return Outcome(Verdict.SUPPORTED, METHOD, evidence)


def _trial(case: Case) -> Trial:
    try:
        case.admit()
    except (Inadmissible, Undefined, Imprecise) as error:
        return Trial(skipped=str(error))
    try:
        links = [list(case.comparisons(link)) for link in case.statement.links]
    except Inadmissible as error:
        return Trial(skipped=str(error))
    except Undefined as error:
        return Trial(case.description(), undefined=str(error))
    except Imprecise as error:
        return Trial(case.description(), unclear=str(error))
    worst, outcome = min(
        (pair for link in links for pair in link),
        key=lambda pair: (min(pair[0].state, State.TIGHT), pair[0].op == "==", pair[0].slack),
    )
    comparisons = [[comparison for comparison, _ in link] for link in links]
    trial = Trial(case.description(outcome), comparisons, worst, tight=case.tight)
    if worst.state == State.WIDE:
        trial.unclear = "the enclosures of the two sides are too wide to tell"
    if worst.state == State.FAILS and case.tight and not _is_vouched_for(case, worst):
        trial.unclear = f"it fails, but it is not certain that {case.tight[0]} holds"
    return trial


def _is_vouched_for(case: Case, failure: Comparison) -> bool:
    """Whether a failure counts although a hypothesis holds only to the tolerance.

    Supplied balls stand for numbers that meet it. Exact or invented values may simply miss it,
    as n = 1000 misses tanh(n) >= 1.
    """
    return case.has_balls and not case.filled and -failure.slack >= float(case.width.sqrt())
