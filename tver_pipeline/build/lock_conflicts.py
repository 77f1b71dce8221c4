"""Finds the other projects that have locked a build's days, under its registration or with its earning rows."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pandas as pd

from methodologies.messages.findings import PLACES_SHOWN, Finding, Place, finding
from tver_pipeline.build.earning_months import earning_months
from tver_pipeline.build.locks import registrations
from tver_pipeline.ledger.earning_rows import matches
from tver_pipeline.warehouse.identity import recorded_inheritance
from tver_pipeline.warehouse.periods import Build, locked_periods
from tver_pipeline.warehouse.store import Warehouse


class LockConflict(NamedTuple):
    build: Build
    holder: Build
    why: Finding
    shares_days: bool = True


def holders_of(warehouse: Warehouse, builds: Sequence[Build]) -> Iterator[LockConflict]:
    """Of unlocked builds. A lock that their project inherits is in its ledger, and is told there."""
    locked = [period.require() for name in warehouse.project_ids() for period in locked_periods(warehouse, name)]
    numbers = {build: registrations(build) for build in (*builds, *locked)} if locked else {}
    rivals = set()
    for build in builds if locked else ():
        own = {build.period.project, *recorded_inheritance(warehouse, build.period.project)}
        for holder in (each for each in locked if each.period.project not in own):
            overlaps = holder.window.overlap(build.window) is not None
            if same := numbers[build].keys() & numbers[holder].keys():
                about = {"period": build.period, "holder": holder.period, "number": numbers[build][min(same)]}
                rule = "days-held/registration" if overlaps else "registration-twice"
                yield LockConflict(build, holder, finding(rule, **about), overlaps)
            elif overlaps:
                rivals.add((build, holder))
    named = {str(build.period): build for pair in rivals for build in pair}
    ours, theirs = (_months({pair[side] for pair in rivals}) for side in (0, 1))
    if ours is None or theirs is None:
        return
    pairs = matches(ours, theirs)
    for (one, other), rows in pairs[pairs.credited].groupby(["owner", "owner_other"]):
        build, holder = named[one], named[other]
        # One month is enough under the same id. Rows with no id agree by chance, as two like herds do.
        under_one_id = (rows.subject == rows.subject_other) & (rows.subject != "")
        same = rows[under_one_id | (rows.alike & (rows.sure | (not (numbers[build] and numbers[holder]))))]
        if (build, holder) in rivals and len(same):
            places = [
                Place(row.source_file, row.source_row, row.subject) for row in same.head(PLACES_SHOWN).itertuples()
            ]
            about = {"period": build.period, "holder": holder.period, "table": same.table.iloc[0]}
            yield LockConflict(build, holder, finding("days-held/rows", *places, **about))


def _months(builds: set[Build]) -> pd.DataFrame | None:
    found = ((build, earning_months(build, stores=True)) for build in builds)
    owned = [months.assign(owner=str(build.period)) for build, months in found if months is not None]
    return pd.concat(owned, ignore_index=True) if owned else None
