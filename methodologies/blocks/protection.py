"""Land that was credited for being kept from clearing, and leaves. Unless it was just surveyed, it is taken as lost."""

import numpy as np
import pandas as pd

from methodologies.blocks.land import A, Held, held, leavers
from methodologies.blocks.series import values
from methodologies.blocks.stocks import taken_back
from methodologies.core import Equation, Expr, Operand, Rows, Vintage, equation, sheet, when
from methodologies.core.days import day_numbers
from methodologies.rules import threshold
from methodologies.tables.land import carbon_stocks, land_changes


def unsurveyed(vintage: Vintage) -> np.ndarray:
    """A mask of the tracts that leave in the vintage with no survey of their trees shortly before."""
    surveys, within = values(vintage.records, "project", "tree"), threshold("leaves-unsurveyed", "days")
    days = day_numbers(surveys.date)

    def was_surveyed(land: Held) -> bool:
        return any(
            (
                (surveys.stratum == stay.stratum)
                & (days >= max(stay.since, land.last_day - within))
                & (days <= stay.until)
            ).any()
            for stay in land.tract.stays
        )

    return vintage.once("unsurveyed", lambda: np.array([t.leaves and not was_surveyed(t) for t in held(vintage)], bool))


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
    return Rows(rows.assign(surveyed=pd.Categorical(np.where(lost[rows.tract], "no", "yes"))))


def stock_or_gain(density: Expr, gain: Operand) -> Equation:
    stock = equation("C_left", "tCO2e", "Whole stock of land that leaves", leavers.at("tract", A) * density)
    return taken_back(when(departures.surveyed.is_("yes"), gain, stock))


def forfeited(earned: Expr) -> Equation:
    return equation("FORFEITED", "tCO2e", "Avoided loss taken back for land that leaves unsurveyed", earned)
