"""Calculates a workspace's projects in memory. A fault in one project or period does not stop the others."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

import pandas as pd

from methodologies.core import Window
from methodologies.core.window import today
from methodologies.messages.findings import DataError, Finding, Findings, finding, folded_together
from tver_pipeline.build.earnings import EngineEarnings
from tver_pipeline.build.engine import Engine
from tver_pipeline.build.engines import engine_as_it_is
from tver_pipeline.build.in_parallel import calculate_components
from tver_pipeline.build.locks import Locked, locked_for
from tver_pipeline.figures import Summary
from tver_pipeline.ledger import double_counting
from tver_pipeline.ledger.account import Calendar, draw_up, lock_on
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.folders import Workspace
from tver_pipeline.workspace.periods import Period, Selection


@dataclass
class Calculated:
    """One project's results, its periods that are still open or have faults, and all that was found."""

    project: str
    period_ids: list[str] = field(default_factory=list)
    results: list[Summary] = field(default_factory=list)
    open: list[Period] = field(default_factory=list)
    failed: list[Period] = field(default_factory=list)
    findings: Findings = field(default_factory=Findings)
    notes: list[Finding] = field(default_factory=list)


def calculated(engine: Engine, selection: Selection, locked: Locked) -> Calculated:
    """Calculate the chosen periods, and the ledger."""
    project = engine.project
    own_locks = {lock.period: Period(lock.period, lock.window) for lock in locked.locks if lock.project == project.id}
    by_id = {period.id: period for period in project.periods} | own_locks
    periods = sorted(by_id.values(), key=lambda period: period.window)
    found = Calculated(project.id, [period.id for period in periods])
    chosen = set(filter(selection.holds, periods))
    if not chosen:
        return found
    last_day = min(max(period.window.end for period in chosen), today())
    findings = engine.findings_outside_periods(Window(last_day, last_day))
    results: dict[str, Summary | None] = {summary["period"]: summary for summary in locked.summaries}
    for period in periods:
        is_chosen = period in chosen
        if period.id in own_locks:
            if is_chosen:
                findings += _as_warnings(engine.table_findings(period))
        elif selection.leaves_open(period):
            if is_chosen:
                found.open.append(period)
            if is_chosen and period.begun:
                findings += engine.table_findings(period)
        else:
            summary, own_findings = _one_period(engine, period, locked)
            results[period.id] = summary
            if is_chosen:
                findings += own_findings
                if not summary:
                    found.failed.append(period)
            elif not summary and period.window.start <= last_day:
                findings += _as_warnings(Findings(own_findings.errors))  # they explain why `issuable` is empty

    account = draw_up(Calendar.of(project), locked.locks, EngineEarnings.of(engine), results)
    summaries = [results.get(period.id) for period in periods if period in chosen]
    found.results = account.entries(filter(None, summaries))
    findings = folded_together([*findings, *account.warnings]).without_echoes()
    found.findings, found.notes = Findings(one for one in findings if one.severity != "note"), findings.notes
    return found


def _one_period(engine: Engine, period: Period, locked: Locked) -> tuple[Summary | None, Findings]:
    lock = lock_on(engine.project.id, period, locked.locks)
    if lock and lock.project == engine.project.id:
        return None, Findings([finding("locked-days", period=period.id, other=lock.period)])
    outcome = engine.outcome(period)
    return outcome.summary, Findings(outcome.findings)


def _as_warnings(findings: Findings) -> list[Finding]:
    return [replace(one, severity="warning") if one.severity == "error" else one for one in findings]


@dataclass
class Portfolio:
    workspace: Workspace
    selection: Selection
    _marks: dict[str, list[pd.DataFrame | None]] = field(default_factory=dict)

    def calculate(self, project: str) -> Calculated:
        try:
            engine = engine_as_it_is(self._warehouse, project)
            calculate_components(engine)
            found = calculated(engine, self.selection, locked_for(self._warehouse, engine))
        except DataError as error:
            return Calculated(project, findings=folded_together(error.findings))
        if (found.results or found.open) and self._has_others:
            self._marks[project] = _marks_of(engine)
        return found

    def double_counted(self) -> Mapping[str, list[Finding]]:
        """Compare with every project in the workspace, whether it was calculated or not."""
        has_marks = any(self._marks.values())
        for project in self.workspace.project_ids() if has_marks else ():
            if project not in self._marks:
                with suppress(DataError):  # its faults are reported when it is asked for
                    self._marks[project] = _marks_of(engine_as_it_is(self._warehouse, project))
        return double_counting.between_projects(self._marks)

    @cached_property
    def _warehouse(self) -> Warehouse:
        return Warehouse(self.workspace)

    @cached_property
    def _has_others(self) -> bool:
        return len(self.workspace.project_ids()) > 1


def _marks_of(engine: Engine) -> list[pd.DataFrame | None]:
    if not engine.answer("has marks", lambda: any(work.marks is not None for work in engine.begun)):
        return []
    return [work.marks for work in engine.begun]
