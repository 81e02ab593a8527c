"""Record what made a report. Dates live here, so that the verdicts stay byte-identical."""

import argparse
import json
import platform
from datetime import UTC, datetime
from importlib.metadata import distribution, version
from pathlib import Path

from mathaudit.documents.files import write_json
from sources import LIBRARIES


def installed_commit() -> str | None:
    """pip records the commit of a package that it installed from a git URL."""
    origin = json.loads(distribution("scftpl").read_text("direct_url.json") or "{}")
    return origin.get("vcs_info", {}).get("commit_id")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--config", type=json.loads, required=True)
    parser.add_argument("--checkout", required=True, help="what git describes, or 'none'")
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    commit, _, dirty = args.checkout.partition("-")
    provenance = {
        "commit": installed_commit() if commit == "none" else commit,
        "dirty": bool(dirty),
        "date": datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "versions": {name: version(name) for name in ("scftpl", "snakemake", *LIBRARIES)},
        "seed": args.config["seed"],
        "config": args.config,
    }
    write_json(args.out, provenance)


if __name__ == "__main__":
    main()
