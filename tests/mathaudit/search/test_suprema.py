from fractions import Fraction
from math import inf

import pytest

from mathaudit.decide import supremum


@pytest.fixture
def of(statement):
    def found(text):
        read = statement(text.replace("|", "<= 0 |", 1))
        return supremum(read.links[0].left, read.variables, read.given)

    return found


def test_an_inner_maximum_is_enclosed_to_fifteen_digits(of):
    low, high, near = of("diff(L, t)/(1 - L^2)^2 | t: P")
    # From mpmath's findroot on the derivative.

    assert Fraction("0.3439613414877") <= low < high < low + Fraction(1, 10**14)
    assert near.startswith("t = 1.8910")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("diff(L, t)/(1 - L^2) | t: P", (Fraction(1, 3), Fraction(1, 3), "t -> 0")),
        ("-t^2 | t: (-1, 1)", (0, 0, "t = 0")),
        ("n*(5 - n) | n: N", (6, 6, "n = 2")),
        ("x*y | x y: [0, 1] | x + y <= 1", (Fraction(1, 4), Fraction(1, 4), "x = 1/2, y = 1/2")),
        ("log(t) | t: P", (inf, inf, "t -> oo")),
    ],
)
def test_a_simple_supremum_is_exact(of, text, expected):
    assert of(text) == expected


def test_nothing_is_claimed_of_a_formula_with_a_pole(of):
    assert of("x/x | x: [-1, 1]")[:2] == (-inf, inf)


def test_room_adds_the_supremum_to_the_evidence(decide):
    room = decide("atan(x) < 2 | x: R", room=True).evidence["supremum"]
    assert room == {"low": "1.570796326794896", "high": "1.570796326794897", "near": "x -> oo"}
