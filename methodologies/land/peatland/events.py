"""Bookkeeping for peatland: each scenario's events in a vintage."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies import revisions
from methodologies.core import Records, Rows, Sheet, Vintage, sheet
from methodologies.core.keys import locate
from methodologies.core.window import ONE_DAY
from methodologies.land.peatland.depletion import deepest_overlap, drained_at_once, drained_before
from methodologies.messages.findings import Findings
from methodologies.subjects.growth.forfeited_land import unsurveyed
from methodologies.subjects.parcels.land_history import land_history
from methodologies.subjects.parcels.tables import strata
from methodologies.subjects.parcels.tracts import between, days_held, tracts
from methodologies.subjects.peat.tables import burns, peat_events


class Case(NamedTuple):
    """`forfeited` is the baseline of land that leaves unsurveyed, from its first day."""

    scenario: str
    suffix: str
    name: str
    forfeited: bool = False


BASELINE, FORFEITED = (
    Case("baseline", "_BL", "baseline"),
    Case("baseline", "_left", "land that leaves unsurveyed", True),
)
PROJECT, LEAKAGE = Case("project", "_PJ", "project"), Case("leakage", "_LK", "leakage")
_LABELS = ("stratum", "date", "event")


def _with_strata(records: Records) -> pd.DataFrame:
    """Every event, with the position and the values of its stratum."""
    of, history = records.parents(peat_events, strata), land_history(records)
    own = records[strata].iloc[of]
    columns = {f"stratum_{c}": own[c].to_numpy() for c in ("peat_depth_m", "bulk_density_g_cm3", "biomass_tc_per_rai")}
    areas = np.array([history.largest_area(name) for name in own.stratum], float)
    return records[peat_events].assign(
        origin=of, joined=own.joined.to_numpy(), is_new=own.area_rai.to_numpy() == 0, stratum_area_rai=areas, **columns
    )


def every_event(vintage: Vintage) -> pd.DataFrame:
    return vintage.records.derived(_with_strata)


@sheet("land", "The strata that events name", reads=(strata,), labels=("stratum",))
def land(vintage: Vintage) -> Rows:
    events = every_event(vintage)
    return Rows.of(strata, vintage.records[strata].iloc[np.unique(events.origin[events.date < vintage.window.closes])])


def _counted(vintage: Vintage, case: Case, drainage: bool) -> pd.DataFrame:
    """The events with their days that count. A baseline's event has a row for each tract of its stratum."""
    rows, window = every_event(vintage), vintage.window
    rows = rows[(rows.scenario == case.scenario) & ((rows.event == "drainage") == drainage)]
    if case.scenario == "baseline":
        days = days_held(vintage, of_leavers=unsurveyed(vintage) if case.forfeited else None)
        rows = rows.reset_index().merge(days, on="origin").set_index("index")
    else:
        rows = rows.assign(first_day=window.opens, last_day=window.closes - ONE_DAY, days_in_year=window.days_in_year)
        rows = between(rows, rows.joined.to_numpy()) if case is PROJECT else rows
    rows = between(rows, rows.date.to_numpy(), (rows.end_date if drainage else rows.date).to_numpy())
    return rows.assign(of=locate(rows, vintage.rows(land), ["stratum"]))


def _links(case: Case) -> dict[str, Sheet]:
    return {"of": land, "tract": tracts} if case.scenario == "baseline" else {"of": land}


def losses(case: Case) -> Sheet:
    meaning = f"Fire, clearing and logging: {case.name}"

    @sheet(f"losses{case.suffix}", meaning, reads=(peat_events,), labels=_LABELS, links=_links(case))
    def prepare(vintage: Vintage) -> Rows:
        rows = _counted(vintage, case, drainage=False)
        no_carbon = rows.biomass_tc_per_rai.isna() & rows.stratum_biomass_tc_per_rai.isna()
        require(vintage.findings, rows[no_carbon], "biomass_tc_per_rai")
        peat_fires = rows[burns(rows) & (rows.burn_depth_m > 0)]
        require(vintage.findings, peat_fires[peat_fires.stratum_bulk_density_g_cm3.isna()], "bulk_density_g_cm3")
        return Rows.of(peat_events, rows)

    return prepare


def drains(case: Case) -> Sheet:
    notes = {"first_day": "The drainage's first day that counts", "last_day": "Its last day that counts"}
    if case.scenario == "baseline":
        notes["burnt_m"] = "What the baseline's burns take of the drained land's peat, whatever their dates"
        notes["days_before"] = "The days for which the same land was drained before"

    @sheet(f"drains{case.suffix}", f"Drainage: {case.name}", labels=_LABELS, links=_links(case), notes=notes)
    def prepare(vintage: Vintage) -> Rows:
        rows, events = _counted(vintage, case, drainage=True), every_event(vintage)
        if case.scenario != "baseline":
            return Rows.of(peat_events, rows)
        require(vintage.findings, rows[rows.stratum_peat_depth_m.isna()], "peat_depth_m")
        found = [vintage.records.derived(_depletion)[row] for row in rows.index]
        days = (events.end_date - events.date) / ONE_DAY + 1
        rows = rows.assign(
            burnt_m=np.array([events.burn_depth_m[burnt].sum() for burnt, _ in found], float),
            days_before=np.array([days[before].sum() for _, before in found], float),
        )
        cited = [(event, row) for row, (burnt, before) in enumerate(found) for event in (*burnt, *before)]
        return Rows.of(peat_events, rows).citing(peat_events, [event for event, _ in cited], [row for _, row in cited])

    return prepare


def _depletion(records: Records) -> dict[int, tuple[list[int], list[int]]]:
    """For each baseline drainage, the burns and the earlier drainages that take from its peat.

    No record says where in a stratum a burn lies, so it is taken to lie on the drained land.
    """
    events = records.derived(_with_strata)
    found: dict[int, tuple[list[int], list[int]]] = {}
    for _, own in events[events.scenario == "baseline"].groupby("origin"):
        drained, burnt = own[own.event == "drainage"], own[burns(own) & (own.burn_depth_m > 0)]
        if not records.follows(revisions.PEAT_BURNS_ADD_UP):
            deepest = (burnt.burn_depth_m[burnt.date <= day].nlargest(1).index for day in drained.date)
            found |= {row: (list(burn), []) for row, burn in zip(drained.index, deepest, strict=True)}
        elif len(drained):
            together = deepest_overlap(burnt, drained_at_once(drained).max())
            found |= {row: (together, before) for row, before in drained_before(drained).items()}
    return found


def require(findings: Findings, rows: pd.DataFrame, column: str) -> None:
    findings.add("stratum-value-missing", rows, show=_LABELS, name=column)
