"""Reading what the experiments saved."""

from pathlib import Path
from typing import Any

from mathaudit.documents.files import read_json

FORMAT = 1

Record = dict[str, Any]


def load(path: str) -> list[Record]:
    """The workflow finds a figure's inputs from these calls, so write the path out in full."""
    if not Path(path).is_file():
        raise FileNotFoundError(
            f"there is no {path} in {Path.cwd()}; run `snakemake --cores 1 {path}` there first"
        )
    saved = read_json(Path(path))
    if saved.get("format") != FORMAT:
        raise ValueError(f"{path} has format {saved.get('format')}, and this code reads {FORMAT}")
    return saved["records"]


def select(records: list[Record], **wanted: object) -> list[Record]:
    return [record for record in records if all(record[k] == v for k, v in wanted.items())]


def one(records: list[Record], **wanted: object) -> Record:
    (record,) = select(records, **wanted)
    return record


def values(records: list[Record], key: str) -> list[Any]:
    return sorted({record[key] for record in records})


def middle(records: list[Record]) -> int:
    """The dimension at which the experiments vary the horizon."""
    dimensions = values(records, "d")
    return dimensions[(len(dimensions) - 1) // 2]
