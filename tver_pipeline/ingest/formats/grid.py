"""What every format is turned into: rows of text cells, with no type sniffed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, zip_longest

import pyarrow as pa

from tver_pipeline import limits
from tver_pipeline.ingest.input_files import InputFile

HEAD_ROWS = limits.TITLE_ROWS + 1
_BATCH_ROWS = 100_000


@dataclass
class Grid:
    """One sheet, or one way of splitting a text file. `head` is its first rows, or all of a small one."""

    file: InputFile
    head: Sequence[Sequence[str]]
    sheet: str = ""
    hidden: bool = False
    typed: bool = False  # it had date cells, which cannot tell a day from its midnight
    delimiter: str = ""
    encoding: str = "utf-8"
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # column, first row, last row

    def body(self, header: int, kinds: Mapping[int, str]) -> list[pa.ChunkedArray]:
        """The columns below row `header`, with null for an empty cell.

        Each is text, unless every cell in it is a plain number or ISO date of the kind that `kinds` asks for.
        """
        return self.columns_of(self.head[header + 1 :], len(self.head[header]))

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

    def refuse_wide(self, columns: int) -> None:
        if columns > limits.COLUMNS:
            reason = f"it has {columns:,} columns, over the limit of {limits.COLUMNS}"
            raise self.file.refusal(reason, "Delete the columns that are not needed.", sheet=self.sheet)


def unpacked_limit(packed_bytes: int, most: int) -> int:
    return min(most, max(limits.FREELY_UNPACKED_BYTES, packed_bytes * limits.PACKING_RATIO))
