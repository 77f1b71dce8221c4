"""Against its own series: a value far from the robust middle of its like.

What is found here is only a suspect. It is told once the calculation shows that credits rest on it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from methodologies.checks.logs import FAR, Log
from methodologies.core.keys import first_alike
from methodologies.core.records import Records
from methodologies.core.table import Suspects, Table
from methodologies.messages.rules import threshold


@dataclass(frozen=True)
class Series:
    """A column whose values are alike among the rows that share the columns `among`."""

    column: str
    among: tuple[str, ...] = ()
    far: float | None = None  # so many times the middle, where that is not the rule's own threshold
    is_log: bool = False  # it is judged over time, as a meter is
    low: bool = False  # one far below the middle is suspect too
    same: tuple[str, ...] = ()  # a like value at another census bears one out, if the row shares these columns
    apart: Callable[[pd.DataFrame], np.ndarray] | None = None  # a mask of rows that are a series of their own

    def suspects(self, table: Table, records: Records) -> Iterator[Suspects]:
        rows, far = records[table], self.far or threshold(FAR, "times")
        values = rows[self.column].to_numpy()
        positive = values[values > 0]
        if not len(positive) or positive.max() <= far * positive.min():
            return
        groups = first_alike(rows, self.among) if self.among else np.zeros(len(rows), int)
        groups = 2 * groups.astype(np.int64) + (self.apart(rows) if self.apart else 0)
        by_group = pd.Series(np.where(values > 0, values, np.nan)).groupby(groups)
        lower, upper = (by_group.quantile(0.5, side).reindex(groups).to_numpy() for side in ("lower", "higher"))
        found = [(FAR, (values > 0) & (values * far < upper) & self.low, upper)]
        found += self._over_time(rows, groups) if self.is_log else [(FAR, values > far * lower, lower)]
        for key, mask, usual in found:
            if len(positions := self._unsupported(rows, np.flatnonzero(mask))):
                yield from self._by_date(key, table, records, positions, usual)

    def _over_time(self, rows: pd.DataFrame, groups: np.ndarray) -> Iterator[tuple[str, np.ndarray, np.ndarray]]:
        dates, values = rows.date.to_numpy().view(np.int64), rows[self.column].to_numpy()
        order = np.argsort(dates, kind="stable")
        for own in (order[groups[order] == group] for group in np.unique(groups)):
            for key, found, usual in Log(dates[own], values[own], 1.0).outliers():
                yield key, np.isin(np.arange(len(rows)), own[found]), np.full(len(rows), usual)

    def _unsupported(self, rows: pd.DataFrame, positions: np.ndarray) -> np.ndarray:
        if not self.same or not len(positions):
            return positions
        named = rows[[*self.same, "census", self.column]].reset_index(names="row")
        pairs = named[named.row.isin(positions)].merge(named, on=list(self.same), suffixes=("", "_other"))
        ratio, most = pairs[self.column] / pairs[f"{self.column}_other"], threshold(FAR, "borne_out_within")
        return np.setdiff1d(positions, pairs.row[(pairs.census != pairs.census_other) & ratio.between(1 / most, most)])

    def _by_date(
        self, key: str, table: Table, records: Records, positions: np.ndarray, usual: np.ndarray
    ) -> Iterator[Suspects]:
        """What earns at one census costs at the one before, so each census's suspects are weighed alone."""
        rows = records[table]
        census = rows.census.to_numpy()[positions] if "census" in table.headers else np.zeros(len(positions))
        for own in (positions[census == day] for day in np.unique(census)):
            yield Suspects(
                key,
                self.column,
                own,
                rows[self.column].to_numpy()[own] / usual[own],
                lambda chosen: records.with_values(table, self.column, chosen, usual[chosen]),
            )


def alone_in_its_month(rows: pd.DataFrame) -> np.ndarray:
    """Rows of the only day that a month has rows of: they may be its total."""
    days = rows.date.to_numpy()
    months, counts = np.unique(np.unique(days).astype("datetime64[M]"), return_counts=True)
    return counts[np.searchsorted(months, days.astype("datetime64[M]"))] == 1


def changes(column: str, same: Sequence[str]) -> Callable[[pd.DataFrame], np.ndarray]:
    """For a `RowRule`: the rows whose code is not that of the first row which names the same thing."""

    def broken(rows: pd.DataFrame) -> np.ndarray:
        codes = rows[column].array.codes
        return (codes != codes[first_alike(rows, same)]) & rows[list(same)].notna().all(axis=1).to_numpy()

    return broken
