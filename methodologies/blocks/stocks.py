"""GROWTH: the change in a project's carbon stocks over a vintage."""

from collections.abc import Collection
from functools import cached_property

import numpy as np
import pandas as pd

from methodologies.blocks.gases import CO2_PER_C
from methodologies.blocks.series import STEP_NOTES, dates_needed, judge_series, land, series, stated, steps
from methodologies.blocks.stands import Stands
from methodologies.core import (
    Equation,
    Expr,
    Option,
    Rows,
    Settings,
    Sheet,
    Vintage,
    defaults,
    equation,
    mean,
    sheet,
    sqrt,
    stated_or,
    sum_of,
    total,
)
from methodologies.core.keys import group, locate
from methodologies.tables.forest import plots
from methodologies.tables.land import carbon_stocks, soil_samples, strata

p = defaults(__file__)
DEAD_POOLS = {"dead_wood": p.DF_DW, "litter": p.DF_LI}
SOIL_TC_PER_RAI = 0.16  # 1% × 1 g/cm³ × 1 cm, over 1,600 m²


def pools_option(*choices: str, default: tuple[str, ...] = ("tree",)) -> Option:
    return Option("pools", "The carbon pools whose growth counts", choices, default, many=True)


EVERY_POOL = pools_option("tree", "sapling", "dead_wood", "litter", "soil")


