"""Completeness: whatever comes regularly has a cadence, and a hole in it is a gap."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.checks.logs import DAY
from methodologies.core.keys import first_alike
from methodologies.core.records import Records
from methodologies.core.table import Table
from methodologies.core.window import ONE_DAY
from methodologies.messages.findings import Findings
from methodologies.messages.rules import threshold

MONTH = "datetime64[M]"


class Cadence(NamedTuple):
    monthly: np.ndarray  # a mask of the readings that each cover their calendar month
    is_regular: bool


def cadence(days: np.ndarray, values: np.ndarray) -> Cadence:
    """Of readings that have only a date, in order. A log may go over from monthly readings to daily ones."""
    apart, months = np.diff(days) / ONE_DAY, days.astype(MONTH)
    shortest, longest, share = (threshold("irregular-log", name) for name in ("shortest", "longest", "share"))
    alone = np.r_[True, months[1:] != months[:-1]] & np.r_[months[1:] != months[:-1], True]
    a_month_on = alone[1:] & alone[:-1] & (apart >= shortest) & (apart <= longest)
    # A log with most of its months missing still shows its cadence by its day of the month.
    day_of_month = (days - months) / ONE_DAY
    on_one_day = len(days) > 1 and (np.ptp(day_of_month) == 0 or ((days + ONE_DAY).astype(MONTH) > months).all())
    if alone.all() and len(apart) and (on_one_day or a_month_on.mean() >= share):
        return Cadence(alone, True)
    monthly = np.r_[False, a_month_on] | np.r_[a_month_on, False]
    if monthly.any():
        sizes = [np.median(np.nan_to_num(values[which])) for which in (monthly, ~monthly) if which.any()]
        monthly &= sizes[0] > threshold("irregular-log", "monthly_times") * sizes[-1]
    daily = np.diff(days[~monthly]) == ONE_DAY
    is_regular = bool(len(daily) and daily.mean() >= share)
    return Cadence(monthly & is_regular, is_regular)


def skipped_months(dates: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """Those of the `wanted` months that lie in a hole: more months without a date than the dates' cadence explains."""
    months = np.unique(dates.astype(MONTH))
    steps = np.diff(months).astype(int)
    usual = (
        min(np.quantile(steps, 0.25, method="lower"), threshold("invoices-skip-months", "longest")) if len(steps) else 1
    )
    in_a_row = int(threshold("invoices-skip-months", "monthly")) - 1
    if len(steps) >= in_a_row and (np.convolve(steps, np.ones(in_a_row), "valid") == in_a_row).any():
        usual = 1
    bare = np.setdiff1d(wanted, months)
    hole = np.searchsorted(months, bare)
    skipped = bare[np.bincount(hole)[hole] >= usual]
    # A monthly invoice dated a few days early or late leaves a month bare, and no hole.
    days = np.r_[np.datetime64("1900", "s"), np.unique(dates), np.datetime64("2200", "s")]
    after = np.searchsorted(days, skipped.astype(days.dtype))
    return skipped[(days[after] - days[after - 1]) / ONE_DAY > threshold("invoices-skip-months", "days")]


@dataclass(frozen=True)
class Roster:
    """Each `member` is measured again whenever others of its `group` are. Its last row is named if it vanishes."""

    key: str
    member: str
    group: tuple[str, ...]
    on: str  # the column of dates

    def __call__(self, table: Table, records: Records, findings: Findings) -> None:
        rows, days = records[table], threshold(self.key, "days")
        dates = rows[self.on].to_numpy().view(np.int64)
        if np.ptp(dates) <= days * DAY:
            return
        member = first_alike(rows, [*self.group, self.member])
        group = first_alike(rows, self.group) if self.group else np.zeros(len(rows), int)
        last, latest = (np.full(len(rows), np.iinfo(np.int64).min) for _ in range(2))
        np.maximum.at(last, member, dates)
        # Only one that is measured again shows that the members are meant to be.
        again = dates < last[member]
        np.maximum.at(latest, group[again], last[member[again]])
        gone = (dates == last[member]) & (latest[group] > dates + days * DAY)
        if gone.any():  # an extra one, measured once midway, was never one of them
            first = pd.Series(dates).groupby(group).transform("min").to_numpy()
            gone &= np.isin(member, member[again]) | (dates <= first + days * DAY)
        found = rows[gone][~pd.Index(member[gone]).duplicated()]
        findings.add(self.key, found, show=(*self.group[-1:], self.member, self.on))


@dataclass(frozen=True)
class TotalsBesideDays:
    """A row for a whole month counts again what that month's daily rows of the same `kind` hold."""

    kind: str
    amount: str

    def __call__(self, table: Table, records: Records, findings: Findings) -> None:
        rows = records[table]
        counted = (rows[self.amount] > 0) & rows.date.notna()
        if not counted.any():
            return
        about = [self.kind, *(name for name in ("field_id", "purpose") if name in rows)]
        keys = rows[about].assign(month=rows.date.to_numpy().astype(MONTH))
        is_total = rows.date_precision == "month"
        for alike in (first_alike(keys, list(keys)), first_alike(keys, ["month"])):
            is_total |= _is_the_sum_of_the_others(rows[self.amount].where(counted, 0).to_numpy(), alike)
        if not is_total.any():
            return
        keys = keys.astype(dict.fromkeys(about, "str"))
        totals, days = keys[is_total & counted], keys[~is_total & counted].drop_duplicates()
        pairs = totals.reset_index().merge(days, on="month", suffixes=("", "_day"))
        for name in about:  # an empty one, such as mixed waste, may be of any kind
            pairs = pairs[(pairs[name] == pairs[f"{name}_day"]) | pairs[name].isna() | pairs[f"{name}_day"].isna()]
        findings.add(
            "month-total-beside-days", rows.loc[pairs["index"].unique()], show=("date", self.amount), table=table.name
        )


def _is_the_sum_of_the_others(amounts: np.ndarray, group: np.ndarray) -> np.ndarray:
    rows, within = (threshold("month-total-beside-days", name) for name in ("rows", "within"))
    others = np.bincount(group, amounts)[group] - amounts
    return (np.bincount(group, amounts > 0)[group] > rows) & np.isclose(amounts, others, rtol=within, atol=0)
