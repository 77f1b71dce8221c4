"""Decides which periods need building: those whose result today is not their published build's."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal

from methodologies.messages.findings import DataError, Finding, Findings, finding
from methodologies.tables import tables_of
from tver_pipeline.build.checked import record_checked, stamp_of
from tver_pipeline.build.engine import Engine
from tver_pipeline.build.engines import engine_as_it_is, engine_to_build
from tver_pipeline.build.locks import record_project
from tver_pipeline.build.staleness import drift, has_drifted, is_up_to_date
from tver_pipeline.compat.migration import upgrade
from tver_pipeline.ingest.component_files import files_by_component
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.ingest.layout.table_files import tables_by_names
from tver_pipeline.warehouse.file_hashes import forget_hashes
from tver_pipeline.warehouse.periods import StoredPeriod, periods_of, record_periods, recorded_periods
from tver_pipeline.warehouse.snapshots import Snapshot
from tver_pipeline.warehouse.store import Warehouse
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


class _Planner:
    """Compares one project's files with its builds. The engine is opened only if there is a build to compare."""

    def __init__(self, warehouse: Warehouse, project_id: str) -> None:
        self.warehouse = warehouse
        self.files = ProjectFiles.of(warehouse.workspace.folder(project_id))
        self.project = read_project(project_id, self.files.settings)
        self.tables = _tables_named(self.project, self.files)
        self._engine: Engine | None = None

    def engine(self) -> Engine:
        if self._engine is None:
            snapshot = Snapshot.kept(self.files, self.warehouse, self.project.id)
            self._engine = engine_to_build(self.warehouse, self.project.id, snapshot)
        return self._engine

    def save(self) -> None:
        if self._engine:
            self._engine.save()

    def task(self, period: Period, selection: Selection, force: bool) -> Task:
        stored = StoredPeriod(self.warehouse, self.project.id, period.id)
        current, has_failed = stored.current(), stored.failure() is not None
        if current and stored.lock():
            stored.clear_failure()  # of project.yaml, which has been read now
            drifted = [drift(stored)] if has_drifted(self.engine(), current) else []
            return Task(stored, "locked", self.tables, Findings(drifted), has_failed)
        if selection.leaves_open(period):
            return Task(stored, "open")
        if not force and has_failed and self.engine().outcome(period).errors == stored.faults().errors:
            return Task(stored, "failed", findings=stored.faults())
        if not force and current and is_up_to_date(self.engine(), current):
            stored.clear_failure()
            # A misnamed new file is reported, although it changes no result.
            is_of_these_files = current.record.key == self.engine().snapshot.key
            warnings = current.warnings if is_of_these_files else self.engine().outcome(period).warnings
            return Task(stored, "unchanged", self.tables, warnings, has_failed)
        return Task(stored, "stale", self.tables)


def plan(warehouse: Warehouse, project_id: str, selection: Selection, force: bool = False) -> list[Task]:
    """Raises DataError if project.yaml or the folder is at fault, once its results are marked out of date."""
    try:
        if force:
            forget_hashes(warehouse, project_id)
        stamp, planner = stamp_of(warehouse, project_id), _Planner(warehouse, project_id)
        record_project(warehouse, planner.project, planner.engine)
        tasks = [
            planner.task(period, selection, force) for period in planner.project.periods if selection.holds(period)
        ]
        planner.save()
        for task in (task for task in tasks if task.state not in ("stale", "open")):
            record_checked(task.stored, stamp)
        return tasks
    except DataError as error:
        for stored in periods_of(warehouse, project_id) if warehouse.workspace.folder(project_id).exists() else ():
            if stored.faults() != list(error.findings):
                stored.record_failure(error.findings)
        raise


def errors_outside_builds(warehouse: Warehouse, project_id: str) -> Findings:
    """Return the errors in rows that no ended period could use, such as this month's. They stop no build."""
    engine = engine_as_it_is(warehouse, project_id)
    errors = engine.errors_outside_ended_periods()
    engine.save()
    return errors


def ended_periods_of(warehouse: Warehouse, project_id: str) -> list[StoredPeriod]:
    """It opens no input file. If project.yaml is at fault, return those that it last had. Their builds report it."""
    try:
        periods = read_project(project_id, ProjectFiles.of(warehouse.workspace.folder(project_id)).settings).periods
        upgrade(warehouse)
        record_periods(warehouse, project_id, periods)
    except DataError:
        if not (periods := tuple(recorded_periods(warehouse, project_id))):
            raise
    return [StoredPeriod(warehouse, project_id, each.id) for each in periods if not Selection().leaves_open(each)]


def tables_with_files(warehouse: Warehouse, project_id: str) -> tuple[str, ...]:
    with suppress(DataError, OSError):  # its build reports it
        files = ProjectFiles.of(warehouse.workspace.folder(project_id))
        return _tables_named(read_project(project_id, files.settings), files)
    return ()


def _tables_named(project: Project, files: ProjectFiles) -> tuple[str, ...]:
    """Every Dagster event costs time, so a period materializes only the tables that may have a file."""
    by_component = files_by_component(files.inputs, [component.id for component in project.components]).by_id
    named: set[str] = set()
    for component in project.components:
        own = tables_by_names(by_component[component.id], component.keys.files)
        named |= set(tables_of(component.model)) if own is None else own
    return tuple(table for table in project.tables if table in named)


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