class Stocks:
    """The series of the chosen pools. `from_first` also brings in the tree pool's first date."""

    def __init__(
        self,
        settings: Settings,
        pools: Collection[str],
        *,
        roots: bool = True,
        mean_of_plots: bool = False,
        from_first: bool = False,
    ) -> None:
        self.pools, self.from_first = pools, from_first
        self.measured = [pool for pool in ("tree", "sapling", "soil") if pool in pools]
        if "tree" not in pools and (from_first or DEAD_POOLS.keys() & set(pools)):
            self.measured.insert(0, "tree")
        reads = (
            strata,
            carbon_stocks,
            *(soil_samples if pool == "soil" else plots for pool in self.measured),
        )
        self.dates = sheet("censuses", "The dates of the stocks used", reads=reads, labels=("date",))(self._dates)
        self.stands = Stands(self.dates, self._censuses, settings.allometry, roots, mean_of_plots)
        self.stated = {pool: self._stated(pool) for pool in self.measured}
        self.steps = {pool: self._steps(pool) for pool in self.measured}
        self.stock = {pool: self._stock(pool) for pool in self.measured}
        self.change = {pool: self._change(pool) for pool in self.measured}

    @cached_property
    def growths(self) -> list[Equation]:
        growth = {
            pool: equation(f"GROWTH_{pool}", "tCO2e", f"Growth of the {pool} pool", self.spread(pool, change))
            for pool, change in self.change.items()
        }
        for pool, DF in DEAD_POOLS.items():
            if pool in self.pools:
                meaning = f"Growth of the {pool.replace('_', ' ')} pool"
                growth[pool] = equation(f"GROWTH_{pool}", "tCO2e", meaning, growth["tree"] * DF)
        return [term for pool, term in growth.items() if pool in self.pools]

    def GROWTH(self, *unsampled: Equation) -> Equation:
        return equation("GROWTH", "tCO2e", "Growth of the project's stocks", sum_of([*self.growths, *unsampled]))

    def spread(self, pool: str, amount: Expr) -> Expr:
        """The vintage's part of an amount that each step spreads evenly over its days."""
        step = self.steps[pool]
        return total(amount * step.days / (step.to_date - step.from_date))

    def first_tree_stock(self) -> Equation:
        @sheet("first_census", "The tree pool's first date", labels=("date",), links={"census": self.dates})
        def first(vintage: Vintage) -> Rows:
            rows = pd.DataFrame({"date": series(vintage.records, "project", "tree")[:1]})
            return Rows(rows.assign(census=locate(rows, vintage.rows(self.dates), ["date"])))

        at_first = total(first.at("census", self.stock["tree"]))
        return equation("C_first", "tCO2e", "Tree stock at the first census", at_first)

    def tree_half_width(self) -> Equation:
        """Of the whole tree stock at each date: its plots' and its stated strata's, in quadrature."""
        rows = self.stated["tree"]
        of_row = land.area_rai * rows.tco2e_per_rai * stated_or(rows.uncertainty_percent, 0) / 100
        squares = self.stands.half_width**2 + total(of_row**2, self.dates)
        return equation("h", "tCO2e", "Half-width of the tree stock", sqrt(squares))

    def _needed(self, vintage: Vintage, *pools: str) -> np.ndarray:
        dates = [dates_needed(vintage, "project", pool) for pool in pools]
        if self.from_first and "tree" in pools:
            dates.append(series(vintage.records, "project", "tree")[:1])
        return np.unique(np.concatenate([np.empty(0, "datetime64[s]"), *dates]))

    def _censuses(self, vintage: Vintage) -> np.ndarray:
        return self._needed(vintage, *(pool for pool in self.measured if pool != "soil"))

    def _dates(self, vintage: Vintage) -> Rows:
        for pool in self.measured:
            judge_series(vintage, "project", pool, self._needed(vintage, pool))
        return Rows(pd.DataFrame({"date": self._needed(vintage, *self.measured)}))

    def _linked(self, vintage: Vintage, rows: pd.DataFrame) -> pd.DataFrame:
        return rows.assign(
            on=locate(rows, vintage.rows(self.dates), ["date"]),
            of=locate(rows, vintage.rows(land), ["stratum"]),
        )

    def _stated(self, pool: str) -> Sheet:
        links = {"on": self.dates, "of": land}

        @sheet(f"stated_{pool}", f"Stated stocks of the {pool} pool", labels=("stratum", "date"), links=links)
        def prepare(vintage: Vintage) -> Rows:
            rows = stated(vintage.records, "project", pool)
            rows = rows[rows.date.isin(self._needed(vintage, pool))]
            vintage.findings.add("stock-without-plots", rows[rows.tco2e_per_rai > 0], show=("date", "stratum", "pool"))
            return Rows.of(carbon_stocks, self._linked(vintage, rows))

        return prepare

    def _steps(self, pool: str) -> Sheet:
        meaning, links = f"Steps of the {pool} pool", {"opening": self.dates, "closing": self.dates}

        @sheet(f"steps_{pool}", meaning, labels=("from_date", "to_date"), links=links, notes=STEP_NOTES)
        def prepare(vintage: Vintage) -> Rows:
            found, dates = (
                steps(vintage, series(vintage.records, "project", pool)),
                vintage.rows(self.dates).date,
            )
            return Rows(
                found.assign(opening=dates.searchsorted(found.from_date), closing=dates.searchsorted(found.to_date))
            )

        return prepare

    def _stock(self, pool: str) -> Equation:
        sampled = self._soil() if pool == "soil" else self.stands.stock(pool)
        as_stated = total(land.area_rai * self.stated[pool].tco2e_per_rai, self.dates)
        checks = () if pool == "soil" else self.stands.checks
        return equation(f"C_{pool}", "tCO2e", f"Stock of the {pool} pool", sampled + as_stated, checks=checks)

    def _change(self, pool: str) -> Equation:
        step, stock = self.steps[pool], self.stock[pool]
        change = step.at("closing", stock) - step.at("opening", stock)
        return equation(f"dC_{pool}", "tCO2e", "Change between two dates", change)

    def _soil(self) -> Expr:
        def sampled(vintage: Vintage) -> pd.DataFrame:
            rows = vintage.records[soil_samples]
            return rows[rows.census.isin(self._needed(vintage, "soil"))]

        links = {"on": self.dates, "of": land}

        @sheet("soils", "Each stratum's soil at each census", labels=("stratum", "date"), links=links)
        def soils(vintage: Vintage) -> Rows:
            firsts = group(sampled(vintage), ["census", "stratum"])[1][["census", "stratum"]]
            return Rows(self._linked(vintage, firsts.rename(columns={"census": "date"})))

        @sheet("cores", "Soil cores", labels=("stratum", "census"), links={"soil": soils})
        def cores(vintage: Vintage) -> Rows:
            rows = sampled(vintage)
            return Rows.of(soil_samples, rows.assign(soil=group(rows, ["census", "stratum"])[0]))

        carbon = cores.organic_carbon_percent * cores.bulk_density_g_cm3 * cores.depth_cm * SOIL_TC_PER_RAI
        SOC = equation("SOC", "tC/rai", "Soil carbon of a stratum", mean(carbon, soils))
        return total(land.area_rai * SOC, self.dates) * CO2_PER_C
