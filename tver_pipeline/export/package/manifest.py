"""datapackage.json: a Frictionless manifest of the package's files, and what the package states."""

import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from methodologies.revisions import REVISION
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.ingest.input_files import sha256_of
from tver_pipeline.ledger.rule import Line
from tver_pipeline.release import VERSION, libraries

MANIFEST, WORKBOOK, REPORT, WORD_DRAFT = "datapackage.json", "calculation.xlsx", "report.html", "report.docx"
PACKAGE_FORMAT = 3
# The library whose version can change each document.
MADE_WITH = {REPORT: "matplotlib", WORKBOOK: "xlsxwriter", WORD_DRAFT: "python-docx"}


class NotPacked(NamedTuple):
    """A file in inputs/ that no table reads."""

    path: str
    bytes: int
    hash: str


def statements(result: PeriodResult, language: str, ledger: Sequence[Line], not_packed: Sequence[NotPacked]) -> Any:
    """The part of the manifest that follows from the package's own contents."""
    return {
        "name": _slug(f"{result.project}-{result.period.id}"),
        "title": f"{result.about['name']}: {result.period.id}",
        "tver": {
            "format": PACKAGE_FORMAT,
            "exported_by": VERSION,
            "libraries": libraries(),
            "language": language,
            "results": result.summary(),
            "ledger": {"revision": REVISION, "lines": [line.as_data() for line in ledger]},
            "not_packed": [each._asdict() for each in not_packed],
        },
    }


def write_manifest(folder: Path, stated: Mapping[str, Any], of_build: Mapping[str, Any]) -> None:
    resources = [
        {
            "name": _slug(f"{place}-{name}"),
            "type": "file",
            "path": name,
            "bytes": path.stat().st_size,
            "hash": f"sha256:{sha256_of(path)}",
        }
        for place, (name, path) in enumerate(files_in(folder).items(), 1)
    ]
    manifest = {**stated, "tver": {**stated["tver"], **of_build}, "resources": resources}
    (folder / MANIFEST).write_bytes(json.dumps(manifest, ensure_ascii=False, indent=1).encode() + b"\n")


def files_in(folder: Path) -> dict[str, Path]:
    """By their paths from it, in order. A link is not followed."""
    found = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return dict(sorted((path.relative_to(folder).as_posix(), path) for path in found))


def _slug(text: str) -> str:
    """What Frictionless allows in a name."""
    return re.sub(r"[^a-z0-9._-]+", "-", text.lower()).strip("-") or "package"
