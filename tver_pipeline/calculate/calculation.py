"""One project from its files to its results. Each step is done when first asked for, and once."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from methodologies.core.window import today
from methodologies.findings import Findings, folded_together
from tver_pipeline.calculate.correction_effects import Effect, effects_on, raised_credits
from tver_pipeline.calculate.figures import judged
from tver_pipeline.calculate.outliers import outliers
from tver_pipeline.calculate.prepare import PreparedPeriod, cited_rows, prepare_period
from tver_pipeline.calculate.results import PeriodResult, describe
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.ingest.project_tables import Inputs
from tver_pipeline.workspace.periods import Period
from tver_pipeline.workspace.project import read_project


class Calculation:
    """Any step raises DataError for a fault that it meets."""

    def __init__(
        self, project_id: str, files: ProjectFiles, tolerated: Collection[str] = (), *, as_first_released: bool = False
    ) -> None:
        self.files, self.tolerated, self.as_first_released = files, tolerated, as_first_released
        self.project = read_project(project_id, files.settings, tolerated)
        self._prepared: dict[str, PreparedPeriod] = {}

    @cached_property
    def inputs(self) -> Inputs:
        return Inputs(self.project, self.files.inputs, self.tolerated, self.as_first_released)

    def prepared(self, period: Period) -> PreparedPeriod:
        if period.id not in self._prepared:
            prepared = self._prepared[period.id] = prepare_period(self.project, self.inputs.records(), period)
            prepared.findings = self.inputs.confirmations.applied(prepared.findings)
        return self._prepared[period.id]

    @property
    def _begun(self) -> list[PreparedPeriod]:
        return [self.prepared(period) for period in self.project.periods if period.window.start <= today()]

    @cached_property
    def _effects(self) -> dict[str, list[Effect]]:
        return effects_on(self.inputs, self._begun) if self.inputs.corrections else {}

    def effects(self, period: Period) -> list[Effect]:
        """Of each correction."""
        if self.inputs.corrections and period.id not in self._effects:
            self._effects.update(effects_on(self.inputs, [self.prepared(period)]))
        return self._effects.get(period.id, [])

    @cached_property
    def warnings(self) -> Findings:
        """Those of the project as a whole."""
        self.inputs.records()
        return folded_together([*self.inputs.findings, *self._unused()])

    def result(self, period: Period, prepared: PreparedPeriod | None = None) -> PeriodResult:
        project, prepared, records = self.project, prepared or self.prepared(period), self.inputs.records()
        prepared.findings.raise_errors()
        found = [*judged(project, records, prepared), *outliers(project, records, prepared)]
        found += raised_credits(self.effects(period), period.id)
        own = folded_together([*prepared.findings, *self.inputs.confirmations.applied(found)])
        own.raise_errors()
        about = describe(project) | {
            "estimate": {str(vintage.year): project.estimate(vintage.window) for vintage in prepared.vintages},
            "estimate_source": project.file.estimate and project.file.estimate.source,
            "confirmed": project.file.confirmed,
            "corrections": [effect.as_data() for effect in self.effects(period)],
        }
        warnings = Findings([*self.warnings, *(each for each in own if each.severity != "note")])
        notes = [*self.inputs.notes, *own.notes]
        return PeriodResult(
            project.id, period, about, project.model.tree, prepared.vintages, records.tables, warnings, notes
        )

    def _unused(self) -> Findings:
        findings, records = Findings(), self.inputs.records()
        begun = self._begun
        faulty_from = min((each.period.window.opens for each in begun if each.findings.errors), default=None)
        for table in (table for table in self.project.model.tables.values() if table.name in records.provided):
            if table.is_map:  # its own test tells of a polygon with no land
                continue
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
