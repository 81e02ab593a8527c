"""A result's proof as numbered steps, each after those that it cites."""

from typing import NamedTuple

from mathaudit.report.audit import Audit, Record


class Step(NamedTuple):
    """`depth` counts the lemmas around it, whose own hypotheses it has too."""

    number: int
    claim: Record
    depth: int


def numbered(audit: Audit, result: Record) -> dict[str, Step]:
    """The steps that belong to a result. Those that it borrows stand under a smaller one."""
    smaller = [
        other
        for other in audit.results.values()
        if (len(other["rests_on"]), other["name"]) < (len(result["rests_on"]), result["name"])
    ]
    elsewhere = {id for other in smaller for id in other["rests_on"]}
    own = set(result["rests_on"]) - elsewhere
    steps: dict[str, Step] = {}
    entered = set()

    def visit(id: str) -> None:
        claim = audit.by_id.get(id)
        if id in entered or not claim or id not in own or claim["verdict"] == "assumed":
            return
        entered.add(id)
        mended = [claim["repair"]] if id in audit.erratum_number and claim["repair"] else []
        for ground in (*claim["proof"], *claim["uses"]):
            visit(ground)
        steps[id] = Step(len(steps) + 1, claim, _depth(audit, claim, result["name"]))
        for repair in mended:
            visit(repair)

    for id in result["uses"]:
        visit(id)
    return steps


def _depth(audit: Audit, claim: Record, result: str) -> int:
    depth = 0
    while claim["of"] in audit.by_id and claim["of"] != result:
        claim, depth = audit.by_id[claim["of"]], depth + 1
    return depth
