"""One file or sheet as typed rows that remember their row numbers. No row is dropped in silence."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.messages.findings import Findings
from methodologies.messages.language import phrase
from methodologies.messages.rules import rules
from tver_pipeline.ingest.formats.coded_text import NO_ROWS
from tver_pipeline.ingest.layout.column_sources import ColumnSource
from tver_pipeline.ingest.layout.totals import anchors, ends_in_a_sum, other_rows, total_disagrees
from tver_pipeline.ingest.rows.file_findings import FileFindings
from tver_pipeline.ingest.rows.file_rows import FileRows, completed
from tver_pipeline.ingest.rows.fill_down import fill_blocks
from tver_pipeline.ingest.rows.parsing import as_written, empty_cells
from tver_pipeline.ingest.rows.typed_columns import TypedColumns
from tver_pipeline.notation.text import cleaned

RESERVED = ("source_file", "source_sheet", "source_row", "date_precision", "project", "version")


class FileReader:
    """Positions count the rows under the header. `records` are those that are no totals or notes, and `kept` those
    of them that `where` keeps: a subtotal sums the others too, and an empty cell may be filled from one of them.
    """

    def __init__(self, typed: TypedColumns, findings: Findings, is_built_in: bool) -> None:
        self.typed, self.named, self.table = typed, typed.named, typed.table
        self.tell = FileFindings(self.named, findings)
        self.incomplete = self._incomplete()
        others = other_rows(self.named, self.incomplete, [data for _, data in typed.amounts], typed.dates.near)
        for kind in sorted(others.keys() & rules().keys()):
            rule = "closing-note/built-in" if kind == "closing-note" and is_built_in else kind
            self.tell.about_rows(rule, np.setdiff1d(others[kind], self.named.left_out))
        others.pop("total-counts", None)
        self.totals = np.setdiff1d(others.get("total", NO_ROWS), self.named.left_out)
        self.no_records = np.unique(np.concatenate([NO_ROWS, *others.values(), self._rows_without_values()]))
        self.dropped = np.union1d(self.no_records, self.named.left_out)
        self.records, self.kept = self._all_but(self.no_records), self._all_but(self.dropped)

    def rows(self) -> FileRows:
        named, typed, kept = self.named, self.typed, self.kept
        self._judge_file()
        faulty = {name: self._judge_cells(named.mapped.of(name)) for name in typed.columns}
        rows = FileRows(
            self._filled_down(faulty) | self._extras() | {"source_row": named.row_numbers[kept]},
            {name: _among(positions, self.dropped) for name, positions in faulty.items()},
            {name: values.units[kept] for name, values in typed.columns.items() if values.units is not None},
        )
        if typed.across:
            rows = self._stacked(rows)
        numbers = rows.columns.pop("source_row")
        rows.columns = completed(self.table, rows.columns, numbers, named.grid.file.name, named.grid.sheet)
        return rows

    def sum_starts_partly_empty(self) -> bool:
        """Whether one addend's first cell comes after another's."""
        addends = (self.typed.by_source[s].data[self.kept] for s in self.named.sources if s.role == "addend")
        return len({int(np.argmin(np.isnan(data))) for data in addends if not np.isnan(data).all()}) > 1

    def _all_but(self, rows: np.ndarray) -> Any:
        """A slice, which costs no copy, where only the last rows go."""
        size = self.named.size - len(rows)
        return np.delete(np.arange(self.named.size), rows) if len(rows) and rows[0] < size else slice(0, size)

    def _kept(self, rows: np.ndarray) -> np.ndarray:
        return np.setdiff1d(rows, self.dropped) if len(rows) else rows

    def _incomplete(self) -> np.ndarray:
        """The rows that lack something which every record has; failing such a column, those that have nothing."""
        given = {source.column.name: source.column for source in self.named.sources if source.places}
        data = {name: values.data for name, values in self.typed.columns.items() if name in given}
        needed = [n for n in data if (given[n].required and not given[n].logged) or n in anchors(self.table)]
        if needed:
            return np.concatenate([empty_cells(data[name]) for name in needed])
        filled = np.zeros(self.named.size, bool)
        for each in (*data.values(), *(self.typed.by_source[source].data for source in self.typed.across)):
            filled |= pd.notna(each)
        return np.flatnonzero(~filled)

    def _rows_without_values(self) -> np.ndarray:
        """The rows from which `across` makes none, such as a section's title. An empty reading is a gap, and stays."""
        if not self.typed.across or self.typed.across[0].column.logged:
            return NO_ROWS
        return np.flatnonzero(~self._filled_across().any(axis=0))

    def _filled_across(self) -> Any:
        """For each column across, which of its cells hold anything."""
        columns = [self.typed.by_source[source] for source in self.typed.across]
        filled = ~np.isnan([values.data for values in columns])
        for cells, values in zip(filled, columns, strict=True):
            cells[np.concatenate([NO_ROWS, *values.faults.values()])] = True
        return filled

    def _judge_file(self) -> None:
        named, grid = self.named, self.named.grid
        if grid.hidden_rows:
            hidden = np.flatnonzero(np.isin(named.row_numbers, grid.hidden_rows))
            self.tell.about_rows("hidden-rows", self._kept(hidden))
        self.tell.about_rows("no-parent", self._kept(np.flatnonzero(named.parent_rows < 0)))
        # Any bytes pass for cp874. A Thai header that is understood shows that it is right.
        headers = (named.header.name(place) for place in named.mapped.places - named.mapped.lettered)
        if grid.encoding == "cp874" and not named.mapped.entry.encoding and all(map(str.isascii, headers)):
            texts = (named.cells[place].cast(pa.string()) for place in named.own_places)
            firsts = (pc.index(pc.string_is_ascii(text), False).as_py() for text in texts)
            self.tell.about_rows("read-as-thai", np.array(sorted({row for row in firsts if row >= 0}), int))
        # The file's own total is the only sign of a row that was lost on the way here.
        for source, cells in self.typed.amounts if len(self.totals) else ():
            given = self.totals[~np.isnan(cells[self.totals])]
            if len(given) and all(total_disagrees(cells[rows], cells[given]) for rows in (self.records, self.kept)):
                summed = np.nansum(cells[self.records])
                remarks = (
                    phrase("{total:,.10g}, against {summed:,.10g}", total=total, summed=summed)
                    for total in cells[given]
                )
                self.tell.about_cells("total-differs", source, given, remarks)

    def _judge_cells(self, sources: list[ColumnSource]) -> np.ndarray:
        """Tells their faults in the rows that are kept, and returns those rows."""
        parents = self.named.parent_rows
        faulty = [self._kept(np.flatnonzero(parents < 0)) if any(map(self.named.is_lent, sources)) else NO_ROWS]
        for source in sources:
            for kind, cells in self.typed.by_source[source].findings():
                if len(rows := self._kept(cells)):
                    self.tell.about_texts(kind, source, rows)
                    faulty += [rows] if rules()[kind].severity == "error" else []
            if source.column.is_amount and self.named.is_lent(source):
                lent = self._kept(np.flatnonzero(parents >= 0))
                self.tell.about_texts("cell-read-twice", source, lent[pd.Index(parents[lent]).duplicated()])
        return np.unique(np.concatenate(faulty))

    def _filled_down(self, faulty: dict[str, np.ndarray]) -> dict[str, Any]:
        """The columns of the rows that are kept, with each block's name carried down it."""
        typed, records = self.typed, self.records
        columns = {name: values.data[records] for name, values in typed.columns.items()}
        if (dated := typed.columns.get(self.table.dated_by)) and dated.precision is not None:
            columns["date_precision"] = dated.precision[records]
        faulty = {name: _among(rows, self.no_records) for name, rows in faulty.items()}
        for name, filled in fill_blocks(columns, self.table, faulty).items():
            rows = self._kept(np.arange(self.named.size)[records][filled])
            values = pd.Series(columns[name][_among(rows, self.no_records)])
            self.tell.about_cells("carried-down", self.named.mapped.of(name)[0], rows, map(str, values))
            is_last = len(rows) and _among(rows[-1:], self.no_records)[0] == len(columns[name]) - 1
            if is_last and ends_in_a_sum(data[records] for _, data in typed.amounts):
                self.tell.about_rows("unlabelled-total", rows[-1:])
        if len(self.dropped) == len(self.no_records):
            return columns
        kept = _among(np.arange(self.named.size)[self.kept], self.no_records)
        return {name: data[kept] for name, data in columns.items()}

    def _stacked(self, rows: FileRows) -> FileRows:
        """A row for each filled cell of the columns that run across, a column after another."""
        sources, names = self.typed.across, self.typed.by_source[self.typed.names_source]
        column, named = sources[0].column, self.typed.names_source.column
        filled = self._filled_across()[:, self.kept]
        which, row = np.nonzero(np.broadcast_to(filled.any(axis=1)[:, None], filled.shape) if column.logged else filled)

        def stack(part: str) -> np.ndarray:
            return np.array([getattr(self.typed.by_source[source], part)[self.kept] for source in sources])[which, row]

        columns = {name: data[row] for name, data in rows.columns.items()}
        columns |= {column.name: stack("data"), named.name: names.data[which]}
        if named.name == self.table.dated_by and names.precision is not None:
            columns["date_precision"] = names.precision[which]
        units = {name: each[row] for name, each in rows.units.items()} | {column.name: stack("units")}
        faulty = {name: np.flatnonzero(np.isin(row, positions)) for name, positions in rows.faulty.items()}
        own = [n * len(rows) + _among(self._judge_cells([source]), self.dropped) for n, source in enumerate(sources)]
        faulty[column.name] = np.flatnonzero(np.isin(which * len(rows) + row, np.concatenate(own)))
        faulty[named.name] = np.flatnonzero(np.isin(which, self._judge_names(np.unique(which))))
        return FileRows(columns, faulty, units)

    def _judge_names(self, used: np.ndarray) -> np.ndarray:
        """Tells the faults of the headers that `across` reads as values, and returns which have one."""
        source, faulty = self.typed.names_source, [NO_ROWS]
        for kind, cells in self.typed.by_source[source].findings():
            if len(found := np.intersect1d(cells, used)):
                self.tell.about_headers(kind, source, [self.named.mapped.across_names[n] for n in found])
                faulty += [found] if rules()[kind].severity == "error" else []
        return np.concatenate(faulty)

    def _extras(self) -> dict[str, Any]:
        """The columns that give none of the table's, kept as written."""
        named, header, extras = self.named, self.named.header, {}
        taken = {*RESERVED, *(column.name for column in self.table.columns)}
        last = max((p for p in named.own_places if p in header.names or p in named.mapped.places), default=0)
        for place in (place for place in named.unread_places if named.cells[place].null_count < named.size):
            data, name = as_written(named.coded(place)), cleaned(header.names.get(place, ""))
            if not name and header.rows:
                blank = [code for code, text in enumerate(data.categories) if not cleaned(text)]
                if not len(rows := self._kept(np.flatnonzero(~np.isin(data.codes, [-1, *blank])))):
                    continue
                if named.grid.delimiter and place > last:
                    self.tell.about_rows("too-many-cells", rows)
                else:
                    self.tell.about_rows("unheaded-column", rows[:1])
            if not name or name.casefold() in taken:
                name = f"{name or 'column'}_{named.grid.column_numbers[place]}"
            taken.add(name.casefold())
            extras[name] = data[self.kept]
        return extras


def _among(rows: np.ndarray, gone: np.ndarray) -> np.ndarray:
    """Where those rows stand once the others are gone."""
    return rows - np.searchsorted(gone, rows)
