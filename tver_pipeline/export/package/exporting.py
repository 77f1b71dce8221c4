"""The verification package: a folder that holds all that a verifier needs, and a manifest of its hashes."""

import codecs
import json
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path, PurePosixPath
from typing import Any

import pandas as pd

from methodologies.findings import refusal
from methodologies.tables import TABLES
from tver_pipeline import __version__
from tver_pipeline.calculate.ledger import COLUMNS, OUTCOME, Line
from tver_pipeline.export.csv_text import csv_blocks, dated_as_written
from tver_pipeline.figures import FIGURES, TONNES, Summary
from tver_pipeline.ingest.input_files import sha256_of
from tver_pipeline.warehouse.ledgers import lines_of
from tver_pipeline.warehouse.parquet import arrow_table, read_frame, write_parquet
from tver_pipeline.warehouse.periods import Build, StoredPeriod
from tver_pipeline.warehouse.snapshots import code_version
from tver_pipeline.warehouse.store import UNFINISHED, one_at_a_time, read_json, write_json
from tver_pipeline.warehouse.stored_results import result_of
from tver_pipeline.workspace.folders import SETTINGS_FILE

MANIFEST, WORKBOOK, REPORT = "datapackage.json", "calculation.xlsx", "report.html"
PACKAGE_FORMAT = 2
_DIGESTS = ("fingerprint", "findings")  # the first release stored no digest of its findings
_LAST_EXPORT = "last-export.json"


def export(build: Build, out: Path, language: str = "en", ledger: Sequence[Line] | None = None) -> str:
    """Writes the package as the folder `out`, and returns its digest.

    A locked build's package is the one kept when it was locked, so that its digest outlives upgrades.
    """
    out, ledger = out.resolve(), ledger or ledger_of(build)
    out.mkdir(parents=True, exist_ok=True)
    _replaceable_files(out)
    with tempfile.TemporaryDirectory(prefix=UNFINISHED, dir=out.parent) as scratch:
        made, kept = Path(scratch, "package"), build.folder / f"package-{language}"
        shutil.copytree(kept, made) if (kept / MANIFEST).exists() else _write(build, made, language, ledger)
        with one_at_a_time(build.period.folder / "export.lock"):
            for path in _replaceable_files(out):
                path.unlink()
            for path in sorted(_files_in(made), key=lambda path: path.name == MANIFEST):
                (target := out / path.relative_to(made)).parent.mkdir(parents=True, exist_ok=True)
                shutil.move(path, target)
            write_json(
                build.period.folder / _LAST_EXPORT,
                {"language": language, "build": build.id, "ledger": [line.as_data() for line in ledger]},
            )
            return sha256_of(out / MANIFEST)


def usual_folder(period: StoredPeriod) -> Path:
    return period.warehouse.workspace.exports / period.project / period.id


def is_exported(build: Build) -> bool:
    """Whether the usual folder holds a package of this result."""
    try:
        manifest = json.loads((usual_folder(build.period) / MANIFEST).read_bytes())
        return all(manifest["tver"].get(key) == build.record.get(key) for key in _DIGESTS)
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return False


def keep_package(build: Build, language: str | None, ledger: Sequence[Line]) -> str:
    """By default in the language last exported, so that its digest is that of the package which was verified."""
    language = language or (read_json(build.period.folder / _LAST_EXPORT) or {"language": "en"})["language"]
    return export(build, build.folder / f"package-{language}", language, ledger)


def ledger_of(build: Build) -> list[Line]:
    """The one that its package shows, which ends with its period."""
    for path in sorted(build.folder.glob(f"package-*/{MANIFEST}")):
        if kept := read_json(path)["tver"].get("ledger"):
            return [Line(**line) for line in kept["lines"]]
    return lines_of(build)


def ledger_to_lock(build: Build) -> list[Line]:
    """That of the last export, if it still issues the same, so that locking an earlier period keeps this digest."""
    ledger, last = ledger_of(build), read_json(build.period.folder / _LAST_EXPORT) or {}
    sent = [Line(**line) for line in last["ledger"]] if last.get("build") == build.id else ledger
    return sent if sent[-1] == ledger[-1] else ledger


