"""A project's records: each table that its methodology reads, judged alone and then against its parents."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from methodologies.core import Records
from methodologies.core.table import Reference, Table
from methodologies.findings import Finding, Findings, did_you_mean, folded_together
from methodologies.language import all_of, listed
from methodologies.tables.sources import SOURCES
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.ingest.layout.choice import Reading
from tver_pipeline.ingest.layout.table_files import MatchedFiles, match_files
from tver_pipeline.ingest.rows.own_units import METER_COLUMNS
from tver_pipeline.ingest.rows.table_reader import LoadedTable, TableReader
from tver_pipeline.workspace.project import Project

_MOST_HINTS = 5


def reading_of(project: Project, table: str) -> Reading:
    years = range(project.crediting.start.year, project.crediting.end.year + 1)
    return Reading(years, project.file.columns.get(table, {}), project.file.species if table == "trees" else {})


class Inputs:
    """Reads each table when it is first asked for. An error of a `tolerated` rule is only a warning."""

    def __init__(self, project: Project, files: list[InputFile], tolerated: Collection[str] = ()) -> None:
        self.project, self.files, self.tolerated = project, files, tolerated
        self.tables = project.model.tables
        self.matched: MatchedFiles = match_files(files, self.tables, project.file.files)
        self._loaded: dict[str, LoadedTable] = {}
        self._readers: dict[str, TableReader] = {}
        self._judged: dict[str, Findings] = {}
        provided = frozenset(
            name for name in self.tables if self.matched.by_table[name] and name not in project.settings.absent
        )
        self.rows: Mapping[str, pd.DataFrame] = _Lazy(self)
        self._records = Records(self.rows, provided)

    def start(self, table: str) -> None:
        if table not in self._readers and table not in self._loaded:
            self._readers[table] = TableReader(
                self.tables[table], self.matched.by_table[table], reading_of(self.project, table)
            )

    def read(self, table: str) -> LoadedTable:
        self.start(table)
        return self._readers.pop(table).loaded(self.meters_for(table))

    def meters_for(self, table: str) -> pd.DataFrame | None:
        """A log is converted to its meters' units, so its rows depend on them."""
        return self.loaded("meters").rows[METER_COLUMNS] if table == "meter_logs" else None

    def loaded(self, table: str) -> LoadedTable:
        if table not in self._loaded:
            loaded = self._loaded[table] = self.read(table)
            loaded.findings[:] = (
                replace(f, severity="warning") if f.rule in self.tolerated else f for f in loaded.findings
            )
        return self._loaded[table]

    def findings_of(self, name: str) -> Findings:
        """Its own, and those that only its parents can show."""
        if name not in self._judged:
            table, own = self.tables[name], self.loaded(name)
            found = Findings(own.findings)
            parents = [r for r in table.references if r.parent.name in self.tables]
            for reference in parents if len(own.rows) else ():
                self._judge_reference(table, reference, found)
            if (
                table.joint_check
                and not found.errors
                and not any(self.findings_of(r.parent.name).errors for r in parents)
            ):
                table.joint_check(self._records)
                found += self._records.findings
                self._records.findings.clear()
            self._judged[name] = found
        return self._judged[name]

    @cached_property
    def _all_findings(self) -> Findings:
        for name in self.tables:
            self.start(name)
        found = [finding for name in self.tables for finding in self.findings_of(name)]
        # A faulty entry reads nothing, and what is then missing is no fault of its own.
        unaccounted = [] if self.matched.findings.errors else self._unaccounted()
        return folded_together([*self.project.warnings, *self.matched.findings, *found, *unaccounted])

    @cached_property
    def findings(self) -> Findings:
        """Errors and warnings."""
        return Findings(finding for finding in self._all_findings if finding.severity != "note")

    @property
    def notes(self) -> list[Finding]:
        """How the files were read."""
        return self._all_findings.notes

    def records(self) -> Records:
        """Raises DataError if any table has a fault."""
        self.findings.raise_errors()
        return self._records

    def _judge_reference(self, table: Table, reference: Reference, findings: Findings) -> None:
        names, parent = list(reference.columns), self.loaded(reference.parent.name)
        if not parent.whole or any(f.column in names for f in parent.findings.errors):
            return  # the parent's own fault says it all
        places = self._records.parents(table, reference.parent)
        if places.min() >= 0:
            return
        rows = self._records[table][places < 0].dropna(subset=names)
        known = [] if len(names) > 1 else list(parent.rows[names[0]].cat.categories[:10_000])
        hints = {name: did_you_mean(name, known) for name in rows[names[0]].head(_MOST_HINTS)} if known else {}
        remarks = (listed([f"{names[0]} {name}", hints.get(name, "")], "") for name in rows[names[0]])
        findings.add(
            "unknown-reference",
            rows,
            show=names,
            values=remarks if hints else None,
            table=table.name,
            names=all_of(names),
            parent=reference.parent.name,
        )

    def _unaccounted(self) -> Findings:
        """Missing is never zero."""
        model, absent, found = self.project.model, self.project.settings.absent, Findings()
        for table in (table for table in model.requires if table.name not in self._records.provided):
            found.add("table-missing", table=table.name)
        for source in (source for source in SOURCES.values() if source.table.name in self.tables):
            loaded = self.loaded(source.table.name)
            rows = loaded.rows if source.rows is None else loaded.rows[np.asarray(source.rows(self._records))]
            states_none = source.table.name in self._records.provided and loaded.rows.empty
            if source.name in absent:
                found.add("absent-with-records", rows, source=source.name)
            elif source not in model.accounts_for or not rows.empty or loaded.findings.errors:
                continue
            elif states_none:
                found.add("stated-none", table=source.table.name, source=source.name)
            else:
                found.add("not-accounted", source=source.name, wanted=source.wanted)
        return found


class _Lazy(Mapping[str, pd.DataFrame]):
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self.inputs.loaded(name).rows

    def __contains__(self, name: object) -> bool:
        return name in self.inputs.tables

    def __iter__(self) -> Iterator[str]:
        return iter(self.inputs.tables)

    def __len__(self) -> int:
        return len(self.inputs.tables)
