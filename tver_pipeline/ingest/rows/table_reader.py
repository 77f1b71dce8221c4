"""Compares the files of one table: their order of day and month, copies of a file, and cells that are read twice."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from methodologies.core.table import Table
from methodologies.messages.findings import Finding, Findings, finding
from tver_pipeline.ingest.rows.date_order import looks_month_first
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.ingest.rows.requests import FileRequest
from tver_pipeline.ingest.rows.table_rows import FilePart


@dataclass
class TableFiles:
    """The files that give a table its rows. `findings` are about no single record, so they concern every period.

    It `is_whole` if every file was understood, even if some cells have faults.
    """

    table: Table
    parts: list[FilePart]
    findings: Findings
    is_whole: bool

    @property
    def all_findings(self) -> Findings:
        return Findings([*self.findings, *(found for part in self.parts for found in part.parsed.findings)])


def read_table(table: Table, requests: Sequence[FileRequest], parser: FileParser) -> TableFiles:
    if not requests:
        return TableFiles(table, [], Findings(), is_whole=True)
    parts = parser.parsed(requests)
    findings = Findings(_settle_date_order(parts, parser))
    read = [part for part in parts if part.parsed.is_read]
    is_whole = not any(part.parsed.stops_every_period for part in parts if not part.parsed.is_read)
    if not read and is_whole:
        findings += _why_no_sheet_is_read(requests, parser)
    for part in parts:
        if part.parsed.stops_every_period or not part.size:
            findings += part.parsed.findings
    return TableFiles(table, _each_cell_once(read, parser, findings), findings, is_whole and bool(read))


def _why_no_sheet_is_read(requests: Sequence[FileRequest], parser: FileParser) -> list[Finding]:
    """Report what is wrong with the first sheet's header, if anything is."""
    first = requests[0]
    (alone,) = parser.parsed([replace(first, file=replace(first.file, among_others=False))])
    if not alone.parsed.is_read:
        return Findings(alone.parsed.findings).errors
    return [finding("column-missing/no-sheet", *(request.file.place for request in requests), table=first.table.name)]


def _settle_date_order(parts: list[FilePart], parser: FileParser) -> Iterator[Finding]:
    """Files of one meter or table with the same header have one date order. One that missed it is read again."""
    series = defaultdict(list)
    for number, part in enumerate(parts):
        if part.parsed.is_read and (part.parsed.orders or part.parsed.order_is_open):
            series[part.parsed.series].append(number)
    for numbers in series.values():
        files = [parts[number] for number in numbers]
        shown = {order for file in files for order in file.parsed.orders}
        unstated = [file for file in files if not file.parsed.order_is_stated]
        unsure = [file for file in unstated if file.parsed.order_is_open]
        doubted = [file for file in unstated if file.parsed.orders] + unsure
        if len(shown) > 1 and len(files) > 1 and doubted:
            yield _order_fault("date-orders-differ", doubted)
        elif shown == {"month"}:
            again = [number for number in numbers if parts[number].parsed.order_is_open]
            reread = parser.parsed([replace(parts[number].request, order="month") for number in again])
            for number, part in zip(again, reread, strict=True):
                parts[number] = part
        elif unsure and not shown and _looks_month_first(unsure, parser):
            yield _order_fault("date-order-unsure", unsure)


def _looks_month_first(files: list[FilePart], parser: FileParser) -> bool:
    table = files[0].request.table
    return bool(table.dated_by) and looks_month_first(parser.rows(table, files).columns[table.dated_by])


def _order_fault(rule: str, files: list[FilePart]) -> Finding:
    places = [
        file.request.file.place._replace(value=", ".join(f"{order}_first" for order in file.parsed.orders))
        for file in files
    ]
    return finding(rule, *places, table=files[0].request.table.name)


def _each_cell_once(parts: list[FilePart], parser: FileParser, findings: Findings) -> list[FilePart]:
    """Leave out a file's copy under another name, and what a second entry reads of the same amounts."""
    files = {part.request.file.file.name: part.request.file.file for part in parts}
    sizes = Counter(file.size for file in files.values())
    alike = defaultdict(list)
    for part in parts:
        file = part.request.file.file
        if part.size:  # only a file of the same size can be a copy, so the others need no hashing
            alike[file.sha256 if sizes[file.size] > 1 else file.name, part.request.file.sheet].append(part)
    repeats: set[FileRequest] = set()
    for first, *others in (group for group in alike.values() if len(group) > 1):
        copies = [part.request for part in others if part.request.file.file.name != first.request.file.file.name]
        if copies:
            places = [request.file.place for request in (first.request, *copies)]
            findings.append(finding("file-twice", *places, table=first.request.table.name))
            repeats.update(copies)
        for one, other in combinations([part for part in (first, *others) if part.request not in repeats], 2):
            for found in _read_by_both(one, other, parser):
                findings.append(found)
                repeats.add(other.request)
    return [part for part in parts if part.request not in repeats]


def _read_by_both(one: FilePart, other: FilePart, parser: FileParser) -> Iterator[Finding]:
    table, headers = one.request.table, dict(other.parsed.amount_columns)
    shared_columns = dict(one.parsed.amount_columns).keys() & headers.keys()
    if not shared_columns:
        return
    first_rows, second_rows = (parser.rows(table, [part]).columns["source_row"] for part in (one, other))
    shared_rows = second_rows[np.isin(second_rows, first_rows)]
    if len(shared_rows):
        cell = other.request.file.place._replace(row=int(shared_rows[0]), value=headers[min(shared_columns)])
        entries = [part.request.file.entry for part in (one, other)]
        lines = [place for entry in entries if entry for place in entry.places()]
        yield finding("cell-read-twice/entries", cell, *lines, table=table.name)
