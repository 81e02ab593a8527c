"""Enclose the supremum of a formula in a certified interval."""

import argparse
import json
import sys
from collections.abc import Iterator, Sequence

from mathaudit.commands.check import BAD_INPUT, CHECK_FAILED, add_common_arguments
from mathaudit.formula.statement import Statement
from mathaudit.formula.tokens import FormulaError
from mathaudit.kernel.verdicts import Outcome, Settings, Verdict
from mathaudit.report.terminal import harmless
lazy from mathaudit.audit.engine import is_on_reals
lazy from mathaudit.audit.records import FORMAT
lazy from mathaudit.audit.runner import run_claims
lazy from mathaudit.documents.claimsfile import usable_statement
lazy from mathaudit.documents.sheet import Claim
lazy from mathaudit.formula.reading import Context
lazy from mathaudit.search.suprema import supremum


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("formula", metavar="EXPR", help='such as "x*exp(-x)"')
    for option, dest, metavar, meaning in (
        ("--for", "over", "NAME=RANGE", 'a variable, as in "x=(0, oo)"'),
        ("--let", "let", "NAME=EXPR", 'a definition, as in "L=coth(t) - 1/t"'),
        ("--given", "given", "RELATION", 'a hypothesis, as in "x + y <= 1"'),
    ):
        parser.add_argument(
            option, dest=dest, action="append", default=[], metavar=metavar, help=meaning
        )
    add_common_arguments(parser)
    parser.epilog = "--for, --let and --given may be repeated. Put -- before an EXPR such as -x^2."


class _Enclose:
    """The search in the shape of a check, so that the runner's time limit holds for it."""

    def stages(self, statement: Statement, settings: Settings) -> Iterator[Outcome]:

        found = supremum(statement.links[0].left, statement.variables, statement.given)
        yield Outcome(Verdict.PROVED, "supremum", {"supremum": found.as_evidence()})


def run(args: argparse.Namespace) -> int:
    try:
        statement = _statement(args)
    except FormulaError as error:
        place = "--" + " ".join(error.part) if len(error.part) == 2 else "EXPR"
        print(harmless(f"{place}: {error}"), file=sys.stderr)
        return BAD_INPUT

    claim = Claim("sup", statement, _Enclose())
    (outcome,) = run_claims([claim], Settings(), args.timeout, on_timeout="keep")
    if outcome.verdict == Verdict.ERROR:
        print(harmless(outcome.evidence["summary"]), file=sys.stderr)
        return CHECK_FAILED
    unknown = {"low": "-oo", "high": "oo", "near": outcome.evidence.get("summary")}
    found = outcome.evidence.get("supremum", unknown)
    text = f"{found['low']} <= sup <= {found['high']}  ({found['near']})"
    print(json.dumps({"format": FORMAT, **found}, indent=2) if args.json else harmless(text))
    return 0


def _statement(args: argparse.Namespace) -> Statement:

    over, let = _pairs(args.over, "for"), _pairs(args.let, "let")
    # Alone first, so that an error speaks of the user's text and not of the relation added here.
    Context(over, let).expression(args.formula)
    statement = usable_statement(f"({args.formula}) <= oo", over, let, args.given)
    if not is_on_reals(statement):
        raise FormulaError("a supremum is taken over real numbers only")
    return statement


def _pairs(texts: Sequence[str], option: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in texts:
        name, equals, meaning = map(str.strip, text.partition("="))
        if not equals or name in pairs:
            cause = "is given twice" if equals else "write a name, then =, then its text"
            raise FormulaError(cause, part=(option, name[:40]))
        pairs[name] = meaning
    return pairs
