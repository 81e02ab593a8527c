from mathaudit.kernel.claims import to_hold
from mathaudit.kernel.work import METER
from mathaudit.search import moves
from mathaudit.search.prover import Prover


def test_the_meter_ends_a_hopeless_search_that_has_units_left(statement, monkeypatch):
    monkeypatch.setattr(moves, "MOST_TICKS", 100_000)
    (goal,) = to_hold(statement("sin(x*y) + sin(x^2) + sin(y^3) + cos(x) < 4 | x y: R")).goals
    prover, before = Prover(10**9), METER.ticks
    assert prover.prove(goal) is None
    assert 100_000 <= METER.ticks - before < 1_000_000
