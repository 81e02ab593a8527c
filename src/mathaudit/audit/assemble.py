"""Join the verdicts of every file into verdicts.json."""

import argparse
import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import yaml

from mathaudit.audit import coverage
from mathaudit.audit.chains import settled, with_gaps
from mathaudit.audit.graph import Graph, is_erratum, kind_of
from mathaudit.audit.printed.merging import with_source
from mathaudit.audit.records import FORMAT, Record
from mathaudit.documents.files import read_json, write_json
from mathaudit.kernel.verdicts import FALSE_ALARM_BUDGET

_PAPER_KEYS = ("title", "authors", "reference", "url", "sha256", "limits")
# What a record of a claim may lack.
_FORMAT_1: Record = dict.fromkeys(("role", "of", "link")) | {"source": "", "corroborates": []}


def assemble(paper: Record, parts: list[Record]) -> Record:
    """`paper` is the paper's outline and `parts` are what the checking jobs stored.

    Whatever is inconsistent goes into "problems": the report still gets written, and shows it.
    """

    def gathered(key: str) -> list[Record]:
        return [item for part in parts for item in part.get(key, ())]

    sections = [section["id"] for section in paper["sections"]]
    lines = {
        f"{section['id']}#{k}": line
        for section in paper["sections"]
        for k, line in enumerate(section.get("displays", ()), start=1)
    }
    own = [_FORMAT_1 | claim for claim in gathered("claims") if claim["origin"] != "reviewer"]
    claims = _in_order(sections, lines, with_gaps(settled(own)))
    graph = Graph(claims, gathered("results"))
    declared = {result["name"]: result for result in gathered("results")}
    improved = [c["id"] for c in claims if c["origin"] == "improvement" and c["id"] in declared]
    results, improved_results = (
        [
            _result(declared.get(name, {"name": name, "title": "", "uses": []}), graph)
            for name in names
        ]
        for names in (paper["results"], improved)
    )
    on_path = {id for result in results + improved_results for id in result["rests_on"]}
    claims = [
        c | {"role": c["role"] or ("step" if c["id"] in on_path else "aside")} for c in claims
    ]
    displays = coverage.account(lines, claims, gathered("displays"))
    levels = [c["evidence"]["error_level"] for c in claims if "error_level" in c["evidence"]]
    false_alarm = {"budget": FALSE_ALARM_BUDGET, "spent": math.fsum(levels), "tests": len(levels)}
    return {
        "format": FORMAT,
        "paper": {
            **{key: paper[key] for key in _PAPER_KEYS},
            "transcribed": paper.get("transcribed", ""),
            "sections": [{"id": s["id"], "title": s["title"]} for s in paper["sections"]],
        },
        "claims": claims + [c for c in gathered("claims") if c["origin"] == "reviewer"],
        "displays": displays,
        "results": results,
        "improved_results": improved_results,
        "errata": _errata(claims, graph, results),
        "remarks": _in_order(sections, lines, gathered("remarks")),
        "sharpness": [_constant(row, graph) for row in gathered("constants")],
        "false_alarm": false_alarm,
        "problems": [
            *_declaration_problems(paper, sections, claims, gathered("results")),
            *coverage.problems(displays, claims, gathered("displays")),
            *graph.problems(),
            *["the tests overspend the false-alarm budget"]
            * (false_alarm["spent"] > FALSE_ALARM_BUDGET),
        ],
    }


def _in_order(sections: list[str], lines: dict[str, int], items: list[Record]) -> list[Record]:
    """By section, then line. What has no line follows the item declared before it."""
    rank = {section: k for k, section in enumerate(sections)}
    places, line = [], 0
    for item in items:
        displays = [id for id in item["displays"] if id.startswith(item["section"] + "#")]
        line = item["line"] or (lines.get(displays[0], line) if displays else line)
        places.append((rank.get(item["section"], len(rank)), line))
    return [items[k] for k in sorted(range(len(items)), key=places.__getitem__)]


def _result(declared: Record, graph: Graph) -> Record:
    return {**declared, **graph.standing(declared["uses"]), **graph.argument(declared["name"])}


def _errata(claims: list[Record], graph: Graph, results: list[Record]) -> list[Record]:
    """One for each slip, with the claims that repeat it."""
    slips: dict[str, list[Record]] = {}
    faulty = {c["id"]: c for c in claims if c["origin"] == "paper" and is_erratum(c)}
    for id, claim in faulty.items():
        first = (claim["erratum"] or {}).get("same_as", id)
        slips.setdefault(first if first in faulty else id, []).append(claim)
    return [
        {
            "claim": id,
            **(faulty[id]["erratum"] or {"explanation": ""}),
            "kind": kind_of(faulty[id]),
            "repair": faulty[id]["repair"],
            "repaired": all(map(graph.is_repaired, same)),
            "also": [claim["id"] for claim in same if claim["id"] != id],
            "results": [r["name"] for r in results if any(c["id"] in r["errata"] for c in same)],
        }
        for id, same in slips.items()
    ]


def _constant(row: Record, graph: Graph) -> Record:
    """A constant that no claim backs has only been observed."""
    if not row["claims"]:
        return {**row, "status": "conjecture"}
    standing = graph.standing(row["claims"])
    if standing["blocked_by"]:
        return {**row, "status": standing["status"]}
    is_cited = standing["weakest"] == "assumed" and all(map(graph.is_proved, row["claims"]))
    return {**row, "status": "cited" if is_cited else standing["weakest"]}


def _declaration_problems(
    paper: Record, sections: list[str], claims: list[Record], results: list[Record]
) -> Iterator[str]:
    names = [result["name"] for result in results]
    ours = {claim["id"] for claim in claims if claim["origin"] == "improvement"}
    ids = [claim["id"] for claim in claims if not (claim["link"] and claim["id"] in names)]
    for name, count in Counter(ids + names).items():
        if count > 1:
            yield f"{name} is declared {count} times"
    for name in paper["results"]:
        if name not in names:
            yield f"no file declares what {name} rests on"
    for name in names:
        if name not in paper["results"] and name not in ours:
            yield f"{name} is no result of the paper"
    for claim in claims:
        if claim["section"] not in sections and claim["verdict"] != "error":
            yield f"{claim['id']} is placed in {claim['section']}, which is no section of the paper"


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("mathaudit report --step verdicts", description=__doc__)
    parser.add_argument("parts", type=Path, nargs="+")
    parser.add_argument("--paper", type=Path, required=True)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--print", type=Path, nargs="?", help="what --step print stored")
    args = parser.parse_args(argv)
    paper = yaml.safe_load(args.paper.read_text(encoding="utf-8"))
    verdicts = assemble(paper, [read_json(part) for part in args.parts])
    write_json(args.out, with_source(verdicts, read_json(args.print)) if args.print else verdicts)


if __name__ == "__main__":
    main()
