"""REDD: forest that is kept standing, and grows. T-VER-METH-FOR-02."""

import numpy as np

from methodologies import revisions, sources
from methodologies.core import (
    Equation,
    Expr,
    Methodology,
    Model,
    Outcome,
    Rows,
    Settings,
    Standing,
    Vintage,
    Window,
    check,
    defaults,
    equation,
    sheet,
    total,
)
from methodologies.core.window import ONE_DAY
from methodologies.subjects.boundaries.polygon_sheet import A_mapped
from methodologies.subjects.carbon_pools.stock_interpolation import courses
from methodologies.subjects.common.years import years_in
from methodologies.subjects.displacement.emissions import DISPLACE
from methodologies.subjects.fires.emissions import BURN
from methodologies.subjects.growth.forfeited_land import forfeited, stock_or_gain, unsurveyed
from methodologies.subjects.growth.stocks import EVERY_POOL, Stocks
from methodologies.subjects.parcels.tables import strata
from methodologies.subjects.parcels.tracts import DAYS_HELD_NOTES, A, between, days_held, tracts

p = defaults(__file__)


@check(p.ARC)
def no_more_than_stands(outcome: Outcome) -> None:
    """The share of the first stock that would have been lost since crediting began."""
    parts = Window(outcome.crediting.start, outcome.window.end).by_year()
    lost = sum((outcome.parameters_in(part.start.year)[p.ARC.name] or 0) * part.years for part in parts)
    if round(lost, 9) > 1:
        outcome.findings.add("more-than-stands/forest", end=outcome.window.end, lost=lost)


def avoided(stocks: Stocks, suffix: str, meaning: str, of_leavers: bool) -> tuple[Equation, Expr]:
    """Each tract's rests on its own first survey, and starts after it unless the stratum says when it joined."""
    trees, yearly = stocks.pools["tree"], (p.ARC,) * of_leavers

    @sheet(
        f"protected{suffix}",
        meaning,
        labels=("land", "first_day"),
        links={"tract": tracts, "first": stocks.stand},
        notes=DAYS_HELD_NOTES,
    )
    def protected(vintage: Vintage) -> Rows:
        rows = days_held(vintage, *yearly, of_leavers=unsurveyed(vintage) if of_leavers else None)
        firsts = np.array([course.first for course in courses(vintage, "project", "tree")], int)
        rows = rows.assign(first=trees.rows_of(vintage, "tree")[firsts[rows.tract]])
        after = vintage.rows(stocks.stand).date.iloc[rows["first"]] + ONE_DAY
        waits = vintage.rows(tracts).joined.isna().to_numpy()[rows.tract] & vintage.records.follows(
            revisions.PROTECTION_AFTER_SURVEY
        )
        return Rows(between(rows, after.where(waits).to_numpy()))

    first = protected.at("first", trees.density) * A
    C = equation(f"C_protected{suffix}", "tCO2e", "A tract's trees at their first survey", first)
    return C, total(C * (protected.ARC if of_leavers else p.ARC) * years_in(protected))


def model(settings: Settings) -> Model:
    stocks = Stocks(settings, settings["pools"], from_first=True)
    C, lost = avoided(stocks, "", "Land that is kept from clearing", False)
    _, earned = avoided(stocks, "_left", "The years of land that leaves unsurveyed", True)
    C_first = equation("C_first", "tCO2e", "Tree stock at the first surveys", total(C))
    AVOIDED = equation("AVOIDED", "tCO2e", "Forest loss avoided", lost, standing=Standing.RECONSTRUCTED)
    return Model(
        baseline_emissions=AVOIDED - forfeited(earned),
        project_removals=stocks.GROWTH() - stock_or_gain(stocks.when_leaving()[1], stocks.gain_of_leavers()),
        project_emissions=BURN,
        leakage=DISPLACE,
        requires=(strata,),
        accounts_for=(sources.burning, sources.displacement),
        shows=(C_first, A_mapped),
        result_checks=(no_more_than_stands,),
    )


METHODOLOGY = Methodology.declared(__file__, model, EVERY_POOL)
