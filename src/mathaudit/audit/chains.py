"""Giving each argued claim its chain, and the verdict that a closed chain earns."""

from collections.abc import Iterator, Mapping, Sequence

from mathaudit.audit.arguments import to_run
from mathaudit.audit.links import FAILS, HOLDS
from mathaudit.audit.records import Record, claim_record
from mathaudit.audit.runner import OnTimeout, run_claims
from mathaudit.documents.citations import Library
from mathaudit.documents.claim import Claim
from mathaudit.kernel.chains import Chain, Node, chain_of
from mathaudit.kernel.verdicts import Settings


def checked(
    claims: Sequence[Claim],
    settings: Settings,
    timeout: float,
    on_timeout: OnTimeout = "error",
    jobs: int = 1,
    library: Library | None = None,
    file: str | None = None,
) -> Iterator[Record]:
    """A record for each claim as it is checked, with its link if it is argued. See `settled`."""
    library = library or {claim.id: claim for claim in claims}
    runs = [to_run(claim, library) for claim in claims]
    outcomes = run_claims(runs, settings, timeout, on_timeout, jobs)
    for claim, outcome in zip(claims, outcomes, strict=True):
        yield claim_record(claim, outcome, file)


def grounds(claims: Sequence[Claim], library: Library, cited: bool = True) -> list[Claim]:
    """The claims and their steps, and if `cited` all that they rest on, in order."""
    reached, pending = set(), [claim.id for claim in claims]
    while pending:
        if (id := pending.pop()) in library and id not in reached:
            reached.add(id)
            claim = library[id]
            pending += claim.steps
            if cited:
                pending += (citation.name for citation in claim.citations)
                pending += [claim.erratum.repair] if claim.erratum else []
    return [library[id] for id in library if id in reached]


def settled(records: Sequence[Record]) -> list[Record]:
    """The records with their chains. Only here can an argument make a claim `proved`."""
    by_id = {record["id"]: record for record in records}
    whole = {id: _node(record, by_id) for id, record in by_id.items()}
    nodes = {id: _pruned(by_id[id], by_id, whole) for id in whole}
    return [
        _with_chain(record, chain_of(record["id"], nodes), by_id) if record["link"] else record
        for record in records
    ]


def with_gaps(records: Sequence[Record]) -> list[Record]:
    """A true step leaves a gap if a link that holds with its repair fails at a witness without."""
    failing: dict[str, list[str]] = {}
    for record in records:
        link = record["link"] or {}
        if link.get("status") == HOLDS and link.get("as_printed", {}).get("status") == FAILS:
            for id in link["as_printed"]["rests_on"]:
                failing.setdefault(id, []).append(record["id"])

    def classified(record: Record) -> Record:
        erratum = record["erratum"]
        if not erratum or erratum["kind"] or record["verdict"] == "refuted":
            return record
        found = failing.get(record["id"], [])
        return record | {"erratum": erratum | {"kind": "gap" if found else None, "found_at": found}}

    return list(map(classified, records))


def nested(records: Sequence[Record]) -> list[Record]:
    """The claims that are steps of none, each with the records of its `steps`."""
    by_id = {record["id"]: record for record in records}

    def with_steps(record: Record) -> Record:
        steps = [with_steps(by_id[id]) for id in record["proof"]]
        return record | {"steps": steps} if record["link"] else record

    return [with_steps(record) for record in records if not record["of"]]


def _node(record: Record, by_id: Mapping[str, Record]) -> Node:
    verdict, link = record["verdict"], record["link"]
    if not link:
        is_cited = verdict == "assumed" and bool(record["source"])
        return Node(verdict == "proved", verdict == "refuted", is_cited)
    steps = (by_id[id] for id in record["proof"] if by_id[id]["role"] != "aside")
    rests_on = (*(step["repair"] or step["id"] for step in steps), *link["rests_on"])
    holds = link["status"] == HOLDS and verdict != "error"
    fails = link["status"] == FAILS or verdict == "refuted"
    return Node(holds, fails, False, tuple(dict.fromkeys(rests_on)))


def _pruned(record: Record, by_id: Mapping[str, Record], whole: Mapping[str, Node]) -> Node:
    """A lemma proved by itself may be cited whatever its own argument, unless in a circle."""

    def matters(id: str) -> bool:
        lemma = by_id.get(id)
        if not (lemma and lemma["link"] and lemma["verdict"] == "proved") or lemma["of"]:
            return True
        return id in chain_of(id, whole).circular

    node = whole[record["id"]]
    return node._replace(rests_on=tuple(filter(matters, node.rests_on)))


def _with_chain(record: Record, chain: Chain, by_id: Mapping[str, Record]) -> Record:
    link = record["link"]
    record = record | {
        "chain": chain.status,
        "cites": chain.cites,
        "open_links": chain.missing,
        "broken_links": list(dict.fromkeys(chain.failing + chain.circular)),
        "circular": chain.circular,
        "link": {key: item for key, item in link.items() if key not in ("method", "evidence")},
    }
    if record["verdict"] in ("proved", "refuted", "error") or link["status"] != HOLDS:
        return record
    if chain.status == "closed":
        evidence = {**link["evidence"], "summary": _grounds(link, chain)}
        if record["verdict"] == "supported":
            evidence["cross_check"] = record["evidence"]["summary"]
        if "error_level" in record["evidence"]:
            evidence["error_level"] = record["evidence"]["error_level"]
        return record | {"verdict": "proved", "method": link["method"], "evidence": evidence}
    wanting = chain.failing + chain.circular or chain.missing
    summary = f"It follows from what it cites, but that is not all proved: see {wanting[0]}."
    if record["verdict"] == "supported":
        summary += " " + record["evidence"]["summary"]
    elif chain.status == "open" and all(
        by_id.get(id, {}).get("verdict") == "supported" for id in wanting
    ):
        record |= {"verdict": "supported", "method": "from supported claims"}
    return record | {"evidence": record["evidence"] | {"summary": summary}}


def _grounds(link: Record, chain: Chain) -> str:
    if not link["cites"]:
        return "It follows from the hypotheses."
    if not chain.cites:
        return "It follows from what it cites, which is proved or is among the hypotheses."
    count = len(chain.cites)
    theorems = "1 cited theorem" if count == 1 else f"{count} cited theorems"
    return f"It follows from what it cites, given {theorems}: {', '.join(chain.cites)}."
