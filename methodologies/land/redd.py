"""REDD: forest that is kept standing, and grows. T-VER-METH-FOR-02."""

from methodologies.blocks.burning import BURN
from methodologies.blocks.calendar import years
from methodologies.blocks.displacement import DISPLACE
from methodologies.blocks.stocks import EVERY_POOL, Stocks
from methodologies.core import Methodology, Model, Settings, Standing, defaults, equation
from methodologies.tables import sources
from methodologies.tables.land import strata

p = defaults(__file__)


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
    )


METHODOLOGY = Methodology.declared(__file__, model, EVERY_POOL)
