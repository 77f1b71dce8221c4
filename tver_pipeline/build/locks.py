"""The locks that bind a project: its own, and those that it made under an earlier name."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from tver_pipeline.build.calculation import Calculation
from tver_pipeline.build.portfolio import Locked
from tver_pipeline.build.project_renames import Share, continues, share_of
from tver_pipeline.ledger.rule import Line, balanced, with_repayments
from tver_pipeline.notation.text import folded
from tver_pipeline.warehouse.periods import (
    Build,
    StoredPeriod,
    locked_periods,
    periods_of,
    record_periods,
    recorded_periods,
)
from tver_pipeline.warehouse.store import FORMAT, Warehouse, read_json, write_json
from tver_pipeline.workspace.folders import is_safe_id
from tver_pipeline.workspace.project import Project


def own_locks(warehouse: Warehouse, project: str) -> list[Line]:
    recorded = {period.id: (period.lock() or {}).get("ledger") for period in locked_periods(warehouse, project)}
    shown = {} if all(recorded.values()) else _as_format_1_showed(warehouse, project)
    return [Line(**line) if line else shown[period] for period, line in recorded.items()]


def locks_on(
    warehouse: Warehouse, project: str, without: str = "", found: Mapping[str, Any] | None = None
) -> list[Line]:
    """The period `without` is taken as unlocked. `found` stands in for what the last build recorded."""
    inherits = found["inherits"] if found else recorded_inheritance(warehouse, project)
    shares = (found or _identity(warehouse, project))["shares"]
    locks = [lock for name in (project, *inherits) for lock in own_locks(warehouse, name)]
    shared = ((lock, Share(*shares.get(lock.name, ()))) for lock in locks if lock.name != f"{project}/{without}")
    return with_repayments([replace(lock, components=own.components, elsewhere=own.elsewhere) for lock, own in shared])


def locked_for(warehouse: Warehouse, calculation: Calculation) -> Locked:
    """For a calculation that stores nothing."""
    project = calculation.project.id
    locks = locks_on(warehouse, project, found=_succession(warehouse, calculation))
    return Locked(locks, [period.require().record["summary"] for period in locked_periods(warehouse, project)])


def as_locked(line: Line, build: Build, digest: str) -> Line:
    return replace(line, kind="locked", digest=digest, first_release="findings" not in build.record)


def record_project(
    warehouse: Warehouse, project: Project, key: Callable[[], str], calculation: Callable[[], Calculation]
) -> None:
    """What project.yaml now says, and whose ledger it continues. `key` is that of its files."""
    upgrade(warehouse)
    record_periods(warehouse, project.id, project.periods)
    known, removed = _identity(warehouse, project.id), _removed(warehouse)
    found = known | {"registration": project.file.registration or known["registration"]}
    found["first_day"] = str(project.crediting.start)
    locks = [f"{period} {period.require().id}" for period in locked_periods(warehouse, project.id)]
    if not removed and not (locks and project.file.components):
        found |= {"shares": {}, "compared": []}
    elif known["compared"] != (compared := [key(), *removed, *locks]):
        found |= _succession(warehouse, calculation()) | {"compared": compared}
    if found != known:
        write_json(warehouse.project(project.id) / "identity.json", found)


def registrations(build: Build) -> dict[str, str]:
    """The number that it was built with, and the one that its project last gave, each by its plain spelling."""
    period = build.period
    given = build.record["about"].get("registration"), _identity(period.warehouse, period.project)["registration"]
    return {folded(number): number for number in given if number}


def recorded_first_day(warehouse: Warehouse, project: str) -> str:
    """Of crediting. Format 1 did not record it."""
    return _identity(warehouse, project)["first_day"]


def recorded_inheritance(warehouse: Warehouse, project: str) -> list[str]:
    """Its earlier names. A folder that is put back has its own ledger again."""
    inherits = _identity(warehouse, project)["inherits"]
    return [name for name in inherits if not _is_present(warehouse, name)]


def _identity(warehouse: Warehouse, project: str) -> dict[str, Any]:
    stored = read_json(warehouse.project(project) / "identity.json")
    return stored or {"registration": "", "first_day": "", "inherits": [], "shares": {}, "compared": []}


def _is_present(warehouse: Warehouse, project: str) -> bool:
    return warehouse.workspace.folder(project).is_dir()


def _removed(warehouse: Warehouse) -> list[str]:
    """The projects that have left projects/, and that locks still bind."""
    with suppress(FileNotFoundError):
        stored, present = (
            {each.name for each in (root / "projects").iterdir()} for root in (warehouse.root, warehouse.workspace.root)
        )
        gone = sorted(name for name in stored - present if is_safe_id(name) and not _is_present(warehouse, name))
        return [name for name in gone if locked_periods(warehouse, name) or recorded_inheritance(warehouse, name)]
    return []


def _succession(warehouse: Warehouse, calculation: Calculation) -> dict[str, Any]:
    """The names that it `inherits`, and the `shares` of its components in each lock."""
    project = calculation.project.id
    inherits = recorded_inheritance(warehouse, project)
    for name in (name for name in _removed(warehouse) if name not in inherits):
        builds = _telling_builds(warehouse, name)
        if continues(calculation, builds, (number for build in builds for number in registrations(build))):
            inherits += [
                each for each in (name, *recorded_inheritance(warehouse, name)) if each not in (project, *inherits)
            ]
    shares = {
        str(period): list(share_of(calculation, period.require(), is_inherited=name != project))
        for name in (project, *inherits)
        for period in locked_periods(warehouse, name)
    }
    return {"inherits": inherits, "shares": shares}


def _telling_builds(warehouse: Warehouse, project: str) -> list[Build]:
    """Its locked ones, and then its latest."""
    folders = warehouse.project(project).glob("periods/*/current.json")
    every = [StoredPeriod(warehouse, project, path.parent.name).require() for path in folders]
    return [*(build for build in every if build.period.lock()), *sorted(every, key=lambda build: build.id)[-1:]]


def upgrade(warehouse: Warehouse) -> None:
    """From format 1, before anything that its locks rested on can change."""
    if warehouse.format < FORMAT:
        for project in warehouse.project_ids():
            for lock in own_locks(warehouse, project):
                StoredPeriod(warehouse, project, lock.period).complete_lock(lock.as_data())
        write_json(warehouse.root / "format.json", {"format": FORMAT})


def _as_format_1_showed(warehouse: Warehouse, project: str) -> dict[str, Line]:
    """Its locks recorded no `issuable`: that came from the published builds alone."""
    days = {period.id: period.window for period in recorded_periods(warehouse, project)}
    lines = []
    for period in periods_of(warehouse, project):
        build = period.current()
        summary, window = (build.record["summary"], build.window) if build else ({}, days[period.id])
        figures = summary.get("credits"), summary.get("buffer_share")
        lines.append(Line("period", project, period.id, str(window.start), str(window.end), *figures))
    shown = {line.period: line for line in balanced(lines).lines}
    return {
        period.id: as_locked(shown[period.id], period.require(), (period.lock() or {})["digest"])
        for period in locked_periods(warehouse, project)
    }
