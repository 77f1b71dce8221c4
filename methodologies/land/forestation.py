"""Forestation: small plantings, measured in plots or counted. T-VER-S-METH-13-01 v02."""

import numpy as np

from methodologies import sources
from methodologies.core import (
    Check,
    Expr,
    Methodology,
    Model,
    Option,
    Outcome,
    Settings,
    defaults,
    equation,
    given,
    total,
    when,
)
from methodologies.land.counted_trees import COUNTED, parcels
from methodologies.subjects.boundaries.polygon_sheet import A_mapped
from methodologies.subjects.fires.emissions import BURN
from methodologies.subjects.growth.project_scale import scale_check
from methodologies.subjects.growth.stocks import Stocks, pools_option
from methodologies.subjects.parcels.tables import strata
from methodologies.subjects.parcels.tracts import A, tracts
from methodologies.subjects.trees.tables import tree_counts

p = defaults(__file__)


def _area_check(area: Expr) -> Check:
    def judge(outcome: Outcome) -> None:
        if np.round(rai := outcome.value(area), 9) < (least := outcome.value(p.area_min)):
            outcome.findings.add("too-small", rai=rai, least=least)

    return Check(judge, (area, p.area_min))


def model(settings: Settings) -> Model:
    counted = settings["approach"] == "count"
    area = equation(
        "A", "rai", "The project's area", total(parcels.area_rai if counted else when(given(tracts.left), 0, A))
    )
    return Model(
        project_removals=COUNTED if counted else Stocks(settings, settings["pools"]).removals(),
        project_emissions=BURN,
        requires=(tree_counts if counted else strata,),
        accounts_for=(sources.burning,),
        result_checks=(*((_area_check(area),) if "FOR-01" in settings.code.upper() else ()), scale_check(small=True)),
        shows=(A_mapped,),
    )


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    Option("approach", "Measure trees in plots, or count them", ("measured", "count"), "measured"),
    pools_option("tree"),
)
