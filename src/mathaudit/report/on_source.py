"""The sentences on a paper's source: the print, a revision, and how far a partial audit goes."""

from collections import Counter

from mathaudit.report.audit import Audit, Record
from mathaudit.report.findings import claims_headline, count, errata_headline, listed

PRINT = {
    "matches": "matches the checked formula",
    "differs": "differs from the checked formula",
    "not read": "not compared by machine",
}
TOUCHES = {
    "changed": "Its print has changed.",
    "removed": "Its print is no longer in the source.",
    "as checked": "Its print has changed, and now is the formula that was checked.",
    "definition": "A display that defines one of its symbols has changed.",
}
_MOST_LISTED = 10


def print_sentence(audit: Audit) -> str:
    states = Counter(claim["print"] for claim in audit.claims if "print" in claim)
    if not states:
        return ""
    return (
        f"Of {count(states.total(), 'claim')} at displays, compared with the source by machine: "
        f"{states['matches']} as printed, {states['differs']} in another form, and "
        f"{states['not read']} not compared."
    )


def revision_headline(revision: Record) -> str:
    changed = count(len(revision["changed"]), "display")
    others = f"{len(revision['removed'])} removed and {len(revision['added'])} added"
    return f"The source given is a revision: {changed} changed, {others}."


def revision_detail(revision: Record) -> str:
    claims, results = count(len(revision["claims"]), "claim"), len(revision["results"])
    fixed = sum(erratum["status"] == "fixed" for erratum in revision["errata"])
    errata = count(len(revision["errata"]), "erratum", "errata")
    fixes = f" It fixes {fixed} of the {errata}." if revision["errata"] else ""
    return f"That touches {claims} and {count(results, 'result')}.{fixes}"


def revision_errata(audit: Audit) -> str:
    errata = audit.revision["errata"] if audit.revision else ()
    fixed = [str(k) for k, erratum in enumerate(errata, 1) if erratum["status"] == "fixed"]
    which = f"item{'s' * (len(fixed) > 1)} {listed(fixed)}" if fixed else "none of them"
    return f"The items below are on the text that was audited; the revision fixes {which}."


def fresh_sentence(fresh: Record) -> str:
    """Only the formula is the revision's, so a failure may lie with the old hypotheses."""
    opening = "The revised formula, checked afresh under the hypotheses of the claim"
    link = (fresh.get("link") or {}).get("status")
    if fresh["verdict"] == "undecided" and link in ("holds", "fails"):
        return (
            f"{opening}, {'follows' if link == 'holds' else 'does not follow'} from what it cites."
        )
    return f"{opening}, is {'not checked' if fresh['verdict'] == 'error' else fresh['verdict']}."


def extent_headline(audit: Audit) -> str:
    claims, left = audit.of_origin("paper"), audit.not_examined
    to_do = sum(not entry["skipped"] for entry in left)
    return f"{count(len(claims), 'link')} checked, {to_do} to do, {len(left) - to_do} set apart."


def extent_detail(audit: Audit) -> str:
    claims = audit.of_origin("paper")
    drafts = sum("draft" in claim for claim in claims)
    confirmed = f"Confirmed by the reviewer: {len(claims) - drafts}."
    return confirmed + f" Under guessed declarations: {drafts}." * bool(drafts)


def drafts_sentence(audit: Audit) -> str:
    stuck = sum("case" in claim["evidence"] for claim in audit.claims if "draft" in claim)
    verb = count(stuck, "unconfirmed link does", "unconfirmed links do")
    return f"{verb} not follow from what was declared: hypotheses may be missing." * bool(stuck)


def terminal_summary(audit: Audit) -> list[str]:
    lines = [f"{extent_headline(audit)} {extent_detail(audit)}", claims_headline(audit)]
    lines += [drafts_sentence(audit), errata_headline(audit)]
    if audit.errata:
        lines[-1] += f" See {listed(erratum['claim'] for erratum in audit.errata[:_MOST_LISTED])}."
    if audit.revision:
        lines.append(f"{revision_headline(audit.revision)} {revision_detail(audit.revision)}")
    return list(filter(None, lines))
