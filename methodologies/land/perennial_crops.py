"""Perennial crops: carbon stored in the crop, and less fertilizer. T-VER-S-METH-13-06 v03."""

from methodologies.blocks.burning import BURN_IN_CROPS
from methodologies.blocks.crop_inputs import HISTORY, inputs
from methodologies.blocks.mapping import A_mapped
from methodologies.blocks.stocks import Stocks, pools_option
from methodologies.core import Methodology, Model, Settings
from methodologies.tables import sources
from methodologies.tables.land import strata

POOLS = pools_option("tree", "soil")


def model(settings: Settings) -> Model:
    INPUTS = inputs("upland")
    return Model(
        baseline_emissions=INPUTS.baseline,
        project_emissions=INPUTS.project + BURN_IN_CROPS,
        project_removals=Stocks(settings, settings["pools"]).removals() if settings["pools"] else 0,
        requires=(strata,) if settings["pools"] else (),
        accounts_for=(sources.fertilizer_logs, sources.fuel_invoices, sources.burning),
        needs_history=HISTORY,
        shows=(A_mapped,),
    )


METHODOLOGY = Methodology.declared(__file__, model, POOLS)
