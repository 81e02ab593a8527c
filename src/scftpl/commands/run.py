"""Run a learner on the losses in a file, and print its regret beside the bound."""

import argparse
import json
import math
import sys
import warnings
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from tqdm import tqdm

from scftpl import (
    OSMD,
    SCFTPL,
    ActionSet,
    Ball,
    Hypercube,
    Runs,
    SCRiBLe,
    ShortHorizonWarning,
    simulate,
)
from scftpl.commands.reading_options import add_reading_options, reading_options
from scftpl.commands.regret_plot import FORMATS, POINTS, plot_regret
from scftpl.lossfile.conversion import bounded, from_prices, in_time_order, noting_its_shape
from scftpl.lossfile.reading import read_table
from scftpl.lossfile.request import LossFileError, Table

BAD_INPUT = 2
MAX_RUNS = 100_000

_SETS = {"cube": Hypercube, "ball": Ball}
_LEARNERS = {
    "sc-ftpl": (SCFTPL, "SC-FTPL"),
    "scrible": (SCRiBLe, "SCRiBLe"),
    "osmd": (OSMD, "OSMD"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="CSV, TSV or .npy, gzipped or not; a row a round")
    add("--set", required=True, choices=_SETS, help="the action set")
    add("--algorithm", choices=_LEARNERS, default="sc-ftpl", help="(default: sc-ftpl)")
    meaning = parser.add_mutually_exclusive_group().add_argument
    meaning("--prices", action="store_true", help="the file holds levels: loss = 1 - p[t]/p[t-1]")
    meaning("--gains", action="store_true", help="the file holds returns or rewards: loss = -gain")
    add(
        "--rescale", action="store_true", help="divide all losses by the largest dual norm of a row"
    )
    add("--runs", type=_whole(1, MAX_RUNS), default=16, metavar="N", help="(default: 16)")
    add("--seed", type=_whole(0, 2**64 - 1), default=0, metavar="N", help="(default: 0)")
    add("--json", action="store_true", help="print the result as JSON")
    add("--plot", type=_picture, metavar="OUT", help=f"draw the regret ({', '.join(FORMATS)})")
    add_reading_options(parser)


def _whole(least: int, most: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if least <= int(text) <= most:
            return int(text)
        raise argparse.ArgumentTypeError(f"{text} is not between {least} and {most}")

    return whole_number


def _picture(text: str) -> Path:
    path = Path(text)
    if path.suffix.lower() not in FORMATS:
        raise argparse.ArgumentTypeError(f"{text!r} must end in one of {', '.join(FORMATS)}")
    if not path.parent.is_dir():
        raise argparse.ArgumentTypeError(f"the folder {str(path.parent)!r} does not exist")
    return path


def run(args: argparse.Namespace) -> int:
    try:
        return _run(args)
    except MemoryError:
        advice = "shorten it, or use a larger machine"
        print(f"{args.file}: there is not enough memory for this file; {advice}", file=sys.stderr)
        return BAD_INPUT


def _run(args: argparse.Namespace) -> int:
    try:
        table = _losses(args)
        action_set = _SETS[args.set](len(table.columns))
        table, scale = bounded(table, action_set, args.rescale)
    except LossFileError as error:
        place = f"{args.file}, line {error.line}" if error.line else args.file
        print(f"{place}: {error}", file=sys.stderr)
        return BAD_INPUT
    for note in table.notes:
        print(f"note: {note}", file=sys.stderr)
    runs = _simulate(args, action_set, table)
    result = _result(args, runs, scale)
    title = f"{_LEARNERS[args.algorithm][1]} on the {args.set}"
    print(json.dumps(result, indent=2) if args.json else _summary(title, result))
    if args.plot:
        try:
            plot_regret(runs, f"{title}, d = {action_set.dimension}", args.plot)
        except OSError as error:
            print(f"{args.plot}: cannot be written: {error.strerror}", file=sys.stderr)
            return BAD_INPUT
    return 0


def _losses(args: argparse.Namespace) -> Table:
    table = in_time_order(read_table(args.file, reading_options(args)), args.order, args.prices)
    table = noting_its_shape(table)
    if args.gains:
        return replace(table, values=-table.values)
    return from_prices(table) if args.prices else table


def _simulate(args: argparse.Namespace, action_set: ActionSet, table: Table) -> Runs:
    rounds = len(table.values)
    checkpoints = np.unique(np.linspace(1, rounds, POINTS).round()) if args.plot else None
    bar = tqdm(total=rounds * args.runs, unit=" rounds", unit_scale=True, delay=2, leave=False)
    with bar, warnings.catch_warnings():
        # The result itself says when the horizon is too short for the bound.
        warnings.simplefilter("ignore", ShortHorizonWarning)
        return simulate(
            _LEARNERS[args.algorithm][0],
            action_set,
            table.values,
            runs=args.runs,
            rng=args.seed,
            checkpoints=checkpoints,
            progress=lambda done, _: bar.update(done - bar.n),
        )


def _result(args: argparse.Namespace, runs: Runs, scale: float) -> dict[str, Any]:
    theorem, regret = runs.guarantee, runs.regret
    assert theorem is not None
    return {
        "format": 1,
        "algorithm": args.algorithm,
        "set": args.set,
        "rounds": runs.horizon,
        "dimension": len(runs.best_action),
        "scale": scale,
        "seed": args.seed,
        "runs": args.runs,
        "eta": runs.eta,
        "best_loss": runs.best_loss,
        "regret": float(regret.mean()),
        "standard_error": float(regret.std(ddof=1) / math.sqrt(args.runs))
        if args.runs > 1
        else None,
        "bound": theorem.bound,
        "bound_applies": theorem.applies,
        "bound_condition": theorem.condition,
        "bound_source": theorem.source,
        "best_action": runs.best_action.tolist(),
        "regret_by_run": regret.tolist(),
    }


def _summary(title: str, result: dict[str, Any]) -> str:
    error = result["standard_error"]
    spread = (
        "one run" if error is None else f"mean of {result['runs']} runs, standard error {error:.3g}"
    )
    unmet = f"; not guaranteed here, as it needs {result['bound_condition']}"
    source = result["bound_source"] + ("" if result["bound_applies"] else unmet)
    lines = [
        f"{title}: {result['rounds']} rounds, dimension {result['dimension']}",
        f"step size   {result['eta']:.6g}",
        f"best loss   {result['best_loss']:.6g}  (of the best fixed action)",
        f"regret      {result['regret']:.6g}  ({spread})",
        f"bound       {result['bound']:.6g}  ({source})",
    ]
    if result["scale"] != 1:
        lines.insert(1, f"scale       {result['scale']:.6g}  (all losses were divided by this)")
    return "\n".join(lines)
