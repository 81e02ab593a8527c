"""Time images and products beside their parts, and the cube's kernel beside that of 54b43ff.

The method is that of learners.py. The comparison with 54b43ff needs the git history.
"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from learners import REPEATS, Job, header, nanoseconds, peak_megabytes, row

import scftpl
from scftpl import Ball, Hypercube, LinearImage, Product

RELEASE = "54b43ff"
ROUNDS = 4096
BOX = np.diag(np.geomspace(0.1, 10, 256))

# It answers each step size that it is sent with the time of a round and the regret.
WORKER = """
import sys, time, scftpl
K = scftpl.Hypercube(256)
losses = scftpl.StochasticLosses(K, 4096, gap=1).array()
for line in sys.stdin:
    start = time.process_time_ns()
    runs = scftpl.simulate(scftpl.SCFTPL, K, losses, eta=float(line), runs=8, rng=0, threads=1)
    print((time.process_time_ns() - start) / 8 / 4096, runs.regret.mean(), flush=True)
"""


def worker(sources: Path) -> subprocess.Popen:
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    environment = os.environ | {"PYTHONPATH": str(sources)}
    return subprocess.Popen([sys.executable, "-c", WORKER], env=environment, **pipes)


def ask(process: subprocess.Popen, eta: float) -> list[float]:
    print(eta, file=process.stdin, flush=True)
    return [float(word) for word in process.stdout.readline().split()]


def print_against_release() -> None:
    root = Path(__file__).parent.parent
    archive = subprocess.check_output(["git", "archive", RELEASE, "src/scftpl"], cwd=root)
    header("SC-FTPL, cube, d = 256", "ns a round", RELEASE, "Ratio", "Regrets differ by")
    with (
        tempfile.TemporaryDirectory() as folder,
        tarfile.open(fileobj=io.BytesIO(archive)) as files,
    ):
        files.extractall(folder, filter="data")
        with worker(root / "src") as ours, worker(Path(folder, "src")) as theirs:
            # The kernel's cost depends on the size of theta, which the step size sets.
            for eta in 0.002, 0.3, 1.5:
                tries = [[ask(ours, eta), ask(theirs, eta)] for _ in range(3 * REPEATS)]
                (new, new_regret), (old, old_regret) = np.min(tries, axis=0)
                difference = f"{abs(new_regret / old_regret - 1):.0e}"
                row(f"η = {eta}", f"{new:.0f}", f"{old:.0f}", f"{new / old:.2f}", difference)


def job(learner: type, action_set: scftpl.ActionSet, runs: int) -> Job:
    losses = scftpl.StochasticLosses(action_set, ROUNDS).array()
    play = partial(scftpl.simulate, learner, action_set, eta=1e-4, rng=0, threads=1)
    play(losses[:1])
    return lambda: play(losses, runs=runs).regret.size * ROUNDS


def print_constructions() -> None:
    sets = {
        "box": LinearImage(Hypercube(256), BOX),
        "ellipsoid along the axes": LinearImage(Ball(256), BOX),
        "Hypercube(128) × Ball(128)": Product(Hypercube(128), Ball(128)),
        "Ball(100) × Hypercube(156)": Product(Ball(100), Hypercube(156)),
        "four of Ball(64)": Product(*[Ball(64)] * 4),
    }
    cases = [(learner, runs) for learner in (scftpl.SCFTPL, scftpl.SCRiBLe) for runs in (32, 1)]
    header("d = 256, over its parts' time", *(f"{c.__name__}, runs = {runs}" for c, runs in cases))
    for name, whole in sets.items():
        parts = whole.parts if isinstance(whole, Product) else [whole.base]
        times = [nanoseconds(*(job(c, K, runs) for K in (whole, *parts))) for c, runs in cases]
        row(name, *(f"{ours / sum(theirs):.2f}" for ours, *theirs in times))


def print_memory() -> None:
    sets = {
        "box": "s.LinearImage(s.Hypercube(256), np.diag(np.geomspace(0.1, 10, 256)))",
        "Hypercube(128) × Ball(128)": "s.Product(s.Hypercube(128), s.Ball(128))",
    }
    header("Peak memory of the process", "n = 1e4", "n = 1e6")
    for name, source in sets.items():
        row(name, *(f"{peak_megabytes(source, n):.0f} MB" for n in (10**4, 10**6)))


if __name__ == "__main__":
    print_against_release()
    print()
    print_constructions()
    if sys.platform == "linux":
        print()
        print_memory()
