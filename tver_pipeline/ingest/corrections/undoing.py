"""Gives a table's rows as they would be without one of its corrections.

The corrected rows of each file are parsed once as they are written. Undoing a correction then only swaps rows.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from methodologies.core.table import Table
from methodologies.messages.findings import Findings
from tver_pipeline.ingest.corrections.matching import Correction
from tver_pipeline.ingest.layout.table_files import Edit, SheetKey
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.ingest.rows.requests import FileRequest
from tver_pipeline.ingest.rows.table_rows import FilePart, TableRows

_LAST_ROW = 2**31 - 1


def edits_by_sheet(corrections: Iterable[Correction]) -> dict[SheetKey, list[Correction]]:
    """Group the corrections that change what is read. A confirmation changes nothing."""
    by_sheet: dict[SheetKey, list[Correction]] = {}
    for correction in corrections:
        if correction.action != "confirm":
            by_sheet.setdefault((correction.file, correction.sheet), []).append(correction)
    return by_sheet


class Undoing:
    """`requests` read one table with all its corrections."""

    def __init__(
        self, table: Table, requests: Iterable[FileRequest], corrections: Sequence[Correction], parser: FileParser
    ) -> None:
        self.table, self.parser = table, parser
        self._by_sheet = edits_by_sheet(corrections)
        self._requests: dict[SheetKey, list[FileRequest]] = {}
        for request in requests:
            if request.file.edits:
                self._requests.setdefault(request.file.sheet_key, []).append(request)

    def changes_only_its_rows(self, correction: Correction) -> bool:
        """Return False if other rows may be filled in from its cells, or if another correction shares its rows."""
        first, last = correction.edit[:2]
        others = [other.edit for other in self._by_sheet[correction.file, correction.sheet] if other is not correction]
        if any(other.first <= last and first <= other.last for other in others):
            return False
        return correction.action == "exclude" or correction.is_of_an_amount

    @cached_property
    def requests_as_written(self) -> list[FileRequest]:
        """Ask each sheet for only the rows of the corrections that change nothing else, without those corrections."""
        requests = []
        for sheet, own_requests in self._requests.items():
            simple = [correction for correction in self._by_sheet[sheet] if self.changes_only_its_rows(correction)]
            kept = [correction.edit for correction in self._by_sheet[sheet] if correction not in simple]
            edits = [*kept, *_excluding_all_but(correction.edit for correction in simple)]
            requests += [_with_edits(request, edits) for request in own_requests if simple]
        return requests

    @cached_property
    def as_written(self) -> dict[SheetKey, list[FilePart]]:
        by_sheet: dict[SheetKey, list[FilePart]] = {}
        for part in self.parser.parsed(self.requests_as_written):
            by_sheet.setdefault(part.request.file.sheet_key, []).append(part)
        return by_sheet

    def rows_as_written(self, corrections: Iterable[Correction]) -> TableRows:
        sheets = dict.fromkeys((correction.file, correction.sheet) for correction in corrections)
        return self.parser.rows(self.table, [part for sheet in sheets for part in self.as_written.get(sheet, [])])

    def undone(self, correction: Correction, rows: TableRows) -> TableRows | None:
        """Return the rows without the correction, or None if they then cannot be read."""
        sheet = correction.file, correction.sheet
        if self.changes_only_its_rows(correction):
            parts = self.as_written.get(sheet, [])
            first, last = correction.edit[:2]
        else:
            edits = [other.edit for other in self._by_sheet[sheet] if other is not correction]
            parts = self.parser.parsed([_with_edits(request, edits) for request in self._requests.get(sheet, [])])
            first, last = 1, _LAST_ROW
        errors = Findings(found for part in parts for found in part.parsed.findings).unconfirmable_errors
        if any(first <= (place.row or first) <= last for error in errors for place in error.places):
            return None
        own_parts = []
        for part in (part for part in parts if part.size):
            start = part.parsed.start
            numbers = self.parser.batch_of(part).columns["source_row"][start : start + part.size]
            own_parts.append(part.where(np.asarray((numbers >= first) & (numbers <= last))))
        return rows.swapped(rows.at(*sheet, first, last), self.parser.rows(self.table, own_parts))


def _with_edits(request: FileRequest, edits: Iterable[Edit]) -> FileRequest:
    return replace(request, file=replace(request.file, edits=tuple(edits)))


def _excluding_all_but(edits: Iterable[Edit]) -> list[Edit]:
    excluded, next_row = [], 1
    for first, last in sorted(edit[:2] for edit in edits):
        if first > next_row:
            excluded.append(Edit(next_row, first - 1))
        next_row = last + 1
    return [*excluded, Edit(next_row, _LAST_ROW // 2)]
