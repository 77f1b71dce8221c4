"""One file or sheet as typed rows that remember their row numbers. No row is dropped in silence."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.core.table import PRECISIONS, Table
from methodologies.findings import MOST_PLACES, Finding, Findings, Place, Severity
from tver_pipeline.ingest.formats.detection import grids_of
from tver_pipeline.ingest.layout.file_matching import TableFile
from tver_pipeline.ingest.layout.headers import Header, Vocabulary, find_header
from tver_pipeline.ingest.layout.totals import empty_cells, ends_in_a_sum, fill_blocks, other_rows, total_disagrees
from tver_pipeline.ingest.rows import messages
from tver_pipeline.ingest.rows.parsing import NO_ROWS, categorical, constant
from tver_pipeline.ingest.rows.typed_columns import TypedColumns
from tver_pipeline.notation.text import cleaned

RESERVED = ("source_file", "source_sheet", "source_row", "date_precision", "project", "version")
_MOST_REMARKS = 200  # distinct faulty texts for which the nearest name is looked up


@dataclass(frozen=True)
class Reading:
    """What reading depends on, beside the file: the project's own headers, and the years of its crediting."""

    near: range
    renamed: Mapping[str, str] = field(default_factory=dict)


@dataclass
class Rows:
    """`unread` holds, for each column, the positions whose text was faulty; that is in the findings."""

    columns: dict[str, Any]
    unread: dict[str, np.ndarray]

    def __len__(self) -> int:
        return len(self.columns["source_row"])


def read_table_file(part: TableFile, table: Table, reading: Reading, findings: Findings) -> Rows | None:
    """None for a sheet that is passed over, or a file whose header is at fault."""
    header = find_header(grids_of(part.file, part.sheet), Vocabulary(table, reading.renamed))
    supplied = "meter_id" if part.owner and table.references else ""
    faults = header.faults(supplied)
    if part.among_others and (part.beside_named or header.grid.hidden or len(header.places) < 2):
        if not faults or (header.grid.head and not part.beside_named):
            place = Place(part.file.name, sheet=part.sheet)
            message = f"{table.name}: a sheet is passed over: it is hidden, has no header, or is beside the table's own"
            findings.append(
                Finding("warning", "sheet-passed-over", message, "If it holds records, move them.", (place,))
            )
        return None
    findings += faults or header.doubts()
    if faults:
        return None
    rows = _FileReader(part, table, header, TypedColumns(header, reading.near), findings).rows()
    if supplied and supplied not in header.places and any(column.name == supplied for column in table.columns):
        rows.columns[supplied] = constant(table[supplied], cleaned(part.owner), len(rows))
    return rows


def no_rows(table: Table) -> Rows:
    return Rows(_completed(table, {}, np.empty(0, np.int32), "", ""), {})


