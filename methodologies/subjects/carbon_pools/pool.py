"""A carbon pool over time: its change on each tract, from the densities of the strata that the tract is in."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.core import Equation, Expr, Rows, Sheet, Vintage, equation, greatest, least, sheet, total
from methodologies.core.days import dates_of
from methodologies.core.keys import locate
from methodologies.subjects.carbon_pools.stock_interpolation import Course, Step, courses, values
from methodologies.subjects.parcels.tracts import A, leavers, tracts


class Taken(NamedTuple):
    """A step that a tract takes in the vintage."""

    tract: int
    pool: str
    course: Course
    step: Step


@dataclass
class Pool:
    """`density` has a row for each value that the vintage needs. The baseline's one `Pool` holds all its `pools`."""

    name: str
    scenario: str
    pools: Callable[[Vintage], list[str]]
    density: Expr

    def __post_init__(self) -> None:
        assert self.density.sheet is not None
        self.values: Sheet = self.density.sheet
        self.steps = self._steps()
        self.openings = self._openings()
        step, name = self.steps, self.name
        opening = equation(f"c_opening_{name}", "tCO2e/rai", "Density as a step opens", self.at_opening(self.density))
        self.dc = equation(f"dc_{name}", "tCO2e/rai", "Change in density", step.at("closing", self.density) - opening)
        self.dC = equation(f"dC_{name}", "tCO2e", "Change between two dates", self.dc * A)
        days = least(step.until, tracts.last_day) - greatest(step.from_date, tracts.first_day - 1)
        self.days = equation(f"days_{name}", "days", "Days of the step on which the land counts", days)

    @property
    def growth(self) -> Expr:
        return total(self.dC * self.days / (self.steps.to_date - self.steps.from_date))

    def at_opening(self, value: Expr) -> Expr:
        return total(self.openings.share * value, self.steps)

    @cached_property
    def when_leaving(self) -> tuple[Equation, Equation]:
        """The densities with which a tract that leaves had joined, and leaves."""
        rows, name = self._leaving(), self.name
        joined, left = (total(share * self.density, leavers) for share in (rows.share_joined, rows.share_left))
        return (
            equation(f"c_joined_{name}", "tCO2e/rai", "Density with which land that leaves began", joined),
            equation(f"c_left_{name}", "tCO2e/rai", "Density with which it leaves", left),
        )

    def taken(self, vintage: Vintage) -> list[Taken]:
        """The rows of `steps`."""
        each = (
            Taken(tract, pool, course, step)
            for pool in self.pools(vintage)
            for tract, course in enumerate(courses(vintage, self.scenario, pool))
            for step in course.steps_in_vintage
        )
        return vintage.once(f"steps of {self.name}", lambda: list(each))

    def rows_of(self, vintage: Vintage, pool: str) -> np.ndarray:
        """For each of the pool's values, its row in the sheet of densities."""
        within = vintage.rows(self.values)
        key = [column for column in ("stratum", "date", "pool") if column in within]
        return vintage.once(
            f"rows of {self.name} {pool}", lambda: locate(values(vintage.records, self.scenario, pool), within, key)
        )

    def _blends(self, vintage: Vintage, found: Iterator[tuple], parent: str, *shares: str) -> Rows:
        """From (the parent's row, the pool, the value, its shares)."""
        rows = [(own, self.rows_of(vintage, pool)[value], *parts) for own, pool, value, *parts in found]
        types = {parent: int, "value": int, **dict.fromkeys(shares, float)}
        frame = pd.DataFrame(rows, columns=list(types)).astype(types)
        named = vintage.rows(self.values).iloc[frame.value]
        return Rows(frame.assign(stratum=named.stratum.array, date=named.date.array))

    def _steps(self) -> Sheet:
        @sheet(
            f"steps_{self.name}",
            f"Steps of the {self.name} pool" if self.scenario == "project" else "Steps of the baseline's pools",
            labels=("land", *["pool"] * (self.scenario == "baseline"), "from_date", "to_date"),
            links={"tract": tracts, "closing": self.values},
            notes={"until": "The step's last day, or that on which the land left the stratum"},
        )
        def prepare(vintage: Vintage) -> Rows:
            taken = self.taken(vintage)
            columns = {
                "land": pd.Categorical([each.course.land.name for each in taken]),
                "stratum": pd.Categorical([each.step.stratum for each in taken]),
                "pool": pd.Categorical([each.pool for each in taken]),
                "from_date": dates_of([each.step.from_day for each in taken]),
                "to_date": dates_of([each.step.to_day for each in taken]),
                "until": dates_of([each.step.until for each in taken]),
                "tract": np.array([each.tract for each in taken], int),
                "closing": np.array([self.rows_of(vintage, each.pool)[each.step.closing] for each in taken], int),
            }
            return Rows(pd.DataFrame(columns))

        return prepare

    def _openings(self) -> Sheet:
        @sheet(
            f"openings_{self.name}",
            "The densities from which each step opens",
            labels=("stratum", "date"),
            links={"step": self.steps, "value": self.values},
            notes={"share": "1, unless a new stratum opens between two dates of the one that its land was in"},
        )
        def prepare(vintage: Vintage) -> Rows:
            found = (
                (row, each.pool, value, share)
                for row, each in enumerate(self.taken(vintage))
                for value, share in each.step.opening.items()
            )
            return self._blends(vintage, found, "step", "share")

        return prepare

    def _leaving(self) -> Sheet:
        @sheet(
            f"leaving_{self.name}",
            "The densities of land that leaves",
            labels=("stratum", "date"),
            links={"leaver": leavers, "value": self.values},
            notes={
                "share_joined": "Its share in the density on the day before the land first counted",
                "share_left": "Its share in the density on the land's last day",
            },
        )
        def prepare(vintage: Vintage) -> Rows:
            found = (
                (leaver, pool, value, joined.get(value, 0), left.get(value, 0))
                for pool in self.pools(vintage)
                for leaver, (joined, left) in enumerate(
                    c.ends for c in courses(vintage, self.scenario, pool) if c.land.leaves
                )
                for value in sorted({*joined, *left})
            )
            return self._blends(vintage, found, "leaver", "share_joined", "share_left")

        return prepare
