"""Land that was credited for being kept from clearing, and leaves. Unless it was just surveyed, it is taken as lost."""

import numpy as np
import pandas as pd

from methodologies.core import Equation, Expr, Operand, Rows, Vintage, equation, sheet, when
from methodologies.core.days import day_numbers
from methodologies.core.keys import locate
from methodologies.messages.rules import threshold
from methodologies.subjects.carbon_pools.stock_interpolation import stated, values
from methodologies.subjects.carbon_pools.tables import carbon_stocks
from methodologies.subjects.growth.stocks import taken_back
from methodologies.subjects.parcels.tables import land_changes
from methodologies.subjects.parcels.tracts import A, TractInVintage, held, leavers


def _surveys_before(vintage: Vintage, land: TractInVintage) -> pd.DataFrame:
    surveys = values(vintage.records, "project", "tree")
    days, first = day_numbers(surveys.date), land.last_day - threshold("leaves-unsurveyed", "days")
    own = (
        (surveys.stratum == name) & (days >= max(since, first)) & (days <= until)
        for name, since, until in land.tract.stays
    )
    return surveys[np.any(list(own), axis=0)]


def unsurveyed(vintage: Vintage) -> np.ndarray:
    """A mask of the tracts that leave in the vintage with no survey of their trees shortly before."""
    each = (land.leaves and _surveys_before(vintage, land).empty for land in held(vintage))
    return vintage.once("unsurveyed", lambda: np.fromiter(each, bool))


@sheet(
    "departures",
    "Whether the trees of land that leaves were surveyed shortly before",
    reads=(carbon_stocks,),
    labels=("land", "left"),
    links={"leaver": leavers},
)
def departures(vintage: Vintage) -> Rows:
    lost = unsurveyed(vintage)
    changes = sorted({land.tract.moves[0][0] for land, is_lost in zip(held(vintage), lost, strict=True) if is_lost})
    vintage.findings.add(
        "leaves-unsurveyed", vintage.records[land_changes].iloc[changes], show=("date", "from_stratum", "area_rai")
    )
    rows = vintage.rows(leavers).reset_index(names="leaver")
    prepared = Rows(rows.assign(surveyed=pd.Categorical(np.where(lost[rows.tract], "no", "yes"))))
    project = stated(vintage.records, "project", "tree")
    for row, tract in enumerate(rows.tract):
        own = project.index[locate(project, _surveys_before(vintage, held(vintage)[tract]), ["stratum", "date"]) >= 0]
        prepared = prepared.citing(carbon_stocks, own, [row] * len(own))
    return prepared


def stock_or_gain(density: Expr, gain: Operand) -> Equation:
    stock = equation("C_left", "tCO2e", "Whole stock of land that leaves", leavers.at("tract", A) * density)
    return taken_back(when(departures.surveyed.is_("yes"), gain, stock))


def forfeited(earned: Expr) -> Equation:
    return equation("FORFEITED", "tCO2e", "Avoided loss taken back for land that leaves unsurveyed", earned)
