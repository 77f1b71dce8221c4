"""A workbook's sheet as each of the three formats gives it, and as a grid of the text that its cells show."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from tver_pipeline import limits
from tver_pipeline.ingest.formats.grid import FROM_ONE, Grid, Merge

Cell = tuple[int, int]  # the spreadsheet's row and column, from 1
_ALWAYS_DENSE_CELLS = 100_000
_DENSE_SHARE = 0.25


@dataclass
class SheetContents:
    """`values` has a row for each of `row_numbers`, and a column for each of `column_numbers`."""

    grid: Grid  # still empty: it names the file and the sheet
    values: list[list[Any]] = field(default_factory=list)
    row_numbers: Sequence[int] = FROM_ONE
    column_numbers: Sequence[int] = FROM_ONE
    errors: dict[Cell, str] = field(default_factory=dict)
    percents: list[Cell] = field(default_factory=list)
    merged: list[tuple[Cell, Cell]] = field(default_factory=list)  # the first and the last
    hidden: bool = False
    hidden_rows: list[int] = field(default_factory=list)

    def lay_out(self, rows: Collection[int], columns: Collection[int], filled: int) -> bool:
        """Given those that hold a cell. If most of the sheet is empty, only they are kept, and it says so."""
        height, width = max(rows, default=0), max(columns, default=0)
        sparse = width > limits.COLUMNS or height * width > max(_ALWAYS_DENSE_CELLS, filled / _DENSE_SHARE)
        self.row_numbers = sorted(rows) if sparse else FROM_ONE[:height]
        self.column_numbers = sorted(columns) if sparse else FROM_ONE[:width]
        self.grid.refuse_wide(len(self.column_numbers))
        self.refuse_vast(len(self.row_numbers) * len(self.column_numbers))
        return sparse

    def refuse_vast(self, cells: int) -> None:
        if cells > limits.WORKBOOK_CELLS:
            raise self.grid.file.refusal(
                "unreadable-file/sheet-size", sheet=self.grid.sheet, limit=limits.WORKBOOK_CELLS
            )

    def fill(self, rows: Mapping[int, Mapping[int, Any]]) -> None:
        """From the filled cells, by row and column."""
        self.lay_out(rows, {column for cells in rows.values() for column in cells}, sum(map(len, rows.values())))
        self.values = [[rows.get(row, {}).get(c, "") for c in self.column_numbers] for row in self.row_numbers]

    def as_grid(self) -> Grid:
        rows = [[_shown(value) for value in row] for row in self.values]
        for row, column in map(self.position, self.percents):
            if row < len(rows) and column < len(rows[row]) and type(self.values[row][column]) in (int, float):
                rows[row][column] = f"{Decimal(rows[row][column]) * 100:f}%"
        for cell, error in self.errors.items():
            row, column = self.position(cell)
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = error
        grid = self.grid
        grid.head, grid.hidden, grid.hidden_rows = rows, self.hidden, self.hidden_rows
        if rows:
            grid.row_numbers, grid.column_numbers = self.row_numbers, self.column_numbers
        merges = (Merge(*self.position(first), *self._last_up_to(last)) for first, last in self.merged)
        grid.merged = [merge for merge in merges if merge.top <= merge.bottom and merge.left <= merge.right]
        return grid

    def position(self, cell: Cell) -> tuple[int, int]:
        return bisect_left(self.row_numbers, cell[0]), bisect_left(self.column_numbers, cell[1])

    def _last_up_to(self, cell: Cell) -> tuple[int, int]:
        return bisect_right(self.row_numbers, cell[0]) - 1, bisect_right(self.column_numbers, cell[1]) - 1


def shows_percent(number_format: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|\\.', "", number_format)


def _shown(value: Any) -> str:
    match value:
        case str():
            return value
        case bool():
            return str(value).upper()
        case float():
            return repr(value).removesuffix(".0")
        case datetime():
            whole = (value + timedelta(milliseconds=500)).replace(microsecond=0)
            return whole.isoformat(" ").removesuffix(" 00:00:00")
        case date() | time():
            return value.isoformat()
        case timedelta():
            minutes, seconds = divmod(round(value.total_seconds()), 60)
            return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)
