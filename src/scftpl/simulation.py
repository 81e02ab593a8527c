"""Run a learner many times against one loss sequence."""

import inspect
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from scftpl.action_sets import ActionSet, Ball, Hypercube, checked_action_set
from scftpl.arguments import Array, Seed, count, function, positive, seed_sequence
from scftpl.constructions.factors import factored
from scftpl.learners.doubling import Doubling
from scftpl.learners.osmd import OSMD
from scftpl.learners.published import step_size
from scftpl.learners.sc_ftpl import SCFTPL
from scftpl.learners.scrible import SCRiBLe
from scftpl.losses import GivenLosses, LossSequence
from scftpl.readable_run import ReadableRuns
from scftpl.results import Runs, Tally
lazy from scftpl.kernels.compiled_run import CompiledRuns, RestartedRuns

# A thread's task is a few milliseconds long: enough to hide its overhead, and Ctrl-C is prompt.
_MOST_RUNS_A_TASK = 16


class _Player(Protocol):
    def prepare(self, losses: Array, first_round: int) -> tuple[Array, Array]:
        """Check a block; return it in the form that `play` takes, and the sum of its rows."""

    def play(self, run: int, losses: Array, first_round: int) -> Array: ...


def simulate(
    learner: Any,
    action_set: ActionSet,
    losses: ArrayLike | LossSequence,
    *,
    runs: int = 1,
    rng: Seed = None,
    eta: float | None = None,
    threads: int | None = None,
    checkpoints: ArrayLike | None = None,
    diagnostics: bool = False,
    progress: Callable[[int, int], object] | None = None,
) -> Runs:
    """Play `runs` independent runs, all against the same losses, and return their regret.

    Args:
        learner: SCFTPL, SCRiBLe, OSMD or Doubling, which run compiled on the library's sets. Any
            other class or function is called with the action set, with `horizon=` and `rng=` if it
            takes them, and with `eta=` if that is given. What it returns is played in Python,
            through `act` and `observe`; GBPA, FTRL and FTPL see the whole loss vector.
        action_set: Hypercube(d), Ball(d), a LinearImage, a Product, or a set of your own.
        losses: An (n, d) array or a LossSequence, with dual norms of at most 1.
        runs: The number of runs. Run i is the same whatever this number.
        rng: The seed of the learner's coins.
        eta: A step size in place of the published one.
        threads: How many threads share the compiled runs; it does not affect the result. The
            default is NUMBA_NUM_THREADS, or OMP_NUM_THREADS, or the number of usable cores.
        checkpoints: Increasing rounds at which to record regret; the last round is always added.
        diagnostics: Whether to measure the loss estimates too.
        progress: Called in this thread as `progress(done, total)`, counting rounds times runs.
    """
    if not callable(learner):
        raise TypeError(f"learner must be a class such as scftpl.SCFTPL, not {learner!r}")
    if progress is not None:
        function("progress", progress)
    sequence = _sequence(checked_action_set(action_set), losses)
    horizon, runs = sequence.horizon, count("runs", runs)
    eta = None if eta is None else positive("eta", eta)
    threads = min(runs, _default_threads() if threads is None else count("threads", threads))
    tally = Tally(action_set, horizon, runs, checkpoints, bool(diagnostics))
    rngs = [np.random.default_rng(seed) for seed in seed_sequence(rng, "runs").spawn(runs)]

    player: _Player
    if _has_kernel(learner, action_set):
        guarantee = learner._theorem(action_set, horizon)
        eta = step_size(learner, action_set, horizon, eta)
        player = CompiledRuns(learner, action_set, eta, rngs, bool(diagnostics))
    else:
        learners = [_construct(learner, action_set, horizon, eta, own_rng) for own_rng in rngs]
        player = ReadableRuns(learners, action_set, bool(diagnostics))
        guarantee, eta = None, getattr(learners[0], "eta", eta)
        if type(learners[0]) is Doubling and _has_kernel(learners[0].learner, action_set):
            guarantee = learners[0].guarantee(horizon)
            player, eta = RestartedRuns(learners[0], horizon, rngs), guarantee.eta
        else:
            threads = 1

    with _mapper(threads) as spread:
        done = 0
        for played in _play(player, sequence, tally, _tasks(runs, threads), spread):
            done += played
            if progress is not None:
                progress(done, horizon * runs)
    return tally.finish(eta, guarantee)


def _has_kernel(learner: Any, action_set: ActionSet) -> bool:
    """A subclass may have changed the rule, so only these very classes have one, or a theorem."""
    factors = factored(action_set).factors
    ours = all(type(factor) in (Hypercube, Ball) for factor in factors)
    return ours and learner in (SCFTPL, SCRiBLe, OSMD)


def _sequence(action_set: ActionSet, losses: ArrayLike | LossSequence) -> LossSequence:
    if isinstance(losses, Iterator | str | os.PathLike | type):
        raise TypeError(
            f"losses must be an (n, {action_set.dimension}) array or a loss sequence such as "
            f"scftpl.StochasticLosses(action_set, n), not {losses!r}"
        )
    if not isinstance(losses, LossSequence):
        return GivenLosses(action_set, losses)
    if losses.action_set.dimension != action_set.dimension:
        raise ValueError(f"the losses were made for {losses.action_set}, not for {action_set}")
    return losses


def _construct(
    learner: Any, action_set: ActionSet, horizon: int, eta: float | None, rng: np.random.Generator
) -> Any:
    parameters = inspect.signature(learner).parameters
    takes_all = any(each.kind is each.VAR_KEYWORD for each in parameters.values())
    offered = {"horizon": horizon, "rng": rng}
    if isinstance(learner, partial) and "horizon" in learner.keywords:
        del offered["horizon"]
    options = {name: value for name, value in offered.items() if takes_all or name in parameters}
    return learner(action_set, **options, **({} if eta is None else {"eta": eta}))


def _default_threads() -> int:
    for variable in "NUMBA_NUM_THREADS", "OMP_NUM_THREADS":
        value = os.environ.get(variable, "")
        if value.isdecimal() and int(value) > 0:
            return int(value)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _tasks(runs: int, threads: int) -> list[range]:
    size = 1 if threads == 1 else min(_MOST_RUNS_A_TASK, -(-runs // threads))
    return [range(first, min(first + size, runs)) for first in range(0, runs, size)]


@contextmanager
def _mapper(threads: int) -> Iterator[Callable[..., Iterator[int]]]:
    """A `map` over that many threads, whose waiting tasks are dropped on an interrupt."""
    if threads == 1:
        yield map
        return
    pool = ThreadPoolExecutor(threads)
    try:
        yield pool.map
    finally:
        pool.shutdown(cancel_futures=True)


def _play(
    player: _Player,
    sequence: LossSequence,
    tally: Tally,
    tasks: list[range],
    spread: Callable[..., Iterator[int]],
) -> Iterator[int]:
    """Play every block in every run, yielding the number of rounds in each finished task."""

    def play_task(losses: Array, first_round: int, task: range) -> int:
        for run in task:
            tally.add_record(run, player.play(run, losses, first_round), first_round)
        return len(task) * len(losses)

    first_round = 0
    under_way: Iterator[int] = iter(())
    # The threads play one block while this one makes and checks the next.
    for block in sequence.blocks():
        prepared, sums = player.prepare(block, first_round)
        tally.add_losses(block, sums, first_round)
        yield from under_way
        under_way = spread(partial(play_task, prepared, first_round), tasks)
        first_round += len(block)
    yield from under_way
