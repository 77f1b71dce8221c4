"""Checks a component's tables against their parents and their tests of plausibility, and that none is missing."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from methodologies.checks.ranges import judge_ranges
from methodologies.core import Records
from methodologies.core.table import Reference, Table
from methodologies.messages.findings import Finding, Findings, did_you_mean, finding
from methodologies.messages.language import all_of, listed
from methodologies.messages.rules import confirmable
from methodologies.sources import SOURCES
from tver_pipeline.ingest.component_inputs import ComponentInputs
from tver_pipeline.ingest.corrections.confirmations import Confirmations
from tver_pipeline.ingest.rows.row_rules import broken_rules
from tver_pipeline.ingest.rows.table_rows import TableRows

_MOST_HINTS = 5


class LoadedTable(NamedTuple):
    """A table's rows, and the errors of its files. It `is_whole` if every file was understood."""

    rows: TableRows
    file_errors: Findings
    is_whole: bool = True


class TableChecks:
    """Each table is checked when it is first asked for. The findings of its files are not repeated here."""

    def __init__(
        self, inputs: ComponentInputs, loaded: Mapping[str, LoadedTable], confirmations: Confirmations
    ) -> None:
        self.inputs, self.tables, self.loaded, self.confirmations = inputs, inputs.tables, loaded, confirmations
        frames = {name: table.rows.frame for name, table in loaded.items()}
        self.records = Records(frames, inputs.provided, confirmations.rows, inputs.rules.revision)
        self._broken_rules: dict[str, Findings] = {}
        self._faults: dict[str, Findings] = {}
        self._findings: dict[str, Findings] = {}

    def findings_of(self, name: str) -> Findings:
        """Return its faults, and what its tests of plausibility find."""
        if name not in self._findings:
            table, found = self.tables[name], Findings(self.faults_of(name))
            if len(self.loaded[name].rows):
                for test in table.plausibility_tests if self._can_be_calculated(name, found) else ():
                    test(table, self.records, found)
                found += judge_ranges(table, self.records[table])
            self._findings[name] = self.confirmations.applied(found)
        return self._findings[name]

    def faults_of(self, name: str) -> Findings:
        """Return what breaks its own rules, and what does not fit its parents."""
        if name not in self._faults:
            table, found = self.tables[name], Findings(self._broken_rules_of(name))
            for reference in self._parents(name) if len(self.loaded[name].rows) else ():
                self._judge_reference(table, reference, found)
            if table.parent_rules and self._can_be_calculated(name, found):
                for rule in table.parent_rules:
                    rule.judge(self.records)
                found += self.records.findings
                self.records.findings.clear()
            self._faults[name] = found
        return self._faults[name]

    def trust(self, name: str) -> None:
        """Skip the rules of a table that has already passed them."""
        self._broken_rules[name] = Findings()

    def _broken_rules_of(self, name: str) -> Findings:
        if name not in self._broken_rules:
            rows = self.loaded[name].rows
            self._broken_rules[name] = broken_rules(self.tables[name], rows.frame, rows.faulty)
        return self._broken_rules[name]

    def _own_errors(self, name: str) -> list[Finding]:
        return [*self.loaded[name].file_errors, *self._broken_rules_of(name).errors]

    def _parents(self, name: str) -> list[Reference]:
        return [reference for reference in self.tables[name].references if reference.parent.name in self.tables]

    def _can_be_calculated(self, name: str, found: Findings) -> bool:
        """Return True if its rows and its parents' rows can be calculated with, even if they are implausible."""
        errors = [*found.errors, *self.loaded[name].file_errors]
        for reference in self._parents(name):
            errors += self._own_errors(reference.parent.name)
        for other in (other.name for other in self.tables[name].also_reads if other.name in self.tables):
            errors += [*self.loaded[other].file_errors, *self.findings_of(other).errors]
        return all(error.rule in confirmable() or error.rule in self.confirmations.tolerated for error in errors)

    def _judge_reference(self, table: Table, reference: Reference, findings: Findings) -> None:
        names, parent = list(reference.columns), reference.parent
        keys = reference.parent_columns or reference.columns
        if not self.loaded[parent.name].is_whole or any(e.column in keys for e in self._own_errors(parent.name)):
            return  # the parent's own error explains it
        places = self.records.referred(table, reference)
        if places.min() >= 0:
            return
        rows = self.records[table][places < 0].dropna(subset=names)
        known = [] if len(names) > 1 else list(self.records[parent][keys[0]].cat.categories[:10_000])
        hints = {name: did_you_mean(name, known) for name in rows[names[0]].head(_MOST_HINTS)} if known else {}
        remarks = (listed([f"{names[0]} {name}", hints.get(name, "")], "") for name in rows[names[0]])
        findings.add(
            "unknown-reference",
            rows,
            show=names,
            values=remarks if hints else None,
            table=table.name,
            names=all_of(names),
            parent=parent.name,
        )

    def unaccounted(self) -> Findings:
        """Report each source that has neither records nor a word in `absent`. Missing is never zero."""
        component, provided, found = self.inputs.component, self.records.provided, Findings()
        model, absent = component.model, component.settings.absent
        main_tables = [table.name for table in model.requires or [source.table for source in model.accounts_for[:1]]]
        if all(self._is_blank(name) for name in main_tables):
            return Findings([finding("nothing-filled-in", tables=all_of(main_tables))])
        for table in (table for table in model.requires if table.name not in provided):
            found.add("table-missing", table=table.name, folder=self.inputs.root)
        for source in SOURCES.values():
            if source.table.name not in self.tables or not (source.name in absent or source in model.accounts_for):
                continue
            rows = self.records[source.table]
            is_own = np.ones(len(rows), bool) if source.rows is None else np.asarray(source.rows(self.records))
            if source.name in absent:
                if is_own.any():
                    found.add("absent-with-records", rows[is_own], source=source.name)
            elif is_own.any() or self._own_errors(source.table.name):
                continue
            elif source.table.name in provided and rows.empty:
                found.add("stated-none", table=source.table.name, source=source.name)
            else:
                found.add("not-accounted", source=source.name, wanted=source.wanted, folder=self.inputs.root)
        return found

    def _is_blank(self, name: str) -> bool:
        loaded = self.loaded[name]
        return bool(self.inputs.matched.by_table[name]) and not len(loaded.rows) and not loaded.file_errors
