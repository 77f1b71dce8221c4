"""The locks that bind a project: its own, and those that it made under an earlier name."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import pandas as pd

from methodologies.findings import DataError
from tver_pipeline.calculate.calculation import Calculation
from tver_pipeline.calculate.earning_rows import matches
from tver_pipeline.calculate.ledger import Line, balanced, with_repayments
from tver_pipeline.calculate.portfolio import Locked
from tver_pipeline.notation.text import folded
from tver_pipeline.warehouse.earning_months import earning_months
from tver_pipeline.warehouse.periods import (
    Build,
    StoredPeriod,
    locked_periods,
    periods_of,
    record_periods,
    recorded_periods,
)
from tver_pipeline.warehouse.store import FORMAT, Warehouse, read_json, write_json
from tver_pipeline.workspace.project import Project

# The earlier names of a project, each with the components that took its records over, if not all did.
Inherited = dict[str, list[str] | None]


def own_locks(warehouse: Warehouse, project: str) -> list[Line]:
    recorded = {period.id: (period.lock() or {}).get("ledger") for period in locked_periods(warehouse, project)}
    shown = {} if all(recorded.values()) else _as_format_1_showed(warehouse, project)
    return [Line(**line) if line else shown[period] for period, line in recorded.items()]


def locks_on(warehouse: Warehouse, project: str, without: str = "", inherited: Inherited | None = None) -> list[Line]:
    """The period `without` is taken as unlocked."""
    locks = [lock for lock in own_locks(warehouse, project) if lock.period != without]
    for name, components in (recorded_inheritance(warehouse, project) if inherited is None else inherited).items():
        locks += [replace(lock, components=components) for lock in own_locks(warehouse, name)]
    return with_repayments(locks)


def locked_for(warehouse: Warehouse, calculation: Calculation) -> Locked:
    """For a calculation that stores nothing."""
    project = calculation.project
    locks = locks_on(warehouse, project.id, inherited=_inherited(warehouse, project, lambda: calculation))
    return Locked(locks, [period.require().record["summary"] for period in locked_periods(warehouse, project.id)])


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
    if removed and known["compared"] != (compared := [key(), *removed]):
        found |= {"inherits": _inherited(warehouse, project, calculation), "compared": compared}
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


def recorded_inheritance(warehouse: Warehouse, project: str) -> Inherited:
    """A folder that is put back has its own ledger again."""
    inherits = _identity(warehouse, project)["inherits"]
    return {name: components for name, components in inherits.items() if not _is_present(warehouse, name)}


def _identity(warehouse: Warehouse, project: str) -> dict[str, Any]:
    stored = read_json(warehouse.project(project) / "identity.json")
    return stored or {"registration": "", "first_day": "", "inherits": {}, "compared": []}


def _is_present(warehouse: Warehouse, project: str) -> bool:
    return warehouse.workspace.folder(project).is_dir()


def _removed(warehouse: Warehouse) -> list[str]:
    """The projects that have left projects/, and that locks still bind."""
    with suppress(FileNotFoundError):
        stored, present = (
            {each.name for each in (root / "projects").iterdir()} for root in (warehouse.root, warehouse.workspace.root)
        )
        gone = sorted(name for name in stored - present if not name.startswith("."))
        return [name for name in gone if locked_periods(warehouse, name) or recorded_inheritance(warehouse, name)]
    return []


def _inherited(warehouse: Warehouse, project: Project, calculation: Callable[[], Calculation]) -> Inherited:
    """A removed project with the same registration or the same earning rows was this one."""
    found = recorded_inheritance(warehouse, project.id)
    for name in (name for name in _removed(warehouse) if name not in found):
        builds = _telling_builds(warehouse, name)
        heirs = _components_like(calculation(), builds)
        if heirs or any(folded(project.file.registration) in registrations(build) for build in builds):
            is_part = heirs and len(builds[-1].record["about"].get("listed", [""])) < len(project.components)
            earlier = [name, *recorded_inheritance(warehouse, name)]
            found |= dict.fromkeys((each for each in earlier if each != project.id), heirs if is_part else None)
    return found


def _telling_builds(warehouse: Warehouse, project: str) -> list[Build]:
    """Its locked ones, and then its latest."""
    folders = warehouse.project(project).glob("periods/*/current.json")
    every = [StoredPeriod(warehouse, project, path.parent.name).require() for path in folders]
    return [*(build for build in every if build.period.lock()), *sorted(every, key=lambda build: build.id)[-1:]]


def _components_like(calculation: Calculation, builds: Iterable[Build]) -> list[str]:
    own, stored = [], [months for build in builds if (months := earning_months(build)) is not None]
    for each in calculation.begun:
        with suppress(DataError):
            own += each.earning
    if not own or not stored:
        return []
    theirs = pd.concat(stored).drop_duplicates(["component", "table", "subject", "month", "digest"])
    pairs = matches(pd.concat(own).assign(owner="now"), theirs.assign(owner="then"))
    return sorted(set(pairs.component[pairs.alike]))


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
