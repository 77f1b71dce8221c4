"""Perennial crops: carbon stored in the crop, and less fertilizer. T-VER-S-METH-13-06 v03."""

from methodologies import sources
from methodologies.core import Methodology, Model, Settings
from methodologies.subjects.boundaries.polygon_sheet import A_mapped
from methodologies.subjects.fertilizer.crop_inputs import HISTORY, inputs
from methodologies.subjects.fires.emissions import BURN_IN_CROPS
from methodologies.subjects.growth.stocks import Stocks, pools_option
from methodologies.subjects.parcels.tables import strata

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
