"""From stems to plots to strata: the carbon that sample plots show at each survey, and how precisely."""

from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from methodologies.checks.balance import balance
from methodologies.core import (
    Check,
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
    stated_or,
    stdev,
    total,
    when,
)
from methodologies.core.keys import locate
from methodologies.core.methodology import PowerLaw
from methodologies.core.units import M2_PER_RAI
from methodologies.messages.findings import cell_text
from methodologies.messages.language import phrase
from methodologies.subjects.common.gases import CO2_PER_C
from methodologies.subjects.common.uncertainty import t_value
from methodologies.subjects.parcels.surveys import surveyed
from methodologies.subjects.trees.allometry import HEIGHT_MIN, NOTES, masses, shaped
from methodologies.subjects.trees.tables import plots, trees

p = defaults(__file__)
STAND = ["stratum", "date"]


class SamplePlots:
    """The plots of those stands that `needed` gives. A plot without trees counts, as zero."""

    def __init__(
        self,
        stand: Sheet,
        needed: Callable[[Vintage], pd.DataFrame],
        own: Mapping[str, PowerLaw],
        roots: bool,
        mean_of_plots: bool,
    ) -> None:
        self.stand, self.census = stand, stand.links["on"]
        self.plot, stem = plot, _ = _sheets(stand, needed, own)
        mass = masses(stem, own)
        dry = mass.AGB + mass.BGB if roots else mass.AGB
        CO2 = equation("CO2_stem", "tCO2e", "Carbon in a stem", dry * mass.CF * CO2_PER_C * 1e-3)
        self.rai = plot.area_m2 / M2_PER_RAI
        subplot = stated_or(plot.sapling_area_m2, plot.area_m2) / M2_PER_RAI
        self.n = equation("n_plots", "", "Plots in a stratum", count(plot.area_m2, stand))
        self.of_plot, self.density = {}, {}
        for pool, member, rai in (("tree", mass.is_tree, self.rai), ("sapling", mass.is_sapling, subplot)):
            carbon = total(if_any(member, CO2), plot)
            self.of_plot[pool] = of_plot = equation(f"c_plot_{pool}", "tCO2e/rai", "Density in a plot", carbon / rai)
            weighted = total(of_plot * rai, stand) / total(rai, stand)
            self.density[pool] = if_any(self.n, mean(of_plot, stand) if mean_of_plots else weighted)
        spread = if_any(self.n, stdev(self.of_plot["tree"], stand))
        self.s = equation("s", "tCO2e/rai", "Standard deviation of the plots", spread)
        self.error = equation("SE", "tCO2e/rai", "Standard error of their mean", if_any(self.n, self.s / sqrt(self.n)))
        self.freedom = if_any(self.n, self.n - 1)
        self.checks = (
            self._sampling_check(),
            balance(if_any(self.n, stand.area_rai), total(self.rai, stand), "stratum-beyond-its-plots"),
        )

    def _sampling_check(self) -> Check:
        stand, census, share = self.stand, self.census, total(self.rai, self.stand) / self.stand.area_rai
        sampled = equation("sampled", "", "Share of the stratum in plots", share)
        large = equation("n_large", "", "Large plots", total(when(self.rai >= p.plot_size_min, 1, 0), stand))
        CV = equation("CV", "", "Coefficient of variation", if_any(self.s, self.s / mean(self.of_plot["tree"], stand)))
        error = sqrt(total((stand.area_rai * self.error) ** 2, census))
        half_width = equation(
            "h_plots",
            "tCO2e",
            "Half-width of the trees measured in plots",
            if_any(total(self.n, census), t_value(total(self.freedom, census)) * error),
        )
        stock = total(stand.area_rai * self.density["tree"], census)
        precision = equation("precision", "", "Precision at 90% confidence", if_any(half_width, half_width / stock))
        limits = (p.sampled_min, p.plots_min, p.CV_max, p.precision_max)

        def judge(outcome: Outcome) -> None:
            value, on = outcome.value, np.where(outcome.value(self.n) > 0, outcome.rows(stand).on, -1)
            by_area = np.round(value(sampled), 9) >= value(p.sampled_min)
            by_spread = (value(large) >= value(p.plots_min)) & (np.round(value(CV), 9) <= value(p.CV_max))
            for row in np.unique(on[on >= 0]):
                own, reached = on == row, value(precision)[row]
                if not (by_area[own].all() or by_spread[own].all() or round(reached, 9) <= value(p.precision_max)):
                    told = phrase("unknown") if np.isnan(reached) else f"{reached:.1%}"
                    outcome.findings.add(
                        "too-few-plots",
                        census=cell_text(outcome.rows(census).date.iloc[row]),
                        sampled=value(sampled)[own].min(),
                        precision=told,
                    )

        return Check(judge, (sampled, large, CV, precision, *limits))


def _sheets(
    stand: Sheet, needed: Callable[[Vintage], pd.DataFrame], own: Mapping[str, PowerLaw]
) -> tuple[Sheet, Sheet]:
    def measured(vintage: Vintage) -> pd.DataFrame:
        rows = surveyed(vintage.records, plots)
        return vintage.once("plots", lambda: rows[locate(rows, needed(vintage), STAND) >= 0])

    @sheet("sample_plots", "Sample plots", reads=(plots,), labels=("plot", "census"), links={"stand": stand})
    def plot(vintage: Vintage) -> Rows:
        rows = measured(vintage)
        return Rows.of(plots, rows.assign(stand=locate(rows, vintage.rows(stand), STAND)))

    @sheet(
        "stems",
        "Stems measured",
        reads=(trees,),
        labels=("plot", "census", "tag", "stem"),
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

    return plot, stem
