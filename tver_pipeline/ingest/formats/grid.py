"""What every format is turned into: rows of text cells, with no type sniffed."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from methodologies.messages.findings import Place
from tver_pipeline import limits
from tver_pipeline.ingest.input_files import InputFile

HEAD_ROWS = limits.TITLE_ROWS + 30  # the header, and enough records to see what they look like
NOT_CALCULATED = "#NOT CALCULATED"
SPREADSHEET_ERRORS = ("#DIV/0!", "#N/A", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", NOT_CALCULATED)
FROM_ONE = range(1, 2**31)
_BATCH_ROWS = 100_000


class Merge(NamedTuple):
    """A merged cell's first and last row and column, counted from 0."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    """One sheet, or one way of splitting a text file. `head` is its first rows, or all of a small one.

    A sparse sheet has no empty rows or columns here, so `row_numbers` and `column_numbers` give the spreadsheet's.
    """

    file: InputFile
    head: Sequence[Sequence[str]]
    sheet: str = ""
    hidden: bool = False
    typed: bool = False  # it had date cells, which cannot tell a day from its midnight
    delimiter: str = ""
    encoding: str = "utf-8"
    merged: list[Merge] = field(default_factory=list)
    hidden_rows: Sequence[int] = ()  # by the spreadsheet's numbers
    row_numbers: Sequence[int] = FROM_ONE
    column_numbers: Sequence[int] = FROM_ONE

    def body(self, first: int, kinds: Mapping[int, str]) -> list[pa.ChunkedArray]:
        """The columns from row `first` down, with null for an empty cell. `kinds` has each column that will be read.

        Each is text, unless every cell in it is a plain number or ISO date of the kind that `kinds` asks for.
        """
        return self.columns_of(self.head[first:], self.width(first))

    def width(self, first: int) -> int:
        """That of the header and of the first row under it."""
        return max(map(len, self.head[max(first - 1, 0) : first + 1]), default=0)

    def columns_of(self, rows: Iterable[Sequence[str]], width: int) -> list[pa.ChunkedArray]:
        chunks: list[list[pa.Array]] = [[] for _ in range(width)]
        remaining, done = iter(rows), 0
        while batch := list(islice(remaining, _BATCH_ROWS)):
            self.refuse_wide(max(map(len, batch)))
            cells = list(zip_longest(*batch, fillvalue=""))
            chunks += [[pa.nulls(done, pa.string())] for _ in range(len(cells) - len(chunks))]
            for column, texts in zip_longest(chunks, cells, fillvalue=[""] * len(batch)):
                column.append(pa.array([text or None for text in texts], pa.string()))
            done += len(batch)
        return [pa.chunked_array(column, pa.string()) for column in chunks]

    def numbered_body(
        self, first: int, kinds: Mapping[int, str], wanted: Collection[int]
    ) -> tuple[dict[int, pa.ChunkedArray], np.ndarray]:
        """The body's columns by place, with an empty one for each `wanted` that it lacks; and its rows' numbers."""
        columns = dict(enumerate(self.body(first, kinds)))
        size = len(columns[0]) if columns else 0
        columns |= {place: pa.chunked_array([pa.nulls(size, pa.string())]) for place in wanted if place not in columns}
        return columns, self._numbers_from(first, size)

    def fill_merged(self, columns: dict[int, Any], first: int, amounts: Collection[int] = ()) -> dict[int, np.ndarray]:
        """In `columns`, which start at row `first`, a merged cell names each of its rows. An amount would count
        several times, so it does not. Returns, for each column, the rows that lie under the top of a merge.
        """
        tops: dict[int, np.ndarray] = {}
        for top, place, bottom, _ in self.merged:
            if place in columns and first <= top < min(bottom, first + (size := len(columns[place]))):
                tops.setdefault(place, np.arange(size))[top - first : bottom - first + 1] = top - first
        columns |= {place: columns[place].take(rows) for place, rows in tops.items() if place not in amounts}
        return {place: np.flatnonzero(rows != np.arange(len(rows))) for place, rows in tops.items()}

    def _numbers_from(self, first: int, size: int) -> np.ndarray:
        """The spreadsheet's numbers of so many rows."""
        numbers = self.row_numbers[first : first + size]
        if isinstance(numbers, range):
            return np.arange(numbers.start, numbers.stop, dtype=np.int32)
        return np.array(numbers, np.int32)

    def letter(self, place: int) -> str:
        return column_letters(self.column_numbers[place])

    def place(self, row: int | None, remark: str = "") -> Place:
        """`row` is the spreadsheet's number."""
        return Place(self.file.name, row, remark, self.sheet)

    def refuse_wide(self, columns: int) -> None:
        if columns > limits.COLUMNS:
            raise self.file.refusal("unreadable-file/columns", sheet=self.sheet, columns=columns, limit=limits.COLUMNS)


def column_number(letters: str) -> int:
    """1 for A, 27 for AA."""
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters.upper())))


def column_letters(number: int) -> str:
    before, last = divmod(number - 1, 26)
    return (column_letters(before) if before else "") + chr(ord("A") + last)


def unpacked_limit(packed_bytes: int, most: int) -> int:
    return min(most, max(limits.FREELY_UNPACKED_BYTES, packed_bytes * limits.PACKING_RATIO))
