"""Steps and proofs. Only a rule makes a step, and only steps that fit together make a proof."""

from collections.abc import Callable, Iterator
from functools import wraps
from typing import Concatenate, NamedTuple, NoReturn

from mathaudit.kernel.goals import Goal, require


class Reduction(NamedTuple):
    """What the body of a rule answers: its goal follows from the premises and side conditions.

    `wording` has a {} for each of `mentions`, which are printed only if the step is used.
    """

    premises: tuple[Goal, ...]
    wording: str
    mentions: tuple[object, ...] = ()
    side_conditions: tuple[Goal, ...] = ()


class _Sealed:
    """Cannot be changed once made, nor be given a subclass outside this module."""

    def __init_subclass__(cls) -> None:
        if cls.__module__ != __name__:
            raise TypeError("steps and proofs cannot be subclassed")

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError("steps and proofs cannot be changed")

    __delattr__ = __setattr__


class Step(_Sealed):
    """One use of a rule: `RULES[step.rule](step.goal, *step.hints)` makes it again."""

    goal: Goal
    rule: str
    hints: tuple[object, ...]
    premises: tuple[Goal, ...]
    wording: str
    mentions: tuple[object, ...]
    side_conditions: tuple[Goal, ...]

    def __init__(self, *_: object) -> None:
        raise TypeError("only a rule can make a step")

    @property
    def needs(self) -> tuple[Goal, ...]:
        return self.premises + self.side_conditions


class Proof(_Sealed):
    """A step and a proof of all that it needs."""

    step: Step
    parts: tuple[Proof, ...]

    def __init__(self, step: Step, parts: tuple[Proof, ...]) -> None:
        parts = tuple(parts)
        genuine = isinstance(step, Step) and all(isinstance(part, Proof) for part in parts)
        if not genuine or tuple(part.step.goal for part in parts) != step.needs:
            raise AssertionError("a proof does not match the premises of its step")
        vars(self).update(step=step, parts=parts)

    def steps(self) -> Iterator[Step]:
        """Each distinct step once."""
        seen, pending = {self}, [self]
        while pending:
            proof = pending.pop()
            yield proof.step
            pending += [part for part in dict.fromkeys(proof.parts) if part not in seen]
            seen.update(proof.parts)


RULES: dict[str, Callable[..., Step]] = {}


def rule[**Hints](
    body: Callable[Concatenate[Goal, Hints], Reduction],
) -> Callable[Concatenate[Goal, Hints], Step]:
    """Make a rule of a function in `kernel/rules`. It must be sound whatever hints it is given.

    The rules in `rules/structured` take the goals that have a theory, and the others the rest.
    """
    name = body.__name__
    if not body.__module__.startswith("mathaudit.kernel.rules.") or name in RULES:
        raise TypeError(f"{name}: a rule lives in kernel/rules, under a name of its own")

    structured = body.__module__.startswith("mathaudit.kernel.rules.structured.")

    @wraps(body)
    def applied(goal: Goal, /, *hints: Hints.args, **named: Hints.kwargs) -> Step:
        if named:
            raise TypeError("hints are given by position, so that a step can record them")
        require(structured == (goal.region.theory is not None), "a goal of the other kind")
        reduction = body(goal, *hints, **named)
        step = object.__new__(Step)
        vars(step).update(reduction._asdict(), goal=goal, rule=name, hints=hints)
        return step

    RULES[name] = applied
    return applied
