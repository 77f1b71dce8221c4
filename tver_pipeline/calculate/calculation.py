"""One project from its files to its results. Each step is done when first asked for, and once."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from methodologies.findings import Findings, folded_together
from tver_pipeline.calculate.figures import judged
from tver_pipeline.calculate.prepare import PreparedPeriod, cited_rows, prepare_period
from tver_pipeline.calculate.results import PeriodResult, describe
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.ingest.project_tables import Inputs
from tver_pipeline.workspace.periods import Period, today
from tver_pipeline.workspace.project import read_project


class Calculation:
    """Any step raises DataError for a fault that it meets."""

    def __init__(self, project_id: str, files: ProjectFiles, tolerated: Collection[str] = ()) -> None:
        self.files, self.tolerated = files, tolerated
        self.project = read_project(project_id, files.settings)
        self._prepared: dict[str, PreparedPeriod] = {}

    @cached_property
    def inputs(self) -> Inputs:
        return Inputs(self.project, self.files.inputs, self.tolerated)

    def prepared(self, period: Period) -> PreparedPeriod:
        if period.id not in self._prepared:
            self._prepared[period.id] = prepare_period(self.project, self.inputs.records(), period)
        return self._prepared[period.id]

    @cached_property
    def warnings(self) -> Findings:
        """Those of the project as a whole."""
        self.inputs.records()
        return folded_together([*self.inputs.findings, *self._unused()])

    def result(self, period: Period, prepared: PreparedPeriod | None = None) -> PeriodResult:
        project, prepared = self.project, prepared or self.prepared(period)
        warnings = Findings([*self.warnings, *judged(project, prepared)])
        tables = self.inputs.records().tables
        return PeriodResult(
            project.id,
            period,
            describe(project),
            project.model.tree,
            prepared.vintages,
            tables,
            warnings,
            self.inputs.notes,
        )

    def _unused(self) -> Findings:
        findings, records = Findings(), self.inputs.records()
        begun = [self.prepared(period) for period in self.project.periods if period.window.start <= today()]
        faulty_from = min((each.period.window.opens for each in begun if each.findings.errors), default=None)
        for table in (table for table in self.project.model.tables.values() if table.name in records.provided):
            rows = records[table]
            unused = ~cited_rows([vintage for each in begun for vintage in each.vintages], table.name, len(rows))
            for column in (column for column in table.columns if column.logged):
                unused &= rows[column.name].notna().to_numpy()  # a missing reading is told as such
            if faulty_from is not None:  # what a faulty period would have used is not known
                early = min(faulty_from, self.project.crediting.opens) - np.timedelta64(1, "D")
                unused &= (
                    (rows[table.dated_by] < early).to_numpy() if table.dated_by and not self.project.baseline else False
                )
            findings.add(
                "rows-unused",
                rows[unused] if unused.any() else rows[:0],
                show=(table.dated_by,) if table.dated_by else (table.columns[0].name,),
                table=table.name,
            )
        return findings
