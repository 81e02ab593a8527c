"""Holding a statement against one case."""

from dataclasses import dataclass, field

from mathaudit.evidence.case import Case, Inadmissible
from mathaudit.evidence.comparison import Comparison, State
from mathaudit.evidence.numbers import Imprecise, Undefined

# Why a case may say nothing. A long recurrence can outrun the stack.
MISSES = (Inadmissible, Undefined, Imprecise, RecursionError)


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
    sampled: list[str] = field(default_factory=list)

    @property
    def refutes(self) -> bool:
        return self.worst is not None and self.worst.state == State.FAILS and not self.unclear


def tried(case: Case) -> Trial:
    try:
        case.admit()
    except MISSES as error:
        return Trial(skipped=str(error))
    try:
        links = [list(case.comparisons(link)) for link in case.statement.links]
    except Inadmissible as error:
        return Trial(skipped=str(error))
    except Undefined as error:
        return Trial(case.description(), undefined=str(error))
    except (Imprecise, RecursionError) as error:
        return Trial(case.description(), unclear=str(error))
    worst, outcome = min(
        (pair for link in links for pair in link),
        key=lambda pair: (min(pair[0].state, State.TIGHT), pair[0].op == "==", pair[0].slack),
    )
    comparisons = [[comparison for comparison, _ in link] for link in links]
    trial = Trial(case.description(outcome), comparisons, worst, tight=case.tight)
    trial.sampled = case.sampled
    if worst.state == State.WIDE:
        trial.unclear = "the enclosures of the two sides are too wide to tell"
    if worst.state == State.FAILS and case.tight and not _is_vouched_for(case, worst):
        trial.unclear = f"it fails, but it is not certain that {case.tight[0]} holds"
    if worst.state == State.FAILS and case.sampled:
        trial.unclear = f"it fails, but {case.sampled[0]} was tried at some values only"
    return trial


def _is_vouched_for(case: Case, failure: Comparison) -> bool:
    """Whether a failure counts although a hypothesis holds only to the tolerance.

    Supplied balls stand for numbers that meet it. Exact or invented values may simply miss it,
    as n = 1000 misses tanh(n) >= 1.
    """
    return case.has_balls and not case.filled and -failure.slack >= float(case.width.sqrt())
