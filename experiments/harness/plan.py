"""From the config to the cases of each experiment, their cost, and their split into jobs.

A job receives its cases on the command line, so it reruns when they change and not when this
file does. Snakemake imports this file at every start: keep it to the standard library.
"""

import math
from collections.abc import Callable, Iterator
from itertools import count, product
from typing import Any, NamedTuple

from harness.case import MULTIPLES, Case

SETS = ("cube", "ball")
SEQUENCES = ("stochastic", "hard", "switching", "drifting")
RIVALS = ("sc-ftpl", "scrible")
LEARNERS = (*RIVALS, "osmd")

# Nanoseconds of one round as (fixed, per coordinate); see "Cost" in docs/experiments.md.
_ROUND = {
    ("sc-ftpl", "cube"): (45, 3.2),
    ("sc-ftpl", "ball"): (55, 4.6),
    ("scrible", "cube"): (60, 0.9),
    ("scrible", "ball"): (70, 1.4),
    ("osmd", "cube"): (60, 3.5),
    ("osmd", "ball"): (45, 1.0),
}
_LOSS_ENTRY = 4.0  # to generate and check one coordinate of one loss vector
_RUN = 40_000  # to start one run
# The names of a job's cases must fit in one shell command, which Linux limits to 128 KiB.
_MOST_CASES = 1000
_MOST_EXTRA_RUNS = 32  # as a factor


class Job(NamedTuple):
    cases: list[str]
    seconds: float


class Scale(NamedTuple):
    dimensions: list[int]
    horizons: list[int]
    runs: int
    headline_horizon: int

    @classmethod
    def of(cls, settings: dict[str, Any]) -> Scale:
        """From the config's `experiments`."""
        lists = sorted(settings["dimensions"]), sorted(settings["horizons"])
        return cls(*lists, settings["runs"], settings["headline_horizon"])


def regret_cases(scale: Scale) -> Iterator[Case]:
    """Every dimension at the longest horizon, and every horizon at the middle dimension."""
    middle = scale.dimensions[(len(scale.dimensions) - 1) // 2]
    sizes = {(d, scale.horizons[-1]) for d in scale.dimensions}
    sizes |= {(middle, n) for n in scale.horizons}
    for learner, action_set, sequence, (d, n) in product(LEARNERS, SETS, SEQUENCES, sorted(sizes)):
        yield Case(learner, action_set, sequence, d, n, scale.runs)


def headline_cases(scale: Scale) -> Iterator[Case]:
    for learner, sequence in product(LEARNERS, ("stochastic", "hard")):
        yield from _growing_horizons(scale, learner, sequence, scale.dimensions)


def tuning_cases(scale: Scale) -> Iterator[Case]:
    """The headline's settings without the largest dimension, which would take most of the time."""
    dimensions = scale.dimensions[:-1] or scale.dimensions
    for learner in RIVALS:
        yield from _growing_horizons(scale, learner, "stochastic+hard", dimensions)


def variance_cases(scale: Scale) -> Iterator[Case]:
    """A run averages the variance over all its rounds, so few runs are needed."""
    for setting in product(RIVALS, SETS, ("constant", "hard"), scale.dimensions):
        yield Case(*setting, scale.horizons[-1], _few_runs(scale))


def stopping_cases(scale: Scale) -> Iterator[Case]:
    """Many short runs, from the shortest horizon of Theorem 3, where the steps are largest."""
    within_reach = [d for d in scale.dimensions[::2] if shortest_horizon(d) <= scale.horizons[-1]]
    for d, sequence in product(within_reach or [2], ("constant", *SEQUENCES)):
        first = shortest_horizon(d)
        for n in (first * 4**k for k in count()):
            if n > first and n > scale.horizons[-1] / 8:
                break
            yield Case("sc-ftpl", "ball", sequence, d, n, 5 * scale.runs)


def _few_runs(scale: Scale) -> int:
    return max(4, scale.runs // 4)


def _growing_horizons(
    scale: Scale, learner: str, sequence: str, dimensions: list[int]
) -> Iterator[Case]:
    """n grows as vartheta d^2, which keeps SCRiBLe's bound near a fixed share of n.

    Small dimensions are noisier and far cheaper, so they get more runs.
    """
    growth = {"cube": (scale.headline_horizon, 3), "ball": (scale.horizons[-1], 2)}
    largest = scale.dimensions[-1]
    for (action_set, (longest, power)), d in product(growth.items(), dimensions):
        n = max(longest * d**power // largest**power, shortest_horizon(d, action_set))
        runs = _few_runs(scale) * min(largest // d, _MOST_EXTRA_RUNS)
        yield Case(learner, action_set, sequence, d, min(n, longest), runs)


def shortest_horizon(d: int, action_set: str = "ball") -> int:
    """The least n > 1 that Theorem 2 or 3 covers, approached from below."""
    n = ratio = 36 * d if action_set == "cube" else max(2 * d * d, 64)
    while n < ratio * math.log(n):
        n = math.ceil(ratio * math.log(n))
    return n


def simulation_seconds(case: Case) -> float:
    fixed, per_coordinate = _ROUND[case.learner, case.action_set]
    run = _RUN + case.n * (fixed + per_coordinate * case.d)
    return (case.runs * run + case.n * case.d * _LOSS_ENTRY) * 1e-9


def tuning_seconds(case: Case) -> float:
    pilots = len(MULTIPLES) * simulation_seconds(case._replace(runs=case.pilot_runs))
    return len(case.each_sequence()) * (pilots + simulation_seconds(case))


SWEEPS = {
    "regret": (regret_cases, simulation_seconds),
    "headline": (headline_cases, simulation_seconds),
    "tuning": (tuning_cases, tuning_seconds),
    "variance": (variance_cases, simulation_seconds),
    "stopping": (stopping_cases, simulation_seconds),
}


def split(cases: list[Case], seconds: Callable[[Case], float], target: float) -> list[Job]:
    """Jobs of about `target` seconds: the dearest case left goes to the lightest job."""
    wanted = max(sum(map(seconds, cases)) / target, len(cases) / _MOST_CASES)
    jobs = [Job([], 0.0) for _ in range(min(len(cases), math.ceil(wanted)))]
    for case in sorted(cases, key=seconds, reverse=True):
        with_room = (i for i, job in enumerate(jobs) if len(job.cases) < _MOST_CASES)
        i = min(with_room, key=lambda i: jobs[i].seconds)
        jobs[i] = Job([*jobs[i].cases, case.name], jobs[i].seconds + seconds(case))
    return jobs


def plan(settings: dict[str, Any]) -> dict[str, list[Job]]:
    """The jobs of each sweep, from the config's `experiments`."""
    scale = Scale.of(settings)
    return {
        name: split(list(cases(scale)), seconds, settings["job_seconds"])
        for name, (cases, seconds) in SWEEPS.items()
    }
