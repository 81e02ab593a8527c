"""The typeset steps of a proof as nested lists, with the long branches folded."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from mathaudit.report.prose import prose_html

_LONGEST_UNFOLDED = 8


def proof_html(lines: Sequence[Any]) -> Markup:
    """Each line is its depth and its text, and the deeper lines after it are its premises."""
    branches: list[list[Any]] = []
    for line in lines:
        if branches and line[0] > branches[-1][0][0]:
            branches[-1].append(line)
        else:
            branches.append([line])
    items = (_item(prose_html(first[1]), below) for first, *below in branches)
    return Markup('<ul class="derivation">{}</ul>').format(Markup().join(items))


def _item(text: Markup, below: list[Any]) -> Markup:
    rest = proof_html(below) if below else Markup()
    if len(below) > _LONGEST_UNFOLDED and not _is_one_branch(below):
        fold = Markup("<details><summary>{} steps</summary>{}</details>")
        rest = fold.format(len(below), rest)
    return Markup("<li>{}{}</li>").format(text, rest)


def _is_one_branch(lines: list[Any]) -> bool:
    """Folding each link of a straight chain would cost a click for every line."""
    return all(line[0] > lines[0][0] for line in lines[1:])
