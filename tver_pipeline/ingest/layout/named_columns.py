"""The text under a header: its merged cells filled, a parent's columns lent, and its columns of units found."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.messages.findings import Place
from tver_pipeline import limits
from tver_pipeline.ingest.formats.coded_text import NO_ROWS, CodedText, repeated_text
from tver_pipeline.ingest.formats.grid import Grid
from tver_pipeline.ingest.layout.column_sources import ColumnSource, ColumnSources
from tver_pipeline.ingest.layout.headers import LENT
from tver_pipeline.ingest.layout.parent_file import ParentFile
from tver_pipeline.ingest.layout.stated_units import with_unit_column
from tver_pipeline.ingest.layout.vocabulary import UNIT_HEADER, takes_unit
from tver_pipeline.notation.dates import CLOCK_ALONE
from tver_pipeline.notation.text import cleaned
from tver_pipeline.notation.units import unit_named


class NamedColumns:
    """`cells` holds each of the file's columns by its place, and `sources` says what they give."""

    def __init__(self, mapped: ColumnSources, parent: ParentFile | None) -> None:
        self.mapped, self.parent, self.header, self.grid = mapped, parent, mapped.header, mapped.header.grid
        self._coded: dict[int, CodedText] = {}
        self._keys = parent.key_places(self.header, parent.on) if parent else []
        first = self.header.first + bool(mapped.units_row)
        wanted = {*mapped.places, *mapped.conditions, *self.header.names}
        self.cells, self.row_numbers = self.grid.numbered_body(first, self._kinds(), wanted)
        self.parent_rows = NO_ROWS
        self.left_out = self._corrected()  # and later by `where`
        self.merged_below = self.grid.fill_merged(self.cells, first, mapped.amount_places)
        self._fold_twins()
        if parent:
            self._borrow(parent)
        mapped.sources = self._with_unit_columns(self._with_clocks_joined(mapped.sources))
        if sum(source.role == "across" for source in self.sources) * self.size > limits.ACROSS_CELLS:
            raise self.grid.file.refusal("unreadable-file/across", sheet=self.grid.sheet, limit=limits.ACROSS_CELLS)

    @property
    def size(self) -> int:
        return len(self.row_numbers)

    @property
    def sources(self) -> list[ColumnSource]:
        return self.mapped.sources

    @property
    def own_places(self) -> list[int]:
        return sorted(place for place in self.cells if place < LENT)

    @property
    def unread_places(self) -> list[int]:
        """Those that give no column, though `where` or `parent` may look at them."""
        return [place for place in self.own_places if place not in self.mapped.places]

    @property
    def looked_at(self) -> set[int]:
        return {*self.mapped.conditions, *self._keys}

    def text(self, source: ColumnSource) -> pa.ChunkedArray:
        if not source.places:
            text = repeated_text(source.constant, self.size)
        elif source.places[1:]:
            parts = (self.cells[place].cast(pa.string()).fill_null("") for place in source.places)
            text = pc.binary_join_element_wise(*parts, " ")
        else:
            text = self.cells[source.places[0]]
        return CodedText(text).rewritten(source.rewrite) if source.rewrite else text

    def coded_text(self, source: ColumnSource) -> CodedText:
        is_as_written = len(source.places) == 1 and not source.rewrite
        return self.coded(source.places[0]) if is_as_written else CodedText(self.text(source))

    def coded(self, place: int) -> CodedText:
        if place not in self._coded:
            self._coded[place] = self._within_limits(place, CodedText(self.cells[place]))
        return self._coded[place]

    def written(self, place: int, rows: np.ndarray) -> list[str]:
        first = int(rows.min(initial=self.size))  # taking from the whole column would copy it
        return [text or "" for text in self.cells[place][first:].take(rows - first).cast(pa.string()).to_pylist()]

    def rows_as_written(self, rows: np.ndarray) -> Iterable[tuple[str, ...]]:
        """The file's own cells."""
        return zip(*([cleaned(text) for text in self.written(p, rows)] for p in self.own_places), strict=True)

    def is_lent(self, source: ColumnSource) -> bool:
        return any(place >= LENT for place in source.places)

    def grid_of(self, place: int) -> Grid:
        return self.parent.header.grid if self.parent and place >= LENT else self.grid

    def places_of(self, rows: np.ndarray, remarks: Iterable[str], lent: bool = False) -> Iterator[Place]:
        """Where the cells really are, which for a lent column is in the parent file."""
        if self.parent and lent:
            return map(self.parent.header.grid.place, self.parent.row_numbers[self.parent_rows[rows]].tolist(), remarks)
        return map(self.grid.place, self.row_numbers[rows].tolist(), remarks)

    def _corrected(self) -> np.ndarray:
        """Replaces the cells that corrections replace, and returns the rows that they exclude."""
        excluded = [NO_ROWS]
        for first, last, place, now in self.mapped.file.edits:
            own = (self.row_numbers >= first) & (self.row_numbers <= last)
            if place is None:
                excluded.append(np.flatnonzero(own))
            elif place in self.cells:
                self.cells[place] = pc.if_else(own, now, self.cells[place].cast(pa.string()))
        return np.unique(np.concatenate(excluded))

    def _kinds(self) -> dict[int, str]:
        """What each column that is read may be cast to: nothing, where its text as written matters."""
        uses = Counter(place for source in self.sources for place in source.places)
        uses.update([*self.looked_at, *self.header.twins.values()])
        uses.update(edit.place for edit in self.mapped.file.edits if edit.place is not None)
        kinds = dict.fromkeys((place for place in uses if place < LENT), "")
        for source in self.sources:
            if len(source.places) == 1 and uses[place := source.places[0]] == 1 and place < LENT and not source.rewrite:
                kinds[place] = source.column.kind
        return kinds

    def _within_limits(self, place: int, cells: CodedText) -> CodedText:
        """Refuses cells past the limit, and a quote left open, which swallows the rows below it."""
        grid = self.grid
        unread = pc.greater(pc.utf8_length(cells.texts), limits.CELL_CHARACTERS)
        rule = "unreadable-file/long-cell"
        if unread.true_count and not grid.delimiter and place not in self.mapped.places:
            return CodedText(cells.rewritten(lambda text: text[: limits.CELL_CHARACTERS]))
        if grid.delimiter and not unread.true_count and pc.match_substring(cells.texts, "\n").true_count:
            mark = f"\\x{ord(grid.delimiter):02x}"
            whole_row = rf"\n([^\n{mark}]*{mark}){{{max(len(self.header.levels) - 1, 1)}}}"
            unread, rule = pc.match_substring_regex(cells.texts, whole_row), "unreadable-file/swallowed"
        if len(rows := cells.cells(unread.to_numpy(zero_copy_only=False))):
            raise grid.file.refusal(rule, int(self.row_numbers[rows[0]]), grid.sheet, limit=limits.CELL_CHARACTERS)
        return cells

    def _fold_twins(self) -> None:
        """Neighbours under one merged header are one column. Only the cells in which they differ stay apart."""
        for place, first in self.header.twins.items():
            if place in self.cells and not {place, first} & self.mapped.lettered:
                own = self.cells[place].cast(pa.string())
                self.cells[first] = pc.coalesce(self.cells[first].cast(pa.string()), own)
                self.cells[place] = pc.if_else(pc.equal(own, self.cells[first]), None, own)

    def _borrow(self, parent: ParentFile) -> None:
        self.parent_rows = parent.rows_for([self.cells[place] for place in self._keys])
        rows = pa.array(self.parent_rows, mask=self.parent_rows < 0)
        wanted = {*self.mapped.places, *self.mapped.conditions, *self.mapped.unit_columns}
        for place in (place for place in wanted if place >= LENT):
            self.cells[place] = parent.columns[place - LENT].take(rows)

    def _with_clocks_joined(self, sources: list[ColumnSource]) -> list[ColumnSource]:
        """A date and a time of day in two columns that are both found as `time` become one."""
        times = [source for source in self.mapped.of("time") if not source.key and not source.rewrite]
        for day, clock in (times, times[::-1]) if len(times) == 2 else ():
            days, clocks = (self.text(source).cast(pa.string()) for source in (day, clock))
            if pc.any(alone := pc.match_substring_regex(clocks, CLOCK_ALONE)).as_py():
                joined = pc.binary_join_element_wise(pc.fill_null_forward(days), clocks, " ")
                self.cells[clock.places[0]] = pc.if_else(alone.fill_null(False), joined, clocks)
            elif not pc.any(pc.match_substring(clocks, ":")).as_py() or pc.any(pc.match_substring(days, ":")).as_py():
                continue
            self.mapped.also_read.add(day.places[0])
            return [source for source in sources if source is not day]
        return sources

    def _with_unit_columns(self, sources: list[ColumnSource]) -> list[ColumnSource]:
        """One that is named after a number's own header, as `Production unit`, is about that number alone."""
        for place in (place for place in self.mapped.unit_columns if place not in self.mapped.places):
            if rewrite := self.mapped.unit_rewrite:
                self.cells[place] = CodedText(self.cells[place]).rewritten(rewrite)
            stem = UNIT_HEADER.sub("", self.header.name(place))
            owners = [other for other in self.header.find(stem) if other != place] if stem else []
            units = set(filter(None, map(unit_named, self.coded(place).texts[:1000].to_pylist())))
            # Words that are no units may be a business unit's, unless nothing else says what a number is in.
            is_needed = not stem and any(takes_unit(s.column) and not (s.unit or s.column.unit_varies) for s in sources)
            if owners and units:
                own = [source for source in sources if takes_unit(source.column) and source.places == (owners[0],)]
                sources = [replace(source, unit_place=place) if source in own else source for source in sources]
            elif units or is_needed or "unit" in self.mapped.entry.columns:
                sources = with_unit_column(sources, place, units)
        return sources
