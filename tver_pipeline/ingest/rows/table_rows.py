"""Rows of one table that were picked from parsed files. Each row remembers its position in its file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.core.frames import Columns
from methodologies.core.table import SOURCE_COLUMNS, Table
from tver_pipeline.ingest.rows.columns import joined_columns, picked_columns
from tver_pipeline.ingest.rows.file_rows import no_rows
from tver_pipeline.ingest.rows.parsed_files import ParsedFile
from tver_pipeline.ingest.rows.requests import FileRequest


class FilePart(NamedTuple):
    """Some rows of a parsed file, by their positions in it. None stands for all of them."""

    request: FileRequest
    parsed: ParsedFile
    positions: np.ndarray | None = None

    @property
    def size(self) -> int:
        return self.parsed.size if self.positions is None else len(self.positions)

    def where(self, mask: np.ndarray) -> "FilePart":
        if mask.all():
            return self
        return self._replace(positions=np.flatnonzero(mask) if self.positions is None else self.positions[mask])


@dataclass(frozen=True, eq=False)
class TableRows:
    """`faulty` masks the rows that have a bad cell. The rows follow one another in the order of `parts`."""

    columns: Columns
    faulty: np.ndarray
    parts: Sequence[FilePart] = ()

    def __len__(self) -> int:
        return len(self.faulty)

    @cached_property
    def frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.columns, copy=False)

    def split(self, mask: np.ndarray) -> Iterator[tuple[FilePart, np.ndarray]]:
        """Pair each part with its own stretch of a mask over the rows."""
        start = 0
        for part in self.parts:
            yield part, mask[start : start + part.size]
            start += part.size

    def split_with_numbers(self, mask: np.ndarray) -> Iterator[tuple[FilePart, np.ndarray, np.ndarray]]:
        """Yield what `split` does, and also the numbers that the part's rows have in their file."""
        for (part, own), (_, numbers) in zip(self.split(mask), self.split(self.columns["source_row"]), strict=True):
            yield part, own, numbers

    def positions_in_files(self) -> np.ndarray:
        own = [np.arange(part.size) if part.positions is None else part.positions for part in self.parts]
        return np.concatenate([np.empty(0, np.int64), *own])

    def where(self, mask: np.ndarray) -> "TableRows":
        if mask.all():
            return self
        parts = [part.where(own) for part, own in self.split(mask) if own.any()]
        return TableRows(picked_columns(self.columns, np.flatnonzero(mask)), self.faulty[mask], parts)

    def at(self, file: str, sheet: str, first: int, last: int) -> np.ndarray:
        """Return a mask of the rows that come from rows `first` to `last` of a file's sheet."""
        numbers = self.columns["source_row"]
        mask = np.zeros(len(self), bool)
        for part, own in self.split(mask):
            own[:] = part.request.file.sheet_key == (file, sheet)
        return mask & (numbers >= first) & (numbers <= last)

    def in_file_order(self) -> "TableRows":
        """Sort rows that were swapped in back to their places. The result no longer knows its parts."""
        order = np.lexsort([self.columns["source_row"], *(self.columns[name].codes for name in SOURCE_COLUMNS[1::-1])])
        return TableRows(picked_columns(self.columns, order), self.faulty[order])

    def swapped(self, removed: np.ndarray, added: "TableRows") -> "TableRows":
        """Return the rows without those in the mask `removed`, and with the `added` ones at the end."""
        kept = self.where(~removed)
        if not len(added):
            return kept
        columns = joined_columns([kept.columns, added.columns])
        return TableRows(columns, np.concatenate([kept.faulty, added.faulty]), [*kept.parts, *added.parts])


@cache
def empty_rows(table: Table) -> TableRows:
    return TableRows(no_rows(table).columns, np.zeros(0, bool))
