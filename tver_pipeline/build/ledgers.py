"""A stored project's ledger: by its files as they are today, and by those that one build read."""

from datetime import date
from typing import NamedTuple

from methodologies.messages.findings import Findings
from methodologies.revisions import LENIENT_RULES, REVISION, Rules
from tver_pipeline.build.earnings import EngineEarnings
from tver_pipeline.build.engine import Engine
from tver_pipeline.build.engines import engine_as_built, engine_as_it_is
from tver_pipeline.build.locks import locks_on
from tver_pipeline.figures import Summary
from tver_pipeline.ledger.account import Calendar, draw_up
from tver_pipeline.ledger.rule import Line
from tver_pipeline.warehouse.identity import recorded_first_day, recorded_inheritance
from tver_pipeline.warehouse.periods import Build, current_builds, recorded_periods
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.folders import is_safe_id
from tver_pipeline.workspace.project import read_project


class Published(NamedTuple):
    results: list[tuple[Build, Summary]]  # in order of time, each with its part of the ledger
    warnings: Findings


def all_published(warehouse: Warehouse) -> list[tuple[Build, Summary]]:
    return [result for project in warehouse.project_ids() for result in published(warehouse, project).results]


def published(warehouse: Warehouse, project: str) -> Published:
    builds = current_builds(warehouse, project)
    if not builds:
        return Published([], Findings())
    calendar, earnings = _as_of_today(builds)
    listed = {period.id: period.window for period in calendar.periods}
    # A build of other days than its period now has is no result of that period.
    results = {b.period.id: b.record.summary if listed.get(b.period.id) in (None, b.window) else None for b in builds}
    account = draw_up(calendar, locks_on(warehouse, project), earnings, results)
    entries = account.entries(build.record.summary for build in builds)
    is_continued = _has_heir(warehouse, project)
    for build, entry in zip(builds, entries, strict=True):
        entry["build"] = build.id
        entry["built_at"] = build.record.built_at
        entry["out_of_date"] = not entry["locked"] and build.period.failure() is not None
        if is_continued:
            entry["owed"] = 0
            entry["credits_now"] = None
    return Published(list(zip(builds, entries, strict=True)), Findings() if is_continued else account.warnings)


def _has_heir(warehouse: Warehouse, project: str) -> bool:
    """Return True if the project was renamed, and its ledger continues under the new name."""
    if warehouse.workspace.folder(project).is_dir():
        return False
    others = filter(is_safe_id, warehouse.workspace.project_ids())
    return any(project in recorded_inheritance(warehouse, other) for other in others)


def _as_of_today(builds: list[Build]) -> tuple[Calendar, EngineEarnings]:
    """A project whose folder is gone has only the files that it was last built from."""
    latest = max(builds, key=lambda build: build.id)
    warehouse, project = latest.period.warehouse, latest.period.project

    def open_engine(rules: Rules) -> Engine:
        if warehouse.workspace.folder(project).is_dir():
            return engine_as_it_is(warehouse, project, rules)
        return engine_as_built(warehouse, project, latest.snapshot, rules)

    first_day = date.fromisoformat(recorded_first_day(warehouse, project) or latest.record.about["crediting_period"][0])
    return Calendar(project, first_day, recorded_periods(warehouse, project)), EngineEarnings(open_engine)


def _unless_locked(build: Build) -> str:
    """Return the id of the build's period, or "" if this is the build that is locked."""
    return "" if (build.period.lock() or {}).get("build") == build.id else build.period.id


def line_today(build: Build) -> tuple[Line, Findings]:
    """What a build would be issued after the earlier days as today's files give them, and the ledger's warnings."""
    period = build.period
    calendar, earnings = _as_of_today([build])
    locks = locks_on(period.warehouse, period.project, _unless_locked(build))
    account = draw_up(calendar, locks, earnings, ending_with=build.record.summary)
    return account.line(period.id), account.warnings


def lines_of(build: Build) -> list[Line]:
    """The ledger up to a build, by the files that it read, so that its package can show it."""
    warehouse, project_id, record = build.period.warehouse, build.period.project, build.record
    settings = warehouse.evidence(build.snapshot.settings).read_bytes()
    calendar = Calendar.of(read_project(project_id, settings, LENIENT_RULES.tolerated))
    earnings = EngineEarnings(
        lambda rules: engine_as_built(warehouse, project_id, build.snapshot, rules),
        record.earned if record.revision == REVISION else None,
    )
    locks = locks_on(warehouse, project_id, _unless_locked(build))
    return draw_up(calendar, locks, earnings, ending_with=record.summary).ledger.lines
