"""GROWTH: the change in a project's carbon stocks over a vintage, and what is taken back when land leaves."""

from collections.abc import Collection
from functools import cached_property

import numpy as np
import pandas as pd

from methodologies.core import (
    Check,
    Equation,
    Expr,
    Option,
    Rows,
    Settings,
    Sheet,
    Vintage,
    defaults,
    equation,
    greatest,
    sheet,
    sum_of,
    total,
)
from methodologies.core.days import dates_of, day_numbers
from methodologies.core.keys import locate
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.subjects.carbon_pools.pool import Pool
from methodologies.subjects.carbon_pools.series_checks import judge_series
from methodologies.subjects.carbon_pools.stock_interpolation import courses, stated, values
from methodologies.subjects.carbon_pools.tables import carbon_stocks
from methodologies.subjects.growth.fire_checks import fires_show_in_stocks
from methodologies.subjects.growth.soil_checks import soil_rise_check
from methodologies.subjects.parcels.land_history import land_history
from methodologies.subjects.parcels.surveys import last_days
from methodologies.subjects.parcels.tracts import A
from methodologies.subjects.soil.cores import Cores
from methodologies.subjects.trees.sample_plots import STAND, SamplePlots

p = defaults(__file__)
DEAD_POOLS = {"dead_wood": p.DF_DW, "litter": p.DF_LI}


def pools_option(*choices: str, default: tuple[str, ...] = ("tree",)) -> Option:
    """Where trees count by default they must count, or the other pools would earn with every tree dead."""
    must_hold = "tree" if "tree" in default else ""
    return Option("pools", "The carbon pools whose growth counts", choices, default, many=True, must_hold=must_hold)


EVERY_POOL = pools_option("tree", "sapling", "dead_wood", "litter", "soil")


