"""Each claim beside its print, and what a revision of the source does to it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from mathaudit.audit.printed.comparison import Comparison, compare_links, overall
from mathaudit.audit.records import FORMAT, Record
from mathaudit.documents.claim import Claim
from mathaudit.documents.paper.layout import essence
from mathaudit.documents.paper.links import flattened, split_links
from mathaudit.documents.paper.outline import Outline
from mathaudit.documents.paper.revisions import (
    Fingerprint,
    compare,
    fingerprints,
    formulas,
    is_display,
    link_digest,
)
from mathaudit.documents.paper.structure import Formula
from mathaudit.formula.latex import Printer
from mathaudit.formula.tree import symbols
from mathaudit.kernel.binding import names_in

Recheck = Callable[[Sequence[Claim]], Iterable[Record]]


class Versions:
    """The text that was audited, known by its fingerprints, and the source that is at hand."""

    def __init__(self, audited: Sequence[Fingerprint], outline: Outline) -> None:
        now, prints = {formula.id: formula for formula in formulas(outline)}, fingerprints(outline)
        self.outline = outline
        self.displays = compare(audited, prints, displays=True)
        inline = compare(audited, prints, displays=False)
        self.now = {old: now[new] for old, new in (self.displays.kept | inline.kept).items()}
        self.altered = {*self.displays.changed, *inline.changed}
        self.gone = {*self.displays.removed, *inline.removed}
        self._links = {old.id: old.links for old in audited}
        self._on_line = defaultdict[int, list[str]](list)
        for old in audited:
            if not is_display(old.id):
                self._on_line[old.line].append(old.id)
        self._redefined = [
            (id.partition("#")[0], essence(link.left))
            for id in self.displays.changed
            for link in split_links(self.now[id].latex)
            if link.relation in ("=", ":=") and link_digest(link) not in self._links[id]
        ]

    def places(self, claim: Claim) -> list[str]:
        """The audited formulas at which a claim stands: its displays, or else its line's."""
        return list(claim.displays) or self._on_line.get(claim.line or 0, [])

    def is_new(self, comparison: Comparison, places: Iterable[str]) -> bool:
        old = {digest for place in places for digest in self._links.get(place, ())}
        links = comparison.printed.links if comparison.printed else ()
        return any(link_digest(link) not in old for link in links)

    def redefines(self, claim: Claim) -> bool:
        """Whether a changed display of the claim's section defines a name that it uses."""
        if not (claim.statement and self._redefined):
            return False
        show = Printer(claim.statement.notation)
        heads = (essence(show(head)) for head, _ in claim.statement.definitions)
        return any((claim.section, head) in self._redefined for head in heads)


def hold(claims: Sequence[Claim], versions: Versions, recheck: Recheck) -> Record:
    """What `with_source` adds to the verdicts. `recheck` checks claims as the revision has them."""
    by_id = {claim.id: claim for claim in claims}
    printed, touched, fresh = {}, dict[str, Record](), []
    for claim in claims:
        if claim.origin != "paper":
            continue
        places = versions.places(claim)
        present = [versions.now[place] for place in places if place in versions.now]
        found = compare_links(claim.statement, present) if claim.statement and present else []
        if claim.displays:
            printed[claim.id] = _printed(claim, present, found)
        if touch := _touch(claim, versions, found):
            touched[claim.id] = {"how": touch, "fresh": None, "is_repair": False}
            if revised := _as_revised(claim, versions, found):
                fresh.append(revised)
            if repair := claim.erratum and by_id.get(claim.erratum.repair):
                touched[claim.id]["is_repair"] = _is_now_printed(repair, places, versions)
    for record in recheck(fresh) if fresh else ():
        touched[record["id"]]["fresh"] = record
    added = [f for f in versions.outline.displays if f.id in versions.displays.added]
    return {
        "format": FORMAT,
        "sha256": versions.outline.sha256,
        "printed": printed,
        "displays": {id: _shown(f) for id, f in versions.now.items() if is_display(id)},
        "changed": versions.displays.changed,
        "removed": versions.displays.removed,
        "added": list(map(_shown, added)),
        "touched": touched,
        "restated": _restated(versions),
    }


def _shown(formula: Formula) -> Record:
    latex = flattened(formula.latex)
    return {"id": formula.id, "file": formula.file, "line": formula.line, "latex": latex}


def _printed(claim: Claim, present: Sequence[Formula], found: Sequence[Comparison]) -> Record:
    state = overall(found)
    why = next((comparison.why for comparison in found if comparison.state == state), "")
    if not present:
        why = "The source no longer has this display."
    elif not claim.statement:
        why = "The claim has no checked formula."
    spans = [comparison.printed for comparison in found if comparison.printed]
    links = dict.fromkeys(span.latex for span in spans)
    return {
        "state": state,
        "why": why,
        "latex": list(links) or [flattened(formula.latex) for formula in present],
    }


def _touch(claim: Claim, versions: Versions, found: Sequence[Comparison]) -> str | None:
    """A claim is untouched only if each of its links is found as it was printed before."""
    places = versions.places(claim)
    is_altered = not versions.altered.isdisjoint(places)
    is_gone = not versions.gone.isdisjoint(places)
    if not (is_altered or is_gone):
        return "definition" if versions.redefines(claim) else None
    if overall(found) != "matches":
        return "changed" if is_altered else "removed"
    return "as checked" if any(versions.is_new(one, places) for one in found) else None


def _as_revised(claim: Claim, versions: Versions, found: Sequence[Comparison]) -> Claim | None:
    """The claim with the revised links for its own, if they use no name that it lacks."""
    if not claim.statement or overall(found) != "differs":
        return None
    old, links = claim.statement, []
    for link, comparison in zip(old.links, found, strict=True):
        is_new = versions.is_new(comparison, versions.places(claim))
        if comparison.state == "matches":
            links.append(link)
        elif is_new and comparison.printed and (revised := comparison.printed.relation):
            links.append(revised)
        else:
            return None
    sides = [side for link in links for side in (link.left, link.right)]
    known = symbols(*old.formulas()) | names_in([*old.variables, *old.quantities])
    if not symbols(*sides).union(*(side.free for side in sides)) <= known:
        return None
    return replace(claim, statement=replace(old, links=tuple(links)), erratum=None)


def _is_now_printed(repair: Claim, places: Sequence[str], versions: Versions) -> bool:
    present = [versions.now[place] for place in places if place in versions.now]
    found = compare_links(repair.statement, present) if repair.statement else []
    return overall(found) == "matches" and any(versions.is_new(one, places) for one in found)


def _restated(versions: Versions) -> list[str]:
    """The results, by their names in the source at hand, whose statement or printed proof has
    changed. A chain may do without a printed step, and its result is touched all the same."""
    changed = [versions.now[id] for id in versions.altered]
    ids = {formula.id for formula in changed}
    argued = (
        result.name for result in versions.outline.results if not ids.isdisjoint(result.proof)
    )
    return sorted({formula.within for formula in changed if formula.within}.union(argued))
