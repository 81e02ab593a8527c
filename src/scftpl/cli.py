"""The `scftpl` command."""

import argparse
import os
import sys
from collections.abc import Sequence

from scftpl.commands import run, workflow

# Their options belong to the program that they start, and pass through untouched.
_HANDED_OVER = {"audit": workflow.audit, "recheck": workflow.recheck}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if words and words[0] in _HANDED_OVER:
        _HANDED_OVER[words[0]](words[1:])
    parser = argparse.ArgumentParser(
        prog="scftpl", description="Run the paper's learners, or the audit of its claims."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    run.add_arguments(commands.add_parser("run", help=run.__doc__, description=run.__doc__))
    for name, command in _HANDED_OVER.items():
        commands.add_parser(name, help=command.__doc__)
    try:
        try:
            return run.run(parser.parse_args(words))
        finally:
            sys.stdout.flush()  # a closed pipe would otherwise show only as Python exits
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has left. Python would complain again on flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


if __name__ == "__main__":
    sys.exit(main())
