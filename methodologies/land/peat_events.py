"""Bookkeeping for peatland: each scenario's events in a vintage, and the limits that the land sets them."""

import numpy as np
import pandas as pd

from methodologies.blocks.series import land
from methodologies.core import Rows, Sheet, Vintage, sheet
from methodologies.core.window import ONE_DAY
from methodologies.findings import Findings
from methodologies.rules import threshold
from methodologies.tables.land import burns, peat_events, strata

SUFFIXES = {"baseline": "_BL", "project": "_PJ", "leakage": "_LK"}
_LABELS = ("stratum", "date", "event")
_ROUNDING = 1 + 1e-9


def _events(vintage: Vintage) -> pd.DataFrame:
    """Every event, with the position and the values of its stratum."""
    of = vintage.records.parents(peat_events, strata)
    own = vintage.records[strata].iloc[of]
    columns = ("area_rai", "peat_depth_m", "bulk_density_g_cm3", "biomass_tc_per_rai")
    return vintage.records[peat_events].assign(of=of, **{f"stratum_{c}": own[c].to_numpy() for c in columns})


def losses(scenario: str) -> Sheet:
    meaning = f"Fire, clearing and logging: {scenario}"

    @sheet(f"losses{SUFFIXES[scenario]}", meaning, reads=(peat_events,), labels=_LABELS, links={"of": land})
    def prepare(vintage: Vintage) -> Rows:
        rows = _events(vintage)
        rows = rows[(rows.scenario == scenario) & (rows.event != "drainage") & vintage.window.holds(rows.date)]
        no_carbon = rows.biomass_tc_per_rai.isna() & rows.stratum_biomass_tc_per_rai.isna()
        _require(vintage.findings, rows[no_carbon], "biomass_tc_per_rai")
        peat_fires = rows[burns(rows) & (rows.burn_depth_m > 0)]
        _require(vintage.findings, peat_fires[peat_fires.stratum_bulk_density_g_cm3.isna()], "bulk_density_g_cm3")
        return Rows.of(peat_events, rows)

    return prepare


def drains(scenario: str) -> Sheet:
    notes = {
        "first_day": "The drainage's first day in the vintage",
        "last_day": "Its last day in the vintage",
    }
    if scenario == "baseline":
        notes["burnt_m"] = "The deepest baseline burn in the stratum up to the drainage's date"

    @sheet(
        f"drains{SUFFIXES[scenario]}",
        f"Drainage: {scenario}",
        labels=_LABELS,
        links={"of": land},
        notes=notes,
    )
    def prepare(vintage: Vintage) -> Rows:
        events, window = _events(vintage), vintage.window
        rows = events[(events.scenario == scenario) & (events.event == "drainage")]
        rows = rows[window.days_within(rows.date, rows.end_date) > 0]
        rows = rows.assign(
            first_day=np.maximum(rows.date.to_numpy(), window.opens),
            last_day=np.fmin(rows.end_date.to_numpy(), window.closes - ONE_DAY),
            days_in_year=window.days_in_year,
        )
        if scenario != "baseline":
            return Rows.of(peat_events, rows)
        _require(vintage.findings, rows[rows.stratum_peat_depth_m.isna()], "peat_depth_m")
        deepest = [_deepest_burn(events, row.of, row.date) for row in rows.itertuples()]
        burnt_m = np.array([0.0 if burn is None else events.burn_depth_m[burn] for burn in deepest])
        cited = [(burn, row) for row, burn in enumerate(deepest) if burn is not None]
        prepared = Rows.of(peat_events, rows.assign(burnt_m=burnt_m))
        return prepared.citing(peat_events, [burn for burn, _ in cited], [row for _, row in cited])

    return prepare


def _deepest_burn(events: pd.DataFrame, stratum: int, until: pd.Timestamp) -> int | None:
    before = (events.scenario == "baseline") & (events.of == stratum) & (events.date <= until)
    depths = events.burn_depth_m[before & burns(events)].dropna()
    return None if depths.empty else int(depths.idxmax())


def _require(findings: Findings, rows: pd.DataFrame, column: str) -> None:
    findings.add("stratum-value-missing", rows, show=_LABELS, name=column)


def events_fit_the_land(vintage: Vintage) -> None:
    def refuse(rows: pd.DataFrame, key: str, *show: str) -> None:
        vintage.findings.add(key, rows, show=("stratum", *show))

    def past(rows: pd.DataFrame, amounts: pd.Series, limits: pd.Series) -> pd.DataFrame:
        """The rows from which a stratum's running sum is over its limit."""
        running = amounts.groupby(rows.of).cumsum()
        return rows.assign(running_sum=running, limit=limits)[running > limits * _ROUNDING]

    events = _events(vintage).sort_values("date", kind="stable")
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
    _require(vintage.findings, peat[peat.stratum_peat_depth_m.isna()], "peat_depth_m")
    over = past(peat, peat.burn_depth_m * peat.area_rai, peat.stratum_peat_depth_m * peat.stratum_area_rai)
    refuse(over, "more-than-the-land/peat", "running_sum", "limit")

    drained = events[(events.scenario == "baseline") & (events.event == "drainage")]
    at_once = np.array([
        drained.area_rai[(drained.of == row.of) & (drained.date <= row.date) & ~(drained.end_date < row.date)].sum()
        for row in drained.itertuples()
    ])  # fmt: skip
    over = drained.assign(drained_rai=at_once)[at_once > drained.stratum_area_rai * _ROUNDING]
    refuse(over, "more-than-the-land/drained", "date", "drained_rai")
