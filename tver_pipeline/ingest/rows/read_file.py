"""The path of one file or sheet: a grid, its layout, named columns, and typed rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from methodologies.core.table import Table
from methodologies.messages.findings import MOST_PLACES, DataError, Finding, Findings, cell_text, finding
from methodologies.messages.language import any_of
from tver_pipeline.ingest.formats.detection import grids_of
from tver_pipeline.ingest.formats.grid import Grid
from tver_pipeline.ingest.layout.built_in import Form, Layout
from tver_pipeline.ingest.layout.choice import Chooser, LayoutChoice, Reading
from tver_pipeline.ingest.layout.named_columns import NamedColumns
from tver_pipeline.ingest.layout.parent_file import ParentFile
from tver_pipeline.ingest.layout.row_conditions import left_out_rows
from tver_pipeline.ingest.layout.stated_units import stated_order, stated_zone, units_nearby, with_units
from tver_pipeline.ingest.layout.table_files import TableFile
from tver_pipeline.ingest.layout.unread_columns import unread_columns
from tver_pipeline.ingest.rows.date_parsing import DateReading
from tver_pipeline.ingest.rows.file_reader import FileReader
from tver_pipeline.ingest.rows.file_rows import FileRows, no_rows
from tver_pipeline.ingest.rows.own_units import doubt_unstated, meters_of, to_own_units
from tver_pipeline.ingest.rows.parsing import constant
from tver_pipeline.ingest.rows.typed_columns import TypedColumns
from tver_pipeline.ingest.suggest.header_faults import header_faults, near_misses
from tver_pipeline.ingest.suggest.proposed_entry import proposed_entry
from tver_pipeline.notation.dates import Order
from tver_pipeline.notation.text import cleaned, folded


@dataclass(eq=False)
class ReadFile:
    """Its rows, and what is needed to set them against the table's other files. It keeps none of the file's text."""

    file: TableFile
    table: Table
    rows: FileRows
    findings: Findings = field(default_factory=Findings)
    is_read: bool = False  # not so if it is passed over, or its header is at fault
    layout: Layout | None = None
    form: Form | None = None
    series: str = ""  # its meter and header
    orders: frozenset[Order] = frozenset()  # that its dates show, or its entry states
    is_named_by_owner: bool = False  # its meter's id comes from the file's or the folder's name
    order_is_stated: bool = False
    order_is_open: bool = False
    amount_columns: dict[int, str] = field(default_factory=dict)  # headers, by place
    unit_is_given: bool = False
    units_nearby: dict[str, set[str]] = field(default_factory=dict)
    sum_is_partial: bool = False  # its first row lacks an addend that later rows have

    def finish(self, meters: pd.DataFrame | None) -> Iterator[Finding]:
        """What needs its meters: whether they fit its layout, and its units."""
        if meters is not None and self.layout and self.form:
            yield from _misfits(self.file, self.layout, self.form, meters_of(self.rows, meters))
        if meters is not None and self.sum_is_partial and (meters_of(self.rows, meters).kind == "register").any():
            yield finding("register-starts-empty", self.rows.place(0), table=self.table.name)
        yield from doubt_unstated(self.rows, self.table, meters, self.units_nearby)
        yield from to_own_units(self.rows, self.table, meters, self.unit_is_given)


def _misfits(file: TableFile, layout: Layout, form: Form, meters: pd.DataFrame) -> Iterator[Finding]:
    for name, allowed in form.meter.items():
        for meter_id, value in zip(meters.meter_id, map(cell_text, meters[name]), strict=True):
            if value not in (*allowed, cell_text(None)):
                place = file.place._replace(value=f"{meter_id}: {value}")
                yield finding("layout-does-not-fit", place, layout=layout.name, name=name, allowed=any_of(allowed))


def read_table_file(
    file: TableFile, table: Table, reading: Reading, order: Order | None = None, grids: list[Grid] | None = None
) -> ReadFile:
    """Read one file or sheet. Its faults are among the findings.

    `order` is the order of day and month that similar files show. Pass `grids` if the file is already open.
    """
    read = ReadFile(file, table, no_rows(table))
    try:
        choice, parent = layout_of(file, table, reading, grids)
        if _accepts_header(read, choice, reading):
            read_rows(read, choice, parent, reading, order)
    except OSError as error:
        read.findings += file.file.unopened(error).findings
    except DataError as error:
        read.findings += error.findings
    return read


def open_grids(file: TableFile) -> list[Grid]:
    return grids_of(file.file, file.sheet, file.entry.encoding if file.entry else None)


def layout_of(
    file: TableFile, table: Table, reading: Reading, grids: list[Grid] | None = None
) -> tuple[LayoutChoice, ParentFile | None]:
    entry = file.entry
    parent = ParentFile(file.parent, entry, entry.parent) if file.parent and entry and entry.parent else None
    return Chooser(file, table, reading, grids or open_grids(file), parent.lent if parent else {}).choice(), parent


def _accepts_header(read: ReadFile, choice: LayoutChoice, reading: Reading) -> bool:
    file, table, grid = read.file, read.table, choice.mapped.header.grid
    if file.among_others and (file.beside_named or grid.hidden or not choice.is_recognised):
        is_sound = not any(header_faults(choice, lambda: ""))  # a proposal is costly, and would not be shown
        if is_sound or (grid.head and not file.beside_named):
            read.findings.append(finding("sheet-passed-over", file.place, table=table.name))
        return False
    faults = list(header_faults(choice, lambda: proposed_entry(file, table, reading)))
    read.findings += faults
    if grid.hidden and file.entry and not faults:
        read.findings.append(finding("hidden-rows/sheet", file.place, table=table.name))
    return not faults


def read_rows(
    read: ReadFile, choice: LayoutChoice, parent: ParentFile | None, reading: Reading, order: Order | None
) -> FileReader:
    """Fill in `read` from the rows under the chosen header, and return the reader, which still has their text."""
    mapped, findings, table = choice.mapped, read.findings, read.table
    entry, header = mapped.entry, mapped.header
    mapped.sources = [source for source in mapped.sources if source.column.name not in reading.unread]
    mapped.sources = with_units(mapped, findings)
    zone = stated_zone(mapped, reading.near[0], findings)
    named = NamedColumns(mapped, parent)
    named.left_out = np.union1d(named.left_out, left_out_rows(named, findings))
    dates = DateReading(reading.near, header.grid.typed, stated_order(mapped), order, entry.year, zone)
    typed = TypedColumns(named, dates)
    reader = FileReader(typed, findings, choice.layout is not None)
    rows = reader.rows()
    meter = next((source.constant for source in mapped.of("meter_id")), "")
    if "meter_id" in choice.supplied and "meter_id" in rows.columns and "meter_id" not in rows.faulty:
        read.is_named_by_owner = True
        rows.columns["meter_id"] = constant(table["meter_id"], meter := cleaned(read.file.owner), len(rows))
    if choice.layout:
        findings.append(
            finding(
                "layout-used", read.file.place, table=table.name, layout=choice.layout.name, title=choice.layout.title
            )
        )
    else:
        findings += near_misses(mapped)
    findings += unread_columns(named, choice.layout is not None)
    findings += _missing_readings(rows, table)

    read.rows, read.is_read, read.layout, read.form = rows, True, choice.layout, choice.form
    read.series = "|".join([meter, *map(folded, header.names.values())])
    read.orders = frozenset([dates.stated] if dates.stated else typed.orders_shown)
    read.order_is_stated, read.order_is_open = bool(dates.stated), typed.order_is_open
    read.amount_columns = {place: header.name(place) for place in mapped.amount_places}
    read.unit_is_given = any(source.constant for source in mapped.of("unit"))
    read.sum_is_partial, read.units_nearby = reader.sum_starts_partly_empty(), units_nearby(mapped)
    return reader


def _missing_readings(rows: FileRows, table: Table) -> Iterator[Finding]:
    for column in (column for column in table.columns if column.logged):
        if len(missing := np.flatnonzero(np.isnan(rows.columns[column.name]))):
            missing = np.setdiff1d(missing, rows.faulty.get(column.name, []), assume_unique=True)
            places = tuple(map(rows.place, missing[: MOST_PLACES["note"]]))
            if places:
                yield finding("missing-readings", table=table.name).at(places, len(missing) - len(places))
