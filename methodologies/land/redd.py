"""REDD: forest that is kept standing, and grows. T-VER-METH-FOR-02."""

from methodologies.blocks.burning import BURN
from methodologies.blocks.calendar import years
from methodologies.blocks.displacement import DISPLACE
from methodologies.blocks.stocks import EVERY_POOL, Stocks
from methodologies.core import Methodology, Model, Outcome, Settings, Standing, Window, check, defaults, equation
from methodologies.tables import sources
from methodologies.tables.land import strata

p = defaults(__file__)


@check(p.ARC)
def no_more_than_stands(outcome: Outcome) -> None:
    """The share of the first stock that would have been lost since crediting began."""
    parts = Window(outcome.crediting.start, outcome.window.end).by_year()
    lost = sum((outcome.parameters_in(part.start.year)[p.ARC.name] or 0) * part.years for part in parts)
    if round(lost, 9) > 1:
        outcome.findings.add("more-than-stands/forest", end=outcome.window.end, lost=lost)


def model(settings: Settings) -> Model:
    stocks = Stocks(settings, settings["pools"], from_first=True)
    lost = stocks.first_tree_stock() * p.ARC * years
    return Model(
        baseline_emissions=equation("AVOIDED", "tCO2e", "Forest loss avoided", lost, standing=Standing.RECONSTRUCTED),
        project_removals=stocks.GROWTH(),
        project_emissions=BURN,
        leakage=DISPLACE,
        requires=(strata,),
        accounts_for=(sources.burning, sources.displacement),
        checks=(no_more_than_stands,),
    )


METHODOLOGY = Methodology.declared(__file__, model, EVERY_POOL)
