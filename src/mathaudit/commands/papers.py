"""What the commands on a paper's source share."""

import argparse
import functools
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TextIO

from mathaudit.documents.paper.outline import Outline, read_outline
from mathaudit.documents.paper.sources import SourceError
from mathaudit.report.terminal import harmless

BAD_INPUT = 2

Run = Callable[[argparse.Namespace], int]


def add_paper(parser: argparse.ArgumentParser, name: str = "paper") -> None:
    meaning = "a .tex file, a folder, or an archive such as arXiv serves"
    parser.add_argument(name, type=Path, metavar=name.upper(), help=meaning)


def say(line: str, stream: TextIO | None = None) -> None:
    """A paper's text can neither redraw the screen nor be too rare for its encoding."""
    stream = stream or sys.stdout
    encoding = stream.encoding or "utf-8"
    print(harmless(line).encode(encoding, "backslashreplace").decode(encoding), file=stream)


def load_outline(path: Path) -> Outline:
    outline = read_outline(path)
    for warning in outline.warnings:
        say(f"warning: {warning}", sys.stderr)
    return outline


def refusing_bad_input(run: Run) -> Run:
    @functools.wraps(run)
    def guarded(args: argparse.Namespace) -> int:
        try:
            return run(args)
        except SourceError as error:
            say(str(error), sys.stderr)
        except OSError as error:
            if not error.filename:
                raise
            say(f"{error.filename}: {error.strerror}", sys.stderr)
        return BAD_INPUT

    return guarded
