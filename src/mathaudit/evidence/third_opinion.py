"""What SymPy makes of an identity that has been proved. It is reported, and changes no verdict."""

from importlib.metadata import version

from mathaudit.formula.statement import Statement
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import expand, num
from mathaudit.kernel.goals import Region
from mathaudit.search.proposals import traits_of
from mathaudit.search.sympy_process import ask

# Enough for nearly all that SymPy can do at all, at a few hundredths of a second each.
MOST_CALLS = 200_000


def of_identities(statement: Statement, region: Region) -> dict[str, str]:
    """Nothing if there is no identity, or if it rests on equations, which SymPy would not use."""
    links = [link for link in statement.links if link.op == "=="]
    if not links or any(hypothesis.op == "==" for hypothesis in statement.given):
        return {}
    sympy, verdict = f"SymPy {version('sympy')}", "also reduces the difference of the sides to 0"
    for link in links:
        sides = [expand(link.left), expand(link.right)]
        gap = next(iter(ask("difference", sides, traits_of(region), MOST_CALLS)), None)
        if gap != num(0):
            plain = gap is not None and gap.size < 6 and not gap.free
            verdict = (
                f"finds the difference {to_text(gap)}" if gap and plain else "does not settle it"
            )
            break
    return {"third_opinion": f"{sympy} {verdict}."}
