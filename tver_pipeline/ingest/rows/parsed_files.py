"""The first stage of the engine: files become typed rows in our units, and pandera validates their cells.

Many files are validated together, as one batch. A parsed file says where its rows are in its batch.
"""

import secrets
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.core.frames import Columns
from methodologies.core.table import SOURCE_COLUMNS, Table
from methodologies.messages.findings import Finding, Findings, Place, folded_together
from tver_pipeline.ingest.rows.file_rows import FileRows, completed, joined, no_rows
from tver_pipeline.ingest.rows.log_months import LOG, LogMonth, log_months
from tver_pipeline.ingest.rows.read_file import ReadFile
from tver_pipeline.ingest.rows.requests import FileRequest
from tver_pipeline.ingest.rows.species import fill_equations
from tver_pipeline.ingest.rows.stacking import ReadTogether, in_own_units

# An error of these rules says nothing about the file's other rows, although it is not about one cell.
_ABOUT_ONE_ROW = ("too-many-cells",)


@dataclass(slots=True)
class ParsedFile:
    """What reading one file or sheet gave, as plain data. Its rows are `size` rows of a batch, from `start` on."""

    findings: list[Finding]
    is_read: bool  # not so if it is passed over, or its header is at fault
    batch: str = ""
    start: int = 0
    size: int = 0
    extra_columns: list[str] = field(default_factory=list)
    months: list[LogMonth] = field(default_factory=list)  # of a log
    other_rows: list[int] = field(default_factory=list)  # those that a finding names and that are no records
    stops_every_period: bool = False  # it has an error that no date can be put to
    # For the comparison with the table's other files.
    series: str = ""
    orders: list[str] = field(default_factory=list)
    order_is_stated: bool = False
    order_is_open: bool = False
    amount_columns: list[tuple[int, str]] = field(default_factory=list)

    @property
    def is_about_rows(self) -> bool:
        """Return True if a finding names one of its records."""
        return any(place.row and place.row not in self.other_rows for found in self.findings for place in found.places)


class Batch(NamedTuple):
    """The rows of some files of one table. `faulty` masks the rows that have a bad cell."""

    name: str
    columns: Columns
    faulty: np.ndarray


class Parsed(NamedTuple):
    batch: Batch
    files: dict[FileRequest, ParsedFile]


def parsed_together(table: Table, reads: Sequence[ReadTogether], *, with_digests: bool) -> Parsed:
    """Convert and validate files that were read, and make one batch of them."""
    from tver_pipeline.ingest.rows.validation import validate_cells  # pandera is slow to import

    unread = [read for read in reads if not read.files[0].is_read]
    reads = [read for read in reads if read.files[0].is_read]
    rows = joined([part for read in reads for part in _completed(read)] or [no_rows(table)])
    frame = pd.DataFrame(rows.columns, copy=False)
    faulty = np.zeros(len(frame), bool)
    cell_findings = Findings()
    if len(frame):
        faulty[validate_cells(table, frame, rows.faulty, cell_findings)] = True

    batch = Batch(secrets.token_hex(8), rows.columns, faulty)
    sizes = [size for read in reads for size in read.sizes]
    starts = np.cumsum([0, *sizes]).tolist()
    months = log_months(rows.columns, sizes, with_digests=with_digests) if table.name == LOG else [[] for _ in sizes]
    extras, findings_by_file = _extra_columns(batch, starts), _by_file(cell_findings)
    requests = [request for read in reads for request in read.requests]
    files = {read.requests[0]: ParsedFile(read.files[0].findings, is_read=False) for read in unread}
    for number, read in enumerate(file for together in reads for file in together.files):
        parsed = files[requests[number]] = _described(read, batch.name, starts[number], sizes[number])
        parsed.months, parsed.extra_columns = months[number], extras[number]
        if len(findings_by_file) and faulty[parsed.start : parsed.start + parsed.size].any():
            parsed.findings += _of_own_rows(findings_by_file.get(read.file.place, []), batch, parsed)
        if any(place.row for found in parsed.findings for place in found.places if found.rule != "columns-unread"):
            _place_findings(table, read.file.place, parsed, batch)
        elif Findings(parsed.findings).errors:
            parsed.stops_every_period = True
        else:
            parsed.other_rows = [place.row for found in parsed.findings for place in found.places if place.row]
    for parsed in files.values():
        parsed.stops_every_period |= not parsed.is_read and bool(Findings(parsed.findings).errors)
    return Parsed(batch, files)


