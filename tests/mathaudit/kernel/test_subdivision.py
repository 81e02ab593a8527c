from contextlib import suppress

import pytest

from mathaudit.kernel.claims import to_hold
from mathaudit.kernel.rules.calculus import subdivided
from mathaudit.kernel.terms import Unsupported

# Each has its least value, which is given, strictly inside a range or a face.
LEAST = [
    ("cos(9*x) + x/1e6 | x: [0, 1/2]", "-0.99999965", "-0.99999966"),
    ("exp(x) - 1 - x - x^2/2 - 0.17*x^3 | x: [-0.3, 0.2]", "-1.7e-7", "-1.8e-7"),
    ("x*(y^2 - y) - z^2 + z*y | x: [1, 2]; y z: [0, 1]", "-1.124", "-1.126"),
]


@pytest.mark.parametrize(("claim", "above", "below"), LEAST)
def test_cells_settle_a_bound_just_below_the_least_value_and_none_above(
    statement, claim, above, below
):
    def is_settled(bound):
        (goal,) = to_hold(statement(claim.replace("|", f"> {bound} |", 1))).goals
        with suppress(Unsupported):
            return not subdivided(goal, 300, lambda units: None).premises
        return False

    assert is_settled(below)
    assert not is_settled(above)
