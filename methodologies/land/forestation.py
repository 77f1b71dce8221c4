"""Forestation: small plantings, measured in plots or counted. T-VER-S-METH-13-01 v02."""

import numpy as np

from methodologies.blocks.burning import BURN
from methodologies.blocks.calendar import years
from methodologies.blocks.scale import scale_check
from methodologies.blocks.series import land
from methodologies.blocks.stocks import Stocks, pools_option
from methodologies.core import (
    Check,
    Expr,
    Methodology,
    Model,
    Option,
    Outcome,
    Rows,
    Settings,
    Vintage,
    defaults,
    equation,
    sheet,
    total,
)
from methodologies.core.window import ONE_DAY
from methodologies.tables import sources
from methodologies.tables.forest import tree_counts
from methodologies.tables.land import strata

p = defaults(__file__)


@sheet(
    "parcels",
    "Each parcel's first count on or after the vintage's last day",
    reads=(tree_counts,),
    labels=("parcel", "date"),
    parameters=(p.parcel_area_max, p.project_area_max),
)
def parcels(vintage: Vintage) -> Rows:
    counts, findings = vintage.records[tree_counts].sort_values("date"), vintage.findings
    rows = counts[counts.date >= vintage.window.closes - ONE_DAY].drop_duplicates("parcel")
    findings.add(
        "no-closing-count",
        counts[~counts.parcel.isin(rows.parcel)].drop_duplicates("parcel", keep="last"),
        show=("parcel", "date"),
        end=vintage.window.end,
    )
    parcel_max, project_max = vintage.value(p.parcel_area_max), vintage.value(p.project_area_max)
    findings.add(
        "parcel-too-large", rows[rows.area_rai.round(9) > parcel_max], show=("parcel", "area_rai"), most=parcel_max
    )
    if (area := round(rows.area_rai.sum(), 9)) > project_max:
        findings.add("project-too-large", area=area, most=project_max)
    fewest_before = counts.groupby("parcel", observed=True).trees.cummin().loc[rows.index]
    findings.add(
        "count-rises",
        rows.assign(earlier=fewest_before)[rows.trees > fewest_before],
        show=("parcel", "date", "trees", "earlier"),
    )
    return Rows.of(tree_counts, rows)


COUNTED = equation("GROWTH", "tCO2e", "Growth of the trees counted", total(parcels.trees) * p.MAI * years)


def _area_check(area: Expr) -> Check:
    def judge(outcome: Outcome) -> None:
        if np.round(rai := outcome.value(area), 9) < (least := outcome.value(p.area_min)):
            outcome.findings.add("too-small", rai=rai, least=least)

    return Check(judge, (area, p.area_min))


def model(settings: Settings) -> Model:
    counted = settings["approach"] == "count"
    area = equation("A", "rai", "The project's area", total(parcels.area_rai if counted else land.area_rai))
    return Model(
        project_removals=COUNTED if counted else Stocks(settings, settings["pools"]).GROWTH(),
        project_emissions=BURN,
        requires=(tree_counts if counted else strata,),
        accounts_for=(sources.burning,),
        checks=(scale_check(small=True), *([_area_check(area)] if "FOR-01" in settings.code.upper() else [])),
    )


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    Option("approach", "Measure trees in plots, or count them", ("measured", "count"), "measured"),
    pools_option("tree"),
)
