"""The command-line options that every checking job takes."""

import argparse
import math
from collections.abc import Callable

from mathaudit.kernel.verdicts import Settings


def whole_number(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isascii() and text.isdigit() and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"{text!r} is no whole number from {least} to {most}")
        return int(text)

    return parse


def seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a positive number of seconds")


def add_settings(parser: argparse.ArgumentParser) -> None:
    defaults = Settings()
    for name, least, most, meaning in (
        ("seed", 0, 2**63 - 1, "the master seed"),
        ("digits", 20, 1000, "decimal digits of the high-precision checks"),
        ("samples", 10_000, 10**9, "draws of each Monte-Carlo test"),
    ):
        parser.add_argument(
            f"--{name}",
            type=whole_number(least, most),
            default=getattr(defaults, name),
            metavar="N",
            help=f"{meaning} (default %(default)s)",
        )
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=300,
        metavar="SECONDS",
        help="time limit of each claim (default %(default)s)",
    )


def read_settings(args: argparse.Namespace) -> Settings:
    return Settings(seed=args.seed, digits=args.digits, samples=args.samples, third_opinion=True)
