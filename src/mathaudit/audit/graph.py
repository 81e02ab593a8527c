"""What rests on what: the standing of each result, computed from the verdicts on its path."""

from collections.abc import Iterable, Iterator
from graphlib import CycleError, TopologicalSorter

from mathaudit.audit.records import Record

_STRONGEST_FIRST = ("proved", "supported", "assumed", "undecided", "refuted", "error")
_OFF_PATH = ("aside", "corroboration")
_HOLDS = ("proved", "supported")


def is_erratum(claim: Record) -> bool:
    """False as printed, or true but short of what the next step needs."""
    is_gap = claim["erratum"] is not None and claim["erratum"]["kind"] == "gap"
    return claim["verdict"] == "refuted" or is_gap


def _is_cited(claim: Record) -> bool:
    return claim["verdict"] == "assumed" and bool(claim["source"])


def kind_of(claim: Record) -> str:
    """A step that is false leaves more than a gap."""
    kind = claim["erratum"]["kind"] if claim["erratum"] else "unrepaired"
    return "new argument" if claim["verdict"] == "refuted" and kind in ("gap", None) else kind


class Graph:
    def __init__(self, claims: list[Record], results: list[Record]) -> None:
        self._claims = {claim["id"]: claim for claim in claims}
        self._edges: dict[str, list[str]] = {r["name"]: list(r["uses"]) for r in results}
        for claim in claims:
            repair = [claim["repair"]] if claim["repair"] and is_erratum(claim) else []
            self._edges[claim["id"]] = [*claim["uses"], *claim.get("proof", ()), *repair]
        for uses in self._edges.values():
            uses[:] = (id for id in uses if self._claims.get(id, {}).get("role") not in _OFF_PATH)

    def problems(self) -> Iterator[str]:
        for name, uses in self._edges.items():
            for used in uses:
                if used not in self._edges:
                    yield f"{name} rests on {used}, which is declared nowhere"
        if cycle := self._cycle(self._edges):
            yield f"the argument is circular: {' -> '.join(cycle)}"
        for claim in self._claims.values():
            if claim["erratum"] and not is_erratum(claim):
                yield f"{claim['id']} is declared an erratum, but it is {claim['verdict']}"
            elif claim["erratum"] and not claim["erratum"]["kind"]:
                yield f"{claim['id']} is refuted, and its erratum does not say of what kind it is"
            if claim["link"] and claim["link"]["status"] == "fails" and not claim["erratum"]:
                yield f"the link at {claim['id']} is broken, and has no repair"
            for name in claim["corroborates"]:
                if name not in self._edges:
                    yield f"{claim['id']} corroborates {name}, which is declared nowhere"
                elif claim["verdict"] == "refuted":
                    yield f"{claim['id']} contradicts {name}"

    def argument(self, name: str) -> Record:
        """A result's statement and chain. One that has no statement cannot be closed."""
        claim = self._claims.get(name) or {"chain": "open", "open_links": [name]}
        beside = [id for id, other in self._claims.items() if name in other["corroborates"]]
        return {
            "statement": claim.get("statement", ""),
            "chain": claim.get("chain", "open"),
            **{key: claim.get(key, []) for key in ("cites", "open_links", "broken_links")},
            "corroborated_by": beside,
        }

    def is_proved(self, id: str) -> bool:
        return self._claims[id]["verdict"] == "proved" if id in self._claims else False

    def is_repaired(self, claim: Record) -> bool:
        """The right form of a misquoted theorem is itself a citation."""
        repair = self._claims.get(claim["repair"])
        holds = repair is not None and (repair["verdict"] in _HOLDS or _is_cited(repair))
        return is_erratum(claim) and holds

    def standing(self, uses: Iterable[str]) -> Record:
        """The status of something that rests on `uses`, and the reasons for it."""
        reached = self._reached(uses)
        path = [claim for claim in self._claims.values() if claim["id"] in reached]
        errata = [claim for claim in path if is_erratum(claim)]
        blocked = [claim["id"] for claim in path if self._blocks(claim)]
        blocked += sorted(reached - self._edges.keys()) + self._cycle(sorted(reached))[1:]
        evidence = [c["verdict"] for c in path if c["verdict"] != "refuted" or self._blocks(c)]
        if blocked or not path:
            status = "not established"
            evidence.append("undecided")
        else:
            is_flawed = any(kind_of(claim) != "misprint" for claim in errata)
            status = "stands after repair" if is_flawed else "stands"
        return {
            "status": status,
            "weakest": max(evidence, key=_STRONGEST_FIRST.index),
            "rests_on": [claim["id"] for claim in path],
            "assumes": [claim["id"] for claim in path if claim["verdict"] == "assumed"],
            "errata": [claim["id"] for claim in errata],
            "blocked_by": blocked,
        }

    def _blocks(self, claim: Record) -> bool:
        unrepaired = is_erratum(claim) and not self.is_repaired(claim)
        is_broken = claim["link"] and claim["link"]["status"] == "fails" and not claim["erratum"]
        return unrepaired or is_broken or claim["verdict"] in ("undecided", "error")

    def _reached(self, start: Iterable[str]) -> set[str]:
        reached, pending = set(), list(start)
        while pending:
            if (name := pending.pop()) not in reached:
                reached.add(name)
                pending += self._edges.get(name, ())
        return reached

    def _cycle(self, names: Iterable[str]) -> list[str]:
        try:
            TopologicalSorter({name: self._edges.get(name, ()) for name in names}).prepare()
        except CycleError as error:
            return error.args[1]
        return []
