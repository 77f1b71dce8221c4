"""The typed rows of one file or sheet, and how several files' rows are joined."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core.table import PRECISIONS, Table
from methodologies.messages.findings import Place
from tver_pipeline.ingest.formats.coded_text import NO_ROWS
from tver_pipeline.ingest.rows.columns import joined_columns
from tver_pipeline.ingest.rows.parsing import categorical, constant, empty_cells


@dataclass
class FileRows:
    """`faulty` holds, for each column, the positions whose text could not be read; that is in the findings."""

    columns: dict[str, Any]
    faulty: dict[str, np.ndarray] = field(default_factory=dict)
    units: dict[str, np.ndarray] = field(default_factory=dict)  # of the numbers that are not yet in their own

    def __len__(self) -> int:
        return len(self.columns["source_row"])

    def place(self, position: int, remark: str = "") -> Place:
        file, sheet = (self.columns[name][position] for name in ("source_file", "source_sheet"))
        return Place(file, int(self.columns["source_row"][position]), remark, sheet if isinstance(sheet, str) else "")

    def part(self, start: int, stop: int) -> "FileRows":
        """Return the rows from `start` up to `stop`, without copying them."""
        faulty = {name: rows[(rows >= start) & (rows < stop)] - start for name, rows in self.faulty.items()}
        columns = {name: data[start:stop] for name, data in self.columns.items()}
        return FileRows(columns, faulty, {name: units[start:stop] for name, units in self.units.items()})


def no_rows(table: Table) -> FileRows:
    return FileRows(dict(_empty_columns(table)))


@cache
def _empty_columns(table: Table) -> dict[str, Any]:
    return completed(table, {}, np.empty(0, np.int32), "", "")


def joined(parts: list[FileRows]) -> FileRows:
    if len(parts) == 1:
        return parts[0]
    starts = np.cumsum([0, *map(len, parts)])
    faulty = {
        name: np.concatenate(
            [part.faulty.get(name, NO_ROWS) + start for part, start in zip(parts, starts, strict=False)]
        )
        for name in {name for part in parts for name in part.faulty}
    }
    return FileRows(joined_columns([part.columns for part in parts]), faulty)


def completed(table: Table, found: dict[str, Any], numbers: np.ndarray, file: str, sheet: str) -> dict[str, Any]:
    """Every column of the table in its order, with its default; then the row's source; then the extras."""
    size, columns = len(numbers), {}
    for column in table.columns:
        data = found.pop(column.name, None)
        if data is None:
            data = constant(column, column.default, size)
        elif column.default is not None and len(empty_cells(data)):
            if column.kind == "code" and column.default not in data.categories:
                data = data.add_categories([column.default])
            filled = pd.Series(data).fillna(column.default)
            data = filled.array if isinstance(data, pd.Categorical) else filled.to_numpy()
        columns[column.name] = data
    if table.dated_by:
        precision = found.pop("date_precision", np.broadcast_to(np.int8(PRECISIONS.index("day")), size))
        columns["date_precision"] = categorical(precision, PRECISIONS)
    for name, value in (("source_file", file), ("source_sheet", sheet)):
        columns[name] = categorical(np.broadcast_to(np.int8(0 if value else -1), size), [value] if value else [])
    return columns | {"source_row": numbers} | found
