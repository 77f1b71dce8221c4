"""The locks that bind a project: its own, and those that it made under an earlier name."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from tver_pipeline.build.engine import Engine
from tver_pipeline.build.project_renames import LedgerShare, continues, share_of
from tver_pipeline.compat.migration import own_locks, upgrade
from tver_pipeline.figures import Summary
from tver_pipeline.ledger.rule import Line, with_repayments
from tver_pipeline.notation.text import folded
from tver_pipeline.warehouse.identity import identity_of, record_identity, recorded_inheritance
from tver_pipeline.warehouse.periods import (
    Build,
    StoredPeriod,
    locked_periods,
    record_periods,
)
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.folders import is_safe_id
from tver_pipeline.workspace.project import Project


class Locked(NamedTuple):
    """What a warehouse holds against a project: every lock that binds it, and its own periods as they were locked."""

    locks: Sequence[Line] = ()
    summaries: Sequence[Summary] = ()


def locks_on(
    warehouse: Warehouse, project: str, without: str = "", found: Mapping[str, Any] | None = None
) -> list[Line]:
    """The period `without` is taken as unlocked. `found` stands in for what the last build recorded."""
    inherits = found["inherits"] if found else recorded_inheritance(warehouse, project)
    shares = (found or identity_of(warehouse, project))["shares"]
    locks = [lock for name in (project, *inherits) for lock in own_locks(warehouse, name)]
    shared = ((lock, LedgerShare(*shares.get(lock.name, ()))) for lock in locks if lock.name != f"{project}/{without}")
    return with_repayments([replace(lock, components=own.components, elsewhere=own.elsewhere) for lock, own in shared])


def locked_for(warehouse: Warehouse, engine: Engine) -> Locked:
    """For a calculation that stores nothing."""
    project = engine.project.id
    locks = locks_on(warehouse, project, found=_succession(warehouse, engine))
    return Locked(locks, [period.require().record.summary for period in locked_periods(warehouse, project)])


def as_locked(line: Line, build: Build, digest: str) -> Line:
    return replace(line, kind="locked", digest=digest, revision=build.record.revision)


def record_project(warehouse: Warehouse, project: Project, open_engine: Callable[[], Engine]) -> None:
    """Record what project.yaml now says, and whose ledger the project continues."""
    upgrade(warehouse)
    record_periods(warehouse, project.id, project.periods)
    known, removed = identity_of(warehouse, project.id), _removed_projects_with_locks(warehouse)
    found = known | {"registration": project.file.registration or known["registration"]}
    found["first_day"] = str(project.crediting.start)
    locks = [f"{period} {period.require().id}" for period in locked_periods(warehouse, project.id)]
    if not removed and not (locks and project.file.components):
        found |= {"shares": {}, "compared": []}
    elif known["compared"] != (compared := [open_engine().snapshot.key, *removed, *locks]):
        found |= _succession(warehouse, open_engine()) | {"compared": compared}
    if found != known:
        record_identity(warehouse, project.id, found)


def registrations(build: Build) -> dict[str, str]:
    """The number that it was built with, and the one that its project last gave, each by its plain spelling."""
    period = build.period
    given = build.record.about.get("registration"), identity_of(period.warehouse, period.project)["registration"]
    return {folded(number): number for number in given if number}


def _is_present(warehouse: Warehouse, project: str) -> bool:
    return warehouse.workspace.folder(project).is_dir()


def _removed_projects_with_locks(warehouse: Warehouse) -> list[str]:
    """List the projects whose folder was deleted or renamed, but whose issued credits must still be tracked."""
    try:
        stored = {folder.name for folder in (warehouse.root / "projects").iterdir()}
        present = {folder.name for folder in (warehouse.workspace.root / "projects").iterdir()}
        removed = sorted(name for name in stored - present if is_safe_id(name) and not _is_present(warehouse, name))
        return [name for name in removed if locked_periods(warehouse, name) or recorded_inheritance(warehouse, name)]
    except FileNotFoundError:
        return []  # Nothing is built yet, or projects/ is a network share that is not mounted.


def _succession(warehouse: Warehouse, engine: Engine) -> dict[str, Any]:
    """The names that it `inherits`, and the `shares` of its components in each lock."""
    project = engine.project.id
    inherits = recorded_inheritance(warehouse, project)
    for name in (name for name in _removed_projects_with_locks(warehouse) if name not in inherits):
        builds = _locked_and_latest_builds(warehouse, name)
        if continues(engine, builds, (number for build in builds for number in registrations(build))):
            inherits += [
                each for each in (name, *recorded_inheritance(warehouse, name)) if each not in (project, *inherits)
            ]
    shares = {
        str(period): list(share_of(engine, period.require(), is_inherited=name != project))
        for name in (project, *inherits)
        for period in locked_periods(warehouse, name)
    }
    return {"inherits": inherits, "shares": shares}


def _locked_and_latest_builds(warehouse: Warehouse, project: str) -> list[Build]:
    folders = warehouse.project(project).glob("periods/*/current.json")
    every = [StoredPeriod(warehouse, project, path.parent.name).require() for path in folders]
    return [*(build for build in every if build.period.lock()), *sorted(every, key=lambda build: build.id)[-1:]]
