"""Accounting for every displayed formula of the paper."""

from collections import Counter
from collections.abc import Iterator, Mapping

from mathaudit.audit.records import Record


def account(lines: Mapping[str, int], claims: list[Record], reasons: list[Record]) -> list[Record]:
    """A row for each display: the paper's claims printed there, or the reason there are none."""
    declared = {reason["id"]: reason for reason in reasons}
    return [
        {
            "id": id,
            "line": line,
            "claims": [c["id"] for c in claims if id in c["displays"] and c["origin"] == "paper"],
            "reason": declared.get(id, {}).get("reason"),
            "note": declared.get(id, {}).get("note", ""),
            "of": list(declared.get(id, {}).get("of", ())),
        }
        for id, line in lines.items()
    ]


def problems(rows: list[Record], claims: list[Record], reasons: list[Record]) -> Iterator[str]:
    displays, ids = {row["id"]: row for row in rows}, {claim["id"] for claim in claims}
    for row in rows:
        if not (row["claims"] or row["reason"]):
            yield f"display {row['id']} (line {row['line']}) has neither a claim nor a reason"
        for original in row["of"]:
            if original not in displays.keys() | ids:
                yield f"display {row['id']} restates {original}, which is declared nowhere"
        if _restates_only_itself(row, displays, frozenset()):
            yield f"display {row['id']} is a restatement that leads back to itself"
    for id, count in Counter(reason["id"] for reason in reasons).items():
        if id not in displays:
            yield f"a reason is given for {id}, which is no display of the paper"
        elif count > 1:
            yield f"display {id} is given a reason {count} times"
    for claim in claims:
        for id in claim["displays"]:
            if id not in displays:
                yield f"{claim['id']} is placed at {id}, which is no display of the paper"


def _restates_only_itself(
    row: Record, displays: Mapping[str, Record], seen: frozenset[str]
) -> bool:
    if row["claims"] or row["reason"] != "restatement":
        return False
    return row["id"] in seen or any(
        _restates_only_itself(displays[original], displays, seen | {row["id"]})
        for original in row["of"]
        if original in displays
    )
