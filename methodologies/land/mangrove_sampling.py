"""UNC: the deduction for sampling error in a mangrove's trees, after CDM AR-TOOL14.

Strata that have shared their dates so far are one group. A span is the days of a group's step on which no area changes.
"""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.core import (
    Check,
    Equation,
    Expr,
    Outcome,
    ParameterTable,
    Rows,
    Sheet,
    Standing,
    Vintage,
    absolute,
    count,
    equation,
    if_any,
    largest,
    sheet,
    sqrt,
    stated_or,
    stdev,
    total,
    when,
)
from methodologies.core.days import dates_of
from methodologies.subjects.carbon_pools.pool import Taken
from methodologies.subjects.common.uncertainty import share_given_up, t_value
from methodologies.subjects.growth.stocks import Stocks
from methodologies.subjects.parcels.tracts import A, tracts


class Span(NamedTuple):
    first_day: float
    last_day: float
    strata: list[list[int]]  # each with the rows of `steps_tree` in which its tracts take one step


def _spans(taken: list[Taken]) -> list[Span]:
    groups: dict[tuple[float, ...], list[tuple[int, float, float]]] = defaultdict(list)
    for row, (_, _, course, step) in enumerate(taken):
        groups[step.days].append(
            (row, max(step.from_day, course.land.first_day - 1), min(step.until, course.land.last_day))
        )
    found = []
    for _, members in sorted(groups.items()):
        for after, last in pairwise(sorted({day for _, *days in members for day in days})):
            strata = defaultdict(list)
            for row in (row for row, since, until in members if since <= after and last <= until):
                strata[taken[row].step.closing, *taken[row].step.opening.items()].append(row)
            found += [Span(after + 1, last, list(strata.values()))] * bool(strata)
    return found


