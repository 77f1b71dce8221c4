"""One file or sheet as typed rows that remember their row numbers. No row is dropped in silence."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.findings import MOST_PLACES, Finding, Findings, Severity
from tver_pipeline.ingest.formats.coded_text import NO_ROWS
from tver_pipeline.ingest.layout.column_sources import Source
from tver_pipeline.ingest.layout.totals import anchors, ends_in_a_sum, other_rows, total_disagrees
from tver_pipeline.ingest.rows import messages
from tver_pipeline.ingest.rows.file_rows import FileRows, completed
from tver_pipeline.ingest.rows.fill_down import fill_blocks
from tver_pipeline.ingest.rows.parsing import Values, as_written, empty_cells
from tver_pipeline.ingest.rows.typed_columns import TypedColumns
from tver_pipeline.notation.text import cleaned

RESERVED = ("source_file", "source_sheet", "source_row", "date_precision", "project", "version")
_MOST_REMARKS = 200  # distinct faulty texts for which the nearest name is looked up
_UNIT_FAULTS = ("unit-unknown", "units-disagree")


@dataclass
class FileReader:
    """Positions count the rows under the header. A built-in layout's closing notes are expected."""

    typed: TypedColumns
    findings: Findings
    is_built_in: bool

    def __post_init__(self) -> None:
        self.named, self.table = self.typed.named, self.typed.table

    def rows(self) -> FileRows:
        named, typed, table = self.named, self.typed, self.table
        others = other_rows(named, self._incomplete(), [data for _, data in typed.amounts], typed.dates.near)
        for kind in sorted(others.keys() & messages.ROWS.keys()):
            expected = kind == "statistic" or (kind == "closing-note" and self.is_built_in)
            self._about_rows("note" if expected else "warning", kind, np.sort(others[kind]))
        others.pop("total-counts", None)
        self.dropped = np.unique(np.concatenate([NO_ROWS, *others.values(), self._barren()]))
        kept: Any = slice(0, named.size - len(self.dropped))
        if len(self.dropped) and self.dropped[0] < kept.stop:
            kept = np.delete(np.arange(named.size), self.dropped)
        self._judge_file(kept, np.sort(others.get("total", NO_ROWS)))

        columns = {name: values.data[kept] for name, values in typed.columns.items()}
        units = {name: values.units[kept] for name, values in typed.columns.items() if values.units is not None}
        if (dated := typed.columns.get(table.dated_by)) and dated.precision is not None:
            columns["date_precision"] = dated.precision[kept]
        faulty = {name: self._judge_cells(named.mapped.of(name)) for name in typed.columns}
        self._fill_down(columns, faulty, kept)
        rows = FileRows(columns | self._extras(kept) | {"source_row": named.row_numbers[kept]}, faulty, units)
        if typed.across:
            rows = self._stacked(rows, kept)
        numbers = rows.columns.pop("source_row")
        rows.columns = completed(table, rows.columns, numbers, named.grid.file.name, named.grid.sheet)
        return rows

    def _incomplete(self) -> np.ndarray:
        """The rows that lack something which every record has; failing such a column, those that have nothing."""
        given = {source.column.name: source.column for source in self.named.sources if source.places}
        data = {name: values.data for name, values in self.typed.columns.items() if name in given}
        needed = [
            name for name in data if (given[name].required and not given[name].logged) or name in anchors(self.table)
        ]
        if needed:
            return np.concatenate([empty_cells(data[name]) for name in needed])
        filled = np.zeros(self.named.size, bool)
        for each in (*data.values(), *(self.typed.by_source[source].data for source in self.typed.across)):
            filled |= pd.notna(each)
        return np.flatnonzero(~filled)

    def _barren(self) -> np.ndarray:
        """The rows from which `across` makes none, such as a section's title. An empty reading is a gap, and stays."""
        if not self.typed.across or self.typed.across[0].column.logged:
            return NO_ROWS
        return np.flatnonzero(~np.any([self._filled(source) for source in self.typed.across], axis=0))

    def _filled(self, source: Source) -> np.ndarray:
        values = self.typed.by_source[source]
        filled = ~np.isnan(values.data)
        filled[np.concatenate([NO_ROWS, *values.faults.values()])] = True
        return filled

    def _judge_file(self, kept: Any, totals: np.ndarray) -> None:
        named, grid = self.named, self.named.grid
        if grid.hidden_rows:
            self._about_rows(
                "warning", "hidden-rows", self._kept(np.flatnonzero(np.isin(named.row_numbers, grid.hidden_rows)))
            )
        if named.parent:
            self._about_rows("error", "no-parent", self._kept(np.flatnonzero(named.parent_rows < 0)))
        # Any bytes pass for cp874. A Thai header that is understood shows that it is right.
        headers = (named.header.name(place) for place in named.mapped.places - named.mapped.lettered)
        if grid.encoding == "cp874" and not named.mapped.entry.encoding and all(map(str.isascii, headers)):
            texts = (named.cells[place].cast(pa.string()) for place in named.own_places)
            firsts = (pc.index(pc.string_is_ascii(text), False).as_py() for text in texts)
            self._about_rows("warning", "read-as-thai", np.array(sorted({row for row in firsts if row >= 0}), int))
        # The file's own total is the only sign of a row that was lost on the way here.
        for source, cells in self.typed.amounts if len(totals) and not named.mapped.conditions else ():
            given = totals[~np.isnan(cells[totals])]
            if len(given) and total_disagrees(cells[kept], cells[given]):
                remarks = (f"{total:,.10g}, against {np.nansum(cells[kept]):,.10g}" for total in cells[given])
                self._about_cells("warning", "total-differs", source, given, remarks)

    def _kept(self, rows: np.ndarray) -> np.ndarray:
        return np.setdiff1d(rows, self.dropped) if len(rows) else rows

    def _judge_cells(self, sources: list[Source]) -> np.ndarray:
        """Reports their faults, and returns their positions among the rows that are kept."""
        orphans = np.flatnonzero(self.named.parent_rows < 0)
        faulty = [self._kept(orphans) if any(map(self.named.is_lent, sources)) else NO_ROWS]
        for source in sources:
            for severity, kind, cells in self.typed.by_source[source].findings():
                if len(rows := self._kept(cells)):
                    self._about_texts(severity, kind, source, rows)
                    faulty += [rows] if severity == "error" else []
            if source.column.is_amount and self.named.is_lent(source):
                again = pd.Series(self.named.parent_rows).duplicated().to_numpy() & (self.named.parent_rows >= 0)
                self._about_texts("error", "cell-read-twice", source, self._kept(np.flatnonzero(again)))
        rows = np.unique(np.concatenate(faulty))
        return rows - np.searchsorted(self.dropped, rows)

    def _fill_down(self, columns: dict[str, Any], faulty: dict[str, np.ndarray], kept: Any) -> None:
        for name, filled in fill_blocks(columns, self.table, faulty).items():
            rows, source = np.arange(self.named.size)[kept][filled], self.named.mapped.of(name)[0]
            self._about_cells("warning", "carried-down", source, rows, map(str, pd.Series(columns[name][filled])))
            is_last = len(filled) and filled[-1] == len(columns[name]) - 1
            if is_last and ends_in_a_sum(data[kept] for _, data in self.typed.amounts):
                self._about_rows("error", "unlabelled-total", rows[-1:])

    def _stacked(self, rows: FileRows, kept: Any) -> FileRows:
        """A row for each filled cell of the columns that run across, a column after another."""
        sources, names = self.typed.across, self.typed.by_source[self.typed.names_source]
        column, named = sources[0].column, self.typed.names_source.column
        filled: Any = np.array([self._filled(source)[kept] for source in sources])
        which, row = np.nonzero(np.broadcast_to(filled.any(axis=1)[:, None], filled.shape) if column.logged else filled)

        def stack(part: str) -> np.ndarray:
            return np.array([getattr(self.typed.by_source[source], part)[kept] for source in sources])[which, row]

        columns = {name: data[row] for name, data in rows.columns.items()}
        columns |= {column.name: stack("data"), named.name: names.data[which]}
        if named.name == self.table.dated_by and names.precision is not None:
            columns["date_precision"] = names.precision[which]
        faulty = {name: np.flatnonzero(np.isin(row, positions)) for name, positions in rows.faulty.items()}
        own = [position * len(rows) + self._judge_cells([source]) for position, source in enumerate(sources)]
        faulty[column.name] = np.flatnonzero(np.isin(which * len(rows) + row, np.concatenate(own)))
        faulty[named.name] = np.flatnonzero(np.isin(which, self._judge_names(names, np.unique(which))))
        return FileRows(
            columns, faulty, {name: each[row] for name, each in rows.units.items()} | {column.name: stack("units")}
        )

    def _judge_names(self, names: Values, used: np.ndarray) -> np.ndarray:
        """Reports the faults of the headers that `across` reads as values, and returns which have one."""
        source, faulty = self.typed.names_source, [NO_ROWS]
        for severity, kind, cells in names.findings():
            if len(found := np.intersect1d(cells, used)):
                remarks = self._remarks(kind, source, [self.named.mapped.across_names[each] for each in found])
                self.findings.append(self._finding(severity, kind, source).at(map(self.named.header.at, remarks)))
                faulty += [found] if severity == "error" else []
        return np.concatenate(faulty)

    def _extras(self, kept: Any) -> dict[str, Any]:
        """The columns that give none of the table's, kept as written."""
        named, header, extras = self.named, self.named.header, {}
        taken = {*RESERVED, *(column.name for column in self.table.columns)}
        last = max(
            (place for place in named.own_places if place in header.names or place in named.mapped.places), default=0
        )
        for place in (place for place in named.unread_places if named.cells[place].null_count < named.size):
            data, name = as_written(named.coded(place)), cleaned(header.names.get(place, ""))
            if not name and header.rows:
                blank = [code for code, text in enumerate(data.categories) if not cleaned(text)]
                if not len(rows := self._kept(np.flatnonzero(~np.isin(data.codes, [-1, *blank])))):
                    continue
                if named.grid.delimiter and place > last:
                    self._about_rows("error", "too-many-cells", rows)
                else:
                    self._about_rows("warning", "unheaded-column", rows[:1])
            if not name or name.casefold() in taken:
                name = f"{name or 'column'}_{named.grid.column_numbers[place]}"
            taken.add(name.casefold())
            extras[name] = data[kept]
        return extras

    def _about_texts(self, severity: Severity, kind: str, source: Source, rows: np.ndarray) -> None:
        if not source.places:  # the entry's own text
            places = self.named.mapped.entry.places("columns", source.key) or (self.named.grid.place(None),)
            remark = messages.remark(kind, source.column)(source.constant)
            self.findings.append(self._finding(severity, kind, source).at(p._replace(value=remark) for p in places))
            return
        shown = rows[: MOST_PLACES[severity]]
        in_units = kind in _UNIT_FAULTS and source.unit_place is not None
        parts = (
            self.named.written(place or 0, shown) for place in ([source.unit_place] if in_units else source.places)
        )
        remarks = self._remarks(kind, source, [" ".join(texts) for texts in zip(*parts, strict=True)])
        if source.role != "whole":
            remarks = (f"{remark} under {self.named.header.name(source.places[0])}" for remark in remarks)
        if in_units and source.unit:
            remarks = (f"{remark}, against {source.unit}" for remark in remarks)
        self._about_cells(severity, kind, source, rows, remarks)

    def _remarks(self, kind: str, source: Source, texts: list[str]) -> Iterable[str]:
        shown = cache(messages.remark(kind, source.column))
        return (shown(text) if shown.cache_info().currsize < _MOST_REMARKS else f'"{text}"' for text in texts)

    def _finding(self, severity: Severity, kind: str, source: Source) -> Finding:
        (fault, cure), column = messages.CELLS[kind], source.column
        cure = cure.replace("{codes}", ", ".join(column.codes))
        return Finding(severity, kind, f"{self.table.name}: {column.name} {fault}", cure, column=column.name)

    def _about_cells(
        self, severity: Severity, kind: str, source: Source, rows: np.ndarray, remarks: Iterable[str]
    ) -> None:
        self._add(self._finding(severity, kind, source), rows, remarks, self.named.is_lent(source))

    def _about_rows(self, severity: Severity, kind: str, rows: np.ndarray) -> None:
        fault, cure = messages.ROWS[kind]
        remarks = (
            ", ".join(filter(None, cells)) for cells in self.named.rows_as_written(rows[: MOST_PLACES[severity]])
        )
        self._add(Finding(severity, kind, f"{self.table.name}: {fault}", cure), rows, remarks)

    def _add(self, finding: Finding, rows: np.ndarray, remarks: Iterable[str], lent: bool = False) -> None:
        if places := list(self.named.places_of(rows[: MOST_PLACES[finding.severity]], remarks, lent)):
            self.findings.append(finding.at(dict.fromkeys(places), len(rows) - len(places)))
