"""Bookkeeping for carbon stocks: the dates of a pool's series, and the steps that a vintage rests on.

A stock stands at the end of its day, moves linearly by days between its dates, and is level before the first.
"""

import numpy as np
import pandas as pd

from methodologies.core import Records, Rows, Vintage, sheet
from methodologies.core.window import ONE_DAY
from methodologies.findings import cell_text
from methodologies.language import phrase
from methodologies.tables.forest import plots
from methodologies.tables.land import carbon_stocks, soil_samples, strata

STEP_NOTES = {"days": "The days of the step that lie in the vintage"}


@sheet("land", "The project's strata", reads=(strata,), labels=("stratum",))
def land(vintage: Vintage) -> Rows:
    return Rows.of(strata, vintage.records[strata])


def stated(records: Records, scenario: str, pool: str) -> pd.DataFrame:
    rows = records[carbon_stocks]
    return rows[(rows.scenario == scenario) & (rows.pool == pool)]


def values(records: Records, scenario: str, pool: str) -> pd.DataFrame:
    """A row for each value in a pool's series: a stated stock, or a stratum sampled at a census."""
    return records.derived(_values, scenario, pool)


def _values(records: Records, scenario: str, pool: str) -> pd.DataFrame:
    columns = ["date", "stratum", "source_file", "source_sheet", "source_row"]
    found = [stated(records, scenario, pool)[columns]]
    if scenario == "project":
        sampled = records[soil_samples if pool == "soil" else plots].rename(columns={"census": "date"})
        found.append(sampled.drop_duplicates(["date", "stratum"])[columns])
    return pd.concat(found, ignore_index=True)


def series(records: Records, scenario: str, pool: str) -> np.ndarray:
    return np.unique(values(records, scenario, pool).date.to_numpy())


def steps(vintage: Vintage, dates: np.ndarray) -> pd.DataFrame:
    """The pairs of neighbouring dates between which some of the vintage's days lie."""
    days = vintage.window.days_within(dates[:-1] + ONE_DAY, dates[1:])
    return pd.DataFrame({"from_date": dates[:-1], "to_date": dates[1:], "days": days})[days > 0]


def dates_needed(vintage: Vintage, scenario: str, pool: str) -> np.ndarray:
    found = steps(vintage, series(vintage.records, scenario, pool))
    return np.union1d(found.from_date, found.to_date)


def judge_series(vintage: Vintage, scenario: str, pool: str, needed: np.ndarray) -> None:
    """The series must reach the vintage's end, with one value for each stratum on each needed date."""
    findings, what = vintage.findings, phrase("the {scenario}'s {pool} pool", scenario=scenario, pool=pool)
    found = values(vintage.records, scenario, pool)
    if found.empty or found.date.max() < vintage.window.closes - ONE_DAY:
        if found.empty:
            findings.add("no-closing-census/none", pool=what, end=vintage.window.end)
        else:
            findings.add("no-closing-census", pool=what, end=vintage.window.end, last=cell_text(found.date.max()))
        return
    if found.date.min() > vintage.window.opens:
        findings.add("no-opening-census", pool=what, date=cell_text(found.date.min()))
    found = found[found.date.isin(needed)]
    findings.add(
        "stock-twice", found[found.duplicated(["date", "stratum"], keep=False)], show=("date", "stratum"), pool=what
    )
    every = vintage.records[strata]
    for date, rows in found.groupby("date"):
        findings.add(
            "stratum-without-stock",
            every[~every.stratum.isin(rows.stratum)],
            column="stratum",
            pool=what,
            date=cell_text(date),
        )
