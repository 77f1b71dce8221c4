"""Removes superseded builds, and the stored files and tables that only they needed."""

import secrets
import shutil
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from tver_pipeline.warehouse.periods import ABANDONED_AFTER_SECONDS, RECORD, Build, StoredPeriod, stored_periods
from tver_pipeline.warehouse.store import UNFINISHED, Warehouse, file_lock, read_json, rename


class Unneeded(NamedTuple):
    builds: list[Path]
    tables: list[Path]
    evidence: list[Path]


def unneeded(warehouse: Warehouse, batches_in_use: Callable[[str, set[Path]], Iterable[Path]]) -> Unneeded:
    """By no current build, none that was ever locked, and none that may yet be finished.

    `batches_in_use` is given a project and the files that are kept. It names the batches that later builds will use.
    Raises DataError if a record is damaged, since what it needs is then not known.
    """
    builds: list[Path] = []
    needed: set[Path] = set()
    for period in stored_periods(warehouse):
        kept = _kept_builds(period)
        for folder in sorted(period.folder.glob("builds/*/")):
            if folder.name in kept:
                needed.update(_needs(Build(period, folder.name)))
            else:
                builds.append(folder)
    needed.update([path for project in warehouse.project_ids() for path in batches_in_use(project, needed)])
    tables = [*warehouse.root.glob("projects/*/tables/*"), *warehouse.root.glob("projects/*/rows/*")]
    evidence = warehouse.root.glob("evidence/*/*")
    return Unneeded(
        builds,
        sorted(path for path in tables if path.with_suffix(".parquet") not in needed),
        sorted(path for path in evidence if path not in needed),
    )


def remove(warehouse: Warehouse, found: Unneeded) -> None:
    """Builds go first, each in one rename, so that none is ever left without its files."""
    with file_lock(warehouse.root / "catalog.lock"):
        for folder in found.builds:
            rename(folder, aside := warehouse.root / f"{UNFINISHED}{secrets.token_hex(6)}")
            shutil.rmtree(aside, ignore_errors=True)
        for path in (*reversed(found.tables), *found.evidence):  # a table before the findings beside it
            path.unlink(missing_ok=True)


def size_of(paths: Iterable[Path]) -> int:
    return sum(file.stat().st_size for path in paths for file in (path, *path.rglob("*")) if file.is_file())


def _kept_builds(period: StoredPeriod) -> set[str]:
    current = build.id if (build := period.current()) else ""
    recent = time.time() - ABANDONED_AFTER_SECONDS
    # Stages may be run one by one, with no lease between them.
    drafts = (each for each in period.folder.glob("builds/*/") if not (each / RECORD).exists())
    under_way = {each.name for each in drafts if each.stat().st_mtime > recent}
    return {current, *(event["build"] for event in period.lock_history()), *under_way}


def _needs(build: Build) -> Iterator[Path]:
    warehouse = build.period.warehouse
    if is_finished := (build.folder / RECORD).exists():
        for table, version in (pair for each in build.components for pair in each.tables.items()):
            yield build.table_file(table, version)
        tables = [files for component in build.parsed_files.values() for files in component.values()]
        yield from (warehouse.batch(build.period.project, name) for name in {file[0] for own in tables for file in own})
    if is_finished or read_json(build.folder / "snapshot.json"):
        snapshot = build.snapshot
        yield warehouse.evidence(snapshot.settings)
        yield from (warehouse.evidence(digest) for _, digest, _ in (*snapshot.inputs, *snapshot.evidence))
