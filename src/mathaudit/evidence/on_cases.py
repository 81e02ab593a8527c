"""Checking a statement on listed, invented and searched-for cases."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from flint import arb, ctx

from mathaudit.evidence.case import Case, Supplied
from mathaudit.evidence.case_trial import Trial, tried
from mathaudit.evidence.seeking import counterexamples, models
from mathaudit.evidence.worst_case import Family
from mathaudit.formula.statement import Statement
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict

Cases = Sequence[Supplied] | Callable[[np.random.Generator], Iterable[Supplied]]

METHOD = "cases in ball arithmetic"
INVENTED = 24
_ATTEMPTS = 25
_GUARD_DIGITS = 15
_HOPELESS = 3  # invented cases in a row that chance could not bring to meet the hypotheses
_WITH_LAWS, _LAW_DIGITS = 8, 12


def listed(cases: Cases, settings: Settings) -> Iterable[Supplied]:
    return cases(np.random.default_rng(settings.stream("cases"))) if callable(cases) else cases


def has_laws(statement: Statement) -> bool:
    return any(kind.law for kind in statement.quantities)


def _has_untried_dependence(statement: Statement) -> bool:
    """Nothing is independent unless said so, and cases couple only the names with one law."""
    laws = {kind.law for kind in statement.quantities if kind.random}
    nodes = (node for given in statement.given for node in given.left.walk())
    return len(laws) > 1 and not any(node.op == "independent" for node in nodes)


def _affordable(statement: Statement, settings: Settings) -> Settings:
    """Each expectation under a named law is a quadrature."""
    return replace(settings, digits=_LAW_DIGITS) if has_laws(statement) else settings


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
        yield (outcome := self.first_look(statement, settings))
        if outcome.verdict != Verdict.REFUTED and self.cases is None and not self.worst:
            yield self.closer_look(statement, settings) or outcome

    def first_look(self, statement: Statement, settings: Settings) -> Outcome:
        settings, trials = _affordable(statement, settings), []
        for trial in self.trials(statement, settings):
            if trial.refutes:
                return self._refutation(trial, settings)
            trials.append(trial)
        return self._summary(statement, trials, settings)

    def closer_look(self, statement: Statement, settings: Settings) -> Outcome | None:
        """A searched-for instance at which the statement fails, or else has no value."""
        gap = None
        for trial in counterexamples(statement.expanded(), _affordable(statement, settings)):
            if trial.refutes:
                return self._refutation(trial, settings)
            gap = gap or (self._summary(statement, [trial], settings) if trial.undefined else None)
        return gap

    def trials(self, statement: Statement, settings: Settings) -> Iterator[Trial]:
        statement, settings = statement.expanded(), _affordable(statement, settings)
        digits, is_met, is_invented = self._digits(settings), False, not self.worst
        unclear: dict[int, Trial] | None = None
        for working in (digits + _GUARD_DIGITS, 4 * digits + _GUARD_DIGITS):
            retry, unclear = unclear, {}
            with ctx.workdps(working):
                cases = [] if retry == {} else self._listed(statement, settings)
            is_invented &= not any(cases)
            for k, supplied in enumerate(cases):
                if is_invented and not is_met and k == _HOPELESS:
                    break
                if retry is None or k in retry:
                    with ctx.workdps(working):
                        trial = self._try(statement, supplied, settings, k)
                    is_met |= not trial.skipped
                    if trial.unclear and retry is None and not has_laws(statement):
                        unclear[k] = trial
                    else:
                        yield trial
        if is_invented and not is_met and self.cases != []:
            yield from models(statement, settings)
        for family in self._families():
            yield self._search(statement, family, settings)

    def _listed(self, statement: Statement, settings: Settings) -> list[Supplied]:
        if self.cases is None:
            return [] if self.worst else [{}] * (_WITH_LAWS if has_laws(statement) else INVENTED)
        return list(listed(self.cases, settings))

    def _families(self) -> Sequence[Family]:
        return [self.worst] if isinstance(self.worst, Family) else self.worst or []

    def _digits(self, settings: Settings) -> int:
        return round(-math.log10(self.tolerance)) if self.tolerance else settings.digits

    def _try(self, statement: Statement, supplied: Supplied, settings: Settings, k: int) -> Trial:
        width = arb(self.tolerance) if self.tolerance else arb(10) ** -settings.digits
        for attempt in range(_ATTEMPTS):
            case = Case(statement, supplied, width, f"{settings.stream('filling')} {k} {attempt}")
            trial = tried(case)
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

    def _summary(self, statement: Statement, trials: list[Trial], settings: Settings) -> Outcome:
        counted = [trial for trial in trials if not trial.skipped]
        for trial in counted:
            if problem := trial.undefined or trial.unclear:
                place = ", ".join(f"{name} = {text}" for name, text in trial.at.items())
                evidence: dict[str, Any] = {"summary": f"At {place or 'a case'}: {problem}."}
                evidence["cases"] = len(counted)
                evidence |= {"undefined": problem} if trial.undefined else {}
                return Outcome(Verdict.UNDECIDED, METHOD, evidence)
        if not counted:
            cause = f" The last one failed on {trials[-1].skipped}." if trials else ""
            summary = f"No case met the ranges and hypotheses.{cause}"
            return Outcome(Verdict.UNDECIDED, METHOD, {"summary": summary})
        if _has_untried_dependence(statement):
            summary = "It held at the cases tried, but they take different laws as independent."
            return Outcome(Verdict.UNDECIDED, METHOD, {"summary": summary, "cases": len(counted)})
        about = self.about or ("the listed cases" if self.cases or self.worst else "")
        about = about or "invented from the declared ranges, in small dimensions"
        digits = self._digits(settings)
        summary = f"It held, to {digits} digits, at each of {len(counted)} cases: {about}."
        evidence = {"summary": summary, "cases": len(counted), "digits": digits}
        if len(counted) < len(trials):
            evidence["skipped"] = f"{len(trials) - len(counted)} cases missed a range or hypothesis"
        if sampled := next((trial.sampled for trial in counted if trial.sampled), None):
            evidence["sampled"] = f"Tried at some values only: {'; '.join(sampled)}"
        if self.worst:
            evidence["search"] = "; ".join(family.description() for family in self._families())
        bounds = [(t.worst, t.at) for t in counted if t.worst and t.worst.op not in ("==", "!=")]
        if bounds:
            tightest, at = min(bounds, key=lambda pair: pair[0].slack)
            evidence["tightest"] = tightest.witness(at)
        return Outcome(Verdict.SUPPORTED, METHOD, evidence)
