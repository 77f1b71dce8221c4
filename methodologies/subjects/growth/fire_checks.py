"""A large fire must show in the stocks: plots that it spared would stand for the land that burnt."""

import numpy as np

from methodologies.core import Check, Outcome
from methodologies.core.days import day_numbers
from methodologies.messages.rules import threshold
from methodologies.subjects.carbon_pools.pool import Pool
from methodologies.subjects.fires.tables import burning
from methodologies.subjects.parcels.land_history import land_history
from methodologies.subjects.parcels.tables import strata
from methodologies.subjects.parcels.tracts import A


def fires_show_in_stocks(trees: Pool) -> Check:
    def judge(outcome: Outcome) -> None:
        if burning.name not in outcome.records.tables:
            return
        fires, history, steps = outcome.records[burning], land_history(outcome.records), outcome.rows(trees.steps)
        fires = fires[outcome.window.holds(fires.date)]
        opens, closes = day_numbers(steps.from_date), day_numbers(steps.to_date)
        fallen = np.where(outcome.value(trees.dc) < 0, outcome.value(A)[steps.tract], 0)
        listed = outcome.records[strata]

        def is_unseen(day: float, area: float, stratum: object) -> bool:
            """Land whose stock falls, or that changes stratum, accounts for no more than its own area."""
            own = listed.stratum == stratum if isinstance(stratum, str) else listed.stratum.notna()
            names = list(listed.stratum[own & ~(day_numbers(listed.joined) > day)])
            land = max(sum(history.area_after(name, each) for name in names) for each in (day - 1, day))
            across = steps.stratum.isin(names).to_numpy() & (opens < day) & (day <= closes)
            soon = max([day + threshold("fire-leaves-no-trace", "days"), *closes[across]])
            changes = {change for name in names for change in history.changes_of(name) if day - 1 <= change.day <= soon}
            shown = fallen[across].sum() + sum(change.area for change in changes)
            return bool(names) and area - shown > threshold("fire-leaves-no-trace", "share") * land

        unseen = map(is_unseen, day_numbers(fires.date), fires.area_rai, fires.stratum)
        outcome.findings.add(
            "fire-leaves-no-trace", fires[np.fromiter(unseen, bool)], show=("date", "stratum", "area_rai")
        )

    return Check(judge, (trees.dc,))
