"""Adding to verdicts.json what holding its claims against a source has found."""

from collections.abc import Mapping

from mathaudit.audit.records import Record


def with_source(verdicts: Record, held: Record) -> Record:
    """The verdicts stay those on the text that was audited; a revision is reported beside them."""
    claims = []
    for claim in verdicts["claims"]:
        found = held["printed"].get(claim["id"]) if claim["origin"] == "paper" else None
        beside = {"why": found["why"], "latex": found["latex"]} if found else {}
        claims.append(claim | {"print": found["state"], "printed": beside} if found else claim)
    displays = [row | {"source": held["displays"].get(row["id"])} for row in verdicts["displays"]]
    is_revised = held["sha256"] != verdicts["paper"]["sha256"]
    revision = {"revision": _revision(verdicts, held)} if is_revised else {}
    return verdicts | {"claims": claims, "displays": displays} | revision


def _revision(verdicts: Record, held: Record) -> Record:
    touched: Mapping[str, Record] = held["touched"]
    return {
        **{key: held[key] for key in ("sha256", "changed", "removed", "added")},
        "claims": [
            {"id": id, "how": touch["how"], "fresh": touch["fresh"]}
            for id, touch in touched.items()
        ],
        "results": [
            result["name"]
            for result in verdicts["results"]
            if result["name"] in held["restated"] or touched.keys() & set(result["rests_on"])
        ],
        "errata": [
            {"claim": erratum["claim"], "status": _fate(erratum, touched.get(erratum["claim"]))}
            for erratum in verdicts["errata"]
        ],
    }


def _fate(erratum: Record, touch: Record | None) -> str:
    if not touch:
        return "unchanged"
    fresh = touch["fresh"] or {}
    verdict, link = fresh.get("verdict"), (fresh.get("link") or {}).get("status")
    # A gap held already: only its repair closes it.
    now_holds = (verdict in ("proved", "supported") or link == "holds") and erratum["kind"] != "gap"
    if now_holds or (touch["is_repair"] and erratum["repaired"]):
        return "fixed"
    if touch["how"] == "removed":
        return "removed"
    return "still fails" if verdict == "refuted" else "to be read again"
