"""The engine's second stage: one component's records in one period become figures, findings and lineage."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from methodologies.core import Expr, Rows
from methodologies.core.component_year import ComponentYear
from methodologies.core.rows import Citation
from methodologies.messages.findings import Finding, Findings, Place, folded_together
from tver_pipeline.build.fingerprints import component_fingerprint
from tver_pipeline.calculate.figures import component_year, judged, outcomes_of
from tver_pipeline.calculate.prepare import PreparedPeriod, PreparedVintage, cited_rows, figures_of, prepare_period
from tver_pipeline.calculate.results import buffer_share_of
from tver_pipeline.ingest.component_inputs import CORRECTIONS, ComponentInputs
from tver_pipeline.ingest.records.period_records import PeriodRecords
from tver_pipeline.ledger import earning_rows
from tver_pipeline.review.correction_effects import Effect, effects_on, raised_credits
from tver_pipeline.review.outliers import outliers
from tver_pipeline.review.without import total_net
from tver_pipeline.warehouse.sheets import PreparedComponent
from tver_pipeline.workspace.periods import Period

_COSTS = ("baseline_removals", "project_emissions", "leakage")


@dataclass
class ComponentOutcome:
    """The stage's result, as plain data. It has no `years` if an error stopped it before its figures."""

    table_findings: list[Finding]  # in the rows that it could use
    findings: list[Finding] = field(default_factory=list)  # of preparing and calculating
    years: list[ComponentYear] = field(default_factory=list)
    buffer_share: float | None = None
    fingerprint: str = ""
    # For each file, the rows that it used: the start and the stop of each run of them.
    rows_used: dict[str, list[int]] = field(default_factory=dict)
    earning_digests: list[int] = field(default_factory=list)  # of each month's earning rows, to find copies


@dataclass
class UnlistedNet:
    """The net of days that are in no period. It is None if nothing at all can be calculated."""

    net: float | None
    is_whole: bool = True
    faults: list[Finding] = field(default_factory=list)


def with_folder(inputs: ComponentInputs, findings: Iterable[Finding]) -> Findings:
    """Make each finding that has no place of its own name the component's folder."""
    folder = [Place(f"{inputs.root}/")]
    return Findings(found if found.places or not inputs.component.id else found.at(folder) for found in findings)


