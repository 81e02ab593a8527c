"""Turn a percent script into an executed notebook, run in the current folder."""

import argparse
import os
import re
import sys
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient

from mathaudit.audit.options import add_settings
from mathaudit.documents.files import write_text

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def write_settings(notebook: nbformat.NotebookNode, args: argparse.Namespace) -> None:
    """Spell the settings out where a claim file calls `show`, so that a rerun by hand has them."""
    call = (
        f"show(sheet, seed={args.seed}, digits={args.digits}, samples={args.samples},"
        f" timeout={args.timeout:g})"
    )
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.source = re.sub(r"\bshow\(sheet\)", call, cell.source)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("script", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    add_settings(parser)
    args = parser.parse_args()
    notebook = jupytext.read(args.script, fmt="py:percent")
    write_settings(notebook, args)
    notebook.metadata["kernelspec"] = KERNEL
    client = NotebookClient(notebook, kernel_name=KERNEL["name"], timeout=None, record_timing=False)
    # A "python3" kernel that the user registered may belong to another environment.
    client.km = client.create_kernel_manager()
    client.km.kernel_spec.argv[0] = sys.executable
    client.execute(env={**os.environ, "PYTHONPATH": str(args.script.resolve().parent)})
    write_text(args.out, nbformat.writes(notebook))


if __name__ == "__main__":
    main()
