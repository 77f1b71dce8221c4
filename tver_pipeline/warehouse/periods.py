"""One period in the warehouse: its builds, which of them is published, its last failure, and its locks."""

import secrets
import shutil
import time
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime
from functools import cached_property
from pathlib import Path
from typing import Any

from methodologies.core import Window
from methodologies.messages.findings import Finding, Findings, did_you_mean, refusal
from tver_pipeline.compat import old_records
from tver_pipeline.warehouse.build_record import BuildRecord, ComponentRecord, components_from_data
from tver_pipeline.warehouse.snapshots import Snapshot
from tver_pipeline.warehouse.store import UNFINISHED, Warehouse, file_lock, read_json, write_json
from tver_pipeline.workspace.folders import checked_id
from tver_pipeline.workspace.periods import Period

RECORD = "build.json"  # written last: a build folder without it is a draft
COMPONENTS, PARSED_FILES = "components.json", "parsed_files.json"
ABANDONED_AFTER_SECONDS = 86_400


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


@dataclass(frozen=True)
class Build:
    """A finished build. It never changes."""

    period: "StoredPeriod"
    id: str

    @property
    def folder(self) -> Path:
        return self.period.folder / "builds" / checked_id(self.id, "build")

    @cached_property
    def record(self) -> BuildRecord:
        return BuildRecord.from_data(old_records.build_record(self._record_data()))

    def _record_data(self) -> dict[str, Any]:
        data = read_json(self.folder / RECORD)
        if data is None:
            raise refusal("unknown-build", period=self.period, build=self.id)
        return data

    @property
    def is_of_old_format(self) -> bool:
        return self.record.format < 3

    @cached_property
    def components(self) -> list[ComponentRecord]:
        if self.is_of_old_format:
            return [ComponentRecord(**data) for data in old_records.component_records(self._record_data())]
        return components_from_data(read_json(self.folder / COMPONENTS))

    def table_file(self, table: str, version: str) -> Path:
        """Return the file with its rows of that table."""
        if self.is_of_old_format:
            return self.period.warehouse.project(self.period.project) / "tables" / f"{table}-{version}.parquet"
        return self.folder / "tables" / f"{table}.parquet"

    @cached_property
    def parsed_files(self) -> dict[str, dict[str, list[tuple[str, int]]]]:
        """Say where all the rows that it read are, by component and table: each file's batch, and its start there."""
        return read_json(self.folder / PARSED_FILES) or {}

    @cached_property
    def snapshot(self) -> Snapshot:
        return Snapshot(**read_json(self.folder / "snapshot.json"))

    @cached_property
    def window(self) -> Window:
        return Window(*(date.fromisoformat(self.record.summary[end]) for end in ("start", "end")))

    @property
    def warnings(self) -> Findings:
        return self.record.warnings


@dataclass(frozen=True)
class StoredPeriod:
    warehouse: Warehouse
    project: str
    id: str

    def __str__(self) -> str:
        return f"{self.project}/{self.id}"

    @property
    def folder(self) -> Path:
        return self.warehouse.project(self.project) / "periods" / checked_id(self.id, "period")

    def current(self) -> Build | None:
        pointer = read_json(self.folder / "current.json")
        return pointer and Build(self, pointer["build"])

    def require(self, build: str | None = None) -> Build:
        """The published build, or an earlier one by its id."""
        if found := Build(self, build) if build else self.current():
            return found
        built = [
            str(period)
            for project in self.warehouse.project_ids()
            for period in periods_of(self.warehouse, project)
            if period.current()
        ]
        hint = did_you_mean(str(self), built) if not (self.warehouse.workspace.folder(self.project)).is_dir() else ""
        raise refusal("not-built", period=self, hint=hint)

    def builds(self) -> list[Build]:
        return [Build(self, path.parent.name) for path in sorted(self.folder.glob(f"builds/*/{RECORD}"))]

    def new_draft(self) -> Path:
        """Ids sort by the time at which the files were read."""
        return self.folder / "builds" / f"{datetime.now(UTC):%Y%m%dT%H%M%S%f}-{secrets.token_hex(2)}"

    def publish(self, draft: Path, record: BuildRecord) -> None:
        """One rename makes the build the period's result."""
        with file_lock(self.folder / "publish.lock"):
            self.refuse_if_locked()
            write_json(draft / RECORD, record.as_data())
            current = self.current()
            if current is None or current.id < draft.name:  # a slow build of older files must not win
                write_json(self.folder / "current.json", {"build": draft.name})
                self.clear_failure()
        self._sweep()

    def failure(self) -> dict[str, Any] | None:
        """Return the faults that stopped the last build, and when."""
        return read_json(self.folder / "failure.json")

    def faults(self) -> Findings:
        return Findings(map(Finding.from_data, (self.failure() or {}).get("findings", [])))

    def record_failure(self, findings: Iterable[Finding]) -> None:
        write_json(self.folder / "failure.json", {"at": time.time(), "findings": [f.as_data() for f in findings]})

    def clear_failure(self) -> None:
        (self.folder / "failure.json").unlink(missing_ok=True)

    def lock_history(self) -> list[dict[str, Any]]:
        return read_json(self.folder / "locks.json") or []

    def lock(self) -> dict[str, Any] | None:
        history = self.lock_history()
        return history[-1] if history and history[-1]["action"] == "lock" else None

    def refuse_if_locked(self) -> None:
        if lock := self.lock():
            raise refusal("locked", period=self, by=lock["by"], day=lock["at"][:10])

    def record_lock(self, build: Build, by: str, digest: str, ledger: dict[str, Any]) -> None:
        with file_lock(self.folder / "publish.lock"):
            self.refuse_if_locked()
            if self.current() != build:
                raise refusal("rebuilt", period=self)
            self._log(
                action="lock",
                by=by,
                build=build.id,
                digest=digest,
                reason="",
                warnings=len(build.warnings),
                ledger=ledger,
            )

    def record_unlock(self, by: str, reason: str) -> None:
        with file_lock(self.folder / "publish.lock"):
            if (lock := self.lock()) is None:
                raise refusal("not-locked", period=self)
            self._log(**lock | {"action": "unlock", "by": by, "reason": reason})

    def complete_lock(self, ledger: dict[str, Any]) -> None:
        """Format 1 did not record what a locked period was issued."""
        with file_lock(self.folder / "publish.lock"):
            *earlier, last = self.lock_history()
            write_json(self.folder / "locks.json", [*earlier, {"ledger": ledger} | last])

    def _log(self, **event: Any) -> None:
        write_json(self.folder / "locks.json", [*self.lock_history(), event | {"at": now()}])

    def _sweep(self) -> None:
        """Removes what killed builds left behind long ago."""
        drafts = [folder for folder in self.folder.glob("builds/*") if not (folder / RECORD).exists()]
        shared = (
            self.warehouse.root,
            self.warehouse.root / "evidence",
            self.warehouse.project(self.project) / "rows",
            self.warehouse.project(self.project) / "results",
        )
        for path in [*drafts, *(path for folder in shared for path in folder.glob(f"{UNFINISHED}*"))]:
            try:
                if path.stat().st_mtime < time.time() - ABANDONED_AFTER_SECONDS:
                    shutil.rmtree(path) if path.is_dir() else path.unlink()
            except OSError:  # another build swept it first
                continue