class ComponentPeriod:
    """Each step is done when it is first asked for. If its records have errors, nothing can be prepared."""

    def __init__(self, records: PeriodRecords, period: Period) -> None:
        self.records, self.period = records, period
        self.inputs, self.component = records.inputs, records.inputs.component

    @cached_property
    def table_findings(self) -> Findings:
        found = (found for of_table in self.records.findings.values() for found in of_table)
        return folded_together(with_folder(self.inputs, found))

    @cached_property
    def prepared(self) -> PreparedPeriod:
        prepared = prepare_period(self.component, self.records.records, self.period)
        prepared.findings = self._answered(prepared.findings)
        return prepared

    @cached_property
    def effects(self) -> list[Effect]:
        return effects_on(self.records, self.prepared)

    def outcome(self, *, with_fingerprint: bool) -> ComponentOutcome:
        result = ComponentOutcome(self.table_findings)
        if self.records.has_errors:
            return result
        component, prepared, records = self.component, self.prepared, self.records.records
        result.findings = Findings(prepared.findings)
        if prepared.findings.errors:
            return result
        outcomes = outcomes_of(component, records, prepared)
        found = [*judged(component, outcomes), *outliers(component, records, prepared)]
        result.findings += self._answered([*found, *raised_credits(self.effects, self.period.id)])
        result.years = [component_year(component, outcome) for outcome in outcomes]
        buffer = component.model.buffer
        result.buffer_share = buffer_share_of(None if buffer is None else buffer.name, prepared.vintages)
        result.rows_used = self._rows_used()
        if len(self.inputs.project.components) > 1:
            result.earning_digests = earning_rows.digests_of(self.provided_tables())
        if with_fingerprint:
            result.fingerprint = component_fingerprint(self.records, prepared, self.effects)
        return result

    def provided_tables(self) -> dict[str, pd.DataFrame]:
        return {name: self.records.rows[name].frame for name in sorted(self.inputs.provided)}

    def _answered(self, findings: Iterable[Finding]) -> Findings:
        """Turn what the project has confirmed into notes."""
        return with_folder(self.inputs, self.records.confirmations.applied(findings))

    def _rows_used(self) -> dict[str, list[int]]:
        """An empty reading counts as used, because it has a note of its own."""
        used = {}
        for name in self.inputs.provided - {CORRECTIONS}:
            rows = self.records.rows[name]
            mask = cited_rows(self.prepared.vintages, name, len(rows))
            for column in (column for column in self.inputs.tables[name].columns if column.logged):
                mask |= np.isnan(rows.columns[column.name])
            for part, own in rows.split(mask):
                if part.positions is None and own.all():
                    used[part.request.name] = [0, part.size]
                elif own.any():
                    in_file = np.zeros(part.parsed.size + 2, bool)
                    in_file[1:-1][own if part.positions is None else part.positions[own]] = True
                    used[part.request.name] = np.flatnonzero(np.diff(in_file)).tolist()
        return used

    @cached_property
    def own_part(self) -> PreparedComponent:
        """Return its sheets, and its tables without the rows that were only there for comparison."""
        tables, new_positions = {}, {}
        for name in sorted(self.inputs.provided):
            rows = self.records.rows[name]
            if name == CORRECTIONS:
                kept = np.isin(np.arange(len(rows)), [correction.position for correction in self.records.corrections])
            else:
                kept = cited_rows(self.prepared.vintages, name, len(rows))
                kept = kept if kept.all() else kept | self.records.could_use(name)
            tables[name] = rows.where(kept).frame
            if not kept.all():
                new_positions[name] = np.cumsum(kept) - 1
        vintages = [_renumbered(vintage, new_positions) for vintage in self.prepared.vintages]
        return PreparedComponent(self.component.id, self.component.model.tree, vintages, tables)

    def unlisted_net(self) -> UnlistedNet:
        """For one vintage. A stock of carbon is never missing, whatever other records are."""
        if self.records.has_errors:
            general = [error for found in self.records.history.general_findings.values() for error in found.errors]
            return UnlistedNet(None, faults=[*with_folder(self.inputs, general), *self.table_findings.errors])
        model, prepared = self.component.model, self.prepared
        figures, has_stock = figures_of(self.component, prepared), isinstance(model.project_removals, Expr)
        if figures and (has_stock or any(any(of_year.values()) for of_year in figures.values())):
            return UnlistedNet(total_net(figures))
        if not has_stock:
            return UnlistedNet(0, False, prepared.findings.unconfirmable_errors)
        values = {}
        for name in ("project_removals", *_COSTS):
            with suppress(KeyError):  # a sheet that could not be prepared
                values[name] = float(prepared.vintages[0].evaluation.value(model.figures[name]))
        known = {name: value for name, value in values.items() if math.isfinite(value)}
        if "project_removals" not in known:
            return UnlistedNet(None, faults=prepared.findings.errors)
        net = known.pop("project_removals") - sum(known.values())
        return UnlistedNet(net, False, prepared.findings.unconfirmable_errors)


def _renumbered(vintage: PreparedVintage, new_positions: dict[str, np.ndarray]) -> PreparedVintage:
    """Point the citations at the tables' new positions. The terms that are calculated stay shared."""
    if not new_positions:
        return vintage

    def moved(citation: Citation) -> Citation:
        positions = new_positions.get(citation.table)
        if positions is None:
            return citation
        return citation._replace(first=positions[citation.first], last=positions[citation.last])

    sheets = {name: Rows(rows.frame, tuple(map(moved, rows.citations))) for name, rows in vintage.sheets.items()}
    renumbered = PreparedVintage(vintage.window, sheets, vintage.parameters)
    renumbered.evaluation.terms = vintage.evaluation.terms
    return renumbered
