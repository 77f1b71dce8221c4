"""One component over all its periods: each period's key and outcome, and the findings that belong to no period."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core import Window
from methodologies.core.reach import seconds
from methodologies.messages.findings import Finding, Findings, folded_together
from tver_pipeline.build.component_period import ComponentOutcome, ComponentPeriod, UnlistedNet, with_folder
from tver_pipeline.build.fingerprints import equations_digest
from tver_pipeline.build.recent_periods import RecentPeriods
from tver_pipeline.build.results import ResultCache
from tver_pipeline.ingest.component_inputs import ComponentInputs
from tver_pipeline.ingest.evidence import Evidence
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.ingest.records.history import History
from tver_pipeline.ingest.records.period_records import PeriodRecords
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.ingest.rows.log_months import LOG
from tver_pipeline.ingest.rows.table_rows import FilePart
from tver_pipeline.ledger import double_counting, earning_rows
from tver_pipeline.ledger.account import days_between
from tver_pipeline.workspace.component import Component
from tver_pipeline.workspace.periods import Period
from tver_pipeline.workspace.project import Project

_ALL_TIME = Window(date(1800, 1, 1), date(2300, 12, 31))


@dataclass
class ProjectContext:
    """What all the components of a project work with."""

    project: Project
    evidence: Evidence
    parser: FileParser
    results: ResultCache
    recent: RecentPeriods


class ComponentWork:
    def __init__(self, shared: ProjectContext, component: Component, files: list[InputFile]) -> None:
        self.shared, self.component, self.files, self.id = shared, component, files, component.id
        self.results = shared.results
        self.is_parsed = False

    @cached_property
    def inputs(self) -> ComponentInputs:
        return ComponentInputs(self.shared.project, self.component, self.files, self.shared.parser, self.results.rules)

    @cached_property
    def history(self) -> History:
        return History(self.inputs, self.shared.evidence)

    def release_rows(self) -> None:
        """Free the memory. Its results stay."""
        vars(self).pop("history", None)

    @property
    def begun_periods(self) -> list[Period]:
        periods = self.shared.project.periods
        return [period for period in periods if period.begun and self.component.days_of(period.window)]

    def in_period(self, period: Period) -> ComponentPeriod:
        """Return the work on its own days of a period, which it must have begun by the end of."""

        def begin() -> ComponentPeriod:
            days = self.component.days_of(period.window) or period.window
            return ComponentPeriod(PeriodRecords(self.history, days, self.component.baseline), Period(period.id, days))

        return self.shared.recent.get(period, self.id, begin)

    def outcome(self, period: Period) -> ComponentOutcome:
        def calculate() -> ComponentOutcome:
            return self.in_period(period).outcome(with_fingerprint=self.results.store is not None)

        return self.results.get(self._name("outcome", period), calculate, lambda: self.key(period))

    def unlisted_net(self, vintage: Window) -> UnlistedNet:
        period = Period("", vintage)
        return self.results.get(
            self._name("unlisted", period),
            lambda: self.in_period(period).unlisted_net(),
            lambda: [self.key(period), self.general_findings.errors],
        )

    def key(self, period: Period) -> list[Any]:
        """Return everything that the period's outcome depends on."""
        component = self.component
        begun = [start for start in component.starts if start <= period.window.end]
        has_others = len(self.shared.project.components) > 1
        records = self.in_period(period).records
        return [self._settings, len(begun), has_others, self.history.has_general_errors, *records.description()]

    @cached_property
    def _settings(self) -> list[Any]:
        component = self.component
        keys = repr(component.keys.model_dump(exclude={"files"}))
        dates = component.start, component.project_crediting
        return [component.methodology.name, equations_digest(component.model.tree), keys, component.gwp, dates]

    def _name(self, kind: str, period: Period) -> str:
        return f"{kind} {self.id}/{period.id} {period.window.start} {period.window.end}"

    @property
    def is_checked(self) -> bool:
        """Return True if its general findings are known, perhaps from another process that parsed its files."""
        return self._name_of_general_findings in self.results.by_name

    @property
    def _name_of_general_findings(self) -> str:
        return f"general {self.id}"

    @property
    def general_findings(self) -> Findings:
        """Return the findings that concern every period."""

        def find() -> Findings:
            by_table = self.history.general_findings
            return folded_together(with_folder(self.inputs, [found for own in by_table.values() for found in own]))

        return self.results.get(self._name_of_general_findings, find)

    @property
    def stray_findings(self) -> Findings:
        """Return the findings in rows that lie in no period, and the warning about rows that no figure uses."""
        return self.results.get(
            f"stray {self.id}", lambda: with_folder(self.inputs, [*self._strays(), *self._unused()])
        )

    def _strays(self) -> Iterator[Finding]:
        history, baseline = self.history, self.component.baseline
        listed = [self.component.days_of(period.window) or period.window for period in self.begun_periods]
        gaps = list(days_between([*listed, *([baseline] if baseline else [])], _ALL_TIME.start, _ALL_TIME.end))
        for findings in history.findings_near(gaps).values():
            yield from findings
        index = history.log_index
        if LOG not in self.inputs.tables or not history.has_reach(LOG):
            return
        in_gaps = index.reach.touches(gaps)
        for year in np.unique(index.month[in_gaps] // 12 + 1970).tolist():
            for days in filter(None, (gap.overlap(Window.calendar_year(year)) for gap in gaps)):
                if index.reach.touches([days]).any():
                    yield from self._log_findings(days)

    def _log_findings(self, days: Window) -> list[Finding]:
        records = PeriodRecords(self.history, days, None)
        name = self._name("log", Period("", days))
        return self.results.get(name, lambda: records.findings[LOG], lambda: [self._settings, *records.description()])

    def _unused(self) -> Findings:
        findings = Findings()
        if self.history.has_general_errors:
            return findings
        outcomes = {period: self.outcome(period) for period in self.begun_periods}
        runs: dict[str, list[tuple[int, int]]] = {}
        for outcome in outcomes.values():
            for file, bounds in outcome.rows_used.items():
                runs.setdefault(file, []).extend(zip(bounds[::2], bounds[1::2], strict=True))
        stopped = [period.window.opens for period, outcome in outcomes.items() if not outcome.years]
        for table in self.component.model.tables.values():
            # A map's own test reports a polygon with no land. What a stopped period would have used is not known.
            if table.is_map or table.name not in self.inputs.provided:
                continue
            if stopped and (self.component.baseline or not table.dated_by):
                continue
            parts = [_not_in(runs.get(part.request.name, []), part) for part in self.history.files_of(table.name).parts]
            if stopped:
                too_early = min(*stopped, self.component.crediting.opens) - np.timedelta64(1, "D")
                parts = [
                    p
                    for p in parts
                    if not p.parsed.months or min(m.first for m in p.parsed.months) < seconds(too_early)
                ]
            rows = self.shared.parser.rows(table, parts)
            unused = ~rows.faulty
            for column in (column for column in table.columns if column.logged):
                unused &= ~np.isnan(rows.columns[column.name])
            if stopped:
                unused &= rows.columns[table.dated_by] < too_early
            if unused.any():
                shown = table.dated_by or table.columns[0].name
                findings.add("rows-unused", rows.frame[unused], show=(shown,), table=table.name)
        return findings

    @property
    def marks(self) -> pd.DataFrame | None:
        """Return what identifies its invoices, meters and land."""
        return self.results.get(f"marks {self.id}", self._marks)

    def _marks(self) -> pd.DataFrame | None:
        history = self.history
        tables = dict(history.rounds[-1].checks.records.tables)
        if LOG in tables:
            tables[LOG] = history.log_extents()
        if self.general_findings.unconfirmable_errors:  # polygons are placed in time by the land's records
            tables.pop("boundaries", None)
        return double_counting.marks_of(tables, self.component.crediting, self.component.methodology)

    def whole_tables(self) -> dict[str, pd.DataFrame]:
        """Load the valid rows of all history, for each table that has a file."""
        rows = {name: table.rows for name, table in self.history.rounds[-1].loaded.items() if name != LOG}
        if LOG in self.inputs.tables:
            log = self.history.rows_of(LOG)
            rows[LOG] = log.where(~log.faulty)
        return {name: rows[name].frame for name in sorted(self.inputs.provided)}

    def earning_months(self) -> list[pd.DataFrame]:
        if self.general_findings.errors:
            return []
        return earning_rows.months_of(self.whole_tables(), self.component.methodology, self.id)


def _not_in(runs: list[tuple[int, int]], part: FilePart) -> FilePart:
    if (0, part.size) in runs:
        return part._replace(positions=np.empty(0, np.int64))
    unused = np.ones(part.size, bool)
    for start, stop in runs:
        unused[start:stop] = False
    return part.where(unused)
