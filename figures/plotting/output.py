"""Saving a figure with its numbers and its caption, or showing it in a notebook."""

import csv
import io
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
lazy from IPython.display import Image, Markdown, display

from mathaudit.documents.files import replacing, write_json, write_text
from plotting.style import fill_short_scales

FOLDER = Path("results/figures")
# Fewer than a double holds, so that the last bits of a maths library rarely show.
DIGITS = 10

Rows = Sequence[Mapping[str, Any]]


def in_notebook() -> bool:
    return "ipykernel" in sys.modules


def write_csv(path: Path, rows: Rows) -> None:
    """The columns are all the rows' keys, in the order in which they first appear."""
    text = io.StringIO()
    header = list(dict.fromkeys(name for row in rows for name in row))
    writer = csv.DictWriter(text, header, lineterminator="\n")
    writer.writeheader()
    for row in rows:
        writer.writerow(
            {k: f"{v:.{DIGITS}g}" if isinstance(v, float) else v for k, v in row.items()}
        )
    write_text(path, text.getvalue())


def publish(
    figure: Figure,
    name: str,
    rows: Rows,
    *,
    order: int,
    title: str,
    caption: str,
    method: str = "",
    alt: str,
    table: Sequence[Sequence[str]] = (),
) -> None:
    """`rows` are the plotted numbers; the first row of `table` is its header.

    `caption` gives the conclusion. `method` says how it was reached, and the report folds it away.

    A notebook only shows the figure, since writing it again would make the report stale.
    """
    fill_short_scales(figure)
    if in_notebook():
        _show(figure, f"**{title}.** {caption}\n\n{method}", table)
        return
    with replacing(FOLDER / f"{name}.png") as scratch:
        figure.savefig(scratch, metadata={"Software": None})
    figure.set_layout_engine("none")  # the layout is known now, and costs as much as drawing
    with replacing(FOLDER / f"{name}.pdf") as scratch:
        figure.savefig(scratch, metadata={"Title": title, "CreationDate": None})
    write_csv(FOLDER / f"{name}.csv", rows)
    about = {"name": name, "order": order, "title": title, "caption": caption, "alt": alt}
    if method:
        about["method"] = method
    if table:
        about["table"] = {"columns": table[0], "rows": table[1:]}
    write_json(FOLDER / f"{name}.json", about)


def _show(figure: Figure, text: str, table: Sequence[Sequence[str]]) -> None:

    picture = io.BytesIO()
    figure.savefig(picture, format="png")
    lines = [table[0], ["---"] * len(table[0]), *table[1:]] if table else []
    grid = "\n".join(f"| {' | '.join(cells)} |" for cells in lines)
    display(Image(picture.getvalue(), retina=True), Markdown(f"{text}\n\n{grid}"))
