"""INPUTS: fertilizer, lime and the fuel to spread them, against their yearly mean in the baseline period."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies import revisions
from methodologies.checks.date_coverage import require_each_year
from methodologies.core import (
    Equation,
    Expr,
    Outcome,
    Rows,
    Standing,
    Vintage,
    Window,
    check,
    defaults,
    equation,
    if_any,
    sheet,
    total,
    when,
)
from methodologies.messages.language import phrase
from methodologies.subjects.common.years import years, years_BL
from methodologies.subjects.fertilizer.emissions import Applied, applied, n_percent, with_nitrogen
from methodologies.subjects.fertilizer.tables import fertilizer_logs
from methodologies.subjects.fuel.emissions import FUEL, FUEL_BL

p = defaults(__file__)
HISTORY = phrase("the baseline is the yearly mean of the fertilizer and fuel used then")


class Inputs(NamedTuple):
    baseline: Equation
    project: Equation


def _logged(vintage: Vintage, history: bool) -> pd.DataFrame:
    logs = vintage.records[fertilizer_logs]
    undated = logs[logs.date.isna() | logs.amount_kg.isna()]
    vintage.findings.add("fertilizer-undated", undated, show=("date", "amount_kg"))
    require_each_year(vintage, fertilizer_logs, logs.date, history)
    return with_nitrogen(vintage.dated(fertilizer_logs, vintage.scope(history)))


@sheet("fertilizer_PJ", "Fertilizer and lime applied", reads=(fertilizer_logs,), labels=("date", "type"))
def now(vintage: Vintage) -> Rows:
    return Rows.of(fertilizer_logs, _logged(vintage, history=False))


@sheet(
    "fertilizer_BL",
    "Fertilizer and lime applied in the baseline period",
    labels=("date", "type", "field_id"),
    notes={"left_out": "Whether its field has no row in the vintage's year"},
)
def before(vintage: Vintage) -> Rows:
    """A farm that does not report would otherwise be credited with using nothing."""
    rows, reporting = _logged(vintage, history=True), vintage.dated(fertilizer_logs, Window.calendar_year(vintage.year))
    silent = rows.field_id.notna() & ~rows.field_id.isin(reporting.field_id)
    silent &= vintage.records.follows(revisions.SILENT_FIELDS)
    vintage.findings.add(
        "field-left-out", rows[silent].drop_duplicates("field_id"), column="field_id", year=vintage.year
    )
    return Rows.of(fertilizer_logs, rows.assign(left_out=pd.Categorical(np.where(silent, "yes", "no"))))


dated_project = applied(now, now.amount_kg, "_PJ")
dated_baseline = applied(before, when(before.left_out.is_("yes"), 0, before.amount_kg), "_BL")
_N = when(before.type.is_("urea", "synthetic", "organic"), before.amount_kg * n_percent(before), 0)
_N_left_out = total(when(before.left_out.is_("yes"), _N, 0))
share_left_out = equation(
    "share_left_out",
    "",
    "Share of the baseline's nitrogen on fields left out",
    if_any(_N_left_out, _N_left_out / total(_N)),
)


@check(years_BL, p.history_years)
def history_is_long_enough(outcome: Outcome) -> None:
    length, wanted = outcome.value(years_BL), outcome.value(p.history_years)
    if length < wanted - 1 / 365:  # whole years that start in mid-year fall short by part of a leap day
        outcome.findings.add("short-history", years=length, wanted=wanted)


def inputs(land: str) -> Inputs:
    EF_direct = p["EF_direct"].chosen(land)

    def INPUTS(spread: Applied, fuel: Expr, meaning: str) -> Equation:
        emitted = spread.N2O(EF_direct) + spread.UREA + spread.LIME + fuel
        return equation(f"INPUTS{spread.suffix}", "tCO2e", meaning, emitted)

    history = INPUTS(dated_baseline, FUEL_BL * (1 - share_left_out), "Farm inputs in the baseline period")
    baseline = equation(
        "INPUTS_mean",
        "tCO2e",
        "Farm inputs at the baseline's yearly mean",
        history / years_BL * years,
        standing=Standing.RECONSTRUCTED,
        checks=(history_is_long_enough,),
    )
    return Inputs(baseline, INPUTS(dated_project, FUEL, "Farm inputs"))
