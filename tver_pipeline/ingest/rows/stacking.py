"""Reads many small files with the same header in one pass, which is about ten times faster than one by one.

Their rows are stacked under one header and go through the ordinary reader. A file in which that reader finds
anything is taken out of the stack and read alone, so stacking never changes a row or a finding.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.messages.findings import DataError, Finding, Findings, Place
from tver_pipeline.ingest.formats.coded_text import CodedText
from tver_pipeline.ingest.formats.grid import HEAD_ROWS, Grid
from tver_pipeline.ingest.layout.choice import LayoutChoice
from tver_pipeline.ingest.layout.table_files import Edit
from tver_pipeline.ingest.layout.totals import rows_mentioning_a_total
from tver_pipeline.ingest.layout.units_nearby import units_in_titles
from tver_pipeline.ingest.layout.unread_columns import may_be_a_sign
from tver_pipeline.ingest.rows.file_reader import FileReader
from tver_pipeline.ingest.rows.file_rows import FileRows, no_rows
from tver_pipeline.ingest.rows.parsing import categorical
from tver_pipeline.ingest.rows.read_file import ReadFile, layout_of, open_grids, read_rows, read_table_file
from tver_pipeline.ingest.rows.requests import FileRequest
from tver_pipeline.ingest.suggest.header_faults import header_faults
from tver_pipeline.notation.dates import Order, fits_both_orders, order_shown
from tver_pipeline.notation.text import cleaned

SMALL_BYTES = 64 * 1024
FEWEST_STACKED = 3
_HEADERS_REMEMBERED = 8  # for each way of reading
_ABOUT_THE_HEADER = ("layout-used", "columns-unread", "header-near-miss")


class ReadTogether(NamedTuple):
    """Files that were read, each with its count of `rows`. The rows are still in the files' own units."""

    requests: list[FileRequest]
    files: list[ReadFile]
    sizes: list[int]
    rows: FileRows


@dataclass
class _Stack:
    """Files whose first `height` rows are alike. The first `titles` of those rows lie above the header."""

    titles: int
    height: int
    likeness: Hashable
    members: list[tuple[FileRequest, Grid]] = field(default_factory=list)


def read_alone(request: FileRequest, grids: list[Grid] | None = None) -> ReadTogether:
    read = read_table_file(request.file, request.table, request.reading, request.order, grids)
    return ReadTogether([request], [read], [len(read.rows)], read.rows)


def read_many(requests: Sequence[FileRequest]) -> Iterator[ReadTogether]:
    """Read each file, in no particular order."""
    by_method: dict[tuple[str, bool], list[FileRequest]] = {}
    for request in requests:
        by_method.setdefault((request.method, bool(request.file.owner)), []).append(request)
    for alike in by_method.values():
        stacks: list[_Stack] = []
        for request in alike:
            grids = _small_grids(request) if len(alike) >= FEWEST_STACKED else None
            if not grids or not _add_to_a_stack(stacks, request, grids):
                yield read_alone(request, grids)
        for stack in stacks:
            yield from _read_stack(stack)


def _small_grids(request: FileRequest) -> list[Grid] | None:
    file = request.file
    if file.file.size > SMALL_BYTES or file.parent or file.among_others:
        return None
    try:
        return open_grids(file)
    except (DataError, OSError):
        return None  # reading it alone reports this


def _add_to_a_stack(stacks: list[_Stack], request: FileRequest, grids: list[Grid]) -> bool:
    grid = grids[0]
    if len(grids) > 1 or not _is_simple(grid):
        return False
    for stack in stacks[-_HEADERS_REMEMBERED:]:
        if _likeness(grid, stack.titles, stack.height) == stack.likeness:
            stack.members.append((request, grid))
            return True
    try:
        choice, _ = layout_of(request.file, request.table, request.reading, grids)
    except DataError:
        return False
    if not _can_be_stacked(choice):
        return False
    header = choice.mapped.header
    titles = min(header.rows)
    stacks.append(_Stack(titles, header.first, _likeness(grid, titles, header.first), [(request, grid)]))
    return True


def _is_simple(grid: Grid) -> bool:
    """Return True if `head` holds the whole file, and nothing in it is hidden or read in a special way."""
    is_dense = isinstance(grid.row_numbers, range) and isinstance(grid.column_numbers, range)
    if grid.hidden or grid.hidden_rows or not is_dense:
        return False
    if not grid.delimiter:
        return grid.typed
    text = "".join(map("".join, grid.head))
    has_line_breaks = "\n" in text or "\r" in text
    return len(grid.head) < HEAD_ROWS and grid.encoding == "utf-8" and grid.delimiter != ";" and not has_line_breaks


