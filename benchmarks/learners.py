"""Time `scftpl.simulate` beside NumPy on one core, and print Markdown tables.

Times are CPU time unless marked, the least of several repeats in which the two sides take turns.
A timed `simulate` includes checking the losses and adding up the regret, but not compiling.
"""

import math
import os
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from functools import partial

import numpy as np

import scftpl

REPEATS = 7
RUNS = 32
COORDINATES_A_RUN = 2**20
SETS = scftpl.Hypercube, scftpl.Ball

# A timed job returns how many units (rounds or coordinates) it did.
Job = Callable[[], int]


def nanoseconds(*jobs: Job) -> list[float]:
    """The cost of one unit of each job."""
    best = [math.inf] * len(jobs)
    for _ in range(REPEATS):
        for index, job in enumerate(jobs):
            start = time.process_time_ns()
            units = job()
            best[index] = min(best[index], (time.process_time_ns() - start) / units)
    return best


def step_size(learner: type, action_set: scftpl.ActionSet) -> float:
    return learner.guarantee(action_set, 10**7).eta


def compiled(learner: type, action_set: scftpl.ActionSet, runs: int = RUNS) -> Job:
    """A job counted in rounds."""
    rounds = min(2**16, COORDINATES_A_RUN // action_set.dimension)
    losses = scftpl.StochasticLosses(action_set, rounds).array()
    play = partial(scftpl.simulate, learner, action_set, eta=step_size(learner, action_set), rng=0)
    play(losses[:1])
    return lambda: play(losses, runs=runs, threads=1).regret.size * rounds


def numpy_loop_on_cube(losses: np.ndarray, eta: float) -> int:
    """Algorithm 1 as one would first write it, with the same shortcut for sampling signs."""
    rng, d = np.random.default_rng(0), losses.shape[1]
    estimate, total = np.zeros(d), 0.0
    for y in losses:
        theta = -eta * estimate
        small = np.abs(theta) < 1e-4
        safe = np.where(small, 1.0, theta)
        x = np.where(small, theta / 3, 1 / np.tanh(safe) - 1 / safe)
        a = np.where(2 * rng.random(d) - 1 > -x, 1.0, -1.0)
        loss = y @ a
        variance = 1 - x**2
        weights = x / variance
        estimate += loss * (a / variance - weights * (weights @ a) / (1 + weights @ x))
        total += loss
    return len(losses)


def numpy_loop_on_ball(losses: np.ndarray, eta: float) -> int:
    """Algorithm 1 as in Appendix F.4, with a 32-node Gauss-Legendre rule for q_perp."""
    rng, d = np.random.default_rng(0), losses.shape[1]
    nodes, weights = np.polynomial.legendre.leggauss(32)
    sines = np.sin(np.pi / 4 * (nodes + 1))
    weights = weights * sines ** (d - 1) / (d * weights @ sines**d)
    estimate, total = np.zeros(d), 0.0
    for y in losses:
        theta = -eta * estimate
        a = theta + rng.standard_normal(d) / (np.sqrt(rng.chisquare(d + 1)) * rng.random())
        a /= np.linalg.norm(a)
        loss = y @ a
        norm = max(np.linalg.norm(theta), 1e-100)
        q_perp = weights @ np.arctan(norm * sines) / norm
        q = 1 - (d - 1) * q_perp
        estimate += loss * (a / q_perp + (1 / q - 1 / q_perp) * (a @ theta) / norm**2 * theta)
        total += loss
    return len(losses)


def numpy_loop(action_set: scftpl.ActionSet) -> Job:
    loop = numpy_loop_on_cube if action_set.name == "cube" else numpy_loop_on_ball
    losses = scftpl.StochasticLosses(action_set, 4000).array()
    return partial(loop, losses, step_size(scftpl.SCFTPL, action_set))


def numpy_primitive(action_set: scftpl.ActionSet) -> tuple[str, Job]:
    """The least that NumPy would have to do for each coordinate, on a buffer in cache."""
    rng, buffer, calls = np.random.default_rng(0), np.empty(4096), 1000

    def uniforms_and_exp() -> int:
        for _ in range(calls):
            rng.random(out=buffer)
            np.exp(buffer, out=buffer)
        return calls * buffer.size

    def normals() -> int:
        for _ in range(calls):
            rng.standard_normal(out=buffer)
        return calls * buffer.size

    if action_set.name == "cube":
        return "`rng.random(out=b); np.exp(b, out=b)`", uniforms_and_exp
    return "`rng.standard_normal(out=b)`", normals


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def print_targets() -> None:
    header("SC-FTPL", "ns", "Against", "ns", "Ratio", "Target")
    for kind in SETS:
        jobs = (compiled(scftpl.SCFTPL, kind(16), runs) for runs in (RUNS, 1))
        many, single, theirs = nanoseconds(*jobs, numpy_loop(kind(16)))
        for runs, ours in (RUNS, many), (1, single):
            what = f"{kind.name}, d = 16, runs = {runs}, a round"
            ratio = f"{theirs / ours:.0f}× faster"
            row(what, f"{ours:.1f}", "a plain NumPy loop", f"{theirs:.0f}", ratio, "at least 200×")
    for kind, target in zip(SETS, (1.25, 1.5), strict=True):
        name, primitive = numpy_primitive(kind(256))
        jobs = (compiled(scftpl.SCFTPL, kind(d)) for d in (256, 4096))
        medium, large, theirs = nanoseconds(*jobs, primitive)
        medium, large = medium / 256, large / 4096
        for d, ours, against, base, limit in (
            (256, medium, name, theirs, target),
            (4096, large, "d = 256", medium, 1.5),
        ):
            what, ratio = f"{kind.name}, d = {d}, a coordinate", f"{ours / base:.2f}× the time"
            row(what, f"{ours:.2f}", against, f"{base:.2f}", ratio, f"at most {limit}×")


def print_costs() -> None:
    cases = (2, RUNS), (16, RUNS), (256, RUNS), (16, 1), (256, 1)
    header("ns a round", *(f"d = {d}, runs = {runs}" for d, runs in cases))
    for learner in scftpl.SCFTPL, scftpl.SCRiBLe, scftpl.OSMD:
        for kind in SETS:
            costs = nanoseconds(*(compiled(learner, kind(d), runs) for d, runs in cases))
            row(f"{learner.__name__}, {kind.name}", *(f"{cost:.0f}" for cost in costs))


def peak_megabytes(action_set: str, horizon: int) -> float:
    """Of a process that runs SC-FTPL on generated losses. The set is given as source code."""
    # Linux keeps a parent's peak in getrusage across exec, but not in VmHWM.
    program = (
        f"import numpy as np, scftpl as s; K = {action_set};"
        f"s.simulate(s.SCFTPL, K, s.DriftingLosses(K, {horizon}), eta=1e-4, rng=0);"
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    return int(subprocess.check_output([sys.executable, "-c", program])) * 1024 / 1e6


def print_memory() -> None:
    header("SC-FTPL, ball, d = 16, generated losses", "Peak memory of the process")
    for exponent in 5, 7:
        row(f"n = 1e{exponent}", f"{peak_megabytes('s.Ball(16)', 10**exponent):.0f} MB")


def print_start_and_threads() -> None:
    program = (
        "import time, scftpl as s\n"
        "for K in s.Hypercube(2), s.Ball(2):\n"
        "    for learner in s.SCFTPL, s.SCRiBLe, s.OSMD: s.simulate(learner, K, [[0, 0]], eta=1)\n"
        "print(time.process_time())"
    )
    header("Other costs", "Measured")
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        for state in "compiling them", "from the cache":
            seconds = subprocess.check_output([sys.executable, "-c", program], env=environment)
            row(f"Starting Python and all six kernels, {state}", f"{float(seconds):.1f} s")

    cube = scftpl.Hypercube(16)
    losses = scftpl.StochasticLosses(cube, 200_000)
    play = partial(scftpl.simulate, scftpl.SCFTPL, cube, losses, runs=RUNS, rng=0)
    one, two = (min(timeit.repeat(partial(play, threads=k), number=1, repeat=3)) for k in (1, 2))
    row("Two threads against one (cube, d = 16), by the wall clock", f"{one / two:.2f}× as fast")


if __name__ == "__main__":
    print_targets()
    print()
    print_costs()
    print()
    print_start_and_threads()
    if sys.platform == "linux":
        print()
        print_memory()
