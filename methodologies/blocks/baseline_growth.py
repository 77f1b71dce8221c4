"""BASELINE GROWTH: what the land would have gained anyway, from the baseline rows of `carbon_stocks`."""

import numpy as np
import pandas as pd

from methodologies.blocks.series import STEP_NOTES, dates_needed, judge_series, land, series, steps
from methodologies.core import Rows, Vintage, equation, sheet, total
from methodologies.core.keys import locate
from methodologies.tables.land import carbon_stocks

_NO_DATES = np.empty(0, "datetime64[s]")


def _baseline(vintage: Vintage) -> pd.DataFrame:
    rows = vintage.records[carbon_stocks]
    return rows[rows.scenario == "baseline"]


def _pools(vintage: Vintage) -> list[str]:
    return sorted(set(_baseline(vintage).pool))


@sheet("dates_BL", "The dates of the baseline's stocks", reads=(carbon_stocks,), labels=("pool", "date"))
def dates(vintage: Vintage) -> Rows:
    parts = [pd.DataFrame({"pool": "", "date": _NO_DATES})]
    for pool in _pools(vintage):
        needed = dates_needed(vintage, "baseline", pool)
        judge_series(vintage, "baseline", pool, needed)
        parts.append(pd.DataFrame({"pool": pool, "date": needed}))
    return Rows(pd.concat(parts).astype({"pool": "category"}))


@sheet("stated_BL", "The baseline's stocks", labels=("stratum", "pool", "date"), links={"on": dates, "of": land})
def stocks(vintage: Vintage) -> Rows:
    rows = _baseline(vintage)
    rows = rows.assign(
        on=locate(rows, vintage.rows(dates), ["pool", "date"]),
        of=locate(rows, vintage.rows(land), ["stratum"]),
    )
    return Rows.of(carbon_stocks, rows[rows.on >= 0])


@sheet(
    "steps_BL",
    "Steps of the baseline's pools",
    labels=("pool", "from_date", "to_date"),
    links={"opening": dates, "closing": dates},
    notes=STEP_NOTES,
)
def step(vintage: Vintage) -> Rows:
    parts = [steps(vintage, series(vintage.records, "baseline", pool)).assign(pool=pool) for pool in _pools(vintage)]
    rows = pd.concat(parts or [steps(vintage, _NO_DATES).assign(pool="")]).astype({"pool": "category"})
    opening = locate(rows.rename(columns={"from_date": "date"}), vintage.rows(dates), ["pool", "date"])
    return Rows(rows.assign(opening=opening, closing=opening + 1))


C_BL = equation("C_BL", "tCO2e", "Stock of a pool in the baseline", total(land.area_rai * stocks.tco2e_per_rai, dates))
dC_BL = equation("dC_BL", "tCO2e", "Change between two dates", step.at("closing", C_BL) - step.at("opening", C_BL))
BASELINE_GROWTH = equation(
    "GROWTH_BL", "tCO2e", "Growth in the baseline", total(dC_BL * step.days / (step.to_date - step.from_date))
)
