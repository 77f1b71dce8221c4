"""Bookkeeping for carbon stocks: each stratum's series of densities, and the course that a tract takes along them.

A stock stands at the end of its day, moves linearly by days between its dates, and is level before the first.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies import revisions
from methodologies.core import Records, Vintage
from methodologies.core.days import day_numbers
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.subjects.carbon_pools.tables import carbon_stocks
from methodologies.subjects.parcels.land_history import Stay
from methodologies.subjects.parcels.surveys import surveyed
from methodologies.subjects.parcels.tables import strata
from methodologies.subjects.parcels.tracts import TractInVintage, held
from methodologies.subjects.soil.tables import soil_samples
from methodologies.subjects.trees.tables import plots

Blend = dict[int, float]  # a density, as shares of rows of `values`


def stated(records: Records, scenario: str, pool: str) -> pd.DataFrame:
    rows = records[carbon_stocks]
    return rows[(rows.scenario == scenario) & (rows.pool == pool)]


def values(records: Records, scenario: str, pool: str) -> pd.DataFrame:
    """A row for each stated stock or survey, by date. A survey `began` earlier; a stock of 0 may `hold` until later."""
    return records.derived(_values, scenario, pool)


def _values(records: Records, scenario: str, pool: str) -> pd.DataFrame:
    rows, sampled = stated(records, scenario, pool), soil_samples if pool == "soil" else plots
    found = [rows.assign(began=rows.date)]
    if scenario == "project" and sampled.name in records.tables:
        first = surveyed(records, sampled).sort_values("census", kind="stable").drop_duplicates(["date", "stratum"])
        found.append(first.assign(began=first.census, tco2e_per_rai=np.nan))
    columns = ["date", "began", "stratum", "tco2e_per_rai", *SOURCE_COLUMNS]
    rows = pd.concat([each[columns] for each in found]).astype({"stratum": "str"})
    rows = rows.sort_values(["date", "stratum"], kind="stable", ignore_index=True).assign(pool=pool)
    planted = records[strata].planted.set_axis(records[strata].stratum.astype("str")).reindex(rows.stratum)
    rows = rows.assign(planted=planted.to_numpy(), holds=rows.date)
    if (scenario, pool) == ("project", "tree") and records.follows(revisions.BARE_UNTIL_PLANTED):
        return _bare_until_planted(rows)
    return rows


def _bare_until_planted(rows: pd.DataFrame) -> pd.DataFrame:
    """The last of the stocks of 0 that open a series holds until the day before planting."""
    eve, following = rows.planted - pd.Timedelta(days=1), rows.groupby("stratum").date.shift(-1)
    bare = (rows.tco2e_per_rai == 0).groupby(rows.stratum).cummin()
    return rows.assign(holds=rows.date.mask(bare & (rows.date < eve) & ~(following <= eve), eve))


class Step(NamedTuple):
    """From one density to the next, which a tract follows up to the day `until`."""

    stratum: str
    days: tuple[float, ...]  # of the series so far, ending with this step's two
    until: float
    opening: Blend
    closing: int

    @property
    def from_day(self) -> float:
        return self.days[-2]

    @property
    def to_day(self) -> float:
        return self.days[-1]

    def blend_on(self, day: float) -> Blend:
        done = (min(day, self.until) - self.from_day) / (self.to_day - self.from_day)
        shares = {value: share * (1 - done) for value, share in self.opening.items()}
        shares[self.closing] = shares.get(self.closing, 0) + done
        return {value: share for value, share in shares.items() if share}


@dataclass
class Course:
    """A tract's densities in one pool. `first` is its first value; `reach` has the last day known in each stay."""

    land: TractInVintage
    first: int | None = None
    steps: list[Step] = field(default_factory=list)
    reach: dict[Stay, float] = field(default_factory=dict)

    def follow(self, stay: Stay, series: list[tuple[float, int]]) -> None:
        """A new stratum starts from the density that the land had."""
        points = [(day, {value: 1.0}) for day, value in series if day >= stay.since or self.first is None]
        if self.first is not None:
            surveyed_that_day = bool(points) and points[0][0] == stay.since
            points.insert(0, (stay.since - surveyed_that_day, self.blend_on(stay.since)))
        elif series:
            self.first = series[0][1]
        days = tuple(day for day, _ in points)
        self.reach[stay] = max(days, default=-math.inf)
        for place, ((from_day, opening), (to_day, (closing,))) in enumerate(pairwise(points)):
            if from_day < min(to_day, stay.until):
                self.steps.append(Step(stay.stratum, days[: place + 2], min(to_day, stay.until), opening, closing))

    def blend_on(self, day: float) -> Blend:
        begun = [step for step in self.steps if step.from_day < day]
        return begun[-1].blend_on(day) if begun else {} if self.first is None else {self.first: 1.0}

    @property
    def steps_in_vintage(self) -> list[Step]:
        return [step for step in self.steps if step.from_day < self.land.last_day and step.until >= self.land.first_day]

    @property
    def ends(self) -> tuple[Blend, Blend]:
        """The densities with which it joined and leaves, if it leaves in the vintage."""
        land = self.land
        return (self.blend_on(land.joined - 1), self.blend_on(land.last_day)) if land.leaves else ({}, {})

    @property
    def values_used(self) -> set[int]:
        blends = [*self.ends, *({**step.opening, step.closing: 1} for step in self.steps_in_vintage)]
        return {value for blend in blends for value in blend}


def courses(vintage: Vintage, scenario: str, pool: str) -> list[Course]:
    """Of each tract. A new stratum with no baseline of its own keeps that of its land."""

    def work() -> list[Course]:
        rows = values(vintage.records, scenario, pool)
        series: dict[str, list[tuple[float, int]]] = defaultdict(list)
        for value, (stratum, day) in enumerate(zip(rows.stratum, day_numbers(rows.holds).tolist(), strict=True)):
            series[stratum].append((day, value))
        found = [Course(land) for land in held(vintage)]
        for course in found:
            first, *later = course.land.tract.stays
            stays = [first, *(stay for stay in later if scenario == "project" or stay.stratum in series)]
            for stay, until in zip(stays, [*(each.since for each in stays[1:]), course.land.tract.left], strict=True):
                course.follow(stay._replace(until=until), series.get(stay.stratum, []))
        return found

    return vintage.once(f"courses of {scenario} {pool}", work)
