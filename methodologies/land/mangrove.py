"""Mangrove: planting and restoring mangrove forest. TVER-METH-13-02 v01."""

import numpy as np
import pandas as pd

from methodologies import sources
from methodologies.core import (
    Expr,
    Methodology,
    Model,
    Option,
    Rows,
    Settings,
    Vintage,
    Window,
    defaults,
    equation,
    sheet,
    total,
)
from methodologies.land.mangrove_sampling import SamplingError
from methodologies.subjects.boundaries.polygon_sheet import A_mapped
from methodologies.subjects.common.gases import CO2_PER_C
from methodologies.subjects.common.years import years_in
from methodologies.subjects.displacement.emissions import DISPLACE
from methodologies.subjects.fires.emissions import BURN
from methodologies.subjects.fuel.emissions import FUEL
from methodologies.subjects.growth.baseline_growth import BASELINE_GROWTH
from methodologies.subjects.growth.project_scale import scale_check
from methodologies.subjects.growth.stocks import Stocks, pools_option, taken_back
from methodologies.subjects.parcels.tables import strata
from methodologies.subjects.parcels.tracts import DAYS_HELD_NOTES, A, between, days_held, leavers, leaving, tracts

p = defaults(__file__)


def soil_gain(suffix: str, meaning: str, of_leavers: bool) -> Expr:
    """Of each row, a rai. A new stratum keeps its land's planting date."""
    yearly = (p.dSOC,) * of_leavers

    @sheet(
        f"planted{suffix}",
        meaning,
        labels=("land", "first_day"),
        links={"leaver": leavers} if of_leavers else {"tract": tracts},
        notes=DAYS_HELD_NOTES,
        parameters=(p.soil_years,),
    )
    def planted(vintage: Vintage) -> Rows:
        land = vintage.rows(tracts)
        vintage.findings.add("not-planted", land[land.planted.isna()], column="stratum")
        rows = days_held(vintage, *yearly, of_leavers=leaving(vintage) if of_leavers else None)
        first, years = land.planted.iloc[rows.tract], int(vintage.value(p.soil_years))
        last = [Window.years_from(day.date(), years).end if pd.notna(day) else None for day in first]
        return Rows(between(rows, first.to_numpy(), np.array(last, "datetime64[s]")))

    return CO2_PER_C * (planted.dSOC if of_leavers else p.dSOC) * years_in(planted)


GROWTH_soil = equation(
    "GROWTH_soil", "tCO2e", "Growth of the soil pool", total(soil_gain("", "Land whose soil gains carbon", False) * A)
)
SOIL_OF_LEAVERS = equation(
    "dc_left_soil",
    "tCO2e/rai",
    "What the soil of land that leaves had gained",
    total(soil_gain("_left", "The years in which the soil of land that leaves gained carbon", True), leavers),
)


def model(settings: Settings) -> Model:
    pools, small = settings["pools"], settings["scale"] == "small"
    stocks = Stocks(settings, [pool for pool in pools if pool != "soil"], mean_of_plots=True)
    fuel = () if small else (sources.fuel_invoices,)
    growth, gain = ([GROWTH_soil], [SOIL_OF_LEAVERS]) if "soil" in pools else ([], [])
    remeasured = settings["sampling"] == "remeasured"
    return Model(
        project_removals=stocks.GROWTH(*growth) - taken_back(stocks.gain_of_leavers(*gain)),
        project_emissions=BURN + FUEL,
        baseline_removals=BASELINE_GROWTH,
        leakage=DISPLACE,
        deduction=SamplingError(stocks, remeasured).UNC(p["U_limit"], p["U_share"]) if "tree" in stocks.measured else 0,
        requires=(strata,),
        accounts_for=(sources.burning, *fuel, sources.displacement, sources.baseline_growth),
        result_checks=(scale_check(small=True),) if small else (),
        buffer=p.buffer_share,
        shows=(A_mapped,),
    )


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    pools_option("tree", "sapling", "dead_wood", "soil"),
    Option("scale", "A small project need not account for fuel", ("large", "small"), "large"),
    Option(
        "sampling",
        "Whether two surveys of the same plots are taken as independent samples, or compared plot by plot",
        ("independent", "remeasured"),
        "independent",
    ),
)