def record_periods(warehouse: Warehouse, project: str, periods: tuple[Period, ...]) -> None:
    """The periods that project.yaml now has. Builds of any others stay, but no longer count as results."""
    listed = [[period.id, str(period.window.start), str(period.window.end)] for period in periods]
    if read_json(path := warehouse.project(project) / "periods.json") != listed:
        _refuse_respelt(warehouse, project, [period.id for period in periods])
        warehouse.create()
        write_json(path, listed)


def _refuse_respelt(warehouse: Warehouse, project: str, ids: list[str]) -> None:
    """Where the system ignores case, two ids would share one folder, and a locked period would count twice."""
    folder = warehouse.project(project) / "periods"
    built = {path.name for path in folder.glob("*/")}
    for period in (each for each in ids if each not in built and (folder / each).is_dir()):
        for was in (name for name in built if name.casefold() == period.casefold()):
            raise refusal("period-respelt", period=period, was=was)


def recorded_periods(warehouse: Warehouse, project: str) -> list[Period]:
    listed = read_json(warehouse.project(project) / "periods.json") or []
    return [Period(period, Window(*map(date.fromisoformat, days))) for period, *days in listed]


def stored_periods(warehouse: Warehouse) -> list[StoredPeriod]:
    """Every one that has a folder, whether or not it still counts."""
    folders = sorted(warehouse.root.glob("projects/*/periods/*/"))
    return [StoredPeriod(warehouse, folder.parents[1].name, folder.name) for folder in folders]


def locked_periods(warehouse: Warehouse, project: str) -> list[StoredPeriod]:
    paths = sorted(warehouse.project(project).glob("periods/*/locks.json"))
    return [period for path in paths if (period := StoredPeriod(warehouse, project, path.parent.name)).lock()]


def periods_of(warehouse: Warehouse, project: str) -> list[StoredPeriod]:
    """In order of time: those last recorded, and any locked one that has since left project.yaml."""
    starts = {period.id: period.window.start for period in recorded_periods(warehouse, project)}
    starts |= {period.id: period.require().window.start for period in locked_periods(warehouse, project)}
    return [StoredPeriod(warehouse, project, period) for period in sorted(starts, key=starts.__getitem__)]


def current_builds(warehouse: Warehouse, project: str) -> list[Build]:
    return [build for period in periods_of(warehouse, project) if (build := period.current())]


def latest_components(builds: Iterable[Build]) -> list[tuple[Build, ComponentRecord]]:
    """Return each component that project.yaml last had, with the latest of those builds that read it."""
    newest_first = sorted(builds, key=lambda build: build.id, reverse=True)
    listed = newest_first[0].record.about.get("listed", [""]) if newest_first else []
    latest: dict[str, tuple[Build, ComponentRecord]] = {}
    for build in newest_first:
        if all(name in latest for name in listed):
            break
        latest = {component.id: (build, component) for component in build.components} | latest
    return [latest[name] for name in listed if name in latest]
