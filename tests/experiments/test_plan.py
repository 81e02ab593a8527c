import math
from pathlib import Path

import pytest
import yaml

import scftpl
from harness.case import Case
from harness.plan import (
    SWEEPS,
    Scale,
    headline_cases,
    plan,
    regret_cases,
    shortest_horizon,
    split,
    stopping_cases,
    tuning_cases,
)

ROOT = Path(__file__).parents[2]


def preset(name):
    return yaml.safe_load((ROOT / "config" / f"{name}.yaml").read_text())["experiments"]


def names(jobs):
    return sorted(name for job in jobs for name in job.cases)


def test_a_case_survives_the_command_line():
    case = Case("sc-ftpl", "ball", "stochastic+hard", 16, 1000, 8)
    assert Case.parse(case.name) == case
    assert [one.sequence for one in case.each_sequence()] == ["stochastic", "hard"]


def test_regret_is_swept_along_a_cross_and_not_a_grid():
    cases = list(regret_cases(Scale([2, 4, 8], [100, 1000], 4, 1000)))
    assert {(case.d, case.n) for case in cases} == {(2, 1000), (4, 1000), (8, 1000), (4, 100)}
    assert len(set(cases)) == len(cases) == 4 * 3 * 2 * 4


@pytest.mark.parametrize("d", [2, 5, 6, 64, 4096])
@pytest.mark.parametrize("shape", [scftpl.Hypercube, scftpl.Ball])
def test_the_shortest_horizon_is_the_first_that_the_theorem_covers(d, shape):
    n = shortest_horizon(d, shape.name)
    assert scftpl.SCFTPL.guarantee(shape(d), n).applies
    assert not scftpl.SCFTPL.guarantee(shape(d), n - 1).applies


def test_the_headlines_horizon_grows_with_d_and_tuning_shares_it():
    scale = Scale([2, 8, 16], [30_000], 8, 80_000)
    sizes = {(case.action_set, case.d): (case.n, case.runs) for case in headline_cases(scale)}
    assert [sizes["cube", d] for d in (2, 8, 16)] == [(438, 32), (10_000, 8), (80_000, 4)]
    assert [sizes["ball", d][0] for d in (2, 8, 16)] == [468, 7500, 30_000]
    assert {(c.d, sizes[c.action_set, c.d] == (c.n, c.runs)) for c in tuning_cases(scale)} == {
        (2, True),
        (8, True),
    }


def test_stopping_leaves_out_a_dimension_that_needs_a_longer_horizon_than_was_asked_for():
    assert {case.d for case in stopping_cases(Scale([4, 8, 4096], [1000], 2, 1000))} == {4}
    assert {case.d for case in stopping_cases(Scale([4096], [1000], 2, 1000))} == {2}


@pytest.mark.parametrize("job_seconds", [1, 40, 1e6])
def test_every_case_is_in_one_job_however_long_the_jobs_are(job_seconds):
    settings = preset("default")
    jobs = plan(settings | {"job_seconds": job_seconds})
    scale = Scale.of(settings)
    for sweep, (cases, _) in SWEEPS.items():
        assert names(jobs[sweep]) == sorted(case.name for case in cases(scale))
        assert all(job.cases for job in jobs[sweep])


def test_the_order_of_the_configs_lists_does_not_matter():
    settings = preset("quick")
    backwards = {key: settings[key][::-1] for key in ("dimensions", "horizons")}
    assert plan(settings | backwards) == plan(settings)


def test_jobs_are_balanced():
    cases = [Case("osmd", "cube", "hard", d, 100, 2) for d in range(1, 9)]
    assert [job.seconds for job in split(cases, lambda case: case.d, 18)] == [18, 18]


def test_a_jobs_names_fit_in_a_shell_command():
    largest = {
        "dimensions": list(range(4065, 4097)),
        "horizons": list(range(10**9 - 32, 10**9)),
        "headline_horizon": 10**9,
        "runs": 10_000,
        "job_seconds": math.inf,
    }
    assert all(len(" ".join(job.cases)) < 100_000 for job in plan(largest)["regret"])


def test_the_full_preset_can_be_run_in_half_an_hour_of_one_core():
    assert sum(job.seconds for sweep in plan(preset("full")).values() for job in sweep) < 1800


@pytest.mark.parametrize("name", ["quick", "default", "full"])
def test_the_manual_states_the_planned_cost(name):
    jobs = [job for sweep in plan(preset(name)).values() for job in sweep]
    seconds = float(f"{sum(job.seconds for job in jobs):.2g}")
    rows = (ROOT / "docs" / "experiments.md").read_text(encoding="utf-8").splitlines()
    (row,) = (row for row in rows if row.startswith(f"| `{name}` |"))
    assert f"| {len(jobs)} | {seconds:,.0f} s" in row
