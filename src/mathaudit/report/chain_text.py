"""A claim's record as text for a terminal, with its chain and the links that are wanting."""

from collections.abc import Iterator, Mapping
from textwrap import indent

from mathaudit.audit.records import Record
from mathaudit.kernel.verdicts import Outcome
from mathaudit.report.terminal import describe, harmless

_MARGIN = " " * 11
_LINKS = {"holds": "follows", "fails": "fails", "open": "open"}


def describe_record(record: Record, details: bool = True) -> str:
    """A record with no chain yet is headed by what its own link gives, unless it is settled."""
    link, id = record["link"], record["id"]
    if link and "chain" not in record and record["verdict"] in ("undecided", "supported"):
        lines = [harmless(f"{_LINKS[link['status']]:<9}  {id}")]
    else:
        outcome = Outcome(record["verdict"], record["method"], record["evidence"])
        lines = describe(id, outcome, details).split("\n")
    if reading := record.get("reading"):
        claim, *context = map(harmless, reading)
        lines[1:1] = [f"{_MARGIN}read as: {claim}", *(f"{_MARGIN}  {line}" for line in context)]
    if link and details:
        said = [*_chain(record), *_wanting(link)]
        lines += [_MARGIN + harmless(line) for line in said]
    if link and "as_printed" in link:
        status = link["as_printed"]["status"]
        lines.append(f"{_MARGIN}as printed, with no repair: {_LINKS[status]}")
        lines += [_MARGIN + harmless(line) for line in _wanting(link["as_printed"]) if details]
    for step in record.get("steps", ()):
        is_sound = step.get("chain") == "closed"
        lines.append(indent(describe_record(step, details and not is_sound), _MARGIN))
    return "\n".join(lines)


def chain_tally(chains: Mapping[str, int]) -> str:
    counts = (
        f"{chains[status]} {status}" for status in ("closed", "open", "broken") if status in chains
    )
    return f"; chains: {', '.join(counts)}" if chains else ""


def _chain(record: Record) -> Iterator[str]:
    if record.get("chain") == "closed" and (record["proof"] or record["uses"]):
        cites = record["cites"]
        yield "chain closed" + (f", given the cited {', '.join(cites)}" if cites else "")
    elif record.get("circular"):
        yield f"chain broken: {', '.join(record['circular'])} rests on itself"
    elif record.get("chain") == "broken":
        yield f"chain broken at {', '.join(record['broken_links'])}"
    elif record.get("chain") == "open":
        yield f"chain open at {', '.join(record['open_links'])}"


def _wanting(link: Record) -> Iterator[str]:
    for unmet in link["unmet"]:
        if "text" in unmet:
            purpose = f"to use {unmet['for']}, " if unmet["for"] else ""
            outcome = "which fails" if unmet["status"] == "fails" else "which is not shown"
            yield f"{purpose}needed {unmet['text']['needed']}, {outcome}"
            yield f"  delivered: {'; '.join(unmet['text']['delivered']) or 'only the ranges'}"
        yield f"  {unmet['why']}"
