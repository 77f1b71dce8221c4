"""A component's records: each table that its methodology reads, judged alone and then against its parents."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from methodologies.core import Records
from methodologies.core.table import Reference, Table
from methodologies.findings import Finding, Findings, did_you_mean, finding, folded_together
from methodologies.language import all_of, listed
from methodologies.plausibility.ranges import judge_ranges
from methodologies.rules import confirmable
from methodologies.tables import tables_of
from methodologies.tables.sources import SOURCES
from tver_pipeline.ingest.component_files import root_of
from tver_pipeline.ingest.corrections.confirmations import Confirmations
from tver_pipeline.ingest.corrections.matching import CorrectedFiles, Correction, with_edits
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.ingest.layout.choice import Reading
from tver_pipeline.ingest.layout.table_files import MatchedFiles, TableFile, match_files
from tver_pipeline.ingest.rows.own_units import METER_COLUMNS
from tver_pipeline.ingest.rows.table_reader import LoadedTable, TableReader
from tver_pipeline.notation.text import caseless
from tver_pipeline.workspace.component import Component
from tver_pipeline.workspace.project import Project

CORRECTIONS = "corrections"
_MOST_HINTS = 5


# What the first release kept as evidence only.
_LATER_COLUMNS = {
    "meters": ("capacity", "technology", "checks", "serial"),
    "meter_logs": ("ch4_percent",),
    "fuel_invoices": ("credits_invoice",),
    "strata": ("joined",),
    "tree_counts": ("joined",),
    "plots": ("sapling_area_m2",),
    "trees": ("stem",),
    "burning": ("stratum",),
}
_LATER_TABLES = (CORRECTIONS, "land_changes", "boundaries")


def reading_of(component: Component, table: str) -> Reading:
    crediting, keys = component.project_crediting, component.keys
    years = range(crediting.start.year, crediting.end.year + 1)
    return Reading(years, keys.columns.get(table, {}), keys.species if table == "trees" else {})


class Inputs:
    """Reads each table when it is first asked for. An error of a `tolerated` rule is only a warning.

    `as_first_released` reads the files as release 53a350a did, so that its packages verify.
    """

    def __init__(
        self,
        project: Project,
        component: Component,
        files: list[InputFile],
        tolerated: Collection[str] = (),
        as_first_released: bool = False,
    ) -> None:
        self.project, self.component, self.root = project, component, root_of(component.id)
        self.tolerated, self.as_first_released = tolerated, as_first_released
        self.tables = tables_of(component.model)
        self.matched: MatchedFiles = match_files(files, self.tables, component.keys.files)
        for name in _LATER_TABLES if as_first_released else ():
            self.matched.by_table[name] = []
        self._loaded: dict[str, LoadedTable] = {}
        self._readers: dict[str, TableReader] = {}
        self._judged: dict[str, Findings] = {}
        self._misfits = Findings()  # corrections that do not fit their files
        self.rows: Mapping[str, pd.DataFrame] = _Lazy(self)

    @cached_property
    def _records(self) -> Records:
        absent = self.component.settings.absent
        provided = frozenset(name for name in self.tables if self.matched.by_table[name] and name not in absent)
        return Records(self.rows, provided, self.confirmations.rows, self.as_first_released)

    def corrected_files(self) -> CorrectedFiles:
        files = {
            table: self.matched.by_table[name]
            for name, table in self.tables.items()
            if name != CORRECTIONS and not table.is_map
        }
        return CorrectedFiles(files, self.reading)

    @cached_property
    def corrections(self) -> list[Correction]:
        if not self.matched.by_table[CORRECTIONS] or (listed := self.loaded(CORRECTIONS)).findings.errors:
            return []
        others = {caseless(each.id) for each in self.project.components if each is not self.component}
        return self.corrected_files().corrections(listed.rows, self.root, others, self._misfits)

    @cached_property
    def confirmations(self) -> Confirmations:
        rows = defaultdict(list)
        for each in (each for each in self.corrections if each.action == "confirm"):
            rows[each.file, each.sheet].append(each.edit[:2])
        return Confirmations(dict(rows), self.component.keys.confirmed, self.tolerated)

    def without(self, correction: Correction) -> Records:
        """The records as they would be without it, however implausible. Raises DataError if they have a fault."""
        other = Inputs(self.project, self.component, [], confirmable())
        other.matched, other.corrections = self.matched, [each for each in self.corrections if each is not correction]
        changed = {*correction.tables, *(["meter_logs"] if "meters" in correction.tables else [])}
        other._loaded = {name: self.loaded(name) for name in self.tables if name not in changed}
        for name in self.tables:
            other.confirmations.applied(other._faults(name)).raise_errors()
        return other._records

    def reading(self, table: str) -> Reading:
        unread = _LATER_COLUMNS.get(table, ()) if self.as_first_released else ()
        return replace(reading_of(self.component, table), unread=unread)

    def files_of(self, table: str) -> list[TableFile]:
        files = self.matched.by_table[table]
        return with_edits(files, self.corrections) if table != CORRECTIONS and self.corrections else files

    def start(self, table: str) -> None:
        if table not in self._readers and table not in self._loaded:
            self._readers[table] = TableReader(self.tables[table], self.files_of(table), self.reading(table))

    def read(self, table: str) -> LoadedTable:
        self.start(table)
        return self._readers.pop(table).loaded(self.meters_for(table))

    def meters_for(self, table: str) -> pd.DataFrame | None:
        """A log is converted to its meters' units, so its rows depend on them."""
        return self.loaded("meters").rows[METER_COLUMNS] if table == "meter_logs" else None

    def loaded(self, table: str) -> LoadedTable:
        if table not in self._loaded:
            self._loaded[table] = self.read(table)
        return self._loaded[table]

    def findings_of(self, name: str) -> Findings:
        """Its own, those that only its parents can show, and those of its tests of plausibility."""
        if name not in self._judged:
            table, found = self.tables[name], self._faults(name)
            if len(self.rows[name]) and self._is_sound(name, found):
                for test in table.tests:
                    test(table, self._records, found)
            self._judged[name] = self.confirmations.applied([*found, *judge_ranges(table, self.rows[name])])
        return self._judged[name]

    def _parents(self, name: str) -> list[Reference]:
        return [reference for reference in self.tables[name].references if reference.parent.name in self.tables]

    def _is_sound(self, name: str, found: Findings) -> bool:
        """Whether its rows and its parents' can be calculated with, be they plausible or not."""
        every = [*found, *(each for r in self._parents(name) for each in self.loaded(r.parent.name).findings)]
        every += (each for t in self.tables[name].beside if t.name in self.tables for each in self.findings_of(t.name))
        return all(error.rule in confirmable() or error.rule in self.tolerated for error in Findings(every).errors)

    def _faults(self, name: str) -> Findings:
        table, own, records = self.tables[name], self.loaded(name), self._records
        found = Findings([*own.findings, *(self._misfits if name == CORRECTIONS else ())])
        for reference in self._parents(name) if len(own.rows) else ():
            self._judge_reference(table, reference, found)
        if table.joint_check and self._is_sound(name, found):
            table.joint_check(records)
            found += records.findings
            records.findings.clear()
        return found

    @cached_property
    def _all_findings(self) -> Findings:
        for name in self.tables:
            self.start(name)
        found = [finding for name in self.tables for finding in self.findings_of(name)]
        # A faulty entry reads nothing, and what is then missing is no fault of its own.
        unaccounted = [] if self.matched.findings.errors else self._unaccounted()
        return folded_together([*self.matched.findings, *found, *self.confirmations.applied(unaccounted)])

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
        keys = reference.parent_columns or reference.columns
        if not parent.whole or any(f.column in keys for f in parent.findings.errors):
            return  # the parent's own fault says it all
        places = self._records.referred(table, reference)
        if places.min() >= 0:
            return
        rows = self._records[table][places < 0].dropna(subset=names)
        known = [] if len(names) > 1 else list(parent.rows[keys[0]].cat.categories[:10_000])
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
        model, absent, found = self.component.model, self.component.settings.absent, Findings()
        first = [table.name for table in model.requires or [source.table for source in model.accounts_for[:1]]]
        if all(
            self.matched.by_table[name] and self.rows[name].empty and not self.findings_of(name).errors
            for name in first
        ):
            return Findings([finding("nothing-filled-in", tables=all_of(first))])
        for table in (table for table in model.requires if table.name not in self._records.provided):
            found.add("table-missing", table=table.name, folder=self.root)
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
                found.add("not-accounted", source=source.name, wanted=source.wanted, folder=self.root)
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
