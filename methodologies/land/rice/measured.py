"""The measured approach: from chamber closures to each stratum's emission factor for a season."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from methodologies import revisions
from methodologies.core import (
    Check,
    Equation,
    Expr,
    Outcome,
    Rows,
    Sheet,
    Standing,
    Vintage,
    check,
    choose,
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
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.core.window import ONE_DAY
from methodologies.land.rice.drainage import REGIMES
from methodologies.land.rice.fields import BASELINE, PROJECT, Scenario, drainage
from methodologies.subjects.chambers.flux import ANNEX, flux
from methodologies.subjects.chambers.tables import chamber_samples
from methodologies.subjects.common.uncertainty import t_value
from methodologies.subjects.paddy_fields.tables import field_seasons

p = defaults(__file__)
GROUP = ["stratum", "season"]
PLOT = [*GROUP, "plot"]
DAY = [*PLOT, "date"]
CLOSURE = [*DAY, "chamber"]
KG_PER_RAI = 0.0016  # in 1 mg/m²


@sheet(
    "groups",
    "Each stratum in each season",
    reads=(chamber_samples,),
    labels=tuple(GROUP),
    notes={"driest": "The driest regime claimed there, which the project's plots stand for"},
    parameters=(p.replicates_min, p.sampling_gap_max, p.span_share_min),
)
def groups(vintage: Vintage) -> Rows:
    harvested = vintage.dated(field_seasons)
    number, firsts = group(harvested, GROUP)
    seasons = harvested[["planting_date", "harvest_date"]].groupby(number).mean()
    _judge_sampling(vintage, firsts.assign(planted=seasons.planting_date.array, harvested=seasons.harvest_date.array))
    driest = harvested.project_water.cat.set_categories(REGIMES).cat.codes.groupby(number).max()
    driest = pd.Categorical.from_codes(driest * vintage.records.follows(revisions.DRIEST_REGIME), REGIMES)
    return Rows(firsts[[*GROUP, *SOURCE_COLUMNS]].assign(driest=driest))


@sheet(
    "group_fields",
    "The fields of each stratum and season",
    labels=("field_id", *GROUP),
    links={"group": groups, "drained": drainage},
)
def group_fields(vintage: Vintage) -> Rows:
    rows = vintage.dated(field_seasons)
    return Rows.of(field_seasons, rows.assign(group=group(rows, GROUP)[0], drained=np.arange(len(rows))))


area = equation("A", "rai", "Area of a stratum in a season", total(group_fields.area_rai, groups))


def _dryness(regime: Expr) -> Expr:
    return choose(regime, {name: place for place, name in enumerate(REGIMES)})


_is_wetter = group_fields.at("drained", _dryness(drainage.water_used)) < _dryness(groups.driest)
_wetter = equation(
    "A_wetter_field",
    "rai",
    "Area of a field that is wetter than the project's plots",
    when(_is_wetter, group_fields.area_rai, 0),
)


@check(_wetter)
def _wetter_fields_are_told(outcome: Outcome) -> None:
    rows = outcome.rows(group_fields)[outcome.value(_wetter) > 0]
    outcome.findings.add("wetter-than-the-plots", rows, show=("field_id", *GROUP))


area_wetter = equation(
    "A_wetter",
    "rai",
    "Area that takes the baseline's factor",
    total(_wetter, groups),
    without=0,
    checks=(_wetter_fields_are_told,),
)
season_days = group_fields.harvest_date - group_fields.planting_date


def _samples(vintage: Vintage, within: pd.DataFrame) -> pd.DataFrame:
    rows = vintage.records[chamber_samples]
    return rows[locate(rows, within, GROUP) >= 0]


@dataclass
class Chambers:
    """One scenario's plots, sampling days, closures and samples."""

    scenario: Scenario
    baseline: "Chambers | None" = None  # whose flux fills the days that a project's plot misses

    def __post_init__(self) -> None:
        self._seasons: dict[str, Equation] = {}
        self.plots = self._level("plots", "Replicate plots", PLOT, groups, GROUP)
        self.days = self._level("days", "Each plot's sampling days", DAY, self.plots, PLOT)
        self.closures = self._level("closures", "Closures of a chamber", CLOSURE, self.days, DAY)
        self.samples = self._level("samples", "Gas samples", [*CLOSURE, "minutes"], self.closures, CLOSURE)

    def season(self, gas: str) -> Equation:
        """Of each plot, from its first sampling to its last."""
        if gas not in self._seasons:
            name = gas + self.scenario.suffix
            rate, fit = flux(gas, self.samples, self.closures, self.scenario.suffix)
            daily = equation(f"F_day_{name}", "mg/m²/h", "A plot's flux on a day", mean(rate, self.days))
            self._seasons[gas] = equation(
                f"E_{name}",
                "kg/rai",
                "A plot's season, by trapezoids",
                total(daily * 24 * self.days.weight_days, self.plots) * KG_PER_RAI,
                section=ANNEX,
                standing=Standing.RECONSTRUCTED,
                checks=(self._fit_warning(gas, fit),),
            )
        return self._seasons[gas]

    def factor(self, gas: str) -> tuple[Equation, Equation]:
        """Each group's mean over its plots, and the half-width of that mean."""
        name, of_plot = gas + self.scenario.suffix, self.season(gas)
        if self.baseline:
            of_plot = equation(
                f"E_filled_{name}", "kg/rai", "A plot's season, filled", of_plot + self._fill(gas, self.baseline)
            )
        n = count(of_plot, groups)
        h = t_value(n - 1) * stdev(of_plot, groups) / sqrt(n)
        return (
            equation(f"EF_mean_{name}", "kg/rai", "Mean of the plots", mean(of_plot, groups)),
            equation(f"h_{name}", "kg/rai", "Half-width of the mean", h, section="8"),
        )

    def _fill(self, gas: str, baseline: "Chambers") -> Equation:
        daily = baseline.season(gas) / total(baseline.days.weight_days, baseline.plots)
        rate = equation(f"F_mean_{gas}_BL", "kg/rai/day", "The baseline plots' mean flux", mean(daily, groups))
        missed = self.plots.days_missed
        meaning = "Days that a project plot misses, at the baseline's flux"
        return equation(f"fill_{gas}", "kg/rai", meaning, if_any(missed, missed * rate), without=0)

    def _level(self, name: str, meaning: str, key: list[str], parent: Sheet, parent_key: list[str]) -> Sheet:
        notes = {}
        if key == DAY:
            notes["weight_days"] = "Half the days since the sampling before, plus half of those to the next"
        if fills := key == PLOT and self.baseline:
            notes["days_missed"] = "Days that the baseline's plots cover, and this one does not"

        @sheet(
            name + self.scenario.suffix,
            f"{meaning}, {self.scenario.name}",
            labels=("plot", *(column for column in key if column != "plot")),
            links={"of": parent},
            notes=notes,
        )
        def prepare(vintage: Vintage) -> Rows:
            rows = _samples(vintage, vintage.rows(groups))
            rows = group(rows[rows.scenario == self.scenario.name], key)[1]
            rows = rows.assign(of=locate(rows, vintage.rows(parent), parent_key))
            if key == DAY:
                dates = rows.date.groupby(rows.of)
                around = dates.shift(-1).fillna(rows.date) - dates.shift(1).fillna(rows.date)
                rows = rows.assign(weight_days=around / ONE_DAY / 2)
            if fills:
                rows = rows.assign(days_missed=_days_missed(vintage, rows))
            # Every level keeps its first sample's place, for messages; only the samples cite theirs.
            return Rows.of(chamber_samples, rows) if "minutes" in key else Rows(rows)

        return prepare

    def _fit_warning(self, gas: str, fit: Equation) -> Check:
        def judge(outcome: Outcome) -> None:
            samples, closures = outcome.rows(self.samples), outcome.rows(self.closures)
            outcome.findings.add(
                "gas-not-measured", samples[samples[f"{gas.lower()}_ppm"].isna()], column=f"{gas.lower()}_ppm", gas=gas
            )
            R2, least = outcome.value(fit), outcome.value(p.R2_low)
            outcome.findings.add(
                "low-fit",
                closures.assign(R2=np.round(R2, 2))[least > R2],
                show=("plot", "date", "R2"),
                scenario=self.scenario.name,
                least=least,
                gas=gas,
            )

        return Check(judge, (fit, p.R2_low))


