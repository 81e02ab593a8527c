"""Putting the page together. Everything it needs is inside it, so it makes no request."""

import base64
import hashlib
import json
import re
import shlex
import struct
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import Any

from markupsafe import Markup, escape

from mathaudit.kernel.verdicts import Settings
from mathaudit.report import findings, proofs
from mathaudit.report.audit import (
    MARKS,
    ORIGINS,
    Audit,
    Record,
    anchor,
    claim_anchor,
    read_input,
    tally,
)
from mathaudit.report.certified import Certified
from mathaudit.report.font import maths_font
from mathaudit.report.mathml import mathml
from mathaudit.report.proof_html import proof_html
from mathaudit.report.prose import formulas_html, prose_html, prose_text, visible
from mathaudit.report.templating import templates

_STATIC = files("mathaudit.report") / "static"


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


def read_figure(path: Path) -> Record:
    """A figure's description, with the PNG that lies beside it."""
    figure = read_input(path, "name", "order", "title", "caption", "alt")
    picture = path.with_suffix(".png")
    png = picture.read_bytes() if picture.is_file() else b""
    if not png.startswith(b"\x89PNG") or len(png) < 24:
        raise SystemExit(f"{picture}: missing, or not a PNG file")
    width, height = struct.unpack(">II", png[16:24])
    return {**figure, "png": _base64(png), "width": width, "height": height}


def recheck_command(claim: Record, recheck: str | None, config: Record) -> str | None:
    """The shell command that repeats this run's check of a claim, if there is one.

    `recheck` is how the command starts for the paper's claims; it is trusted and all else quoted.
    """
    if claim["origin"] == "reviewer":
        file = claim["file"] or config.get("claims")
        return file and f"mathaudit check {shlex.quote('./' * file.startswith('-') + file)}"
    if not (recheck and claim["statement"]) or claim["verdict"] == "assumed":
        return None
    words = [claim["id"]]
    for name in ("digits", "samples", "seed"):
        if name in config and config[name] != getattr(Settings, name):
            words += [f"--{name}", str(config[name])]
    return f"{recheck} {shlex.join(words)}"


def _value_text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.6g}"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _tied(sentence: str) -> str:
    """Keep each number on one line with the word after it."""
    return re.sub(r"(?<=\d) ", "\u00a0", sentence)


def _linked(audit: Audit, words: str) -> str:
    """Escaped text in which each claim's id is a link to that claim."""

    def link(match: re.Match[str]) -> str:
        if match[0] not in audit.by_id:
            return match[0]
        return f'<a class="id" href="#{anchor("claim", match[0])}">{match[0]}</a>'

    return re.sub(r"\b[a-z0-9]+\.[a-z0-9]+(-[a-z0-9]+)*", link, str(escape(words)))


def _disguised_names(claim: Record) -> dict[str, str]:
    """The variables that the evidence calls by a name that their symbol does not give away."""
    given = set(re.findall(r"(\w+)(?: = | in |\": )", json.dumps(claim["evidence"])))
    notation = claim.get("notation", {}).items()
    return {name: tex for name, tex in notation if name in given and tex.lstrip("\\") != name}


def _search_text(claim: Record) -> str:
    """What a search matches besides the words on the claim's card."""
    title = "" if claim["origin"] == "reviewer" else prose_text(claim["title"])
    return f"{claim['statement']} {title}"


def render(
    audit: Audit,
    provenance: Record,
    mutation: Record | None = None,
    figures: Sequence[Record] = (),
    recheck: str | None = None,
    certified: Certified | None = None,
) -> str:
    environment = templates(autoescape=True)
    environment.filters.update(
        math=mathml,
        formulas=formulas_html,
        prose=prose_html,
        proof=proof_html,
        linked=partial(prose_html, words=partial(_linked, audit)),
        plain=prose_text,
        value=_value_text,
        tally=tally,
        tied=_tied,
    )
    mutants = defaultdict(list)
    for mutant in mutation["mutants"] if mutation else ():
        mutants[mutant["claim"]].append(mutant)
    environment.globals.update(
        audit=audit,
        coq=certified,
        proofs=proofs,
        gap=lambda erratum: Markup(findings.gap_sentence(audit, erratum, escape, mathml)),
        mutants=mutants,
        MARKS=MARKS,
        ORIGINS=ORIGINS,
        anchor=anchor,
        claim_anchor=claim_anchor,
        witness=lambda claim, key="witness": Markup(
            findings.witness_sentence(claim, escape, mathml, key)
        ),
        disguised_names=_disguised_names,
        search_text=_search_text,
        command=lambda claim: recheck_command(claim, recheck, provenance["config"]),
    )
    script = (_STATIC / "report.js").read_text(encoding="utf-8")
    body = environment.get_template("body.html").render(
        provenance=provenance,
        mutation=mutation,
        figures=sorted(figures, key=lambda figure: (figure["order"], figure["name"])),
        recheck=recheck,
    )
    page = environment.get_template("page.html").render(
        body=Markup(body),
        font=_base64(maths_font(body + "<>&'\"")),
        style=Markup((_STATIC / "report.css").read_text(encoding="utf-8")),
        script=Markup(script),
        script_hash=_base64(hashlib.sha256(script.encode()).digest()),
    )
    return visible(page)