class SamplingError:
    def __init__(self, stocks: Stocks, remeasured: bool) -> None:
        self.stocks, self.trees, self.remeasured = stocks, stocks.pools["tree"], remeasured
        self.span, self.stratum, self.tract, self.pair = self._sheets()
        self.A = equation("A_span", "rai", "A stratum's area in a span", total(self.tract.at("tract", A), self.stratum))

    def UNC(self, limits: ParameterTable, shares: ParameterTable) -> Equation:
        span = self.span
        independent = sqrt(self._h("opening") ** 2 + self._h("closing") ** 2)
        width = when(span.same_plots.is_("yes"), self._of_changes(), independent) if self.remeasured else independent
        H = equation("H", "tCO2e", "Half-width of the change", width)
        dC = equation(
            "dC", "tCO2e", "Change in a group's trees", total(self.A * self.stratum.at("step", self.trees.dc), span)
        )
        U = equation(
            "U", "", "Uncertainty of the change (1 if there is none)", when(absolute(dC) > 0, H / absolute(dC), 1)
        )
        given_up = equation("UNC_step", "tCO2e", "Deduction over the whole step", share_given_up(U, limits, shares) * H)
        return equation(
            "UNC",
            "tCO2e",
            "Deduction for sampling error",
            total(given_up * (span.last_day - span.first_day + 1) / (span.to_date - span.from_date)),
            section="CDM AR-TOOL14",
            standing=Standing.RECONSTRUCTED,
            without=0,
            checks=(Check(lambda outcome: self._judge(outcome, given_up), ()),),
        )

    def _h(self, end: str) -> Equation:
        """Of a group's trees at one end of a step: its plots' and its stated stocks', in quadrature."""
        plots, trees, rows = self.stocks.plots, self.trees, self.stocks.stated["tree"]
        stated = total(rows.tco2e_per_rai * stated_or(rows.uncertainty_percent, 0) / 100, self.stocks.stand)
        if end == "closing":
            error, width, freedom = (trees.steps.at(end, each) for each in (plots.error, stated, plots.freedom))
        else:
            error, width = trees.at_opening(plots.error), trees.at_opening(stated)
            freedom = largest(trees.openings.at("value", plots.freedom), trees.steps)
        error, width, freedom = (self.stratum.at("step", each) for each in (error, width, freedom))
        variance = total((self.A * error) ** 2, self.span)
        of_plots = if_any(variance, t_value(total(freedom, self.span)) ** 2 * variance)
        squares = of_plots + total((self.A * width) ** 2, self.span)
        return equation(f"h_{end}", "tCO2e", f"Half-width of the {end} stock", sqrt(squares))

    def _of_changes(self) -> Expr:
        pair, density = self.pair, self.stocks.plots.of_plot["tree"]
        change = pair.at("closing", density) - pair.at("opening", density)
        dc = equation("dc_plot", "tCO2e/rai", "Change in a plot's density", change)
        n = equation("n_remeasured", "", "Plots measured again", count(dc, self.stratum))
        s = equation("s_dc", "tCO2e/rai", "Standard deviation of their changes", if_any(n, stdev(dc, self.stratum)))
        return t_value(total(n - 1, self.span)) * sqrt(total(if_any(n, self.A**2 * s**2 / n), self.span))

    def _judge(self, outcome: Outcome, given_up: Equation) -> None:
        plots, stated = outcome.rows(self.stocks.plots.plot), outcome.rows(self.stocks.stated["tree"])
        outcome.findings.add("one-plot", plots[~plots.stand.duplicated(keep=False)], show=("census", "stratum"))
        certain = stated[(stated.tco2e_per_rai > 0) & stated.uncertainty_percent.isna()]
        outcome.findings.add("stock-without-uncertainty", certain, show=("date", "stratum"))
        spans = outcome.rows(self.span)[outcome.value(given_up) > 0]
        if not self.remeasured and (spans.same_plots == "yes").any():
            outcome.findings.add("plots-are-remeasured")
        for span in spans[spans.same_plots == "no"].itertuples() if self.remeasured else ():
            outcome.findings.add("plots-are-not-remeasured", first=span.from_date.date(), last=span.to_date.date())

    def _sheets(self) -> tuple[Sheet, Sheet, Sheet, Sheet]:
        trees, plot = self.trees, self.stocks.plots.plot

        def spans(vintage: Vintage) -> list[Span]:
            return vintage.once("spans", lambda: _spans(trees.taken(vintage)))

        def members(vintage: Vintage) -> list[tuple[int, list[int]]]:
            return [(place, steps) for place, each in enumerate(spans(vintage)) for steps in each.strata]

        def plots_at_ends(vintage: Vintage, row: int) -> list[pd.Series]:
            """Of a step, by name. A stated stock has none, nor has a density between two dates."""
            step, stands, rows = trees.taken(vintage)[row].step, trees.rows_of(vintage, "tree"), vintage.rows(plot)
            opening = stands[min(step.opening)] if len(step.opening) == 1 else -1
            return [rows["plot"][rows.stand == stand].sort_values() for stand in (opening, stands[step.closing])]

        def pairs(vintage: Vintage, row: int) -> list[tuple[int, int]]:
            opening, closing = plots_at_ends(vintage, row)
            return list(zip(opening.index, closing.index, strict=True)) if list(opening) == list(closing) else []

        def same_plots(vintage: Vintage, rows: list[int]) -> str:
            if all(pairs(vintage, row) for row in rows):
                return "yes"
            return "no" if any(all(map(len, plots_at_ends(vintage, row))) for row in rows) else "not measured twice"

        notes = {"same_plots": "Whether each of its strata has the same plots at both dates"}

        @sheet(
            "spans",
            "Each group's days with the same areas",
            labels=("strata", "from_date", "to_date"),
            notes=notes,
            links={"step": trees.steps},
        )
        def span(vintage: Vintage) -> Rows:
            every, steps = spans(vintage), vintage.rows(trees.steps)
            names = [", ".join(dict.fromkeys(steps.stratum.iloc[[rows[0] for rows in each.strata]])) for each in every]
            same = [same_plots(vintage, [rows[0] for rows in each.strata]) for each in every]
            firsts = np.array([each.strata[0][0] for each in every], int)
            rows = steps.iloc[firsts][["from_date", "to_date"]].assign(
                step=firsts,
                strata=pd.Categorical(names),
                first_day=dates_of([each.first_day for each in every]),
                last_day=dates_of([each.last_day for each in every]),
                same_plots=pd.Categorical(same),
            )
            return Rows(rows)

        @sheet(
            "span_strata",
            "The strata of each span",
            labels=("stratum", "to_date"),
            links={"span": span, "step": trees.steps},
        )
        def stratum(vintage: Vintage) -> Rows:
            found = _links([(place, steps[0]) for place, steps in members(vintage)], "span", "step")
            return Rows(found.join(vintage.rows(trees.steps)[["stratum", "to_date"]], on="step"))

        @sheet("span_tracts", "The land of each", labels=("land",), links={"of": stratum, "tract": tracts})
        def tract(vintage: Vintage) -> Rows:
            found = _links([(of, row) for of, (_, rows) in enumerate(members(vintage)) for row in rows], "of", "step")
            return Rows(found.join(vintage.rows(trees.steps)[["land", "tract"]], on="step"))

        links = {"of": stratum, "opening": plot, "closing": plot}

        @sheet("plot_pairs", "Plots measured at both dates", labels=("plot", "census"), links=links)
        def pair(vintage: Vintage) -> Rows:
            each = [(of, *ends) for of, (_, rows) in enumerate(members(vintage)) for ends in pairs(vintage, rows[0])]
            return Rows(_links(each, *links).join(vintage.rows(plot)[["plot", "census"]], on="closing"))

        return span, stratum, tract, pair


def _links(rows: list[tuple], *names: str) -> pd.DataFrame:
    return pd.DataFrame(np.array(rows, int).reshape(-1, len(names)), columns=list(names))
