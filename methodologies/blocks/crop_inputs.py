"""INPUTS: fertilizer, lime and the fuel to spread them, against their yearly mean in the baseline period."""

from typing import NamedTuple

from methodologies.blocks.calendar import years, years_BL
from methodologies.blocks.fertilizer import Applied, dated_baseline, dated_project
from methodologies.blocks.fuel import FUEL, FUEL_BL
from methodologies.core import Equation, Outcome, Standing, check, defaults, equation
from methodologies.language import phrase

p = defaults(__file__)
HISTORY = phrase("the baseline is the yearly mean of the fertilizer and fuel used then")


class Inputs(NamedTuple):
    baseline: Equation
    project: Equation


@check(years_BL, p.history_years)
def history_is_long_enough(outcome: Outcome) -> None:
    length, wanted = outcome.value(years_BL), outcome.value(p.history_years)
    if length < wanted - 1 / 365:  # whole years that start in mid-year fall short by part of a leap day
        outcome.findings.add("short-history", years=length, wanted=wanted)


def inputs(land: str) -> Inputs:
    EF_direct = p["EF_direct"].chosen(land)

    def INPUTS(applied: Applied, fuel: Equation, meaning: str) -> Equation:
        emitted = applied.N2O(EF_direct) + applied.UREA + applied.LIME + fuel
        return equation(f"INPUTS{applied.suffix}", "tCO2e", meaning, emitted)

    history = INPUTS(dated_baseline, FUEL_BL, "Farm inputs in the baseline period")
    baseline = equation(
        "INPUTS_mean",
        "tCO2e",
        "Farm inputs at the baseline's yearly mean",
        history / years_BL * years,
        standing=Standing.RECONSTRUCTED,
        checks=(history_is_long_enough,),
    )
    return Inputs(baseline, INPUTS(dated_project, FUEL, "Farm inputs"))
