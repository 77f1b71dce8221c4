"""A file's cells as they are written, by the rows and columns that findings and corrections name."""

import math
from contextlib import suppress

import numpy as np
import pyarrow as pa

from methodologies.messages.findings import DataError
from tver_pipeline.ingest.layout.column_sources import ColumnSources
from tver_pipeline.ingest.layout.headers import LENT
from tver_pipeline.ingest.rows.read_file import layout_of
from tver_pipeline.ingest.rows.requests import FileRequest
from tver_pipeline.notation.dates import read_date
from tver_pipeline.notation.numbers import read_number
from tver_pipeline.notation.text import EMPTY_MARKS, caseless, cleaned


class WrittenCells:
    def __init__(self, mapped: ColumnSources) -> None:
        self.mapped, self.header = mapped, mapped.header
        grid, first = mapped.header.grid, mapped.header.first + bool(mapped.units_row)
        own = [place for place in (*mapped.header.names, *mapped.places) if place < LENT]
        self.columns, self.row_numbers = grid.numbered_body(first, {}, own)
        grid.fill_merged(self.columns, first)

    @classmethod
    def of(cls, request: FileRequest) -> "WrittenCells | None":
        """None if the file cannot be read, which its own findings tell."""
        with suppress(DataError, OSError):
            choice = layout_of(request.file, request.table, request.reading)[0]
            if choice.is_complete:
                return cls(choice.mapped)
        return None

    def places(self, name: str) -> list[int]:
        """Those of the table's column of that name; failing that, of the file's own header."""
        heading = self.mapped.table.headers.get(name)
        ours = [place for source in self.mapped.of(heading.column.name if heading else "") for place in source.places]
        lettered = [place for place in self.columns if self.header.name(place) == name]
        return [place for place in dict.fromkeys(ours or self.header.find(name) or lettered) if place < LENT]

    def text(self, place: int, row: int) -> str | None:
        """None if there is no such row."""
        at = int(np.searchsorted(self.row_numbers, row))
        if at == len(self.row_numbers) or self.row_numbers[at] != row:
            return None
        return cleaned(self.columns[place][at : at + 1].cast(pa.string())[0].as_py() or "")


def is_same_cell(written: str, quoted: str) -> bool:
    """A spreadsheet may well save the quotation in another format of number or date."""
    if caseless(written) == caseless(quoted) or {written, quoted} <= EMPTY_MARKS:
        return True
    numbers = [read_number(text) for text in (written, quoted)]
    if numbers[0] is not None and numbers[1] is not None:
        return math.isclose(numbers[0], numbers[1], rel_tol=1e-13)
    first, second = (read_date(text, range(2020, 2040)) for text in (written, quoted))
    return bool(first and second and first.time == second.time)
