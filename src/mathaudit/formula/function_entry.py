"""What the table says of a function. The kernel trusts it, and tests hold it against mpmath.

Formulas are text in the language of claims. A condition is a relation, `integer(u)`, or
`pole_free(u)` for a u that is none of 0, -1, -2, ...; it may end in `if A and B`.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

Conditions = tuple[str, ...]


class Law(NamedTuple):
    """`LEFT == RIGHT`, `<=` or `>=`, wherever the left side has a value and `when` holds.

    The left side holds a call of the function, whose arguments give the names their values. A
    name `y` that they do not fix is the search's to choose. A law without a `name` is part of the
    normal form: it is applied whenever its conditions are evident, so it must simplify.
    """

    statement: str
    when: Conditions = ()
    name: str = ""


class Expansion(NamedTuple):
    """The function lies between `equals` and `equals + error` wherever `when` holds.

    It serves as the last argument nears `at`: a number, `oo`, `-oo`, or `far` for both. `m` is
    any positive integer, the number of terms wanted. `of` restricts it to calls of one form.
    """

    at: str
    equals: str
    error: str = "0"
    when: Conditions = ()
    of: str = ""


class Function(NamedTuple):
    """A function is given by its `meaning` in other functions, or by a `ball` of its own."""

    parameters: str = "x"
    # A command that brackets follow, or a template with #1, #2 for the arguments.
    latex: str = ""
    # Its name in SymPy, if that is another.
    sympy: str = ""

    meaning: str = ""
    # The reader puts the meaning into the tree, so that no check needs to know the name.
    abbreviation: bool = False
    # The meaning is used only where these are evident.
    known: Conditions = ()

    # Where it has a value. None stands for wherever its meaning has one.
    domain: Conditions | None = None
    # Where it is continuous, and analytic. None stands for the whole of the field before.
    continuous: Conditions | None = None
    smooth: Conditions | None = None
    # In the last argument, where it is smooth.
    derivative: str = ""
    # The enclosure, on Arb's real and complex balls. It is not finite outside the domain.
    ball: Callable[..., Any] | None = None
    # An interval that holds all its values, and 1 or -1 if it strictly rises or falls.
    image: str = "(-oo, oo)"
    trend: int = 0
    # Its value at -x.
    reflection: str = ""
    expansions: tuple[Expansion, ...] = ()
    laws: tuple[Law, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.parameters.split())
