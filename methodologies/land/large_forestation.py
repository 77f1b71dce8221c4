"""Large forestation. T-VER-METH-FOR-03."""

from methodologies.blocks.burning import BURN
from methodologies.blocks.displacement import DISPLACE
from methodologies.blocks.fuel import FUEL
from methodologies.blocks.mapping import A_mapped
from methodologies.blocks.scale import scale_check
from methodologies.blocks.stocks import EVERY_POOL, Stocks
from methodologies.core import Methodology, Model, Settings
from methodologies.tables import sources
from methodologies.tables.land import strata


def model(settings: Settings) -> Model:
    return Model(
        project_removals=Stocks(settings, settings["pools"]).removals(),
        project_emissions=BURN + FUEL,
        leakage=DISPLACE,
        requires=(strata,),
        accounts_for=(sources.burning, sources.fuel_invoices, sources.displacement),
        joint_checks=(scale_check(small=False),),
        shows=(A_mapped,),
    )


METHODOLOGY = Methodology.declared(__file__, model, EVERY_POOL)
