"""Decides which periods need building: those whose fingerprint is not their published build's."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from itertools import groupby
from typing import Any, Literal

from methodologies.core import Window
from methodologies.core.window import today
from methodologies.findings import DataError, Finding, Findings, finding
from methodologies.tables import tables_of
from tver_pipeline.calculate import double_counting
from tver_pipeline.calculate.calculation import Calculation
from tver_pipeline.calculate.later_rules import later_rules, of_later_rules
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.warehouse.fingerprints import findings_digest, fingerprint
from tver_pipeline.warehouse.periods import Build, StoredPeriod, periods_of, record_periods
from tver_pipeline.warehouse.snapshots import Snapshot, code_version
from tver_pipeline.warehouse.store import Warehouse, read_json, write_json
from tver_pipeline.warehouse.tables import BuildTables, calculation_of
from tver_pipeline.workspace.periods import Period, Selection
from tver_pipeline.workspace.project import Project, read_project

State = Literal["stale", "built", "unchanged", "locked", "open", "failed"]


@dataclass
class Task:
    """A period and what is to become of it. `tables` are those that its methodology reads."""

    stored: StoredPeriod
    state: State
    tables: tuple[str, ...] = ()
    findings: Findings = field(default_factory=Findings)


class Survey:
    """One project's files, against what the warehouse holds. With `stores`, it may write there."""

    def __init__(self, warehouse: Warehouse, project_id: str, *, stores: bool) -> None:
        self.warehouse, self.stores = warehouse, stores
        self.files = ProjectFiles.of(warehouse.workspace.folder(project_id))
        self.project: Project = read_project(project_id, self.files.settings)

    @cached_property
    def key(self) -> str:
        return Snapshot.of(self.files).key

    @cached_property
    def calculation(self) -> Calculation:
        if not self.stores:
            return Calculation(self.project.id, self.files)
        snapshot = Snapshot.kept(self.files, self.warehouse)
        self.key = snapshot.key
        return calculation_of(self.project.id, snapshot, self.warehouse)

    @cached_property
    def _found(self) -> dict[str, Any]:
        """The warnings, and the digests of each sound period that has begun. Kept until a file changes."""
        path = self.warehouse.project(self.project.id) / "survey.json"
        if (kept := read_json(path)) and kept["key"] == self.key:
            return kept
        fingerprints, told, warnings = {}, {}, []
        for period in (period for period in self.project.periods if period.window.start <= today()):
            with suppress(DataError):  # its build will tell
                fingerprints[period.id] = fingerprint(self.calculation, period)
                told[period.id] = findings_digest(self.calculation.result(period))
        with suppress(DataError):
            warnings = [finding.as_data() for finding in self.calculation.warnings]
        found = {"key": self.key, "fingerprints": fingerprints, "findings": told, "warnings": warnings}
        if self.stores:
            write_json(path, found)
        return found

    def _warnings(self, build: Build) -> Findings:
        """The build's own, and those of the files as they are now: a misnamed new file changes no fingerprint."""
        if build.record["key"] == self.key:
            return build.warnings
        own = build.warnings[build.record["project_warnings"] :]
        return Findings([*map(Finding.from_data, self._found["warnings"]), *own])

    def matches(self, build: Build) -> bool:
        """Whether building now would give the same result; and, unless it is locked, say the same of it."""
        if build.record["key"] == self.key:
            return True
        if build.record["fingerprint"] != self._found["fingerprints"].get(build.period.id):
            return False
        told = self._found["findings"].get(build.period.id)
        return told is not None and (build.period.lock() is not None or told == build.record["findings"])

    def task(self, period: Period, selection: Selection, force: bool) -> Task:
        stored = StoredPeriod(self.warehouse, self.project.id, period.id)
        current, failure = stored.current(), stored.failure()
        if current and stored.lock():
            return Task(stored, "locked", findings=Findings([] if self.matches(current) else [drift(stored)]))
        if selection.leaves_open(period):
            return Task(stored, "open")
        if not force and failure and failure["key"] == self.key:
            return Task(stored, "failed", findings=stored.faults())
        if not force and current and self.matches(current):
            stored.clear_failure()
            return Task(stored, "unchanged", findings=self._warnings(current))
        return Task(stored, "stale", tuple(tables_of(self.project.model)))


def drift(stored: StoredPeriod) -> Finding:
    return finding("drift", stored=stored, project=stored.project, period=stored.id)


def plan(warehouse: Warehouse, project_id: str, selection: Selection, force: bool = False) -> list[Task]:
    """Raises DataError if project.yaml or the folder is at fault, once its results are marked out of date."""
    try:
        survey = Survey(warehouse, project_id, stores=True)
        periods = survey.project.periods
        record_periods(warehouse, project_id, periods)
        return [survey.task(period, selection, force) for period in periods if selection.holds(period)]
    except DataError as error:
        for stored in periods_of(warehouse, project_id) if warehouse.workspace.folder(project_id).exists() else ():
            if stored.faults() != list(error.findings):
                stored.record_failure("", Findings(error.findings))
        raise


def retire_removed_projects(warehouse: Warehouse) -> list[Finding]:
    """A project that has left projects/ keeps its builds. Only locked ones stay results: a rename must count once."""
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
        files = Snapshot(**read_json(own[0].folder / "snapshot.json")).files(stored.warehouse)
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
    records = {}
    for project in warehouse.project_ids():
        builds = [build for period in periods_of(warehouse, project) if (build := period.current())]
        if (
            builds
            and (latest := max(builds, key=lambda build: build.id).record)["tables"].keys() & double_counting.TABLES
        ):
            records[project] = latest
    if len(records) < 2:
        return {}
    marks = {
        project: double_counting.marks_of(
            BuildTables(warehouse, project, record["tables"]),
            Window(*map(date.fromisoformat, record["about"]["crediting_period"])),
        )
        for project, record in records.items()
    }
    return double_counting.shared_between(marks)
