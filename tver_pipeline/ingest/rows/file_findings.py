"""Tells what is found in one file's cells and rows, each at its real place. Positions count from the header."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np

from methodologies.core.table import Column
from methodologies.messages.findings import MOST_PLACES, Finding, Findings, did_you_mean, finding
from methodologies.messages.language import listed, phrase
from methodologies.messages.rules import rules
from tver_pipeline.ingest.formats.grid import NOT_CALCULATED
from tver_pipeline.ingest.layout.column_sources import ColumnSource
from tver_pipeline.ingest.layout.named_columns import NamedColumns
from tver_pipeline.ingest.layout.totals import STATISTIC, TOTAL
from tver_pipeline.ingest.rows.date_parsing import EARLIEST_RECORD_YEAR

_MOST_REMARKS = 200  # distinct faulty texts for which the nearest name is looked up
_UNIT_FAULTS = ("unit-unknown", "units-disagree")


def _is_label(text: str) -> bool:
    return " " not in text and bool(TOTAL.fullmatch(text) or STATISTIC.fullmatch(text))


@dataclass
class FileFindings:
    named: NamedColumns
    findings: Findings

    def about_rows(self, kind: str, rows: np.ndarray) -> None:
        """A warning goes into the package, so it does not quote a column that is not read, but for a plain label."""
        named, found = self.named, finding(kind, table=self.named.mapped.table.name)
        unread = set() if found.severity == "error" else {*named.unread_places} & named.header.names.keys()

        def quoted(cells: Iterable[str]) -> str:
            own = ((place, text) for place, text in zip(named.own_places, cells, strict=True) if text)
            return ", ".join("…" if place in unread and not _is_label(text) else text for place, text in own)

        self._add(found, rows, map(quoted, named.rows_as_written(rows[: MOST_PLACES[found.severity]])))

    def about_cells(self, kind: str, source: ColumnSource, rows: np.ndarray, remarks: Iterable[str]) -> None:
        self._add(self._finding(kind, source), rows, remarks, self.named.is_lent(source))

    def about_texts(self, kind: str, source: ColumnSource, rows: np.ndarray) -> None:
        """Shows each cell as it is written."""
        named = self.named
        if not source.places:  # the entry's own text
            places = named.mapped.entry.places("columns", source.key) or (named.grid.place(None),)
            (remark,) = _remarks(kind, source, [source.constant])
            self.findings.append(self._finding(kind, source).at(p._replace(value=remark) for p in places))
            return
        places_shown = source.places
        if in_units := kind in _UNIT_FAULTS and source.unit_place is not None:
            places_shown = (source.unit_place or 0,)
        parts = (named.written(place, rows[: MOST_PLACES[rules()[kind].severity]]) for place in places_shown)
        remarks = _remarks(kind, source, [" ".join(texts) for texts in zip(*parts, strict=True)])
        under = phrase(" under {header}", header=named.header.name(source.places[0])) if source.role != "whole" else ""
        against = phrase(", against {other}", other=source.unit) if in_units and source.unit else ""
        self.about_cells(kind, source, rows, (listed([remark, under, against], "") for remark in remarks))

    def about_headers(self, kind: str, source: ColumnSource, texts: list[str]) -> None:
        """Those that `across` reads as values."""
        header = self.named.header
        row = header.grid.row_numbers[header.rows[-1]] if header.rows else None
        places = (header.grid.place(row, remark) for remark in _remarks(kind, source, texts))
        self.findings.append(self._finding(kind, source).at(places))

    def _finding(self, kind: str, source: ColumnSource) -> Finding:
        table, column = self.named.mapped.table.name, source.column
        return finding(
            kind, table=table, column=column.name, codes=", ".join(column.codes), earliest=EARLIEST_RECORD_YEAR
        )

    def _add(self, found: Finding, rows: np.ndarray, remarks: Iterable[str], lent: bool = False) -> None:
        if places := list(self.named.places_of(rows[: MOST_PLACES[found.severity]], remarks, lent)):
            self.findings.append(found.at(dict.fromkeys(places), len(rows) - len(places)))


def _remarks(kind: str, source: ColumnSource, texts: list[str]) -> Iterable[str]:
    shown = cache(_remark(kind, source.column))
    return (shown(text) if shown.cache_info().currsize < _MOST_REMARKS else f'"{text}"' for text in texts)


def _remark(kind: str, column: Column) -> Callable[[str], str]:
    """How a faulty cell is shown."""

    def shown(text: str) -> str:
        if text == NOT_CALCULATED:
            return phrase("a formula with no stored result: open the workbook and save it again")
        if kind != "unknown-code" or column.name == "unit":  # the nearest unit would be another magnitude
            return f'"{text}"'
        words = [*column.codes, *(word for others in column.codes.values() for word in others)]
        return listed(
            [f'"{text}"', did_you_mean(text, [word for word in words if _digits(word) == _digits(text)], 0.75)], ""
        )

    return shown


def _digits(word: str) -> list[str]:
    """B10 is no misspelling of B20."""
    return re.findall(r"\d+", word)
