"""Calculates a workspace's projects in memory. A fault in one project or period does not stop the others."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from methodologies.findings import DataError, Finding, Findings, folded_together
from tver_pipeline.calculate import double_counting
from tver_pipeline.calculate.calculation import Calculation
from tver_pipeline.figures import Summary, with_ledger
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.workspace.folders import Workspace
from tver_pipeline.workspace.periods import Period, Selection


@dataclass
class Calculated:
    """One project's results, its periods that are still open or have faults, and all that was found."""

    project: str
    results: list[Summary] = field(default_factory=list)
    open: list[Period] = field(default_factory=list)
    failed: list[Period] = field(default_factory=list)
    findings: Findings = field(default_factory=Findings)
    notes: list[Finding] = field(default_factory=list)


@dataclass
class Portfolio:
    workspace: Workspace
    selection: Selection
    period_ids: list[str] = field(default_factory=list)
    _marks: dict[str, Any] = field(default_factory=dict)

    def calculate(self, project: str) -> Calculated:
        found = Calculated(project)
        try:
            calculation = Calculation(project, ProjectFiles.of(self.workspace.folder(project)))
            self.period_ids += [period.id for period in calculation.project.periods]
            if any(map(self.selection.holds, calculation.project.periods)):
                found.notes = calculation.inputs.notes
                calculation.inputs.records()
                found.findings += calculation.warnings
                found.results = with_ledger(self._results(calculation, found))
                self._marks[project] = _marks_of(calculation) if self._has_others else None
        except DataError as error:
            found.findings += error.findings
        found.findings = folded_together(found.findings)
        return found

    def double_counted(self) -> Mapping[str, list[Finding]]:
        """Against every project in the workspace, whether it was calculated or not."""
        for project in self.workspace.project_ids() if any(m is not None for m in self._marks.values()) else ():
            if project not in self._marks:
                with suppress(DataError):  # its faults are told when it is asked for
                    calculation = Calculation(project, ProjectFiles.of(self.workspace.folder(project)))
                    self._marks[project] = _marks_of(calculation)
        return double_counting.shared_between(self._marks)

    @property
    def _has_others(self) -> bool:
        return len(self.workspace.project_ids()) > 1

    def _results(self, calculation: Calculation, found: Calculated) -> Iterator[Summary | None]:
        for period in calculation.project.periods:
            summary = None
            if self.selection.holds(period) and self.selection.leaves_open(period):
                found.open.append(period)
            elif self.selection.holds(period):
                try:
                    result = calculation.result(period)
                    summary = result.summary()
                    found.findings += result.warnings
                    found.notes = result.notes + [note for note in found.notes if note not in result.notes]
                except DataError as error:
                    found.failed.append(period)
                    found.findings += error.findings
            yield summary


def _marks_of(calculation: Calculation) -> pd.DataFrame | None:
    """Polygons can be placed in time only once the land's records are sound."""
    inputs = calculation.inputs
    unplaced = inputs.matched.by_table["boundaries"] and inputs.findings.unconfirmable_errors
    tables = {name: inputs.rows[name] for name in inputs.rows if name != "boundaries"} if unplaced else inputs.rows
    return double_counting.marks_of(tables, calculation.project.crediting)
