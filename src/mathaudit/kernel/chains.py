"""From the links of an argument to its chain: closed, broken or open."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

Status = Literal["closed", "broken", "open"]


class Node(NamedTuple):
    """A statement, and the link that is to give it from those that it `rests_on`.

    With no argument, the link holds if the statement is proved. It is `cited` if it is taken
    from the literature unproved. It `fails` if it is refuted, or if its link fails at a witness.
    """

    holds: bool
    fails: bool = False
    cited: bool = False
    rests_on: tuple[str, ...] = ()


class Chain(NamedTuple):
    """Each list is of statements on the path, the statement itself included."""

    status: Status
    cites: list[str]
    failing: list[str]
    circular: list[str]
    missing: list[str]


def chain_of(name: str, nodes: Mapping[str, Node]) -> Chain:
    path, circular = _path(name, nodes)
    known = {name: nodes.get(name, Node(holds=False)) for name in path}
    failing = [name for name, node in known.items() if node.fails]
    cites = [name for name, node in known.items() if node.cited and not node.fails]
    missing = [name for name, node in known.items() if not (node.holds or node.fails or node.cited)]
    status: Status = "broken" if failing or circular else "open" if missing else "closed"
    return Chain(status, cites, failing, circular, missing)


def _path(start: str, nodes: Mapping[str, Node]) -> tuple[list[str], list[str]]:
    """All that it rests on, each after its own grounds; and those that rest on themselves."""

    def grounds(name: str) -> Iterable[str]:
        return nodes[name].rests_on if name in nodes else ()

    done: dict[str, None] = {}
    circular: dict[str, None] = {}
    trail = {start: iter(grounds(start))}
    while trail:
        name = next(reversed(trail))
        ground = next(trail[name], None)
        if ground is None:
            del trail[name]
            done[name] = None
        elif ground in trail:
            circular[ground] = None
        elif ground not in done:
            trail[ground] = iter(grounds(ground))
    return list(done), list(circular)
