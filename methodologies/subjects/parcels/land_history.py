"""Land over time: where each rai is on each day, from `strata` and `land_changes`. Days are day numbers."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.core.days import day_numbers
from methodologies.core.records import Records

NO_LAND = 1e-6  # rai


class Stay(NamedTuple):
    """Land is in the stratum from the end of the day `since` to the end of the day `until`."""

    stratum: str
    since: float = -math.inf
    until: float = math.inf


class LandChange(NamedTuple):
    position: int  # in land_changes
    day: float
    area: float
    source: str
    target: str | None  # None where the land leaves
    held: float  # by the source, just before


@dataclass
class Tract:
    """Land with one history. Its area is its `moves`' shares of those changes, and its origin's if it never moved."""

    origin: int  # in strata
    stays: list[Stay]
    area: float
    moves: list[tuple[int, float]] = field(default_factory=list)

    @property
    def left(self) -> float:
        """Its last day in the project."""
        return self.stays[-1].until

    @property
    def never_moved(self) -> bool:
        return len(self.stays) == 1 and self.left == math.inf


class LandHistory:
    """As it stood at the end of the day `until`, so that no later change alters an earlier vintage's rows."""

    def __init__(self, strata: pd.DataFrame, changes: pd.DataFrame, until: float = math.inf) -> None:
        self.listed: dict[str, float] = dict(zip(strata.stratum, strata.area_rai, strict=True))
        self.changes: list[LandChange] = []
        self._into: dict[str, list[LandChange]] = defaultdict(list)
        self._out_of: dict[str, list[LandChange]] = defaultdict(list)
        self._tracts = [Tract(place, [Stay(name)], area) for place, (name, area) in enumerate(self.listed.items())]
        self._holds = {tract.stays[0].stratum: [tract] for tract in self._tracts}
        # On one day, land comes into a new stratum before any goes out of it.
        is_new = np.array([not self.listed.get(name) for name in changes.from_stratum], bool)
        days = day_numbers(changes.date)
        for position in np.lexsort((is_new, days)).tolist():
            if days[position] <= until:
                area, source, target = changes[["area_rai", "from_stratum", "to_stratum"]].iloc[position]
                self._move(position, days[position], area, source, target if isinstance(target, str) else None)

    def _move(self, position: int, day: float, area: float, source: str, target: str | None) -> None:
        """Nothing says which of a stratum's land goes, so each of its tracts gives its share."""
        tracts = [tract for tract in self._holds.get(source, ()) if tract.area > NO_LAND]
        change = LandChange(position, day, area, source, target, sum(tract.area for tract in tracts))
        self.changes.append(change)
        self._out_of[source].append(change)
        self._into[target or ""].append(change)
        for tract in tracts:
            share = tract.area / change.held
            stays = [*tract.stays[:-1], tract.stays[-1]._replace(until=day), *([Stay(target, day)] if target else [])]
            self._tracts.append(moved := Tract(tract.origin, stays, share * area, [(position, share)]))
            self._holds.setdefault(target or "", []).append(moved)
            tract.area -= moved.area
            tract.moves.append((position, -share))

    @property
    def tracts(self) -> list[Tract]:
        return [tract for tract in self._tracts if tract.area > NO_LAND]

    def changes_of(self, stratum: str) -> list[LandChange]:
        """Those that bring it land, then those that take land from it."""
        return [*self._into.get(stratum, ()), *self._out_of.get(stratum, ())]

    def area_after(self, stratum: str, day: float) -> float:
        moved = (c.area if c.target == stratum else -c.area for c in self.changes_of(stratum) if c.day <= day)
        return self.listed[stratum] + sum(moved)

    def largest_area(self, stratum: str) -> float:
        return max([self.listed[stratum], *(self.area_after(stratum, c.day) for c in self._into.get(stratum, ()))])

    def area_on(self, stratum: str, day: float) -> float:
        """What a survey or a fire of that day is of. Before a stratum has land, or after, it is the most it had."""
        area = max(self.area_after(stratum, day - 1), self.area_after(stratum, day))
        return area if area > NO_LAND else self.largest_area(stratum)

    def made(self, stratum: str) -> float:
        """The day at whose end a new stratum first has land."""
        return -math.inf if self.listed[stratum] else min((c.day for c in self.changes_of(stratum)), default=math.inf)

    def emptied(self, stratum: str) -> float:
        """The day at whose end the last of its land goes."""
        last = max((change.day for change in self.changes_of(stratum)), default=math.inf)
        return last if self.area_after(stratum, last) <= NO_LAND else math.inf

    def last_days(self) -> dict[str, float]:
        """For each stratum that has had land, the last day on which any of that land is in the project."""
        found: dict[str, float] = {}
        for tract in self.tracts:
            found |= {stay.stratum: max(found.get(stay.stratum, tract.left), tract.left) for stay in tract.stays}
        return found

    def lineage(self) -> Iterator[tuple[str, str]]:
        """Each stratum, with each that its land later came to be in."""
        for tract in self.tracts:
            names = [stay.stratum for stay in tract.stays]
            yield from ((one, later) for place, one in enumerate(names) for later in names[place + 1 :] if later != one)


def _whole_history(records: Records) -> LandHistory:
    return LandHistory(records.tables["strata"], records.tables["land_changes"])


def land_history(records: Records) -> LandHistory:
    return records.derived(_whole_history)
