"""Write the errata, ready to paste into a review, in Markdown and in LaTeX."""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path

from jinja2 import Environment

from mathaudit.documents.files import write_text
from mathaudit.report.audit import Audit
from mathaudit.report.escaping import markdown_formula, markdown_text, tex_formula, tex_text
from mathaudit.report.findings import gap_sentence, witness_sentence
from mathaudit.report.prose import translate
from mathaudit.report.templating import templates


def _write(
    audit: Audit,
    environment: Environment,
    template: str,
    text: Callable[[str], str],
    math: Callable[[str], str],
) -> str:
    prose = partial(translate, words=text, formula=math)
    environment.filters.update(text=text, math=math, prose=prose)
    environment.globals["witness"] = partial(witness_sentence, text=text, math=math)
    environment.globals["gap"] = partial(gap_sentence, audit, text=text, math=math)
    return environment.get_template(template).render(audit=audit)


def markdown(audit: Audit) -> str:
    return _write(audit, templates(), "errata.md", markdown_text, markdown_formula)


def latex(audit: Audit) -> str:
    # Jinja's usual delimiters are all common in LaTeX.
    environment = templates(
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
    )
    return _write(audit, environment, "errata.tex", tex_text, tex_formula)


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m mathaudit.report.errata", description=__doc__)
    for name in ("--verdicts", "--md", "--tex"):
        parser.add_argument(name, type=Path, required=True)
    options = parser.parse_args(arguments)
    audit = Audit.read(options.verdicts)
    write_text(options.md, markdown(audit))
    write_text(options.tex, latex(audit))


if __name__ == "__main__":
    main()
