"""Which periods could use each row of a table. A table that declares no reach is needed whole by every period."""

import numpy as np

from methodologies.core.keys import first_alike
from methodologies.core.reach import ALWAYS_FROM, ALWAYS_UNTIL, DAY_SECONDS, Reach, seconds
from methodologies.core.records import Records
from methodologies.core.table import DAY, MONTH, Table
from methodologies.core.window import ONE_DAY, ONE_MONTH


def whole_units(dates: np.ndarray, unit: str) -> Reach:
    """Cover the whole month (`M`) or the whole year (`Y`) of each date."""
    starts = dates.astype(f"datetime64[{unit}]")
    next_starts = starts + np.timedelta64(1, unit)  # type: ignore[call-overload]
    return Reach.of_days(starts, next_starts.astype("datetime64[s]") - ONE_DAY)


def its_date(table: Table, records: Records) -> Reach:
    """Cover the row's day, or its month if only the month was written."""
    rows = records[table]
    dates = rows[table.dated_by].to_numpy()
    is_month = rows.date_precision.array.codes == MONTH
    if not is_month.any():
        return Reach.of_days(dates, dates)
    days, months = Reach.of_days(dates, dates), whole_units(dates, "M")
    return Reach(np.where(is_month, months.first, days.first), np.where(is_month, months.until, days.until))


def start_to_end(table: Table, records: Records) -> Reach:
    return Reach.of_days(records[table].start, records[table].end)


def its_harvest(table: Table, records: Records) -> Reach:
    """Cover the harvests of all the field-seasons that the row refers to. A season earns when it is harvested."""
    (reference,) = table.references
    seasons = its_date(reference.parent, records)
    if reference.columns != reference.parent.key:
        group = first_alike(records[reference.parent], reference.columns)
        np.minimum.at(seasons.first, group, seasons.first.copy())
        np.maximum.at(seasons.until, group, seasons.until.copy())
    return seasons.take(records.referred(table, reference))


def its_harvest_or_year(table: Table, records: Records) -> Reach:
    """Rice counts fertilizer with its season. Other crops ask which fields reported in each calendar year."""
    if "field_seasons" in records.tables:
        return its_harvest(table, records)
    return whole_units(records[table].date.to_numpy(), "Y")


def until_any_harvest(table: Table, records: Records) -> Reach:
    """Cover the time from a reading until the latest day on which its season could be harvested."""
    seasons = records.tables["field_seasons"]
    lengths = (seasons.harvest_date - seasons.planting_date).dropna().to_numpy()
    longest = lengths.max(initial=0 * ONE_DAY)
    dates = records[table].date.to_numpy()
    return Reach.of_days(dates, dates + longest)


def time_of_reading(table: Table, records: Records) -> Reach:
    """Cover the time that a meter's reading may stand for. For a register, that runs to the readings beside it."""
    logs, meters = records[table], records.tables["meters"]
    meter = records.located(table.name, "meters", ["meter_id"])
    time = seconds(logs.time)
    length = np.append(meters.interval_minutes.to_numpy(), np.nan)[meter] * 60
    marks_end = np.append(meters.stamp == "end", False)[meter]
    is_bare_date = logs.date_precision.array.codes >= DAY - 1

    # Without a stated interval, a reading may stand for its whole month.
    closed_time = time - (marks_end & ~is_bare_date)
    month = closed_time.view("datetime64[s]").astype("datetime64[M]")
    has_interval = (length > 0) & (logs.date_precision.array.codes != MONTH)
    length = np.nan_to_num(length).astype(np.int64)
    first = np.where(has_interval, time - length * marks_end, seconds(month))
    until = np.where(
        has_interval, time + np.where(marks_end, is_bare_date * DAY_SECONDS, length), seconds(month + ONE_MONTH)
    )

    bill_start, span_end = seconds(logs.start), seconds(logs.span_end)
    is_bill = bill_start > ALWAYS_FROM
    first = np.where(is_bill, np.minimum(bill_start, time), first)
    until = np.where(
        is_bill & (logs.date_precision.array.codes != MONTH), np.maximum(bill_start, time) + DAY_SECONDS, until
    )
    until = np.maximum(until, span_end)

    has_value = logs.value.notna().to_numpy()
    for register in np.flatnonzero(meters.kind == "register"):
        own = np.flatnonzero(meter == register)
        read_at = np.concatenate([[ALWAYS_FROM], np.sort(time[own][has_value[own]]), [ALWAYS_UNTIL]])
        before = read_at[np.maximum(np.searchsorted(read_at, time[own]) - 1, 0)]
        after = read_at[np.searchsorted(read_at, time[own], "right")]
        first[own] = np.where(before == ALWAYS_FROM, time[own], before)
        until[own] = (
            np.where(after == ALWAYS_UNTIL, time[own], after) + marks_end[own] * is_bare_date[own] * DAY_SECONDS
        )
    return Reach(first, np.maximum(until, first + 1)).unbounded_where(time < ALWAYS_FROM)
