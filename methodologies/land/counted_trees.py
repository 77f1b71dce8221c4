"""Forestation with `approach: count`: each living tree gains the same in a year."""

from datetime import date, timedelta
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core import Outcome, Records, Rows, Vintage, Window, check, defaults, equation, sheet, total
from methodologies.core.window import ONE_DAY
from methodologies.messages.language import phrase
from methodologies.messages.rules import threshold
from methodologies.subjects.common.years import years_in
from methodologies.subjects.fires.tables import burning
from methodologies.subjects.parcels.tracts import DAYS_HELD_NOTES, between
from methodologies.subjects.trees.tables import parcel_joined, tree_counts

p = defaults(__file__)


def _counts(records: Records) -> pd.DataFrame:
    """By date, each with its parcel's `joined`, and the parcel's count before."""
    counts = records[tree_counts].sort_values("date")
    own = counts.groupby("parcel", observed=True)
    return counts.assign(joined=parcel_joined(counts), earlier=own.trees.shift(), counted=own.date.shift())


@sheet(
    "parcels",
    "Each parcel's first count on or after the vintage's last day",
    reads=(tree_counts,),
    labels=("parcel", "date"),
    notes=DAYS_HELD_NOTES,
    parameters=(p.parcel_area_max, p.project_area_max),
)
def parcels(vintage: Vintage) -> Rows:
    window, findings, counts = vintage.window, vintage.findings, vintage.records.derived(_counts)
    counts = counts.assign(first_day=window.opens, last_day=window.closes - ONE_DAY, days_in_year=window.days_in_year)
    counts = between(counts, counts.joined.to_numpy())
    rows = counts[counts.date >= counts.last_day].drop_duplicates("parcel")
    findings.add(
        "no-closing-count",
        counts[~counts.parcel.isin(rows.parcel)].drop_duplicates("parcel", keep="last"),
        show=("parcel", "date"),
        end=window.end,
    )
    parcel_max, project_max = vintage.value(p.parcel_area_max), vintage.value(p.project_area_max)
    findings.add(
        "parcel-too-large", rows[rows.area_rai.round(9) > parcel_max], show=("parcel", "area_rai"), most=parcel_max
    )
    if (area := round(rows.area_rai.sum(), 9)) > project_max:
        findings.add("project-too-large", area=area, most=project_max)
    fewest_before = counts.groupby("parcel", observed=True).trees.cummin().loc[rows.index]
    findings.add(
        "count-rises",
        rows.assign(earlier=fewest_before)[rows.trees > fewest_before],
        show=("parcel", "date", "trees", "earlier"),
    )
    return Rows.of(tree_counts, rows.drop(columns=["earlier", "counted"]))


def _falls(counts: pd.DataFrame) -> pd.DataFrame:
    """The counts that lie far below their parcel's `peak` since its last such fall."""
    peaks: dict[str, float] = {}
    found = {}
    for row in counts.itertuples():
        peak = peaks[row.parcel] = max(peaks.get(row.parcel, 0), row.trees)
        if row.trees < (1 - threshold("count-falls", "share")) * peak - 1e-9:
            found[row.Index], peaks[row.parcel] = peak, row.trees
    return counts.loc[list(found)].assign(peak=list(found.values()))


@check(p.MAI)
def lost_trees_are_told(outcome: Outcome) -> None:
    """A fall is told in the first vintage that rests on it, with what the lost trees had earned until then."""
    counts, window = outcome.records.derived(_counts), outcome.window
    rows = _falls(counts[counts.parcel.isin(outcome.rows(parcels).parcel)])
    is_new = (rows.counted >= window.opens - ONE_DAY) | (window.start == outcome.crediting.start)
    rows = rows[is_new & (rows.counted < window.closes - ONE_DAY)]

    def remark(row: Any) -> str:
        first, earned = max(outcome.crediting.start, row.joined.date() if pd.notna(row.joined) else date.min), 0.0
        for part in Window(first, window.start - timedelta(1)).by_year() if first < window.start else ():
            then = counts.trees[(counts.parcel == row.parcel) & (counts.date >= part.closes - ONE_DAY)].iloc[0]
            MAI = outcome.parameters_in(part.start.year)[p.MAI.name] or 0
            earned += max(min(then, row.peak) - row.trees, 0) * MAI * part.years
        return phrase(
            "{parcel}: {trees:,.0f} of {earlier:,.0f} are left; the others had earned {earned:,.6g} tCO2e",
            parcel=row.parcel,
            trees=row.trees,
            earlier=row.peak,
            earned=round(earned, 2),
        )

    outcome.findings.add("count-falls", rows, values=map(remark, rows.itertuples()))


@check()
def fires_show_in_counts(outcome: Outcome) -> None:
    fires, counts = outcome.records[burning], outcome.records.derived(_counts)
    large = fires.area_rai > threshold("fire-leaves-no-trace", "share") * outcome.rows(parcels).area_rai.sum()
    fires, falls = fires[large & outcome.window.holds(fires.date)], counts[counts.trees < counts.earlier]
    unseen = np.array([not ((falls.counted < day) & (day <= falls.date)).any() for day in fires.date], bool)
    outcome.findings.add("fire-leaves-no-trace/count", fires[unseen], show=("date", "area_rai"))


COUNTED = equation(
    "GROWTH",
    "tCO2e",
    "Growth of the trees counted",
    total(parcels.trees * p.MAI * years_in(parcels)),
    checks=(lost_trees_are_told, fires_show_in_counts),
)
