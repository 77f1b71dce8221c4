"""BASELINE GROWTH: what the land would have gained anyway, from the baseline rows of `carbon_stocks`."""

import numpy as np
import pandas as pd

from methodologies.core import Outcome, Rows, Vintage, check, equation, sheet
from methodologies.core.keys import locate
from methodologies.subjects.carbon_pools.pool import Pool
from methodologies.subjects.carbon_pools.series_checks import judge_series
from methodologies.subjects.carbon_pools.stock_interpolation import courses, values
from methodologies.subjects.carbon_pools.tables import carbon_stocks


def _baseline(vintage: Vintage) -> pd.DataFrame:
    rows = vintage.records[carbon_stocks]
    return rows[rows.scenario == "baseline"]


def _pools(vintage: Vintage) -> list[str]:
    return sorted(set(_baseline(vintage).pool))


@sheet("stated_BL", "The baseline's stocks", reads=(carbon_stocks,), labels=("stratum", "pool", "date"))
def stocks(vintage: Vintage) -> Rows:
    rows = _baseline(vintage)
    needed = np.zeros(len(rows), bool)
    for pool in _pools(vintage):
        judge_series(vintage, "baseline", pool)
        steps = (step for course in courses(vintage, "baseline", pool) for step in course.steps_in_vintage)
        used = [value for step in steps for value in (*step.opening, step.closing)]
        needed |= locate(rows, values(vintage.records, "baseline", pool).iloc[used], ["stratum", "pool", "date"]) >= 0
    return Rows.of(carbon_stocks, rows[needed])


_pool = Pool("BL", "baseline", _pools, stocks.tco2e_per_rai)


@check(_pool.dc)
def new_strata_do_not_fall(outcome: Outcome) -> None:
    """The table's own rule does not see a new stratum's first stock against the one that its land had."""
    closing = outcome.rows(stocks).iloc[outcome.rows(_pool.steps).closing[outcome.value(_pool.dc) < -1e-9]]
    outcome.findings.add(
        "baseline-stock-falls", closing, show=("date", "stratum", "pool", "tco2e_per_rai"), table=carbon_stocks.name
    )


BASELINE_GROWTH = equation(
    "GROWTH_BL", "tCO2e", "Growth in the baseline", _pool.growth, checks=(new_strata_do_not_fall,)
)
