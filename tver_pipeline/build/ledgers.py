"""A stored project's ledger: by its files as they are today, and by those that one build read."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import cache, cached_property
from typing import Any, NamedTuple

from methodologies.findings import DataError, Findings
from tver_pipeline.build.calculation import Calculation
from tver_pipeline.build.locks import locks_on, recorded_first_day, recorded_inheritance
from tver_pipeline.build.recalculation import Recalculation, as_known
from tver_pipeline.calculate.later_rules import later_rules
from tver_pipeline.figures import Summary
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.ledger.account import Books
from tver_pipeline.ledger.rule import Line
from tver_pipeline.warehouse.periods import Build, current_builds, recorded_periods
from tver_pipeline.warehouse.snapshots import Snapshot
from tver_pipeline.warehouse.store import Warehouse, read_json, write_json
from tver_pipeline.workspace.folders import is_safe_id
from tver_pipeline.workspace.periods import Period
from tver_pipeline.workspace.project import read_project


class KeptRecalculation(Recalculation):
    """Its answers stay in the warehouse until a file changes."""

    def __init__(
        self,
        warehouse: Warehouse,
        project: str,
        files: Callable[[], ProjectFiles],
        calculation: Callable[[], Calculation] | None = None,
    ) -> None:
        super().__init__(project, files, calculation)
        self.warehouse = warehouse
        self._path, self._key, self._read = warehouse.project(project) / "recalculated.json", "", 0

    @cached_property
    def known(self) -> dict[str, Any]:
        with suppress(DataError):  # each answer then tells why the files cannot be read
            self._key = Snapshot.of(self.files()).key
        kept = read_json(self._path)
        known = kept["known"] if kept and kept["key"] == self._key else {}
        for build in (each for each in current_builds(self.warehouse, self.project) if each.record["key"] == self._key):
            known |= as_known(Period(build.period.id, build.window), build.record["summary"])
        self._read = len(known)
        return known

    def keep(self) -> None:
        if self._key and len(self.known) > self._read:
            with suppress(OSError):
                write_json(self._path, {"key": self._key, "known": self.known})


class Published(NamedTuple):
    results: list[tuple[Build, Summary]]  # in order of time, each with its part of the ledger
    warnings: Findings


def published(warehouse: Warehouse, project: str, *, stores: bool = False) -> Published:
    if not (builds := current_builds(warehouse, project)):
        return Published([], Findings())
    books, records = _books_today(warehouse, project, builds)
    listed = {period.id: period.window for period in books.periods}
    account = books.account(
        # A build of other days than its period now has is no result of that period.
        {b.period.id: b.record["summary"] if listed.get(b.period.id) in (None, b.window) else None for b in builds}
    )
    if stores:
        records.keep()
    entries = account.entries(build.record["summary"] for build in builds)
    is_continued = _has_heir(warehouse, project)
    for build, entry in zip(builds, entries, strict=True):
        entry |= {"build": build.id, "built_at": build.record["built_at"]}
        entry |= {"out_of_date": not entry["locked"] and build.period.failure() is not None}
        entry |= {"owed": 0, "credits_now": None} if is_continued else {}
    return Published(list(zip(builds, entries, strict=True)), Findings() if is_continued else account.warnings)


def _has_heir(warehouse: Warehouse, project: str) -> bool:
    """Whether its ledger goes on under another name."""
    present = () if warehouse.workspace.folder(project).is_dir() else warehouse.workspace.project_ids()
    return any(project in recorded_inheritance(warehouse, other) for other in present if is_safe_id(other))


def _books_today(
    warehouse: Warehouse, project: str, builds: list[Build], without: str = ""
) -> tuple[Books, KeptRecalculation]:
    """A project whose folder is gone has only the files that it was last built from."""
    folder, latest = warehouse.workspace.folder(project), max(builds, key=lambda build: build.id)
    files = cache(lambda: ProjectFiles.of(folder) if folder.is_dir() else latest.snapshot.files(warehouse))
    records = KeptRecalculation(warehouse, project, files)
    first_day = recorded_first_day(warehouse, project) or latest.record["about"]["crediting_period"][0]
    periods, locks = recorded_periods(warehouse, project), locks_on(warehouse, project, without)
    return Books(project, date.fromisoformat(first_day), periods, locks, records), records


def _unless_locked(build: Build) -> str:
    """Its period, unless this is the build that is locked."""
    return "" if (build.period.lock() or {}).get("build") == build.id else build.period.id


def line_today(build: Build) -> tuple[Line, Findings]:
    """What a build would be issued after the earlier days as today's files give them, and the ledger's warnings."""
    period = build.period
    books, _ = _books_today(period.warehouse, period.project, [build], _unless_locked(build))
    account = books.up_to(build.record["summary"])
    return account.line(period.id), account.warnings


def lines_of(build: Build) -> list[Line]:
    """The ledger up to a build, by the files that it read, so that its package can show it."""
    period, files = build.period, build.snapshot.files(build.period.warehouse)
    locks = locks_on(period.warehouse, period.project, _unless_locked(build))
    project = read_project(period.project, files.settings, later_rules())
    records = KeptRecalculation(period.warehouse, period.project, lambda: files)
    return Books.of(project, locks, records).up_to(build.record["summary"]).ledger.lines
