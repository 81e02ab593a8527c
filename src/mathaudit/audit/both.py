"""One statement under two checks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from mathaudit.formula.statement import Statement
from mathaudit.kernel.verdicts import Check, Outcome, Settings, Verdict

_HELD = (Verdict.PROVED, Verdict.SUPPORTED)


@dataclass(frozen=True)
class Both:
    """A statement stands only if it passes both checks. A proof that is refuted is an error."""

    first: Check
    second: Check

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:
        settings = replace(settings, error_level=settings.error_level / 2)
        *_, first = self.first.stages(statement, settings)
        if first.verdict not in _HELD:
            yield first
            return
        *_, second = self.second.stages(statement, settings)
        verdict = first.verdict if second.verdict == Verdict.SUPPORTED else second.verdict
        if (first.verdict, second.verdict) == (Verdict.PROVED, Verdict.REFUTED):
            verdict = Verdict.ERROR
        evidence = first.evidence | second.evidence
        evidence["summary"] = f"{first.evidence['summary']} {second.evidence['summary']}"
        if "error_level" in evidence:
            evidence["error_level"] = sum(o.evidence.get("error_level", 0) for o in (first, second))
        yield Outcome(verdict, f"{first.method}, and {second.method}", evidence)
