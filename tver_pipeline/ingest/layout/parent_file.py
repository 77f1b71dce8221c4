"""A parent file lends each row the columns of its one row there, as survey apps export a visit and its trees."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
import pyarrow as pa

from methodologies.core.keys import locate
from methodologies.messages.findings import MOST_PLACES, DataError, refusal
from tver_pipeline import limits
from tver_pipeline.ingest.formats.coded_text import CodedText
from tver_pipeline.ingest.formats.detection import grids_of, sheets_of
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.ingest.layout.header_by_shape import likely_header
from tver_pipeline.ingest.layout.headers import LENT, Header, possible_headers
from tver_pipeline.ingest.layout.units_row import units_row
from tver_pipeline.notation.globs import name_matches
from tver_pipeline.notation.text import cleaned
from tver_pipeline.notation.units import unit_named
from tver_pipeline.workspace.entries import Entry, Parent


class ParentFile:
    def __init__(self, file: InputFile, entry: Entry, parent: Parent) -> None:
        self.entry, self.on = entry, parent.on
        sheets = [sheet for sheet in sheets_of(file) if not sheet or name_matches(sheet, parent.sheet or "*")]
        if len(sheets) != 1:
            raise DataError(
                entry.fault(("parent",), "invalid-setting/parent-sheets", count=len(sheets), first=sheets_of(file)[0])
            )
        grids = grids_of(file, sheets[0], entry.encoding)
        stated = [Header.stated(grid, parent.header) for grid in grids] if parent.header else None
        keyed = (header for header in stated or possible_headers(grids) if all(map(header.find, self.on.values())))
        self.header = next(keyed, None) or likely_header(grids)
        self.keys = self.key_places(self.header, self.on.values())
        self.units_row = units_row(self.header)
        grid, first = self.header.grid, self.header.first + bool(self.units_row)
        columns, self.row_numbers = grid.numbered_body(first, {}, self.header.names)
        self.columns = {place: column.cast(pa.string()) for place, column in columns.items()}
        grid.fill_merged(self.columns, first)
        if len(self.row_numbers) > limits.PARENT_ROWS:
            raise file.refusal("unreadable-file/parent-size", limit=limits.PARENT_ROWS)

    @property
    def lent(self) -> dict[int, str]:
        """Its headers, each with what its row of units adds."""
        below = {place: f" ({text.strip('()[]')})" for place, text in self.units_row.items() if unit_named(text)}
        return {LENT + place: name + below.get(place, "") for place, name in self.header.names.items()}

    def key_places(self, header: Header, names: Iterable[str]) -> list[int]:
        found = {name: [place for place in header.find(name) if place < LENT] for name in names}
        for name in (name for name, places in found.items() if len(places) != 1):
            places = (header.shown(), *self.entry.places("parent", "on"))
            raise refusal("header-not-found/parent", *places, name=name)
        return [places[0] for places in found.values()]

    def rows_for(self, keys: Sequence[pa.ChunkedArray]) -> np.ndarray:
        """For each row with those keys, the position of its one row here, or -1."""
        own = _keys([self.columns[place] for place in self.keys]).dropna(how="all")
        if len(twice := own[own.duplicated(keep=False)].head(MOST_PLACES["warning"])):
            grid = self.header.grid
            places = (
                grid.place(int(self.row_numbers[row]), ", ".join(map(str, key))) for row, *key in twice.itertuples()
            )
            raise refusal("parent-key-twice", *places)
        return np.append(own.index.to_numpy(), -1)[locate(_keys(keys), own, list(own.columns))]


def _keys(columns: Sequence[pa.ChunkedArray]) -> pd.DataFrame:
    tidy = (CodedText(column).rewritten(cleaned).cast(pa.string()).to_pandas() for column in columns)
    return pd.DataFrame({f"key_{position}": column for position, column in enumerate(tidy)})
