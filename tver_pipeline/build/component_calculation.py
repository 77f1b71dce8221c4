"""One component from its files to its prepared periods. Each step is done when first asked for, and once."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
import pandas as pd

from methodologies.core.window import today
from methodologies.findings import Finding, Findings, Place
from tver_pipeline.calculate.prepare import PreparedPeriod, cited_rows, prepare_period
from tver_pipeline.ingest.evidence import Evidence
from tver_pipeline.ingest.project_tables import Inputs
from tver_pipeline.ledger import double_counting, earning_rows
from tver_pipeline.review.correction_effects import Effect, effects_on
from tver_pipeline.workspace.periods import Period


class ComponentCalculation:
    def __init__(self, inputs: Inputs, evidence: Evidence) -> None:
        self.inputs, self.evidence, self.component, self.id = inputs, evidence, inputs.component, inputs.component.id
        self._prepared: dict[Period, PreparedPeriod] = {}

    def own_days(self, period: Period) -> Period:
        """Of a period that it has begun by the end of."""
        return Period(period.id, self.component.days_of(period.window) or period.window)

    def prepared(self, period: Period) -> PreparedPeriod:
        """Raises DataError if a table has a fault."""
        if period not in self._prepared:
            prepared = prepare_period(self.component, self.inputs.records(), self.own_days(period))
            prepared.findings = self.answered(prepared.findings)
            self._prepared[period] = prepared
        return self._prepared[period]

    def answered(self, findings: Iterable[Finding]) -> Findings:
        """With what the project has confirmed as notes."""
        return self.placed(self.inputs.confirmations.applied(findings))

    def placed(self, findings: Iterable[Finding]) -> Findings:
        """A finding with no place of its own names the component's folder."""
        folder = [Place(f"{self.inputs.root}/")]
        return Findings(each if each.places or not self.id else each.at(folder) for each in findings)

    @property
    def _begun(self) -> list[PreparedPeriod]:
        periods = (period for period in self.inputs.project.periods if period.window.start <= today())
        return [self.prepared(period) for period in periods if self.component.days_of(period.window)]

    @cached_property
    def _effects(self) -> dict[Period, list[Effect]]:
        return effects_on(self.inputs, self._begun) if self.inputs.corrections else {}

    def effects(self, period: Period) -> list[Effect]:
        """Of each correction."""
        if self.inputs.corrections and self.own_days(period) not in self._effects:
            self._effects.update(effects_on(self.inputs, [self.prepared(period)]))
        return self._effects.get(self.own_days(period), [])

    @cached_property
    def findings(self) -> Findings:
        """The errors and warnings of its tables, whatever the period."""
        found = self.inputs.findings
        if not found.errors:
            found = Findings([*found, *self._unused(), *self.evidence.missing(self.provided, self.id)])
        return self.placed(found)

    @property
    def provided(self) -> dict[str, pd.DataFrame]:
        """The tables that have a file."""
        return {name: self.inputs.rows[name] for name in sorted(self.inputs.records().provided)}

    @cached_property
    def marks(self) -> pd.DataFrame | None:
        """Polygons can be placed in time only once the land's records are sound."""
        inputs = self.inputs
        unplaced = inputs.matched.by_table["boundaries"] and inputs.findings.unconfirmable_errors
        tables = {name: inputs.rows[name] for name in inputs.rows if name != "boundaries"} if unplaced else inputs.rows
        return double_counting.marks_of(tables, self.component.crediting, self.component.methodology)

    @cached_property
    def earning(self) -> list[pd.DataFrame]:
        """Raises DataError if a table has a fault."""
        return earning_rows.months_of(self.provided, self.component.methodology, self.id)

    def _unused(self) -> Findings:
        findings, records = Findings(), self.inputs.records()
        begun = self._begun
        faulty_from = min((each.period.window.opens for each in begun if each.findings.errors), default=None)
        for table in (table for table in self.component.model.tables.values() if table.name in records.provided):
            if table.is_map:  # its own test tells of a polygon with no land
                continue
            rows = records[table]
            unused = ~cited_rows([vintage for each in begun for vintage in each.vintages], table.name, len(rows))
            for column in (column for column in table.columns if column.logged):
                unused &= rows[column.name].notna().to_numpy()  # a missing reading is told as such
            if faulty_from is not None:  # what a faulty period would have used is not known
                early = min(faulty_from, self.component.crediting.opens) - np.timedelta64(1, "D")
                unused &= (
                    (rows[table.dated_by] < early).to_numpy()
                    if table.dated_by and not self.component.baseline
                    else False
                )
            findings.add(
                "rows-unused",
                rows[unused] if unused.any() else rows[:0],
                show=(table.dated_by,) if table.dated_by else (table.columns[0].name,),
                table=table.name,
            )
        return findings
