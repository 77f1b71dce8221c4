"""What a pool's series must be, for a vintage to rest on them."""

import math
from collections import defaultdict

import numpy as np
import pandas as pd

from methodologies.core import Vintage
from methodologies.core.days import date_of, day_number, day_numbers
from methodologies.messages.language import phrase
from methodologies.messages.rules import threshold
from methodologies.subjects.carbon_pools.stock_interpolation import Course, courses, values
from methodologies.subjects.parcels.land_history import land_history
from methodologies.subjects.parcels.tables import strata


def judge_series(vintage: Vintage, scenario: str, pool: str) -> None:
    rows, every = values(vintage.records, scenario, pool), courses(vintage, scenario, pool)
    what = phrase("the {scenario}'s {pool} pool", scenario=scenario, pool=pool)
    if rows.empty and every:
        vintage.findings.add("no-closing-census/none", pool=what, end=vintage.window.end)
        return
    _judge_ends(vintage, every, what, may_end_early=scenario == "project")
    _judge_openings(vintage, rows, every, what)
    used = rows.index.isin([value for course in every for value in course.values_used])
    earlier = rows.groupby("stratum").date.shift()
    twice = (earlier >= rows.began) | (rows.groupby("stratum").began.shift(-1) <= rows.date)
    bearing = rows.stratum.isin(rows.stratum[twice & used])
    vintage.findings.add("stock-twice", rows[twice & bearing], show=("date", "stratum"), pool=what)
    if (scenario, pool) == ("project", "tree"):
        _judge_bare_openings(vintage, rows, every)


def _named(vintage: Vintage, names: list[str]) -> pd.DataFrame:
    listed = vintage.records[strata]
    return listed[listed.stratum.isin(names)]


def _judge_ends(vintage: Vintage, every: list[Course], what: str, may_end_early: bool) -> None:
    """Growth is never extrapolated. Only a stratum that no longer exists is excused its last survey."""
    history, short = land_history(vintage.records), defaultdict(list)
    for course in every:
        for stay, reach in course.reach.items():
            last = min(stay.until, course.land.last_day)
            if course.first is None:
                short["stratum-without-stock", math.inf].append(stay.stratum)
            elif reach < last and last >= course.land.first_day and reach > -math.inf:
                is_gone = may_end_early and history.emptied(stay.stratum) < math.inf
                short["level-after-last-survey" if is_gone else "no-closing-census", reach].append(stay.stratum)
    for (key, reach), names in short.items():
        last_known = date_of(reach) if reach < math.inf else ""
        vintage.findings.add(
            key, _named(vintage, names), column="stratum", pool=what, end=vintage.window.end, last=last_known
        )


def _judge_openings(vintage: Vintage, rows: pd.DataFrame, every: list[Course], what: str) -> None:
    days, late = day_numbers(rows.date), set()
    for course in every:
        if course.first is not None and days[course.first] >= day_number(vintage.window.start):
            late |= (
                {course.first}
                if days[course.first] - course.land.joined > threshold("no-opening-census", "days")
                else set()
            )
    vintage.findings.add("no-opening-census", rows.iloc[sorted(late)], show=("stratum", "date"), pool=what)


def _judge_bare_openings(vintage: Vintage, rows: pd.DataFrame, every: list[Course]) -> None:
    first = rows.iloc[sorted({course.first for course in every if course.first is not None})]
    bare, years = first[(first.tco2e_per_rai == 0) & first.planted.notna()], threshold("zero-after-planting", "years")
    late = np.array([row.date > row.planted + pd.DateOffset(years=years) for row in bare.itertuples()], bool)
    vintage.findings.add("zero-after-planting", bare[late], show=("stratum", "date", "planted"))
