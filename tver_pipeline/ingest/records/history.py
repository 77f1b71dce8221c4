"""A component's tables over all time, checked. Logs are too long for that: here they are only indexed by month.

A faulty row whose date is known is set aside, so that the periods which could not use it are still calculated.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np
import pandas as pd

from methodologies import revisions
from methodologies.core import Records, Window
from methodologies.core.reach import Reach
from methodologies.messages.findings import Findings
from tver_pipeline.ingest.component_inputs import CORRECTIONS, ComponentInputs
from tver_pipeline.ingest.corrections.confirmations import Confirmations
from tver_pipeline.ingest.corrections.matching import Correction
from tver_pipeline.ingest.corrections.undoing import Undoing
from tver_pipeline.ingest.evidence import Evidence
from tver_pipeline.ingest.records.finding_rows import findings_in_rows, findings_of_files, rows_named
from tver_pipeline.ingest.records.table_checks import LoadedTable, TableChecks
from tver_pipeline.ingest.records.windows import LogIndex
from tver_pipeline.ingest.rows.log_months import LOG
from tver_pipeline.ingest.rows.requests import FileRequest, MeterUnits
from tver_pipeline.ingest.rows.row_hashes import row_hashes
from tver_pipeline.ingest.rows.table_reader import TableFiles, read_table
from tver_pipeline.ingest.rows.table_rows import TableRows

_MOST_ROUNDS = 4  # of setting faulty rows aside and checking the others again


class CheckedTables:
    """The tables other than the log, with what their checks found."""

    def __init__(self, history: "History", loaded: Mapping[str, LoadedTable]) -> None:
        self.history, self.loaded = history, loaded
        self.checks = TableChecks(history.inputs, loaded, history.confirmations)
        self.names = [name for name in loaded if name != LOG]
        self._reaches: dict[str, Reach] = {}
        self._hashes: dict[str, np.ndarray] = {}

    @cached_property
    def findings(self) -> dict[str, Findings]:
        evidence, component = self.history.evidence, self.history.inputs.component.id
        return {
            name: Findings([*self.checks.findings_of(name), *evidence.missing(name, self.loaded[name].rows, component)])
            for name in self.names
        }

    def reach(self, name: str) -> Reach:
        if name not in self._reaches:
            self._reaches[name] = self.history.reach_of(name, self.checks.records)
        return self._reaches[name]

    def is_dated(self, name: str) -> bool:
        return self.history.has_reach(name) and len(self.loaded[name].rows) > 0

    def hashes(self, name: str) -> np.ndarray:
        """Hash each row's content, its place, and its position in its file."""
        if name not in self._hashes:
            rows = self.loaded[name].rows
            columns = {**rows.columns, "position in file": rows.positions_in_files()}
            self._hashes[name] = row_hashes(columns, columns)
        return self._hashes[name]

    def findings_near(self, name: str, windows: Sequence[Window]) -> Findings:
        """Return a dated table's findings in the rows that reach into those windows."""
        rows = self.loaded[name].rows
        if not self.findings[name] and not any(part.parsed.findings for part in rows.parts):
            return Findings()
        near = self.reach(name).touches(windows)
        of_files = self.history.confirmations.applied(findings_of_files(rows, near))
        return Findings([*of_files, *findings_in_rows(self.findings[name], rows, near)])

    def without_faulty_rows(self) -> "CheckedTables | None":
        """Set aside the rows that an error names, and the rows that refer to them. Return None if there are none."""
        loaded = dict(self.loaded)
        for name in filter(self.is_dated, self.names):
            rows = loaded[name].rows
            errors = [*self.findings[name].errors, *self.history.confirmations.applied(loaded[name].file_errors).errors]
            faulty = rows.faulty | rows_named(errors, rows) if errors else np.zeros(len(rows), bool)
            faulty |= self._orphans(name, loaded)
            if faulty.any():
                loaded[name] = LoadedTable(rows.where(~faulty), Findings())
        if all(loaded[name] is self.loaded[name] for name in self.names):
            return None
        return CheckedTables(self.history, loaded)

    def _orphans(self, name: str, loaded: Mapping[str, LoadedTable]) -> np.ndarray:
        table, before = self.history.inputs.tables[name], self.checks.records
        orphans = np.zeros(len(loaded[name].rows), bool)
        for reference in table.references:
            parent = reference.parent.name
            if parent in loaded and loaded[parent] is not self.loaded[parent]:
                after = Records({name: before[table], parent: loaded[parent].rows.frame}, before.provided)
                orphans |= (before.referred(table, reference) >= 0) & (after.referred(table, reference) < 0)
        return orphans


