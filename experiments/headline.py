"""Regret when every learner's step size minimises its own bound.

The published step sizes of SC-FTPL and OSMD do. SCRiBLe's is 1/sqrt(2) of the minimiser of
Theorem 5's vartheta ln n/eta + eta n d^2, and would handicap it.
"""

import math

from harness.case import Case
from harness.job import Record, run_cases
from harness.play import play, regret_record

MINIMISER = {"sc-ftpl": 1.0, "scrible": math.sqrt(2), "osmd": 1.0}


def measure(case: Case, seed: int) -> Record:
    multiple = MINIMISER[case.learner]
    runs = play(case, seed, multiple=multiple)
    return regret_record(runs) | {"multiple": multiple, "eta": runs.eta}


if __name__ == "__main__":
    run_cases(measure)
