"""Loading the sheet that a claim file declares. Such a file is trusted Python code."""

import runpy
import sys
from pathlib import Path

from mathaudit.documents.sheet import Sheet


def sheet_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*.py") if path.name[0] not in "._")


def load_sheet(path: Path) -> Sheet:
    folder = str(path.resolve().parent)
    if folder not in sys.path:
        sys.path.insert(0, folder)
    sheet = runpy.run_path(str(path), run_name=path.stem).get("sheet")
    if not isinstance(sheet, Sheet):
        raise ValueError(f"{path.name} does not define `sheet = Sheet(...)`")
    return sheet
