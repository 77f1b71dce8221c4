"""Decides which periods need building: those whose fingerprint is not their published build's."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import groupby
from typing import Any, Literal

from methodologies import registry
from methodologies.core import Window
from methodologies.core.window import today
from methodologies.findings import DataError, Finding, Findings, finding
from tver_pipeline.build.calculation import Calculation
from tver_pipeline.build.checked import record_checked, stamp_of
from tver_pipeline.build.fingerprints import findings_digest, fingerprint
from tver_pipeline.build.ledgers import KeptRecalculation
from tver_pipeline.build.locks import locks_on, record_project, upgrade
from tver_pipeline.build.tables import BuildTables, calculation_of
from tver_pipeline.calculate.later_rules import later_rules, of_later_rules
from tver_pipeline.figures import Summary
from tver_pipeline.ingest.component_files import files_by_component
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.ingest.layout.table_files import match_files
from tver_pipeline.ledger import double_counting
from tver_pipeline.ledger.account import Account, Books
from tver_pipeline.warehouse.periods import (
    Build,
    StoredPeriod,
    current_builds,
    latest_components,
    periods_of,
    record_periods,
    recorded_periods,
)
from tver_pipeline.warehouse.snapshots import Snapshot, code_version
from tver_pipeline.warehouse.store import Warehouse, read_json, write_json
from tver_pipeline.workspace.periods import Period, Selection
from tver_pipeline.workspace.project import Project, read_project

State = Literal["stale", "built", "unchanged", "locked", "open", "failed"]


@dataclass
class Task:
    """A period and what is to become of it. `tables` are those that it reads, and has files for."""

    stored: StoredPeriod
    state: State
    tables: tuple[str, ...] = ()
    findings: Findings = field(default_factory=Findings)
    has_recovered: bool = False  # its last build failed, and its files give the published result again


def stopped(task: Task, reason: str) -> Task:
    """For another reason than its data."""
    return Task(
        task.stored, "failed", findings=Findings([finding("build-stopped/period", period=task.stored, reason=reason)])
    )


class Survey:
    """One project's files, against what the warehouse holds. With `stores`, it may write there."""

    def __init__(self, warehouse: Warehouse, project_id: str, *, stores: bool) -> None:
        self.warehouse, self.stores = warehouse, stores
        self.files = ProjectFiles.of(warehouse.workspace.folder(project_id))
        self.project: Project = read_project(project_id, self.files.settings)

    @cached_property
    def tables(self) -> tuple[str, ...]:
        """Every event costs time, so a period materializes only the tables that it has files for."""
        own = files_by_component(self.files.inputs, [each.id for each in self.project.components]).by_id
        found = {
            table
            for each in self.project.components
            for table, files in match_files(own[each.id], self.project.tables, each.keys.files).by_table.items()
            if files
        }
        return tuple(table for table in self.project.tables if table in found)

    @cached_property
    def snapshot(self) -> Snapshot:
        return Snapshot.of(self.files)

    @property
    def key(self) -> str:
        return self.snapshot.key

    @cached_property
    def calculation(self) -> Calculation:
        if not self.stores:
            return Calculation(self.project.id, self.files)
        self.snapshot = Snapshot.kept(self.files, self.warehouse)
        return calculation_of(self.project.id, self.snapshot, self.warehouse)

    @cached_property
    def _found(self) -> dict[str, Any]:
        """The warnings, and the digests and credits of each sound period that has begun. Kept until a file changes."""
        path = self.warehouse.project(self.project.id) / "survey.json"
        if (kept := read_json(path)) and kept["key"] == self.key:
            return kept
        fingerprints, told = {}, {}
        earned: dict[str, Summary | None] = {}
        for period in (period for period in self.project.periods if period.window.start <= today()):
            earned[period.id] = None
            with suppress(DataError):  # its build will tell
                fingerprints[period.id] = fingerprint(self.calculation, period)
                told[period.id] = findings_digest(result := self.calculation.result(period), self.snapshot)
                earned[period.id] = {name: result.summary()[name] for name in ("credits", "buffer_share")}
        warnings = [f.as_data() for f in self.calculation.findings(self.calculation.begun) if f.severity == "warning"]
        found = {
            "key": self.key,
            "fingerprints": fingerprints,
            "findings": told,
            "earned": earned,
            "warnings": warnings,
        }
        if self.stores:
            write_json(path, found)
        return found

    @cached_property
    def _account(self) -> Account:
        records = KeptRecalculation(self.warehouse, self.project.id, lambda: self.files, lambda: self.calculation)
        account = Books.of(self.project, locks_on(self.warehouse, self.project.id), records).account(
            self._found["earned"]
        )
        if self.stores:
            records.keep()
        return account

    def _warnings(self, build: Build) -> Findings:
        """The build's own, and those of the files as they are now: a misnamed new file changes no fingerprint."""
        if build.record["key"] == self.key:
            return build.warnings
        own = build.warnings[build.record["project_warnings"] :]
        return Findings([*map(Finding.from_data, self._found["warnings"]), *own])

    def matches(self, build: Build) -> bool:
        """Whether building now would give the same result; and, unless it is locked, the same report and ledger."""
        if build.record["key"] == self.key:
            return True
        period = build.period
        told = self._found["findings"].get(period.id)
        if told is None or build.record["fingerprint"] != self._found["fingerprints"].get(period.id):
            return False
        # Its package must hold the records that its adjustment and deficit come from.
        return period.lock() is not None or (
            told == build.record["findings"] and self._account.line(period.id).outcome == build.record["ledger"]
        )

    def task(self, period: Period, selection: Selection, force: bool) -> Task:
        stored = StoredPeriod(self.warehouse, self.project.id, period.id)
        current, failure = stored.current(), stored.failure()
        if current and stored.lock():
            stored.clear_failure()  # of project.yaml, which has been read now
            drifted = Findings([] if self.matches(current) else [drift(stored)])
            return Task(stored, "locked", self.tables, drifted, failure is not None)
        if selection.leaves_open(period):
            return Task(stored, "open")
        if not force and failure and failure["key"] == self.key:
            return Task(stored, "failed", findings=stored.faults())
        if not force and current and self.matches(current):
            stored.clear_failure()
            return Task(stored, "unchanged", self.tables, self._warnings(current), failure is not None)
        return Task(stored, "stale", self.tables)


