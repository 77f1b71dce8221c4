"""A whole table: its files and sheets read, set against one another, joined, and validated."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from importlib import import_module
from itertools import combinations

import numpy as np
import pandas as pd

from methodologies.core.table import Table
from methodologies.findings import Finding, Findings, finding, folded_together
from tver_pipeline.ingest.layout.choice import Reading
from tver_pipeline.ingest.layout.table_files import TableFile
from tver_pipeline.ingest.rows.date_order import looks_month_first
from tver_pipeline.ingest.rows.file_rows import FileRows, completed, joined, no_rows
from tver_pipeline.ingest.rows.read_file import ReadFile, read_table_file
from tver_pipeline.ingest.rows.species import fill_equations

_readers = ThreadPoolExecutor(2, "read")


@dataclass
class LoadedTable:
    """A table as it was read. It is `whole` if every file was understood, even with faults in some cells."""

    rows: pd.DataFrame
    findings: Findings
    whole: bool = True


class TableReader:
    """Starts reading at once, in the background."""

    def __init__(self, table: Table, files: list[TableFile], reading: Reading) -> None:
        self.table, self.files, self.reading = table, files, reading
        self.reads = [_readers.submit(read_table_file, file, table, reading) for file in files if not table.is_map]

    def loaded(self, meters: pd.DataFrame | None = None) -> LoadedTable:
        """A meter's log needs `meters`, for their units."""
        table = self.table
        if not self.files:
            return LoadedTable(pd.DataFrame(no_rows(table).columns, copy=False), Findings())
        if table.is_map:
            return self._polygons()
        validation = import_module("tver_pipeline.ingest.rows.validation")  # pandera loads while the files are read
        results, self.reads = [read.result() for read in self.reads], []
        findings = Findings(self._settle_date_order(results))
        findings += (finding for each in results for finding in each.findings)
        whole = all(each.is_read or not each.findings.errors for each in results)
        if not (read := [each for each in results if each.is_read]) and whole:
            findings += self._why_no_sheet_is_read()
        read = _each_cell_once(read, table, findings)
        findings += (finding for each in read for finding in each.finish(meters))
        rows = joined([each.rows for each in read] or [no_rows(table)])
        frame = pd.DataFrame(rows.columns, copy=False)
        if self.reading.species:
            findings += fill_equations(frame, self.reading.species)
        validation.validate(table, frame, rows.faulty, findings)
        return LoadedTable(frame, folded_together(findings), whole and bool(read))

    def _polygons(self) -> LoadedTable:
        from tver_pipeline.ingest.maps.polygons import read_polygons

        table, findings = self.table, Findings()
        layers = read_polygons(table, [each.file for each in self.files], findings)
        parts = [FileRows(completed(table, each.columns, each.numbers, each.file.name, each.sheet)) for each in layers]
        return LoadedTable(
            pd.DataFrame(joined(parts or [no_rows(table)]).columns, copy=False), folded_together(findings)
        )

    def _why_no_sheet_is_read(self) -> list[Finding]:
        """What is wrong with the first sheet's header, if anything is."""
        alone = read_table_file(replace(self.files[0], among_others=False), self.table, self.reading)
        return [_no_header(self.table, self.files)] if alone.is_read else alone.findings.errors

    def _settle_date_order(self, results: list[ReadFile]) -> Iterator[Finding]:
        """Files of one meter or table with the same header have one date order. One that missed it is read again."""
        series = defaultdict(list)
        for each in (each for each in results if each.is_read):
            series[each.series].append(each)
        for files in series.values():
            shown = {order for each in files for order in each.orders}
            unstated = [each for each in files if not each.order_is_stated]
            unsure = [each for each in unstated if each.order_is_open]
            if len(shown) > 1 and len(files) > 1 and (doubted := [each for each in unstated if each.orders] + unsure):
                yield self._order_fault("date-orders-differ", doubted)
            elif shown == {"month"}:
                for each in unsure:
                    results[results.index(each)] = read_table_file(each.file, self.table, self.reading, "month")
            elif unsure and not shown and self._looks_month_first(unsure):
                yield self._order_fault("date-order-unsure", unsure)

    def _looks_month_first(self, files: list[ReadFile]) -> bool:
        dated = self.table.dated_by
        return bool(dated) and looks_month_first(np.concatenate([each.rows.columns[dated] for each in files]))

    def _order_fault(self, rule: str, files: list[ReadFile]) -> Finding:
        places = (
            each.file.place._replace(value=", ".join(f"{o}_first" for o in sorted(each.orders))) for each in files
        )
        return finding(rule, *places, table=self.table.name)


def _no_header(table: Table, files: list[TableFile]) -> Finding:
    return finding("column-missing/no-sheet", *(f.place for f in files), table=table.name)


def _each_cell_once(read: list[ReadFile], table: Table, findings: Findings) -> list[ReadFile]:
    """Without a file's copy under another name, or what a second entry reads of the same amounts."""
    alike, again = defaultdict(list), set()
    sizes = Counter(size for _, size in {(each.file.file.name, each.file.file.size) for each in read})
    for each in (each for each in read if len(each.rows)):
        file = each.file.file  # only one of the same size can be a copy, so the others need no hashing
        alike[file.sha256 if sizes[file.size] > 1 else file.name, each.file.sheet].append(each)
    for first, *others in alike.values():
        if copies := [each for each in others if each.file.file.name != first.file.file.name]:
            places = tuple(each.file.place for each in (first, *copies))
            findings.append(finding("file-twice", *places, table=table.name))
            again |= set(copies)
        for one, other in combinations((each for each in (first, *others) if each not in again), 2):
            if columns := one.amount_columns.keys() & other.amount_columns.keys():
                shared = np.flatnonzero(np.isin(other.rows.columns["source_row"], one.rows.columns["source_row"]))
                if len(shared):
                    entries = (place for each in (one, other) if each.file.entry for place in each.file.entry.places())
                    places = (other.rows.place(shared[0], other.amount_columns[min(columns)]), *entries)
                    findings.append(finding("cell-read-twice/entries", *places, table=table.name))
                    again.add(other)
    return [each for each in read if each not in again]
