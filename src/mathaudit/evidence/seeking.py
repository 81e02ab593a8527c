"""Searching for instances of a statement, and above all for one at which it fails.

Entries, values of functions and probabilities are unknowns for a search among real numbers. What
it finds is written down as an instance and checked anew, in exact arithmetic.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np
from flint import arb, ctx

from mathaudit.evidence.case import Case
from mathaudit.evidence.case_trial import MISSES, Trial, tried
from mathaudit.evidence.frames import frames
from mathaudit.evidence.instances import Draft
from mathaudit.evidence.inventing import RareEvent
from mathaudit.formula.shapes import ShapeError
from mathaudit.formula.statement import Statement
from mathaudit.kernel.terms import Unsupported
from mathaudit.kernel.verdicts import Settings
from mathaudit.search.sampling import Point
from mathaudit.search.satisfying import Conditions

FRAMES = 24
MODELS = 4
RARE_EVENTS = 8
_GUARD_DIGITS = 15
# An index that is out of range at some sizes only is a ShapeError.
_FAULTS = (*MISSES, Unsupported, ShapeError)


def counterexamples(statement: Statement, settings: Settings) -> Iterator[Trial]:
    """Trials of instances at which the statement seems to fail, or to have no value."""
    for draft, conditions, rng in _drafts(statement, settings):
        if draft.failures:
            yield from _confirmed(draft, conditions.point(draft.failures), settings)
        else:
            yield from _confirmed(draft, conditions.point(start=_anywhere(draft, rng)), settings)
        if draft.gaps:
            yield from _confirmed(draft, conditions.point(draft.gaps), settings)
    yield from _at_rare_events(statement, settings)


def models(statement: Statement, settings: Settings) -> Iterator[Trial]:
    """Trials of a few instances that meet the hypotheses, where chance alone finds none."""

    def found() -> Iterator[Trial]:
        for draft, conditions, rng in _drafts(statement, settings):
            for start in (_anywhere(draft, rng), None):
                if trials := _confirmed(draft, conditions.point(start=start), settings):
                    yield from trials
                    break

    return islice(found(), MODELS)


def _at_rare_events(statement: Statement, settings: Settings) -> Iterator[Trial]:
    """The search seldom comes upon a tiny probability by itself."""
    random = [kind for kind in statement.quantities if kind.random]
    if not random or any(kind.law for kind in random):
        return
    for k in range(RARE_EVENTS):
        seed, width = f"{settings.stream('rare')} {k}", arb(10) ** -settings.digits
        trial = None
        with suppress(*_FAULTS), ctx.workdps(settings.digits + _GUARD_DIGITS):
            trial = tried(Case(statement, {}, width, seed, inventor=RareEvent(statement, seed)))
        if trial and trial.refutes:
            yield trial


def _drafts(
    statement: Statement, settings: Settings
) -> Iterator[tuple[Draft, Conditions, np.random.Generator]]:
    seed = settings.stream("instances") % 2**32
    with suppress(*_FAULTS):
        for frame in frames(statement, FRAMES, seed):
            with suppress(*_FAULTS):
                draft, rng = Draft(statement, frame), np.random.default_rng(frame.seed)
                whole = [name for name, is_whole in draft.templates.unknowns.items() if is_whole]
                yield draft, Conditions(draft.hypotheses, whole, rng), rng


def _anywhere(draft: Draft, rng: np.random.Generator) -> dict[str, float]:
    return {name: float(rng.choice((-2, -1, 0, 1, 1, 2, 3))) for name in draft.templates.unknowns}


def _confirmed(draft: Draft, point: Point | None, settings: Settings) -> list[Trial]:
    if point is not None:
        with suppress(*_FAULTS), ctx.workdps(settings.digits + _GUARD_DIGITS):
            trial = tried(draft.instance(point, arb(10) ** -settings.digits))
            return [] if trial.skipped else [trial]
    return []
