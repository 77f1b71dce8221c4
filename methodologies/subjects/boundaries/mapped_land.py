"""A project's polygons, each with the land that it outlines and the days on which that land is in use."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np
import pandas as pd

from methodologies.core.days import day_numbers
from methodologies.core.keys import first_alike, locate, repeated
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.subjects.parcels.land_history import LandHistory
from methodologies.subjects.trees.tables import parcel_joined

ID_COLUMNS = ("field_id", "stratum", "parcel", "name")
# The first of these that a methodology reads lists its land, by this id.
LAND_TABLES = {"field_seasons": "field_id", "strata": "stratum", "tree_counts": "parcel", "fertilizer_logs": "field_id"}


class MappedLand:
    """`uses` has a row for each row of the land's table: in use from the day `first` until the day `last` begins.

    A land is known by the position of its first row there.
    """

    def __init__(self, tables: Mapping[str, pd.DataFrame]) -> None:
        self.polygons, self.table = tables["boundaries"], next(name for name in LAND_TABLES if name in tables)
        rows, key = tables[self.table], LAND_TABLES[self.table]
        self.uses = rows[list(SOURCE_COLUMNS)].assign(
            id=rows[key], land=first_alike(rows, [key]), area_rai=rows.get("area_rai"), first=-np.inf, last=np.inf
        )
        self.history: LandHistory | None = None
        if self.table == "field_seasons":
            self.uses = self.uses.assign(first=day_numbers(rows.planting_date), last=day_numbers(rows.harvest_date))
        elif self.table == "strata":
            changes = tables.get("land_changes", pd.DataFrame(columns=["date", "from_stratum"]))
            self.history = history = LandHistory(rows, changes)
            self.uses = self.uses.assign(
                area_rai=[history.largest_area(name) for name in rows.stratum],
                first=np.fmax(day_numbers(rows.joined), [history.made(name) + 1 for name in rows.stratum]),
                last=rows.stratum.astype("str").map(history.last_days()).astype(float) + 1,
            )
        elif self.table == "tree_counts":
            self.uses = self.uses.assign(first=np.fmax(day_numbers(parcel_joined(rows)), -np.inf))
        self.uses = self.uses[self.uses.id.notna()]
        self.land = np.full(len(self.polygons), -1)  # of each polygon
        for column in dict.fromkeys((key, "name", *ID_COLUMNS)):
            if (self.land < 0).any() and (named := self.polygons[column].notna().to_numpy()).any():
                found = locate(self.polygons[[column]].set_axis([key], axis=1), rows, [key])
                self.land = np.where((self.land < 0) & named, found, self.land)
        self.unclaimed = self.land < 0
        # A register has a field's polygon once for each season.
        self.land[repeated(self.polygons[["outline"]].assign(land=self.land), ["land", "outline"])] = -1

    @cached_property
    def shapes(self) -> np.ndarray:
        from methodologies.subjects.boundaries.geometry import polygons_of

        return polygons_of(self.polygons.outline)

    @cached_property
    def lineage(self) -> set[tuple[int, int]]:
        """Each stratum, with each that its land came to be in. The later may lie within the earlier."""
        land = dict(zip(self.uses.id, self.uses.land, strict=True)) if self.history else {}
        return {(land[one], land[later]) for one, later in self.history.lineage()} if self.history else set()

    def overlaps(self, least_share: float) -> pd.DataFrame:
        """Polygons `one` and `other`, of the rows `use` and `use_other`, that share ground at the same time."""
        from methodologies.subjects.boundaries.geometry import overlaps

        known = np.flatnonzero(self.land >= 0)
        found = overlaps(self.shapes[known], least_share)
        pairs = pd.DataFrame(found._asdict()).assign(one=known[found.one], other=known[found.other])
        areas = self.polygons.area_rai.to_numpy()
        pairs = pairs.assign(
            land=self.land[pairs.one],
            land_other=self.land[pairs.other],
            rai=pairs.share * np.minimum(areas[pairs.one], areas[pairs.other]),
        )
        uses = self.uses[["land", "first", "last"]].reset_index(names="use")
        pairs = pairs.merge(uses, on="land").merge(uses.add_suffix("_other"), on="land_other")
        both = zip(pairs.land, pairs.land_other, strict=True)
        pairs = pairs.assign(is_within=np.array([bool({ends, ends[::-1]} & self.lineage) for ends in both], bool))
        at_once = (pairs["first"] < pairs.last_other) & (pairs.first_other < pairs["last"])
        return pairs[at_once | pairs.is_within].drop_duplicates(["one", "other"])