class Stocks:
    """The chosen pools. A stand is a stratum at a survey. `from_first` also brings in each one's first tree survey."""

    def __init__(
        self,
        settings: Settings,
        pools: Collection[str],
        *,
        roots: bool = True,
        mean_of_plots: bool = False,
        from_first: bool = False,
    ) -> None:
        self.counted, self.from_first = pools, from_first
        self.measured = [pool for pool in ("tree", "sapling", "soil") if pool in pools]
        if "tree" not in pools and (from_first or DEAD_POOLS.keys() & set(pools)):
            self.measured.insert(0, "tree")
        self.census, self.stand = self._census_and_stand()
        in_plots = [pool for pool in self.measured if pool != "soil"]
        self.plots = SamplePlots(
            self.stand, lambda vintage: self._needed(vintage, *in_plots), settings.allometry, roots, mean_of_plots
        )
        self.cores = Cores(self.stand, lambda vintage: self._needed(vintage, "soil"))
        self.stated = {pool: self._stated(pool) for pool in self.measured}
        self.pools = {pool: self._pool(pool) for pool in self.measured}

    @cached_property
    def growths(self) -> list[Equation]:
        growth = {
            name: equation(
                f"GROWTH_{name}", "tCO2e", f"Growth of the {name} pool", pool.growth, checks=self._checks(name)
            )
            for name, pool in self.pools.items()
        }
        for pool, DF in DEAD_POOLS.items():
            if pool in self.counted:
                meaning = f"Growth of the {pool.replace('_', ' ')} pool"
                growth[pool] = equation(f"GROWTH_{pool}", "tCO2e", meaning, growth["tree"] * DF)
        return [term for pool, term in growth.items() if pool in self.counted]

    def GROWTH(self, *unsampled: Equation) -> Equation:
        return equation("GROWTH", "tCO2e", "Growth of the project's stocks", sum_of([*self.growths, *unsampled]))

    def when_leaving(self) -> tuple[Expr, Expr]:
        """In all pools, the densities with which a tract that leaves had joined, and leaves."""

        def summed(end: int) -> Expr:
            own = {name: pool.when_leaving[end] for name, pool in self.pools.items()}
            dead = [own["tree"] * DF for pool, DF in DEAD_POOLS.items() if pool in self.counted]
            return sum_of([*(density for pool, density in own.items() if pool in self.counted), *dead])

        return summed(0), summed(1)

    def gain_of_leavers(self, *unsampled: Equation) -> Equation:
        joined, left = self.when_leaving()
        gain = sum_of([left - joined, *unsampled])
        return equation("GAIN", "tCO2e", "Net gain of land that leaves; a loss stays", A * greatest(0, gain))

    def removals(self) -> Expr:
        return self.GROWTH() - taken_back(self.gain_of_leavers())

    def _needed(self, vintage: Vintage, *pools: str) -> pd.DataFrame:
        """The values of those pools that the vintage rests on."""
        found = [values(vintage.records, "project", "tree")[:0]]
        for pool in pools:
            every = courses(vintage, "project", pool)
            used = {value for course in every for value in course.values_used}
            if self.from_first and pool == "tree":
                used |= {course.first for course in every if course.first is not None}
            found.append(values(vintage.records, "project", pool).iloc[sorted(used)])
        return pd.concat(found)

    def _stands(self, vintage: Vintage) -> pd.DataFrame:
        rows = self._needed(vintage, *self.measured).drop_duplicates(STAND).sort_values(["date", "stratum"])
        days, history = day_numbers(rows.date).tolist(), land_history(vintage.records)
        last = last_days(zip(days, rows.stratum, strict=True))
        areas = [history.area_on(stratum, day) for stratum, day in zip(rows.stratum, days, strict=True)]
        return rows[[*STAND, *SOURCE_COLUMNS]].assign(
            stratum=pd.Categorical(rows.stratum), area_rai=np.array(areas), census=dates_of([last[day] for day in days])
        )

    def _census_and_stand(self) -> tuple[Sheet, Sheet]:
        def stands(vintage: Vintage) -> pd.DataFrame:
            return vintage.once("stands", lambda: self._stands(vintage))

        @sheet("censuses", "Each round of surveys, by its last day", reads=(carbon_stocks,), labels=("date",))
        def census(vintage: Vintage) -> Rows:
            for pool in self.measured:
                judge_series(vintage, "project", pool)
            return Rows(pd.DataFrame({"date": np.unique(stands(vintage).census)}))

        notes = {"area_rai": "The stratum's area on that day"}

        @sheet("stands", "Each stratum at each survey", labels=tuple(STAND), links={"on": census}, notes=notes)
        def stand(vintage: Vintage) -> Rows:
            rows = stands(vintage)
            return Rows(rows.assign(on=vintage.rows(census).date.searchsorted(rows.census)))

        return census, stand

    def _stated(self, pool: str) -> Sheet:
        @sheet(f"stated_{pool}", f"Stated stocks of the {pool} pool", labels=tuple(STAND), links={"stand": self.stand})
        def prepare(vintage: Vintage) -> Rows:
            rows = stated(vintage.records, "project", pool)
            rows = rows[locate(rows, self._needed(vintage, pool), STAND) >= 0]
            vintage.findings.add("stock-without-plots", rows[rows.tco2e_per_rai > 0], show=("date", "stratum", "pool"))
            return Rows.of(carbon_stocks, rows.assign(stand=locate(rows, vintage.rows(self.stand), STAND)))

        return prepare

    def _pool(self, pool: str) -> Pool:
        sampled = self.cores.density if pool == "soil" else self.plots.density[pool]
        as_stated = total(self.stated[pool].tco2e_per_rai, self.stand)
        density = equation(f"c_{pool}", "tCO2e/rai", "Density in a stratum", sampled + as_stated)
        return Pool(pool, "project", lambda _: [pool], density)

    def _checks(self, name: str) -> tuple[Check, ...]:
        pool = self.pools[name]
        stock = total(self.stand.area_rai * pool.density, self.census)
        shown = Check(lambda _: None, (equation(f"C_{name}", "tCO2e", f"Stock of the {name} pool", stock),))
        if name == "soil":
            return shown, soil_rise_check(self.cores, pool)
        return shown, *self.plots.checks, *([fires_show_in_stocks(pool)] if name == "tree" else [])


def taken_back(of_tract: Expr) -> Equation:
    return equation("TAKEN_BACK", "tCO2e", "Carbon taken back for land that leaves", total(of_tract))