def _likeness(grid: Grid, titles: int, height: int) -> Hashable:
    """Titles may name another plant or month, as long as they have the same shape and name the same units."""
    title_rows = grid.head[:titles]
    shape = tuple(tuple(map(bool, row)) for row in title_rows)
    header = tuple(map(tuple, grid.head[titles:height]))
    units = frozenset(units_in_titles(title_rows)) if titles else None
    return grid.typed, grid.delimiter, tuple(grid.merged), shape, units, header


def _can_be_stacked(choice: LayoutChoice) -> bool:
    """Return False if the layout lets one row change how another is read, or takes a value from the file's name."""
    mapped, entry = choice.mapped, choice.mapped.entry
    if not choice.is_complete or not mapped.header.rows or any(header_faults(choice, lambda: "")):
        return False
    if entry.across or entry.where or entry.year or entry.timezone or mapped.units_row or len(mapped.of("time")) > 1:
        return False
    return not (
        any(column.name for column in entry.columns.values())
        or any(source.rewrite for source in mapped.sources)
        or set(mapped.unit_columns) - set(mapped.places)
        or any(merge.bottom >= mapped.header.first for merge in mapped.header.grid.merged)
    )


def _read_stack(stack: _Stack) -> Iterator[ReadTogether]:
    members = stack.members
    for _ in range(2):  # the second time is without the files in which something was found
        if len(members) < FEWEST_STACKED:
            break
        stacked = _StackedFiles(members, stack.height)
        unusual = stacked.unusual_files()
        if not unusual:
            yield stacked.taken_apart()
            return
        yield from (read_alone(members[number][0], [members[number][1]]) for number in sorted(unusual))
        members = [member for number, member in enumerate(members) if number not in unusual]
    yield from (read_alone(request, [grid]) for request, grid in members)


