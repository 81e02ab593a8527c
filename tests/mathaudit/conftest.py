import pytest

from mathaudit.decide import Decide
from mathaudit.formula.reading import parse_expression, parse_statement
from mathaudit.kernel.goals import Region
from mathaudit.kernel.lowering import Lowering
from mathaudit.verdicts import Settings

SHORT = {"R": "(-oo, oo)", "P": "(0, oo)", "N": "integer [1, oo)"}
LANGEVIN = {"L": "coth(t) - 1/t"}


def _statement(text):
    """ "claim | x y: range; n: range | hypothesis; hypothesis", with R, P and N for ranges."""
    claim, ranges, given = (*map(str.strip, text.split("|")), "", "")[:3]
    declarations = (part.split(":") for part in ranges.split(";") if part)
    over = {
        name: SHORT.get(extent.strip(), extent)
        for names, extent in declarations
        for name in names.split()
    }
    return parse_statement(claim, over, LANGEVIN, [part for part in given.split(";") if part])


@pytest.fixture(scope="session")
def statement():
    return _statement


@pytest.fixture(scope="session")
def decide():
    def last_outcome(text, thorough=False, room=False):
        return list(Decide(room).stages(_statement(text), Settings(thorough=thorough)))[-1]

    return last_outcome


@pytest.fixture(scope="session")
def term():
    return lambda text: Lowering(Region()).term(parse_expression(text, LANGEVIN))


@pytest.fixture(scope="session")
def run():
    """The last outcome of a check on a formula."""

    def outcome(check, formula, over=None, given=(), let=None, symbols=None, **settings):
        given = [given] if isinstance(given, str) else given
        statement = parse_statement(formula, over, let, given, symbols or {})
        *_, last = check.stages(statement, Settings(**{"name": "test", **settings}))
        return last

    return outcome
