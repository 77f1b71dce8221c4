"""Brings a warehouse of an earlier format up to today's. Its builds stay as they are, and are read in place."""

from dataclasses import replace

from tver_pipeline.compat.old_records import ledger_line
from tver_pipeline.ledger.rule import Line, balanced
from tver_pipeline.warehouse.periods import StoredPeriod, locked_periods, periods_of, recorded_periods
from tver_pipeline.warehouse.store import FORMAT, Warehouse, write_json

_CACHES_OF_FORMAT_2 = ("survey.json", "recalculated.json")


def upgrade(warehouse: Warehouse) -> None:
    """Call this before anything is written, because the locks of format 1 depend on the builds as they stand."""
    if warehouse.format == FORMAT:
        return
    for project in warehouse.project_ids():
        if warehouse.format == 1:
            for lock in own_locks(warehouse, project):
                StoredPeriod(warehouse, project, lock.period).complete_lock(lock.as_data())
        for name in _CACHES_OF_FORMAT_2:
            (warehouse.project(project) / name).unlink(missing_ok=True)
    write_json(warehouse.root / "format.json", {"format": FORMAT})


def own_locks(warehouse: Warehouse, project: str) -> list[Line]:
    """Return the ledger's line of each of the project's locks, in whichever format it was recorded."""
    recorded = {period.id: (period.lock() or {}).get("ledger") for period in locked_periods(warehouse, project)}
    shown = {} if all(recorded.values()) else _as_format_1_showed(warehouse, project)
    return [ledger_line(line) if line else shown[period] for period, line in recorded.items()]


def _as_format_1_showed(warehouse: Warehouse, project: str) -> dict[str, Line]:
    """Its locks recorded no `issuable`. That came from the published builds alone."""
    days = {period.id: period.window for period in recorded_periods(warehouse, project)}
    lines = []
    for period in periods_of(warehouse, project):
        build = period.current()
        summary, window = (build.record.summary, build.window) if build else ({}, days[period.id])
        figures = summary.get("credits"), summary.get("buffer_share")
        lines.append(Line("period", project, period.id, str(window.start), str(window.end), *figures))
    shown = {line.period: line for line in balanced(lines).lines}
    return {
        period.id: replace(
            shown[period.id],
            kind="locked",
            digest=(period.lock() or {})["digest"],
            revision=period.require().record.revision,
        )
        for period in locked_periods(warehouse, project)
    }
