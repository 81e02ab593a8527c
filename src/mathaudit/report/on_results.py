"""The sentences on the results: their chains, and what their arguments needed."""

from collections import Counter

from mathaudit.report.audit import Audit, Record, tally
from mathaudit.report.findings import breakdown, count, listed

_MOST_NAMED = 3


def _which(results: list[Record]) -> str:
    names = [result["name"] for result in results]
    return listed(names) if len(names) <= _MOST_NAMED else count(len(names), "result")


def _verb(results: list[Record], one: str, many: str) -> str:
    return f"{_which(results)} {one if len(results) == 1 else many}"


def headline(audit: Audit) -> str:
    results = audit.paper_results()
    if not results:
        return "No result was assessed."
    if not any(result["statement"] for result in results):
        return _standing(results)
    closed = [result for result in results if audit.is_closed(result)]
    if not closed:
        return "No result is proved as a whole by this audit."
    subject = f"{len(closed)} of the {len(results)} results {'is' if len(closed) == 1 else 'are'}"
    if len(closed) == len(results):
        few = {1: "The result is", 2: "Both results are"}
        subject = few.get(len(results), f"All {len(results)} results are")
    cited = {id for result in closed for id in result["cites"]}
    return f"{subject} proved{f' from {count(len(cited), _THEOREM)}' if cited else ''}."


_THEOREM = "textbook theorem"


def _standing(results: list[Record]) -> str:
    """Results with no statements are judged by their steps alone."""
    total, statuses = len(results), Counter(result["status"] for result in results)
    standing, mended = total - statuses["not established"], statuses["stands after repair"]
    if not standing:
        return "This audit establishes none of the results."
    subject = f"The steps of {standing} of the {total} results stand"
    if standing == total:
        few = {1: "the result", 2: "both results"}
        subject = f"The steps of {few.get(total, f'all {total} results')} stand"
    return f"{subject}, {mended} after repair." if mended else f"{subject}."


def caveat(audit: Audit) -> str:
    results = audit.paper_results()
    stated = [result for result in results if result["statement"]]
    closed = [result for result in stated if audit.is_closed(result)]
    sentences = []
    if stated and (how := audit.paper.get("transcribed")):
        sentences.append(f"The statements were {how}.")
    if mended := [result for result in closed if audit.flaws(result)]:
        sentences.append(f"{_verb(mended, 'rests', 'rest')} on a repaired argument.")
    if taken := [r for r in closed if r["cites"] and not audit.by_id[r["name"]]["proof"]]:
        sentences.append(f"{_verb(taken, 'only restates', 'only restate')} what is cited.")
    if broken := [result for result in stated if result["chain"] == "broken"]:
        sentences.append(f"{_verb(broken, 'has a broken link', 'have broken links')}.")
    if opened := [result for result in stated if result not in closed + broken]:
        sentences.append(f"{_verb(opened, 'has', 'have')} links that remain open.")
    if failing := [r for r in results if r["status"] == "not established" and r not in stated]:
        sentences.append(f"{_verb(failing, 'is', 'are')} not established by this audit.")
    if unstated := [result for result in results if result not in stated]:
        sentences.append(f"{_verb(unstated, 'has', 'have')} no statement, and so no checked proof.")
    return " ".join(sentences)


def argument(audit: Audit, result: Record) -> str:
    """What the printed argument needed, in a word or two."""
    if audit.flaws(result):
        return "repaired" if all(e["repaired"] for e in audit.flaws(result)) else "flawed"
    return "misprints only" if result["errata"] else "no errata"


def sentence(audit: Audit, result: Record) -> str:
    steps = [claim for claim in audit.steps(result) if claim["id"] not in result["cites"]]
    rests = f"It rests on {count(len(steps), 'step')}"
    if audit.is_closed(result):
        cited = f", and on {count(len(result['cites']), _THEOREM)}" if result["cites"] else ""
        return f"{rests}, each proved from what it cites{cited}."
    rests += f": {breakdown(tally(steps))}." if steps else "."
    if not result["statement"]:
        return f"{rests} It has no statement here, so that they make a proof is not checked."
    return f"{rests} This audit does not prove it, which does not make it false."
