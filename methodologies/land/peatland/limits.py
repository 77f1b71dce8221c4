"""The limits that the land sets to peat events."""

import pandas as pd

from methodologies.core import Vintage
from methodologies.land.peatland.depletion import deepest_overlap, drained_at_once
from methodologies.land.peatland.events import every_event, require
from methodologies.messages.rules import threshold
from methodologies.subjects.peat.tables import burns

_ROUNDING = 1 + 1e-9


def events_fit_the_land(vintage: Vintage) -> None:
    def refuse(rows: pd.DataFrame, key: str, *show: str) -> None:
        vintage.findings.add(key, rows, show=("stratum", *show))

    def past(rows: pd.DataFrame, amounts: pd.Series, limits: pd.Series) -> pd.DataFrame:
        """The rows from which a stratum's running sum is over its limit."""
        running = amounts.groupby(rows.origin).cumsum()
        return rows.assign(running_sum=running, limit=limits)[running > limits * _ROUNDING]

    events = every_event(vintage).sort_values("date", kind="stable")
    inside = events[events.scenario != "leakage"]
    refuse(
        inside[inside.area_rai > inside.stratum_area_rai * _ROUNDING],
        "more-than-the-land/area",
        "area_rai",
    )
    deep = inside[inside.burn_depth_m > inside.stratum_peat_depth_m * _ROUNDING]
    refuse(deep, "more-than-the-land/depth", "burn_depth_m")

    burnt = events[(events.scenario == "baseline") & burns(events)]
    over = past(burnt, burnt.area_rai * burnt.fraction_burnt, burnt.stratum_area_rai)
    refuse(over, "more-than-the-land/burnt", "running_sum", "limit")
    density = burnt.biomass_tc_per_rai.fillna(burnt.stratum_biomass_tc_per_rai)
    stands = burnt.stratum_area_rai * burnt.stratum_biomass_tc_per_rai
    beyond = burnt.index.isin(
        past(burnt, burnt.area_rai * burnt.fraction_burnt * density, stands).index.difference(over.index)
    )
    beyond |= density > threshold("more-than-stands/peat", "times") * burnt.stratum_biomass_tc_per_rai
    refuse(burnt[beyond], "more-than-stands/peat", "biomass_tc_per_rai", "stratum_biomass_tc_per_rai")
    peat = burnt[burnt.burn_depth_m > 0]
    require(vintage.findings, peat[peat.stratum_peat_depth_m.isna()], "peat_depth_m")
    over = past(peat, peat.burn_depth_m * peat.area_rai, peat.stratum_peat_depth_m * peat.stratum_area_rai)
    refuse(over, "more-than-the-land/peat", "running_sum", "limit")

    for _, own in peat.groupby("origin"):
        together = own.loc[deepest_overlap(own, own.stratum_area_rai.iloc[0])]
        if len(together) > 1 and together.burn_depth_m.sum() > own.stratum_peat_depth_m.iloc[0] * _ROUNDING:
            refuse(together, "burnt-below-the-peat", "area_rai", "burn_depth_m")

    baseline = events[events.scenario == "baseline"]
    refuse(baseline[baseline.is_new & (baseline.area_rai > 0)], "baseline-of-new-stratum", "date", "event")
    for _, drained in baseline[baseline.event == "drainage"].groupby("origin"):
        drained = drained.assign(drained_rai=drained_at_once(drained))
        over = drained[drained.drained_rai > drained.stratum_area_rai * _ROUNDING]
        refuse(over, "more-than-the-land/drained", "date", "drained_rai")