chambers = {BASELINE: (_baseline := Chambers(BASELINE)), PROJECT: Chambers(PROJECT, _baseline)}


def _days_missed(vintage: Vintage, plots: pd.DataFrame) -> np.ndarray:
    def sampled(scenario: Scenario, key: list[str]) -> tuple[np.ndarray, np.ndarray]:
        """For each of the plots, the first and last day on which that scenario was sampled there."""
        own = samples[samples.scenario == scenario.name]
        number, firsts = group(own, key)
        days = own.date.groupby(number).agg(["min", "max"]).iloc[locate(plots, firsts, key)]
        return days["min"].to_numpy(), days["max"].to_numpy()

    samples = _samples(vintage, vintage.rows(groups))
    (opens, closes), (first, last) = sampled(BASELINE, GROUP), sampled(PROJECT, PLOT)
    covered = np.maximum((np.minimum(last, closes) - np.maximum(first, opens)) / ONE_DAY, 0)
    return ((closes - opens) / ONE_DAY - covered) * vintage.records.follows(revisions.UNSAMPLED_DAYS)


def _judge_sampling(vintage: Vintage, seasons: pd.DataFrame) -> None:
    findings, most_days = vintage.findings, vintage.value(p.sampling_gap_max)
    key = ["scenario", *PLOT]
    days = group(_samples(vintage, seasons), [*key, "date"])[1]
    number, plots = group(days, key)
    of = locate(plots, seasons, GROUP)
    plots = plots.assign(of=of, last=days.date.groupby(number).max().array)
    plots = plots.assign(span=(plots["last"] - plots.date) / ONE_DAY)
    fewest = vintage.value(p.replicates_min)
    for scenario in (BASELINE, PROJECT):
        found = np.bincount(of[plots.scenario == scenario.name], minlength=len(seasons))
        findings.add(
            "too-few-replicates",
            seasons.assign(plots=found)[found < fewest],
            show=(*GROUP, "plots"),
            fewest=fewest,
            scenario=scenario.name,
        )
    findings.add("one-sampling", plots[plots.span == 0], show=key)
    longest = plots.span.where(plots.scenario == "baseline").groupby(of).transform("max")
    share = vintage.value(p.span_share_min)
    findings.add(
        "project-sampling-short",
        plots.assign(baseline_span=longest)[(plots.scenario == "project") & (plots.span < (share * longest).round(9))],
        show=(*PLOT, "span", "baseline_span"),
        share=share,
    )
    since = days.date.groupby(number).diff() / ONE_DAY
    findings.add(
        "sampling-gap",
        days.assign(days_since=since)[since > most_days],
        show=("plot", "date", "days_since"),
        days=most_days,
    )
    planted, harvested = seasons.planted.to_numpy()[of], seasons.harvested.to_numpy()[of]
    unsampled = np.maximum(plots.date - planted, harvested - plots["last"]) / ONE_DAY
    beyond = np.maximum(planted - plots.date, plots["last"] - harvested) / ONE_DAY
    for rule, days_off in (("sampling-misses-ends", unsampled), ("sampling-outside-season", beyond)):
        off = plots[days_off > most_days]
        findings.add(rule, off, show=("plot", "season", "date", "last"), days=most_days)