def drift(stored: StoredPeriod) -> Finding:
    return finding("drift", stored=stored, project=stored.project, period=stored.id)


def plan(warehouse: Warehouse, project_id: str, selection: Selection, force: bool = False) -> list[Task]:
    """Raises DataError if project.yaml or the folder is at fault, once its results are marked out of date."""
    try:
        stamp, survey = stamp_of(warehouse, project_id), Survey(warehouse, project_id, stores=True)
        periods = survey.project.periods
        record_project(warehouse, survey.project, lambda: survey.key, lambda: survey.calculation)
        tasks = [survey.task(period, selection, force) for period in periods if selection.holds(period)]
        for task in (task for task in tasks if task.state not in ("stale", "open")):
            record_checked(task.stored, stamp)
        return tasks
    except DataError as error:
        for stored in periods_of(warehouse, project_id) if warehouse.workspace.folder(project_id).exists() else ():
            if stored.faults() != list(error.findings):
                stored.record_failure("", Findings(error.findings))
        raise


def ended_periods_of(warehouse: Warehouse, project_id: str) -> list[StoredPeriod]:
    """It reads no records. If project.yaml is at fault, those that it last had, whose builds will tell of it."""
    try:
        periods = Survey(warehouse, project_id, stores=False).project.periods
        upgrade(warehouse)
        record_periods(warehouse, project_id, periods)
    except DataError:
        if not (periods := tuple(recorded_periods(warehouse, project_id))):
            raise
    return [StoredPeriod(warehouse, project_id, each.id) for each in periods if not Selection().leaves_open(each)]


def tables_with_files(warehouse: Warehouse, project_id: str) -> tuple[str, ...]:
    with suppress(DataError, OSError):  # its build will tell
        return Survey(warehouse, project_id, stores=False).tables
    return ()


def retire_removed_projects(warehouse: Warehouse) -> list[Finding]:
    """A project that has left projects/ keeps its builds. Only locked ones stay results: a rename must count once."""
    upgrade(warehouse)
    present, found = warehouse.workspace.project_ids(), []
    # An empty projects/ is more likely a shared folder that is not mounted.
    for project in (each for each in warehouse.project_ids() if present and each not in present):
        if periods := [period for period in periods_of(warehouse, project) if period.current()]:
            locked = ", ".join(period.id for period in periods if period.lock())
            found.append(
                finding("project-removed/locked" if locked else "project-removed", project=project, locked=locked)
            )
        record_periods(warehouse, project, ())
    return found


def changed_since_built(warehouse: Warehouse, project_id: str, builds: list[Build]) -> set[str]:
    """The ids of the periods whose build no longer matches the project's folder. Nothing is stored."""
    try:
        survey = Survey(warehouse, project_id, stores=False)
        return {build.period.id for build in builds if not survey.matches(build)}
    except DataError:
        return {build.period.id for build in builds}


def found_since(builds: list[Build]) -> list[Finding]:
    """What today's tests find in the files of builds that earlier code made, and those builds do not say."""
    found: list[Finding] = []
    older = (build for build in builds if build.record["code"] != code_version())
    for _, alike in groupby(older, lambda build: build.record["key"]):
        own = list(alike)
        stored = own[0].period
        files = own[0].snapshot.files(stored.warehouse)
        for as_first_released in (False, True):  # a column that it did not read may not be readable
            with suppress(DataError):
                today = Calculation(stored.project, files, later_rules(), as_first_released=as_first_released)
                for build in own:
                    told = of_later_rules(today.result(today.project.period(build.period.id)).warnings)
                    found += [each for each in told if each.rule not in {said.rule for said in build.warnings}]
                break
    return found


def double_counted(warehouse: Warehouse) -> Mapping[str, list[Finding]]:
    """Among the tables that each project's latest build stored."""
    latest = {}
    for project in warehouse.project_ids():
        builds = current_builds(warehouse, project)
        if own := [each for each in latest_components(builds) if each.record["tables"].keys() & double_counting.TABLES]:
            latest[project] = own, max(builds, key=lambda build: build.id).record["about"]["crediting_period"]
    if len(latest) < 2:
        return {}
    marks = {
        project: [
            double_counting.marks_of(
                BuildTables(warehouse, project, each.record["tables"]),
                Window(*map(date.fromisoformat, [max(first, each.record["about"].get("start") or first), last])),
                registry.named(each.record["about"]["methodology"]),
            )
            for each in components
        ]
        for project, (components, (first, last)) in latest.items()
    }
    return double_counting.between_projects(marks)
