"""Large forestation. T-VER-METH-FOR-03."""

from methodologies import sources
from methodologies.core import Methodology, Model, Settings
from methodologies.subjects.boundaries.polygon_sheet import A_mapped
from methodologies.subjects.displacement.emissions import DISPLACE
from methodologies.subjects.fires.emissions import BURN
from methodologies.subjects.fuel.emissions import FUEL
from methodologies.subjects.growth.project_scale import scale_check
from methodologies.subjects.growth.stocks import EVERY_POOL, Stocks
from methodologies.subjects.parcels.tables import strata


def model(settings: Settings) -> Model:
    return Model(
        project_removals=Stocks(settings, settings["pools"]).removals(),
        project_emissions=BURN + FUEL,
        leakage=DISPLACE,
        requires=(strata,),
        accounts_for=(sources.burning, sources.fuel_invoices, sources.displacement),
        result_checks=(scale_check(small=False),),
        shows=(A_mapped,),
    )


METHODOLOGY = Methodology.declared(__file__, model, EVERY_POOL)
