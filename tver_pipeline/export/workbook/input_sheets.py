"""One component's input rows in the workbook. A cell is blue only if a formula behind the credits reads it."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from xlsxwriter.utility import xl_col_to_name

from methodologies.core import Rows
from methodologies.core.evaluation import DAY_ZERO
from methodologies.tables import TABLES
from tver_pipeline.export.office.book import MOST_LINKS, Book, Link
from tver_pipeline.export.office.sheet_xml import SheetColumn, digits, filled
from tver_pipeline.export.workbook.layout import LONGEST_SHEET, ComponentLayout, Headings
from tver_pipeline.ingest.evidence import Evidence, evidence_columns
from tver_pipeline.warehouse.parquet import arrow_column

_COPY_OF = {"previous": "value"}  # a register's reading before is another row's value
Cited = tuple[str, np.ndarray, np.ndarray]  # a table; sheet rows; and the row of the table that each cites


def cells_of(column: pd.Series) -> pa.Array:
    """Text, or floats. A date is its day number."""
    if column.dtype.kind == "M":
        column = (column - DAY_ZERO) / np.timedelta64(1, "D")
    if column.dtype.kind not in "fiub":
        return arrow_column(column).cast(pa.string())
    return pa.array(numbers := np.array(column, float), mask=~np.isfinite(numbers))


def number_format(column: pd.Series) -> str:
    if column.dtype.kind != "M":
        return "plain"
    return "date" if (column.dropna() == column.dropna().dt.normalize()).all() else "time"


def _cited_alone(rows: Rows) -> Iterator[Cited]:
    for citation in rows.citations:
        whole = np.ones(len(rows), bool)
        whole[citation.rows[citation.last > citation.first]] = False
        alone = whole[citation.rows] & (np.bincount(citation.rows, minlength=len(rows))[citation.rows] <= 2)
        yield citation.table, citation.rows[alone], citation.first[alone]


class InputSheets:
    """The rows that a working sheet cites one to one."""

    def __init__(self, book: Book, layout: ComponentLayout, evidence: Evidence) -> None:
        self.book, self.layout, self.evidence, self.result = book, layout, evidence, layout.result
        working = (vintage.sheets[name] for vintage in self.result.vintages for name in layout.live)
        self._cited = {rows: list(_cited_alone(rows)) for rows in working}
        listed = defaultdict(list)
        for table, _, positions in (each for own in self._cited.values() for each in own):
            listed[table].append(positions)
        every = {table: np.unique(np.concatenate(parts)) for table, parts in listed.items()}
        self._positions = {table: own for table, own in every.items() if 0 < len(own) <= 4 * LONGEST_SHEET}
        self._rows = {table: self._shown(table) for table in self._positions}
        self._cells = {table: {name: cells_of(rows[name]) for name in rows} for table, rows in self._rows.items()}
        self._read = {table: {name: np.zeros(len(rows), bool) for name in rows} for table, rows in self._rows.items()}
        self._spots = {t: layout.room.spot(t, self._headings(t), len(rows)) for t, rows in self._rows.items()}

    def _shown(self, table: str) -> pd.DataFrame:
        rows = self.result.tables[table]
        names = [name for name in rows if name not in ("date_precision", "outline") and rows[name].notna().any()]
        return rows[names].iloc[self._positions[table]]

    def _headings(self, table: str) -> Headings:
        thai = {column.name: column.thai_heading for column in TABLES[table].columns}
        return tuple(self._rows[table]), tuple(thai.get(name, "") for name in self._rows[table])

    def references(self, rows: Rows, name: str, cells: pa.Array, read: np.ndarray | None) -> pa.Array:
        """A formula for each of a working column's cells that only repeats an input, and null for the others.

        `read` masks the rows in which the credits rest on it.
        """
        formulas, original = pa.nulls(len(rows), pa.string()), _COPY_OF.get(name, name)
        for table, into, positions in self._cited[rows]:
            if (stated := self._cells.get(table, {}).get(original)) is None or stated.type != cells.type:
                continue
            places = np.searchsorted(self._positions[table], positions)
            theirs, ours = stated.take(places), cells.take(into)
            same = pc.coalesce(pc.equal(theirs, ours), pc.and_(theirs.is_null(), ours.is_null()))
            fits = np.flatnonzero(pc.and_(same, formulas.take(into).is_null()))
            fits = fits[::-1] if name == original else fits  # of two that fit, the last assigned stays
            source = np.full(len(rows), -1)
            source[into[fits]] = places[fits]
            if read is not None:
                self._read[table][original][source[read & (source >= 0)]] = True
            title, top = self._spots[table]
            column = f"'{title}'!{xl_col_to_name(list(self._cells[table]).index(original))}"
            found = filled("{}{}", column, digits(pa.array(source + top + 1, mask=source < 0)))
            if cells.null_count:
                found = pc.if_else(cells.is_null(), filled('IF({0}="","",{0})', found), found)
            formulas = pc.coalesce(formulas, found)
        return formulas

    def write(self) -> None:
        """After the working sheets, which tell what is read."""
        for table, rows in self._rows.items():
            (title, top), columns = self._spots[table], []
            sheet = self.book.sheet(title, self._headings(table), [30 if n == "source_file" else 18 for n in rows])
            for place, (name, cells) in enumerate(self._cells[table].items()):
                style, read = number_format(rows[name]), self._read[table][name]
                if name in evidence_columns(rows) and top + len(rows) <= MOST_LINKS:
                    links = self._links(cells.to_pylist())
                    for row, link in links.items():
                        self.book.link(sheet, top + row, place, link)
                    columns.append(
                        SheetColumn(cells, pc.if_else(np.isin(np.arange(len(rows)), [*links]), "link", style))
                    )
                else:
                    columns.append(
                        SheetColumn(cells, pc.if_else(read, f"{style} input", style) if read.any() else style)
                    )
            self.book.write_columns(sheet, top, columns)

    def _links(self, cells: list[str | None]) -> dict[int, Link]:
        files = {cell: next(filter(None, self.evidence.files(cell, self.result.id)), None) for cell in {*cells} if cell}
        return {row: Link(cell, file) for row, cell in enumerate(cells) if cell and (file := files[cell])}
