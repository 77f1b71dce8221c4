"""Mangrove: planting and restoring mangrove forest. TVER-METH-13-02 v01."""

import numpy as np
import pandas as pd

from methodologies.blocks.baseline_growth import BASELINE_GROWTH
from methodologies.blocks.burning import BURN
from methodologies.blocks.displacement import DISPLACE
from methodologies.blocks.fuel import FUEL
from methodologies.blocks.gases import CO2_PER_C
from methodologies.blocks.scale import scale_check
from methodologies.blocks.stocks import Stocks, pools_option
from methodologies.blocks.uncertainty import share_given_up
from methodologies.core import (
    Check,
    Equation,
    Methodology,
    Model,
    Option,
    Outcome,
    Rows,
    Settings,
    Standing,
    Vintage,
    Window,
    absolute,
    defaults,
    equation,
    sheet,
    sqrt,
    total,
    when,
)
from methodologies.tables import sources
from methodologies.tables.land import strata

p = defaults(__file__)


@sheet(
    "planted",
    "Strata whose soil gains carbon",
    reads=(strata,),
    labels=("stratum",),
    notes={"days": "The vintage's days from planting until the day before the last anniversary"},
    parameters=(p.soil_years,),
)
def planted(vintage: Vintage) -> Rows:
    rows = vintage.records[strata]
    vintage.findings.add("not-planted", rows[rows.planted.isna()], column="stratum")
    rows, years = rows[rows.planted.notna()], int(vintage.value(p.soil_years))
    last = np.array([Window.years_from(day.date(), years).end for day in rows.planted], "datetime64[s]")
    days = pd.Series(vintage.window.days_within(rows.planted, last), rows.index)
    return Rows.of(strata, rows.assign(days=days, days_in_year=vintage.window.days_in_year))


GROWTH_soil = equation(
    "GROWTH_soil",
    "tCO2e",
    "Growth of the soil pool",
    CO2_PER_C * total(planted.area_rai * p.dSOC * planted.days / planted.days_in_year),
)


def sampling_error(stocks: Stocks) -> Equation:
    def two_plots_at_least(outcome: Outcome) -> None:
        plots = outcome.rows(stocks.stands.plot)
        outcome.findings.add("one-plot", plots[~plots.stand.duplicated(keep=False)], show=("census", "stratum"))

    step, h, change = stocks.steps["tree"], stocks.tree_half_width(), absolute(stocks.change["tree"])
    H = equation(
        "H",
        "tCO2e",
        "Half-width of the change",
        sqrt(step.at("opening", h) ** 2 + step.at("closing", h) ** 2),
    )
    U = equation("U", "", "Uncertainty of the change (1 if there is none)", when(change > 0, H / change, 1))
    return equation(
        "UNC",
        "tCO2e",
        "Deduction for sampling error",
        stocks.spread("tree", share_given_up(U, p["U_limit"], p["U_share"]) * H),
        section="CDM AR-TOOL14",
        standing=Standing.RECONSTRUCTED,
        without=0,
        checks=(Check(two_plots_at_least, ()),),
    )


def model(settings: Settings) -> Model:
    pools, small = settings["pools"], settings["scale"] == "small"
    stocks = Stocks(settings, [pool for pool in pools if pool != "soil"], mean_of_plots=True)
    fuel = () if small else (sources.fuel_invoices,)
    return Model(
        project_removals=stocks.GROWTH(*([GROWTH_soil] if "soil" in pools else [])),
        project_emissions=BURN + FUEL,
        baseline_removals=BASELINE_GROWTH,
        leakage=DISPLACE,
        deduction=sampling_error(stocks) if "tree" in stocks.measured else 0,
        requires=(strata,),
        accounts_for=(sources.burning, *fuel, sources.displacement, sources.baseline_growth),
        checks=(scale_check(small=True),) if small else (),
        buffer=p.buffer_share,
    )


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    pools_option("tree", "sapling", "dead_wood", "soil"),
    Option("scale", "A small project need not account for fuel", ("large", "small"), "large"),
)
