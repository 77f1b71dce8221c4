"""From stems to plots to strata: the carbon that sample plots show at each census, and how precisely."""

from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from methodologies.blocks.allometry import HEIGHT_MIN, NOTES, masses, shaped
from methodologies.blocks.gases import CO2_PER_C
from methodologies.blocks.series import land
from methodologies.blocks.uncertainty import t_value
from methodologies.core import (
    Check,
    Equation,
    Expr,
    Outcome,
    Rows,
    Sheet,
    Vintage,
    count,
    defaults,
    equation,
    if_any,
    mean,
    sheet,
    sqrt,
    stdev,
    total,
    when,
)
from methodologies.core.keys import group, locate
from methodologies.core.methodology import PowerLaw
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.core.units import M2_PER_RAI
from methodologies.findings import cell_text
from methodologies.language import phrase
from methodologies.plausibility.balance import balance
from methodologies.tables.forest import plots, trees

p = defaults(__file__)
_STAND = ["census", "stratum"]


class Stands:
    """A stand is a stratum at a census. A plot without trees counts, as zero."""

    def __init__(
        self,
        dates: Sheet,
        censuses: Callable[[Vintage], np.ndarray],
        own: Mapping[str, PowerLaw],
        roots: bool,
        mean_of_plots: bool,
    ) -> None:
        self.dates = dates
        self.stand, self.plot, self.stem = stand, plot, stem = _sheets(dates, censuses, own)
        mass = masses(stem, own)
        dry = mass.AGB + mass.BGB if roots else mass.AGB
        CO2 = equation("CO2_stem", "tCO2e", "Carbon in a stem", dry * mass.CF * CO2_PER_C * 1e-3)
        self.rai = plot.area_m2 / M2_PER_RAI
        self.of_plot, self.density = {}, {}
        for pool, member in (("tree", mass.is_tree), ("sapling", mass.is_sapling)):
            carbon = total(if_any(member, CO2), plot)
            of_plot = equation(f"c_plot_{pool}", "tCO2e/rai", "Density in a plot", carbon / self.rai)
            weighted = total(of_plot * self.rai, stand) / total(self.rai, stand)
            density = mean(of_plot, stand) if mean_of_plots else weighted
            self.of_plot[pool] = of_plot
            self.density[pool] = equation(f"c_{pool}", "tCO2e/rai", "Density in a stratum", density)
        self.n = equation("n_plots", "", "Plots in a stratum", count(plot.area_m2, stand))
        self.s = equation("s", "tCO2e/rai", "Standard deviation of the plots", stdev(self.of_plot["tree"], stand))
        strata_sampled = count(self.n, dates)
        error = sqrt(total(land.area_rai**2 * self.s**2 / self.n, dates))
        self.half_width = equation(
            "h_plots",
            "tCO2e",
            "Half-width of the trees measured in plots",
            if_any(strata_sampled, t_value(total(self.n, dates) - strata_sampled) * error),
        )
        self.checks = (
            self._sampling_check(),
            balance(land.area_rai, total(self.rai, stand), "stratum-beyond-its-plots"),
        )

    def stock(self, pool: str) -> Expr:
        return total(land.area_rai * self.density[pool], self.dates)

    def _sampling_check(self) -> Check:
        sampled = equation("sampled", "", "Share of the stratum in plots", total(self.rai, self.stand) / land.area_rai)
        large = equation("n_large", "", "Large plots", total(when(self.rai >= p.plot_size_min, 1, 0), self.stand))
        CV = equation(
            "CV",
            "",
            "Coefficient of variation",
            if_any(self.s, self.s / mean(self.of_plot["tree"], self.stand)),
        )
        precision: Equation = equation(
            "precision",
            "",
            "Precision at 90% confidence",
            if_any(self.half_width, self.half_width / self.stock("tree")),
        )
        limits = (p.sampled_min, p.plots_min, p.CV_max, p.precision_max)

        def judge(outcome: Outcome) -> None:
            value, stands = outcome.value, outcome.rows(self.stand)
            by_area = np.round(value(sampled), 9) >= value(p.sampled_min)
            by_spread = (value(large) >= value(p.plots_min)) & (np.round(value(CV), 9) <= value(p.CV_max))
            for on in np.unique(stands.on):
                own, reached = (stands.on == on).to_numpy(), value(precision)[on]
                if not (by_area[own].all() or by_spread[own].all() or round(reached, 9) <= value(p.precision_max)):
                    told = phrase("unknown") if np.isnan(reached) else f"{reached:.1%}"
                    outcome.findings.add(
                        "too-few-plots",
                        census=cell_text(stands.census[own].iloc[0]),
                        sampled=value(sampled)[own].min(),
                        precision=told,
                    )

        return Check(judge, (sampled, large, CV, precision, *limits))


def _sheets(
    dates: Sheet, censuses: Callable[[Vintage], np.ndarray], own: Mapping[str, PowerLaw]
) -> tuple[Sheet, Sheet, Sheet]:
    def measured(vintage: Vintage) -> pd.DataFrame:
        rows = vintage.records[plots]
        return rows[rows.census.isin(censuses(vintage))]

    @sheet("stands", "Each stratum at each census", labels=("stratum", "census"), links={"on": dates, "of": land})
    def stand(vintage: Vintage) -> Rows:
        rows = group(measured(vintage), _STAND)[1][[*_STAND, *SOURCE_COLUMNS]]
        on = vintage.rows(dates).date.searchsorted(rows.census)
        return Rows(rows.assign(on=on, of=locate(rows, vintage.rows(land), ["stratum"])))

    @sheet("sample_plots", "Sample plots", reads=(plots,), labels=("plot", "census"), links={"stand": stand})
    def plot(vintage: Vintage) -> Rows:
        rows = measured(vintage)
        return Rows.of(plots, rows.assign(stand=group(rows, _STAND)[0]))

    @sheet(
        "stems",
        "Stems measured",
        reads=(trees,),
        labels=("plot", "census", "tag"),
        links={"in_plot": plot},
        notes=NOTES,
        parameters=(HEIGHT_MIN,),
    )
    def stem(vintage: Vintage) -> Rows:
        in_vintage, rows = vintage.rows(plot), vintage.records[trees]
        place = measured(vintage).index.get_indexer(vintage.records.parents(trees, plots))
        rows = rows.assign(in_plot=place)[place >= 0]
        bare = in_vintage[~in_vintage.stand.isin(in_vintage.stand.iloc[np.unique(rows.in_plot)])]
        vintage.findings.add("stratum-without-trees", bare.drop_duplicates("stand"), show=("census", "stratum"))
        return Rows.of(trees, shaped(rows, own, vintage.value(HEIGHT_MIN), vintage.findings))

    return stand, plot, stem