class _StackedFiles:
    """The files' rows under the first file's header. `starts` counts the rows above each file's first row."""

    def __init__(self, members: list[tuple[FileRequest, Grid]], height: int) -> None:
        self.requests, self.height = [request for request, _ in members], height
        first, grid = members[0]
        rows = list(grid.head[:height])
        starts = []
        edits: list[Edit] = []
        for request, own_grid in members:
            offset = len(rows) - height
            starts.append(offset)
            body = list(own_grid.head[height:])
            while body and not any(body[-1]):
                body.pop()
            rows += body
            edits += _moved(request.file.edits, range(height + 1, height + len(body) + 1), offset)
        self.starts = np.array([*starts, len(rows) - height])
        self.read = ReadFile(replace(first.file, edits=tuple(edits)), first.table, no_rows(first.table))
        whole = Grid(grid.file, rows, grid.sheet, typed=grid.typed, delimiter=grid.delimiter, merged=grid.merged)
        self.reader = self._read(first, whole)

    def _read(self, request: FileRequest, grid: Grid) -> FileReader | None:
        try:
            choice, _ = layout_of(self.read.file, request.table, request.reading, [grid])
            if not _can_be_stacked(choice) or choice.mapped.header.first != self.height:
                return None
            return read_rows(self.read, choice, None, request.reading, request.order)
        except DataError:
            return None

    def unusual_files(self) -> set[int]:
        """Return the numbers of the files that must be read alone."""
        every_file = set(range(len(self.requests)))
        reader = self.reader
        if reader is None or reader.typed.dates.zone or "month" in reader.typed.orders_shown:
            return every_file
        named = reader.named
        rows = [reader.no_records, reader.incomplete, rows_mentioning_a_total(named, most_share=1)]
        for found in self.read.findings:
            if found.rule in _ABOUT_THE_HEADER:
                continue
            numbers = np.array([place.row or 0 for place in found.places], int)
            is_in_rows = all(place.file == named.grid.file.name for place in found.places)
            if found.unlisted or not is_in_rows or not len(numbers) or numbers.min() <= self.height:
                return every_file
            rows.append(numbers - self.height - 1)
        for place in named.unread_places:
            cells = named.coded(place)
            has_letters = pc.match_substring_regex(cells.texts, r"[^-+.,:/ 0-9]").to_numpy(zero_copy_only=False)
            signs = np.zeros(len(has_letters), bool)
            signs[has_letters] = [may_be_a_sign(text) for text in cells.texts.filter(has_letters).to_pylist()]
            rows.append(cells.cells(signs))
        unusual = np.searchsorted(self.starts, np.concatenate(rows), "right") - 1
        return {*unusual.tolist(), *np.flatnonzero(np.diff(self.starts) == 0).tolist()}

    def taken_apart(self) -> ReadTogether:
        """Give each row its own file, sheet and row number, and each file its own findings."""
        rows, files = self.read.rows, [request.file for request in self.requests]
        stacked_numbers = rows.columns["source_row"]
        file_of_row = np.searchsorted(self.starts, stacked_numbers - self.height - 1, "right") - 1
        rows.columns["source_row"] = (stacked_numbers - self.starts[file_of_row]).astype(np.int32)
        texts = {"source_file": [file.file.name for file in files], "source_sheet": [file.sheet for file in files]}
        series = [self.read.series] * len(files)
        if self.read.is_named_by_owner:
            texts["meter_id"] = [cleaned(file.owner) for file in files]
            header = self.read.series.removeprefix(texts["meter_id"][0])
            series = [meter_id + header for meter_id in texts["meter_id"]]
        for name, own_texts in texts.items():
            coded = pa.array([text or None for text in own_texts], pa.string()).dictionary_encode()
            rows.columns[name] = categorical(coded.indices.fill_null(-1).to_numpy()[file_of_row], coded.dictionary)
        reads = [
            replace(self.read, file=file, series=own_series, orders=orders, order_is_open=is_open, findings=found)
            for file, own_series, (orders, is_open), found in zip(
                files, series, self._date_orders(), map(self._findings_at, self.requests), strict=True
            )
        ]
        return ReadTogether(self.requests, reads, np.bincount(file_of_row, minlength=len(files)).tolist(), rows)

    def _findings_at(self, request: FileRequest) -> Findings:
        name, sheet = request.file.sheet_key
        return Findings(
            found.at([Place(name, place.row, place.value, sheet) for place in found.places])
            for found in self.read.findings
        )

    def _date_orders(self) -> list[tuple[frozenset[Order], bool]]:
        """For each file: the order that its own dates show, and whether they fit both orders."""
        read, reader = self.read, self.reader
        assert reader is not None
        if read.order_is_stated or not (read.orders or read.order_is_open):
            return [(read.orders, False)] * len(self.requests)
        shows_day_first, fits_both = (np.zeros(reader.named.size, bool) for _ in range(2))
        for source in reader.named.sources:
            if source.column.kind in ("date", "time"):
                cells = CodedText(reader.named.text(source))
                texts = cells.texts.to_pylist()
                shows_day_first[cells.cells([bool(order_shown(text)) for text in texts])] = True
                fits_both[cells.cells([fits_both_orders(text) for text in texts])] = True
        shown, fitting = (np.logical_or.reduceat(mask, self.starts[:-1]) for mask in (shows_day_first, fits_both))
        return [
            (read.orders if is_shown else frozenset(), bool(fits and not is_shown))
            for is_shown, fits in zip(shown, fitting, strict=True)
        ]


def _moved(edits: Sequence[Edit], own_rows: range, offset: int) -> Iterator[Edit]:
    """Renumber a file's corrections for its place in the stack."""
    for edit in edits:
        first, last = max(edit.first, own_rows.start), min(edit.last, own_rows.stop - 1)
        if first <= last:
            yield edit._replace(first=first + offset, last=last + offset)


def in_own_units(together: ReadTogether) -> list[FileRows]:
    """Convert the rows, and add what that finds to each file's findings. Files of one component go together."""
    converted = []
    starts = np.cumsum([0, *together.sizes]).tolist()
    for meters, group in groupby(range(len(together.files)), lambda number: together.requests[number].meters):
        numbers = list(group)
        listed = meters.frame if meters else None
        for attempt in ([numbers], [[number] for number in numbers]):
            parts = [together.rows.part(starts[own[0]], starts[own[-1] + 1]) for own in attempt]
            found: list[list[Finding]] = [
                list(replace(together.files[own[0]], rows=part).finish(listed))
                for own, part in zip(attempt, parts, strict=True)
            ]
            if len(attempt) == len(numbers) or not found[0]:
                break
        for own, own_findings in zip(attempt, found, strict=True):
            together.files[own[0]].findings += own_findings
        converted += parts
    return converted
