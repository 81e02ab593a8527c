"""The Jinja environment that the page and the errata share."""

from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from mathaudit.report import findings, on_results, on_source


def templates(**options: Any) -> Environment:
    environment = Environment(
        loader=PackageLoader("mathaudit.report", "templates"),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **options,
    )
    environment.globals.update(say=findings, on_source=on_source, on_results=on_results)
    return environment
