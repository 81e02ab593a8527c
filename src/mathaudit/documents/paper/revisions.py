"""Finding the formulas of one version of a paper in another, by fingerprints alone.

A fingerprint does not give its formula away, so an audit can keep it without keeping the source.
"""

import base64
import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from mathaudit.documents.paper.layout import essence
from mathaudit.documents.paper.links import Link, split_links
from mathaudit.documents.paper.outline import Outline
from mathaudit.documents.paper.structure import Formula

SKETCH_SIZE = 16
# How alike two formulas must be to count as one that was edited: in place, or moved as well.
_ALIKE_IN_PLACE, _ALIKE_ANYWHERE = 0.25, 0.6
_MAX_PAIRS = 250_000


def digest(signs: Iterable[str], length: int = 8) -> str:
    hashed = hashlib.sha256(" ".join(signs).encode()).digest()
    return base64.b32encode(hashed).decode().lower()[:length]


def link_digest(link: Link) -> str:
    return digest(essence(link.latex), 6)


@dataclass(frozen=True)
class Fingerprint:
    """`pieces` are digests of neighbouring signs. A sketch has only the first few of them."""

    id: str
    line: int
    whole: str
    links: tuple[str, ...] = ()
    pieces: tuple[str, ...] = ()
    labels: tuple[str, ...] = ()
    is_sketch: bool = False

    def likeness(self, new: Fingerprint) -> float:
        """The share of their pieces that both have, estimated if this one is a sketch."""
        is_cut = self.is_sketch and len(self.pieces) == SKETCH_SIZE
        theirs = {piece for piece in new.pieces if not is_cut or piece <= self.pieces[-1]}
        return len(theirs.intersection(self.pieces)) / max(1, len(theirs.union(self.pieces)))


def is_display(id: str) -> bool:
    return "#" in id


def formulas(outline: Outline) -> list[Formula]:
    """The displays, then the formulas of the running text that state a relation."""
    return outline.displays + [formula for formula in outline.inline if split_links(formula.latex)]


def fingerprints(outline: Outline) -> list[Fingerprint]:
    return list(map(_fingerprint, formulas(outline)))


def _fingerprint(formula: Formula) -> Fingerprint:
    signs = essence(formula.latex)
    pairs = set(zip(["", *signs], [*signs, ""], strict=True))
    return Fingerprint(
        formula.id,
        formula.line,
        digest(signs),
        tuple(map(link_digest, split_links(formula.latex))),
        tuple(sorted({digest(pair, 3) for pair in pairs})),
        tuple(digest([label], 6) for label in formula.labels),
    )


@dataclass(frozen=True)
class Revision:
    """`kept` maps each old id to the new one, for changed formulas too."""

    kept: dict[str, str]
    changed: list[str]
    removed: list[str]
    added: list[str]


def compare(old: Sequence[Fingerprint], new: Sequence[Fingerprint], displays: bool) -> Revision:
    """Of the displays, or of the formulas in the running text."""
    old, new = ([f for f in version if is_display(f.id) == displays] for version in (old, new))
    pairs, gaps = _in_order(old, new)
    _pair_moved(old, new, pairs)
    for olds, news in gaps:
        _pair_alike(old, new, olds, news, pairs, _ALIKE_IN_PLACE)
    _pair_alike(old, new, range(len(old)), range(len(new)), pairs, _ALIKE_ANYWHERE)
    taken = set(pairs.values())
    return Revision(
        kept={old[i].id: new[pairs[i]].id for i in sorted(pairs)},
        changed=[old[i].id for i in sorted(pairs) if old[i].whole != new[pairs[i]].whole],
        removed=[formula.id for i, formula in enumerate(old) if i not in pairs],
        added=[formula.id for j, formula in enumerate(new) if j not in taken],
    )


def _in_order(
    old: Sequence[Fingerprint], new: Sequence[Fingerprint]
) -> tuple[dict[int, int], list[tuple[range, range]]]:
    """The runs that are the same in both, and the stretches between them."""
    matcher = SequenceMatcher(None, [f.whole for f in old], [f.whole for f in new], autojunk=False)
    pairs, gaps = dict[int, int](), []
    for what, *ends in matcher.get_opcodes():
        olds, news = range(*ends[:2]), range(*ends[2:])
        if what == "equal":
            pairs.update(zip(olds, news, strict=True))
        elif what == "replace":
            gaps.append((olds, news))
    return pairs, gaps


def _pair_moved(
    old: Sequence[Fingerprint], new: Sequence[Fingerprint], pairs: dict[int, int]
) -> None:
    taken, free = set(pairs.values()), defaultdict[str, list[int]](list)
    for j in reversed(range(len(new))):
        if j not in taken:
            free[new[j].whole].append(j)
    for i, formula in enumerate(old):
        if i not in pairs and free[formula.whole]:
            pairs[i] = free[formula.whole].pop()


def _pair_alike(
    old: Sequence[Fingerprint],
    new: Sequence[Fingerprint],
    olds: Iterable[int],
    news: Iterable[int],
    pairs: dict[int, int],
    least: float,
) -> None:
    """The likest first. A label in common settles it."""
    taken = set(pairs.values())
    olds, news = [i for i in olds if i not in pairs], [j for j in news if j not in taken]
    reach = _MAX_PAIRS // max(1, len(olds)) // 2
    scored = [
        (old[i].likeness(new[j]) + any(label in new[j].labels for label in old[i].labels), i, j)
        for k, i in enumerate(olds)
        for j in news[max(0, k - reach) : k + reach + 1]
    ]
    for score, i, j in sorted(scored, key=lambda entry: -entry[0]):
        if score >= least and i not in pairs and j not in taken:
            pairs[i] = j
            taken.add(j)
