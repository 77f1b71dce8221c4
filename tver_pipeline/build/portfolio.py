"""Calculates a workspace's projects in memory. A fault in one project or period does not stop the others."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import pandas as pd

from methodologies.core import Window
from methodologies.findings import DataError, Finding, Findings, folded_together, refusal
from tver_pipeline.build.calculation import Calculation
from tver_pipeline.build.recalculation import Recalculation
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.figures import Summary
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.ledger import double_counting
from tver_pipeline.ledger.account import Books
from tver_pipeline.ledger.rule import Line
from tver_pipeline.workspace.folders import Workspace
from tver_pipeline.workspace.periods import Period, Selection


class Locked(NamedTuple):
    """What a warehouse holds against a project: every lock that binds it, and its own periods as they were locked."""

    locks: Sequence[Line] = ()
    summaries: Sequence[Summary] = ()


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


def calculated(
    calculation: Calculation, selection: Selection, locked: Locked, keep: Callable[[PeriodResult], object] = id
) -> Calculated:
    """The chosen periods, with the ledger. `keep` is given each result that is not locked."""
    project = calculation.project
    books = Books.of(project, locked.locks, Recalculation(project.id, lambda: calculation.files, lambda: calculation))
    own = {lock.period: Period(lock.period, lock.window) for lock in locked.locks if lock.project == project.id}
    periods = sorted(({period.id: period for period in project.periods} | own).values(), key=lambda each: each.window)
    found = Calculated(project.id, [period.id for period in periods])
    if not (chosen := list(filter(selection.holds, periods))):
        return found
    until = Window(chosen[0].window.start, max(period.window.end for period in chosen))
    components = [each for each in calculation.begun if each.component.days_of(until)]
    found.findings += (each for each in calculation.findings(components) if each.severity != "note")
    notes = [note for each in components for note in each.placed(each.inputs.notes)]
    results: dict[str, Summary | None] = {summary["period"]: summary for summary in locked.summaries}
    for period in (period for period in periods if period.id not in own):
        if selection.leaves_open(period):
            found.open += [period] * (period in chosen)
            continue
        try:
            if (holder := books.holder(period)) and holder.project == project.id:
                raise refusal("locked-days", period=period.id, other=holder.period)
            results[period.id] = (result := calculation.result(period)).summary()
        except DataError as error:
            results[period.id] = None
            found.failed += [period] * (period in chosen)
            found.findings += error.findings if period in chosen else ()
        else:
            if period in chosen:
                keep(result)
                found.findings += result.warnings
                notes += result.notes
    account = books.account(results)
    found.results = account.entries(summary for period in chosen if (summary := results.get(period.id)))
    found.findings = folded_together([*found.findings, *account.warnings]).without_echoes()
    found.notes = folded_together(notes)
    return found


@dataclass
class Portfolio:
    workspace: Workspace
    selection: Selection
    locked: Callable[[Calculation], Locked] = lambda _: Locked()
    _marks: dict[str, list[pd.DataFrame | None]] = field(default_factory=dict)

    def calculate(self, project: str) -> Calculated:
        try:
            calculation = self._calculation(project)
            found = calculated(calculation, self.selection, self.locked(calculation))
        except DataError as error:
            return Calculated(project, findings=folded_together(error.findings))
        if (found.results or found.open) and self._has_others:
            self._marks[project] = [each.marks for each in calculation.begun]
        return found

    def double_counted(self) -> Mapping[str, list[Finding]]:
        """Against every project in the workspace, whether it was calculated or not."""
        has_marks = any(each is not None for marks in self._marks.values() for each in marks)
        for project in self.workspace.project_ids() if has_marks else ():
            if project not in self._marks:
                with suppress(DataError):  # its faults are told when it is asked for
                    self._marks[project] = [each.marks for each in self._calculation(project).begun]
        return double_counting.between_projects(self._marks)

    def _calculation(self, project: str) -> Calculation:
        return Calculation(project, ProjectFiles.of(self.workspace.folder(project)))

    @cached_property
    def _has_others(self) -> bool:
        return len(self.workspace.project_ids()) > 1