@dataclass
class _FileReader:
    part: TableFile
    table: Table
    header: Header
    body: TypedColumns
    findings: Findings

    def rows(self) -> Rows:
        body, table = self.body, self.table
        others = other_rows(body, table)
        for kind in sorted(others.keys() & messages.ROWS.keys()):
            self._about_rows("warning", kind, np.sort(others[kind]))
        if self.header.grid.encoding == "cp874":
            self._doubt_the_encoding()
        dropped = np.sort(np.concatenate([NO_ROWS, *others.values()]))
        kept: Any = slice(0, body.size - len(dropped))
        if len(dropped) and dropped[0] < kept.stop:
            kept = np.delete(np.arange(body.size), dropped)
        numbers = np.arange(body.first_row, body.first_row + body.size, dtype=np.int32)[kept]

        columns = {name: data[kept] for name, data in body.columns.items()}
        if "total" in others:
            self._compare_totals(columns, np.sort(others["total"]))
        if table.dated_by in columns:
            columns["date_precision"] = body.by_place[body.places[table.dated_by][0]].precision[kept]  # type: ignore[index]
        unread = {name: self._judge_cells(name, dropped) for name in body.columns}
        for name, filled in fill_blocks(columns, table, unread).items():
            rows = numbers[filled] - body.first_row
            self._about_cells("warning", "carried-down", name, rows, map(str, pd.Series(columns[name][filled])))
            if len(filled) and filled[-1] == len(numbers) - 1 and ends_in_a_sum(columns, table):
                self._about_rows("error", "unlabelled-total", rows[-1:])
        columns |= self._extras(kept, dropped)
        return Rows(_completed(table, columns, numbers, self.part.file.name, self.part.sheet), unread)

    def _compare_totals(self, columns: dict[str, Any], rows: np.ndarray) -> None:
        """The file's own total is the only sign of a row that was lost on the way here."""
        for name, amounts in columns.items():
            if self.table[name].kind != "number" or self.table[name].shared:
                continue
            cells = self.body.columns[name]
            given = rows[~np.isnan(cells[rows])]
            if len(given) and total_disagrees(amounts, cells[given]):
                remarks = (f"{total:,.10g}, against {np.nansum(amounts):,.10g}" for total in cells[given])
                self._about_cells("warning", "total-differs", name, given, remarks)

    def _doubt_the_encoding(self) -> None:
        """Any bytes pass for cp874. A Thai header that is understood shows that it is right."""
        if all(self.header.cells[place].isascii() for place in self.header.headings):
            texts = (column.cast(pa.string()) for column in self.body.text)
            firsts = (pc.index(pc.string_is_ascii(text), False).as_py() for text in texts)
            self._about_rows("warning", "read-as-thai", np.array(sorted({row for row in firsts if row >= 0}), int))

    def _judge_cells(self, name: str, dropped: np.ndarray) -> np.ndarray:
        """Reports a column's faults, and returns their positions among the rows that are kept."""
        faulty = [NO_ROWS]
        for place in self.body.places[name]:
            read = self.body.by_place[place]
            severities: tuple[tuple[Severity, dict[str, np.ndarray]], ...] = (
                ("error", read.faults),
                ("warning", read.doubts),
            )
            for severity, found in severities:
                for kind, cells in found.items():
                    if len(rows := np.setdiff1d(cells, dropped) if len(cells) else cells):
                        texts = self.body.written(place, rows[: MOST_PLACES[severity]])
                        self._about_cells(severity, kind, name, rows, self._remarks(kind, name, texts))
                        faulty += [rows] if severity == "error" else []
        rows = np.unique(np.concatenate(faulty))
        return rows - np.searchsorted(dropped, rows)

    def _remarks(self, kind: str, name: str, texts: list[str]) -> Iterable[str]:
        shown = cache(messages.remark(kind, self.table[name]))
        return (shown(text) if shown.cache_info().currsize < _MOST_REMARKS else f'"{text}"' for text in texts)

    def _extras(self, kept: Any, dropped: np.ndarray) -> dict[str, Any]:
        extras: dict[str, Any] = {}
        taken = {*RESERVED, *(column.name for column in self.table.columns)}
        for place, data in self.body.extras.items():
            name = cleaned(self.header.cells[place]) if place < len(self.header.cells) else ""
            if not name:
                blank = [code for code, text in enumerate(data.categories) if not cleaned(text)]
                rows = np.setdiff1d(np.flatnonzero(~np.isin(data.codes, [-1, *blank])), dropped)
                if not len(rows):
                    continue
                beyond = bool(self.header.grid.delimiter) and place > max(
                    p for p, c in enumerate(self.header.cells) if c.strip()
                )
                if beyond:
                    self._about_rows("error", "too-many-cells", rows)
                else:
                    self._about_rows("warning", "unheaded-column", rows[:1])
            if not name or name.casefold() in taken:
                name = f"{name or 'column'}_{place + 1}"
            taken.add(name.casefold())
            extras[name] = data[kept]
        return extras

    def _about_cells(self, severity: Severity, kind: str, name: str, rows: np.ndarray, remarks: Iterable[str]) -> None:
        fault, cure = messages.CELLS[kind]
        cure = cure.replace("{codes}", ", ".join(self.table[name].codes))
        self._add(Finding(severity, kind, f"{self.table.name}: {name} {fault}", cure, column=name), rows, remarks)

    def _about_rows(self, severity: Severity, kind: str, rows: np.ndarray) -> None:
        fault, cure = messages.ROWS[kind]
        remarks = (", ".join(filter(None, cells)) for cells in self.body.rows_as_written(rows[: MOST_PLACES[severity]]))
        self._add(Finding(severity, kind, f"{self.table.name}: {fault}", cure), rows, remarks)

    def _add(self, finding: Finding, rows: np.ndarray, remarks: Iterable[str]) -> None:
        numbers = (rows[: MOST_PLACES[finding.severity]] + self.body.first_row).tolist()
        places = [
            Place(self.part.file.name, row, remark, self.part.sheet)
            for row, remark in zip(numbers, remarks, strict=False)
        ]
        if places:
            self.findings.append(finding.at(places, len(rows) - len(places)))


def _completed(table: Table, found: dict[str, Any], numbers: np.ndarray, file: str, sheet: str) -> dict[str, Any]:
    """Every column of the table in its order, with its default; then the row's source; then the extras."""
    size, columns = len(numbers), {}
    for column in table.columns:
        data = found.pop(column.name, None)
        if data is None:
            data = constant(column, column.default, size)
        elif column.default is not None and len(empty_cells(data)):
            if column.kind == "code" and column.default not in data.categories:
                data = data.add_categories([column.default])
            data = pd.Series(data).fillna(column.default).array
        columns[column.name] = data
    if table.dated_by:
        precision = found.pop("date_precision", np.broadcast_to(np.int8(PRECISIONS.index("day")), size))
        columns["date_precision"] = categorical(precision, PRECISIONS)
    for name, value in (("source_file", file), ("source_sheet", sheet)):
        columns[name] = categorical(np.broadcast_to(np.int8(0 if value else -1), size), [value] if value else [])
    return columns | {"source_row": numbers} | found