class History:
    """`changed` stands in for the rows of some tables, to calculate without a correction."""

    def __init__(
        self,
        inputs: ComponentInputs,
        evidence: Evidence,
        changed: Mapping[str, TableRows] | None = None,
        actual: "History | None" = None,
    ) -> None:
        self.inputs, self.evidence, self.parser, self.actual = inputs, evidence, inputs.parser, actual
        unchanged = (
            {name: table.rows for name, table in actual.rounds[-1].loaded.items() if name != LOG} if actual else {}
        )
        self._rows: dict[str, TableRows] = {**unchanged, **(changed or {})}
        self._files: dict[str, TableFiles] = {}
        self._requests: dict[str, list[FileRequest]] = {}
        self._undoings: dict[str, Undoing] = {}

    @cached_property
    def confirmations(self) -> Confirmations:
        tolerated = revisions.later_errors() if self.actual else self.inputs.rules.tolerated
        return Confirmations.of(self.inputs.corrections, self.inputs.component.keys.confirmed, tolerated)

    @cached_property
    def meters(self) -> MeterUnits:
        return MeterUnits(self.rows_of("meters").frame)

    def requests_for(self, name: str) -> list[FileRequest]:
        if name not in self._requests:
            variant = self.meters.digest if name == LOG and self.actual else ""
            self._requests[name] = self.inputs.requests(name, self.meters if name == LOG else None, variant)
        return self._requests[name]

    def files_of(self, name: str) -> TableFiles:
        if self.actual and (name != LOG or self.meters.digest == self.actual.meters.digest):
            return self.actual.files_of(name)
        if name not in self._files:
            self._files[name] = read_table(self.inputs.tables[name], self.requests_for(name), self.parser)
        return self._files[name]

    def rows_of(self, name: str) -> TableRows:
        """Return all the table's rows. For the log, that loads all history."""
        if name in self._rows:
            return self._rows[name]
        rows = self.parser.rows(self.inputs.tables[name], self.files_of(name).parts)
        return rows if name == LOG else self._rows.setdefault(name, rows)

    def undoing(self, name: str) -> Undoing:
        if name not in self._undoings:
            requests = [part.request for part in self.files_of(name).parts]
            self._undoings[name] = Undoing(self.inputs.tables[name], requests, self.inputs.corrections, self.parser)
        return self._undoings[name]

    @cached_property
    def log_index(self) -> LogIndex:
        return LogIndex(self.files_of(LOG).parts if LOG in self.inputs.tables else [], self.parser)

    def has_reach(self, name: str) -> bool:
        """Return True if a period needs only some rows of the table."""
        table = self.inputs.tables[name]
        is_bounded = self.inputs.rules.follows(revisions.BOUNDED_HISTORY)
        return is_bounded and table.reach is not None and table.whole_with not in self.inputs.tables

    def reach_of(self, name: str, records: Records) -> Reach:
        table = self.inputs.tables[name]
        assert table.reach is not None
        return table.reach(table, records)

    @cached_property
    def rounds(self) -> list[CheckedTables]:
        """The first has all the rows. Each later one lacks the rows that were faulty in the one before."""
        rounds = [CheckedTables(self, {name: self._loaded(name) for name in self.inputs.tables})]
        while len(rounds) < _MOST_ROUNDS and not self.actual:
            cleaned = rounds[-1].without_faulty_rows()
            if cleaned is None:
                break
            rounds.append(cleaned)
        return rounds

    def _loaded(self, name: str) -> LoadedTable:
        files = self.files_of(name)
        errors = Findings([*files.all_findings.errors, *(self.inputs.misfits if name == CORRECTIONS else ())])
        if name != LOG:
            return LoadedTable(self.rows_of(name), Findings() if self.actual else errors, files.is_whole)
        # Only `absent` asks about the log's rows here. Otherwise it is enough to know whether it has any.
        if LOG in self.inputs.component.settings.absent:
            return LoadedTable(self.rows_of(LOG), errors)
        has_rows = any(part.size for part in files.parts)
        return LoadedTable(_SOME_ROW if has_rows else self.rows_of(LOG), errors)

    @cached_property
    def general_findings(self) -> dict[str, Findings]:
        """Return the findings that concern every period, by table. The others are under `files` and `sources`."""
        first, last = self.rounds[0], self.rounds[-1]
        # A faulty entry reads nothing, and what is then missing is no fault of its own.
        unaccounted = [] if self.inputs.matched.findings.errors else first.checks.unaccounted()
        general = {"files": Findings(self.inputs.matched.findings)}
        for name in self.inputs.tables:
            files = self.files_of(name)
            # If no row is left, the table would look as if it stated that there was nothing.
            is_dated = self.has_reach(LOG) if name == LOG else first.is_dated(name) and last.is_dated(name)
            general[name] = self.confirmations.applied(files.findings if is_dated else files.all_findings)
            if name != LOG and not is_dated:
                general[name] += first.findings[name]
        general[CORRECTIONS] += self.inputs.misfits
        return general | {"sources": self.confirmations.applied(unaccounted)}

    @cached_property
    def has_general_errors(self) -> bool:
        return any(findings.errors for findings in self.general_findings.values())

    def findings_near(self, windows: Sequence[Window]) -> dict[str, Findings]:
        """Return the findings in the dated rows that reach into those windows, by table. The log is left out."""
        found: dict[str, Findings] = {}
        for checked in self.rounds:
            found = {name: checked.findings_near(name, windows) for name in filter(checked.is_dated, checked.names)}
            if checked is not self.rounds[0]:  # setting rows aside may have made an error in a table that is whole
                found |= {name: Findings(checked.findings[name].errors) for name in checked.names if name not in found}
            if self.has_general_errors or any(findings.errors for findings in found.values()):
                break
        return found

    def corrections_near(
        self, corrections: Sequence[Correction], name: str, rows: TableRows, records: Records, windows: Sequence[Window]
    ) -> Iterator[Correction]:
        """Yield those corrections of a table whose rows reach into the windows, as corrected or as written."""
        corrections = [correction for correction in corrections if name in correction.tables]
        if not corrections or not self.has_reach(name):
            yield from corrections
            return
        undoing = self.undoing(name)
        both = rows.swapped(np.zeros(len(rows), bool), undoing.rows_as_written(corrections))
        near = self.reach_of(name, Records({**records.tables, name: both.frame}, records.provided)).touches(windows)
        for correction in corrections:
            own = both.at(correction.file, correction.sheet, *correction.edit[:2])
            is_placed = correction.action == "confirm" or (own.any() and undoing.changes_only_its_rows(correction))
            if near[own].any() or not is_placed:
                yield correction

    def log_extents(self) -> pd.DataFrame:
        """Stand in for the log with a row for each meter and month, which has its first and last time."""
        index = self.log_index
        times = {"start": index.first.view("datetime64[s]"), "time": index.last.view("datetime64[s]")}
        return pd.DataFrame({"meter_id": [month.meter_id for month in index.months], **times})


_SOME_ROW = TableRows({"source_row": np.zeros(1, np.int32)}, np.zeros(1, bool))