def _completed(together: ReadTogether) -> list[FileRows]:
    """Convert the rows to our units, and give each tree the equation of its species."""
    parts = in_own_units(together)
    species = together.requests[0].reading.species
    if not species:
        return parts
    rows, starts = joined(parts), np.cumsum([0, *together.sizes]).tolist()
    parts = [rows.part(start, stop) for start, stop in pairwise(starts)]
    for read, part in zip(together.files, parts, strict=True):
        frame = pd.DataFrame(part.columns, copy=False)
        read.findings += (note.at([read.file.place]) for note in fill_equations(frame, species))
        part.columns["equation"] = frame.equation.array
    return parts


def _described(read: ReadFile, batch: str, start: int, size: int) -> ParsedFile:
    return ParsedFile(
        list(read.findings),
        is_read=True,
        batch=batch,
        start=start,
        size=size,
        series=read.series,
        orders=sorted(read.orders),
        order_is_stated=read.order_is_stated,
        order_is_open=read.order_is_open,
        amount_columns=sorted(read.amount_columns.items()),
    )


def _extra_columns(batch: Batch, starts: list[int]) -> list[list[str]]:
    """For each file, name the undeclared columns in which it has any text."""
    names = list(batch.columns)
    extras: list[list[str]] = [[] for _ in starts[1:]]
    for name in names[names.index(SOURCE_COLUMNS[-1]) + 1 :]:
        filled_before = np.concatenate([[0], np.cumsum(batch.columns[name].codes >= 0)])
        for number in np.flatnonzero(np.diff(filled_before[starts])).tolist():
            extras[number].append(name)
    return extras


def _by_file(findings: Iterable[Finding]) -> dict[Place, list[Finding]]:
    by_file: dict[Place, list[Finding]] = {}
    for found in findings:
        places: dict[Place, list[Place]] = {}
        for place in found.places:
            places.setdefault(Place(place.file, sheet=place.sheet), []).append(place)
        for file, own_places in places.items():
            by_file.setdefault(file, []).append(found.at(own_places, found.unlisted))
    return by_file


def _of_own_rows(findings: list[Finding], batch: Batch, parsed: ParsedFile) -> list[Finding]:
    """Two entries may read different rows of one sheet."""
    own = slice(parsed.start, parsed.start + parsed.size)
    numbers = set(batch.columns["source_row"][own][batch.faulty[own]].tolist())
    narrowed = [found.at([p for p in found.places if p.row in numbers], found.unlisted) for found in findings]
    return [found for found in narrowed if found.places]


def _place_findings(table: Table, file: Place, parsed: ParsedFile, batch: Batch) -> None:
    """Note which findings are about single records. An error about anything else stops every period."""
    own = slice(parsed.start, parsed.start + parsed.size)
    numbers, faulty = batch.columns["source_row"][own], batch.faulty[own]
    date_columns = [column.name for column in table.columns if column.kind in ("date", "time")]
    for found in parsed.findings:
        rows = np.array([place.row or 0 for place in found.places if place.file == file.file], int)
        parsed.other_rows += np.setdiff1d(rows[rows > 0], numbers).tolist()
        if found.severity != "error":
            continue
        if found.rule in _ABOUT_ONE_ROW:
            faulty |= np.isin(numbers, rows)
        is_of_records = 0 < len(rows) == found.count and np.isin(rows, numbers[faulty]).all()
        parsed.stops_every_period |= not is_of_records or found.column in date_columns
    if table.name == LOG and np.isnat(batch.columns["time"][own]).any():
        parsed.stops_every_period = True


def parsed_map(request: FileRequest) -> Parsed:
    from tver_pipeline.ingest.maps.polygons import read_polygons  # the map libraries are slow to import

    table, findings = request.table, Findings()
    layers = read_polygons(table, list(request.map_files), findings)
    parts = [FileRows(completed(table, one.columns, one.numbers, one.file.name, one.sheet)) for one in layers]
    rows = joined(parts or [no_rows(table)])
    batch = Batch(secrets.token_hex(8), rows.columns, np.zeros(len(rows), bool))
    parsed = ParsedFile(folded_together(findings), is_read=True, batch=batch.name, size=len(rows))
    parsed.extra_columns, parsed.stops_every_period = _extra_columns(batch, [0, len(rows)])[0], bool(findings.errors)
    return Parsed(batch, {request: parsed})
