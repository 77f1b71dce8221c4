"""Tells what is found in one file's cells and rows, each at its real place. Positions count from the header."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np

from methodologies.findings import MOST_PLACES, Finding, Findings, Severity
from tver_pipeline.ingest.layout.column_sources import Source
from tver_pipeline.ingest.layout.named_columns import NamedColumns
from tver_pipeline.ingest.rows import messages

_MOST_REMARKS = 200  # distinct faulty texts for which the nearest name is looked up
_UNIT_FAULTS = ("unit-unknown", "units-disagree")


@dataclass
class FileFindings:
    named: NamedColumns
    findings: Findings

    def about_rows(self, severity: Severity, kind: str, rows: np.ndarray) -> None:
        fault, cure = messages.ROWS[kind]
        written = self.named.rows_as_written(rows[: MOST_PLACES[severity]])
        finding = Finding(severity, kind, f"{self.named.mapped.table.name}: {fault}", cure)
        self._add(finding, rows, (", ".join(filter(None, cells)) for cells in written))

    def about_cells(
        self, severity: Severity, kind: str, source: Source, rows: np.ndarray, remarks: Iterable[str]
    ) -> None:
        self._add(self._finding(severity, kind, source), rows, remarks, self.named.is_lent(source))

    def about_texts(self, severity: Severity, kind: str, source: Source, rows: np.ndarray) -> None:
        """Shows each cell as it is written."""
        named = self.named
        if not source.places:  # the entry's own text
            places = named.mapped.entry.places("columns", source.key) or (named.grid.place(None),)
            (remark,) = _remarks(kind, source, [source.constant])
            self.findings.append(self._finding(severity, kind, source).at(p._replace(value=remark) for p in places))
            return
        places_shown = source.places
        if in_units := kind in _UNIT_FAULTS and source.unit_place is not None:
            places_shown = (source.unit_place or 0,)
        parts = (named.written(place, rows[: MOST_PLACES[severity]]) for place in places_shown)
        remarks = _remarks(kind, source, [" ".join(texts) for texts in zip(*parts, strict=True)])
        under = f" under {named.header.name(source.places[0])}" if source.role != "whole" else ""
        against = f", against {source.unit}" if in_units and source.unit else ""
        self.about_cells(severity, kind, source, rows, (remark + under + against for remark in remarks))

    def about_headers(self, severity: Severity, kind: str, source: Source, texts: list[str]) -> None:
        """Those that `across` reads as values."""
        header = self.named.header
        row = header.grid.row_numbers[header.rows[-1]] if header.rows else None
        places = (header.grid.place(row, remark) for remark in _remarks(kind, source, texts))
        self.findings.append(self._finding(severity, kind, source).at(places))

    def _finding(self, severity: Severity, kind: str, source: Source) -> Finding:
        (fault, cure), column = messages.CELLS[kind], source.column
        message = f"{self.named.mapped.table.name}: {column.name} {fault}"
        return Finding(severity, kind, message, cure.replace("{codes}", ", ".join(column.codes)), column=column.name)

    def _add(self, finding: Finding, rows: np.ndarray, remarks: Iterable[str], lent: bool = False) -> None:
        if places := list(self.named.places_of(rows[: MOST_PLACES[finding.severity]], remarks, lent)):
            self.findings.append(finding.at(dict.fromkeys(places), len(rows) - len(places)))


def _remarks(kind: str, source: Source, texts: list[str]) -> Iterable[str]:
    shown = cache(messages.remark(kind, source.column))
    return (shown(text) if shown.cache_info().currsize < _MOST_REMARKS else f'"{text}"' for text in texts)
