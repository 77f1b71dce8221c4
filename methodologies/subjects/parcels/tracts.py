"""The project's land in a vintage, as tracts: each is land with one history of joining, strata and leaving."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.core import Parameter, Rows, Vintage, Window, equation, sheet, total, when
from methodologies.core.days import date_of, dates_of, day_number, day_numbers
from methodologies.core.keys import locate
from methodologies.subjects.parcels.land_history import LandHistory, Tract
from methodologies.subjects.parcels.tables import land_changes, strata


class TractInVintage(NamedTuple):
    """A tract, its first day in the project, and its first and last in the vintage."""

    tract: Tract
    joined: float
    first_day: float
    last_day: float

    @property
    def leaves(self) -> bool:
        return self.tract.left == self.last_day

    @property
    def name(self) -> str:
        return " → ".join(stay.stratum for stay in self.tract.stays)


def held(vintage: Vintage) -> list[TractInVintage]:
    """The rows of `tracts`."""

    def each() -> Iterator[TractInVintage]:
        listed, start, end = vintage.records[strata], day_number(vintage.window.start), day_number(vintage.window.end)
        joined = np.fmax(day_numbers(listed.joined), day_number(vintage.crediting.start)).tolist()
        for tract in LandHistory(listed, vintage.records[land_changes], end).tracts:
            if (first := max(joined[tract.origin], start)) <= (last := min(tract.left, end)):
                yield TractInVintage(tract, joined[tract.origin], first, last)

    return vintage.once("held", lambda: list(each()))


@sheet(
    "tracts",
    "Land with one history",
    reads=(strata, land_changes),
    labels=("land", "left"),
    notes={
        "left": "Its last day, if it leaves the project",
        "moved": "Whether it has left the stratum in which it joined",
        "first_day": "The vintage's first day, or the day on which it joins",
        "last_day": "The vintage's last day, or the day on which it leaves",
    },
)
def tracts(vintage: Vintage) -> Rows:
    found = held(vintage)
    rows = vintage.records[strata].iloc[[each.tract.origin for each in found]]
    rows = rows.assign(
        land=pd.Categorical([each.name for each in found]),
        left=dates_of([each.tract.left for each in found]),
        moved=pd.Categorical(["no" if each.tract.never_moved else "yes" for each in found]),
        first_day=dates_of([each.first_day for each in found]),
        last_day=dates_of([each.last_day for each in found]),
    )
    entered = [(place, stay.stratum) for place, each in enumerate(found) for stay in each.tract.stays[1:]]
    later = pd.DataFrame(entered, columns=["tract", "stratum"])
    return Rows.of(strata, rows).citing(strata, locate(later, vintage.records[strata], ["stratum"]), later.tract)


@sheet(
    "moves",
    "What each change of land gives to a tract, or takes from it",
    labels=("date", "from_stratum", "to_stratum", "reason"),
    links={"tract": tracts},
    notes={"share": "The tract's share of the change; negative if it is taken"},
)
def moves(vintage: Vintage) -> Rows:
    found = [(place, *move) for place, each in enumerate(held(vintage)) for move in each.tract.moves]
    own = pd.DataFrame(found, columns=["tract", "change", "share"]).astype(
        {"tract": int, "change": int, "share": float}
    )
    rows = vintage.records[land_changes].iloc[own.change]
    return Rows.of(land_changes, rows.assign(tract=own.tract.array, share=own.share.array))


A = equation(
    "A_tract",
    "rai",
    "Area of a tract",
    when(tracts.moved.is_("no"), tracts.area_rai, 0) + total(moves.area_rai * moves.share, tracts),
)


def leaving(vintage: Vintage) -> np.ndarray:
    """A mask of the tracts that leave in the vintage."""
    return np.array([each.leaves for each in held(vintage)], bool)


@sheet("leavers", "Land that leaves", labels=("land", "left"), links={"tract": tracts})
def leavers(vintage: Vintage) -> Rows:
    return Rows(vintage.rows(tracts)[["land", "left"]].reset_index(names="tract")[leaving(vintage)])


DAYS_HELD_NOTES = {"first_day": "The first day that counts", "last_day": "The last day that counts"}


def days_held(vintage: Vintage, *yearly: Parameter, of_leavers: np.ndarray | None = None) -> pd.DataFrame:
    """Each tract's days in the vintage; or, for those in the mask `of_leavers`, its days in each year since it joined.

    Each of the `yearly` parameters is a column, since a project may state it by year.
    """
    rows = []
    for place, each in enumerate(held(vintage)):
        if of_leavers is None or of_leavers[place]:
            first = each.first_day if of_leavers is None else each.joined
            for part in Window(date_of(first), date_of(each.last_day)).by_year():
                values = (vintage.parameters_in(part.start.year)[parameter.name] for parameter in yearly)
                rows.append((place, each.name, each.tract.origin, part.start, part.end, part.days_in_year, *values))
    types = {
        "tract": int,
        "land": "category",
        "origin": int,
        "first_day": "datetime64[s]",
        "last_day": "datetime64[s]",
        "days_in_year": float,
        **{parameter.name: float for parameter in yearly},
    }
    found = pd.DataFrame(rows, columns=list(types)).astype(types)
    return found if of_leavers is None else found.assign(leaver=np.cumsum(leaving(vintage))[found.tract] - 1)


def between(rows: pd.DataFrame, first: np.ndarray, last: np.ndarray | None = None) -> pd.DataFrame:
    """Those days held that lie from each row's `first` to its `last`. An empty date sets no limit."""
    rows = rows.assign(first_day=np.fmax(rows.first_day.to_numpy(), first))
    rows = rows if last is None else rows.assign(last_day=np.fmin(rows.last_day.to_numpy(), last))
    return rows[rows.first_day <= rows.last_day]