def result_tables(summary: Summary, ledger: Sequence[Line]) -> dict[str, pd.DataFrame]:
    parts = [
        summary | {"year": vintage["year"], "component": part["id"]} | part
        for vintage in summary["vintages"]
        for part in vintage.get("components", ())
    ]
    components = pd.DataFrame(parts, columns=["project", "period", "year", "component", *TONNES])
    lines = pd.DataFrame([line.as_data() for line in ledger], columns=list(COLUMNS))
    return {
        **({"results/components": components} if parts else {}),
        "results/ledger": lines.astype(dict.fromkeys(("credits", "credits_now", *OUTCOME), float)),
        "results/period": pd.DataFrame([summary], columns=["project", "period", "start", "end", *FIGURES]),
        "results/vintages": pd.DataFrame(
            [summary | each for each in summary["vintages"]], columns=["project", "period", "year", *FIGURES]
        ),
    }


def validated_tables(
    component: str, tables: Mapping[str, pd.DataFrame]
) -> Iterator[tuple[str, pd.DataFrame, pd.DataFrame]]:
    """Each with its path, its rows, and its rows as CSV shows them."""
    for name, rows in tables.items():
        yield PurePosixPath("tables", component, name).as_posix(), rows, dated_as_written(rows, TABLES[name].dated_by)


def csv_file(rows: pd.DataFrame) -> Iterator[bytes]:
    """With a byte-order mark, without which Excel garbles Thai."""
    yield codecs.BOM_UTF8
    yield from csv_blocks(rows)


def _files_in(folder: Path) -> list[Path]:
    return sorted((path for path in folder.rglob("*") if not path.is_dir()), key=Path.as_posix)


def _replaceable_files(out: Path) -> list[Path]:
    """Only an earlier package is replaced, and only if nothing in it was added or changed."""
    present = _files_in(out)
    try:
        listed = {r["path"]: r["hash"] for r in json.loads((out / MANIFEST).read_bytes())["resources"]}
    except (OSError, ValueError, KeyError, TypeError):
        listed = {}
    for path in present:
        name = path.relative_to(out).as_posix()
        if listed.get(name) != f"sha256:{sha256_of(path)}" and not (listed and name == MANIFEST):
            raise refusal("folder-in-use", folder=out, name=name)
    return present


def _write(build: Build, folder: Path, language: str, ledger: Sequence[Line]) -> None:
    from tver_pipeline.export.report.html import report_html
    from tver_pipeline.export.workbook.calculation import write_workbook

    result, snapshot = result_of(build), build.snapshot
    for name, digest in [
        (SETTINGS_FILE, snapshot.settings),
        *((name, digest) for name, digest, _ in (*snapshot.inputs, *snapshot.evidence)),
    ]:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(build.period.warehouse.evidence(digest), folder / name)
        if sha256_of(folder / name) != digest:
            raise refusal("damaged-warehouse/evidence", name=name)
    summary = build.record["summary"]
    plain = result_tables(summary, ledger) | {"results/lineage": read_frame(build.folder / "lineage.parquet")}
    tables = [table for each in result.components for table in validated_tables(each.id, each.tables)]
    tables += [(name, rows, rows) for name, rows in plain.items()]
    for name, rows, as_csv in tables:
        write_parquet(folder / f"{name}.parquet", arrow_table(rows))
        with (folder / f"{name}.csv").open("wb") as file:
            file.writelines(csv_file(as_csv))
    write_workbook(result, folder / WORKBOOK, language, ledger)
    (folder / REPORT).write_bytes(report_html(result, language, ledger).encode())
    manifest = {
        "name": _slug(f"{result.project}-{result.period.id}"),
        "title": f"{result.about['name']}: {result.period.id}",
        "tver": {
            "format": PACKAGE_FORMAT,
            "release": build.record["release"],
            "exported_by": __version__,
            "code": build.record["code"],
            **{key: build.record[key] for key in _DIGESTS if key in build.record},
            "results": summary,
            "ledger": {"code": code_version(), "lines": [line.as_data() for line in ledger]},
        },
        "resources": [_resource(place, path, folder) for place, path in enumerate(_files_in(folder), 1)],
    }
    (folder / MANIFEST).write_bytes(json.dumps(manifest, ensure_ascii=False, indent=1).encode() + b"\n")


def _resource(place: int, path: Path, folder: Path) -> dict[str, Any]:
    name = path.relative_to(folder).as_posix()
    return {
        "name": _slug(f"{place}-{name}"),
        "path": name,
        "bytes": path.stat().st_size,
        "hash": f"sha256:{sha256_of(path)}",
    }


def _slug(text: str) -> str:
    """What Frictionless allows in a name."""
    return re.sub(r"[^a-z0-9._-]+", "-", text.lower()).strip("-") or "package"
