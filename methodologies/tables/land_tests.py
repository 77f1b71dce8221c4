"""Tests of the land's tables that look beyond one row."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from methodologies.core.table import Table
from methodologies.core.vintage import Records
from methodologies.core.window import today
from methodologies.findings import Findings
from methodologies.language import phrase
from methodologies.tables.land_history import NO_LAND, land_history


@dataclass(frozen=True)
class NotInTheFuture:
    """No row rule, since those are stored with the table and this depends on the day."""

    measured: Callable[[pd.DataFrame], pd.Series] | None = None  # a mask, where other rows are forecasts

    def __call__(self, table: Table, records: Records, findings: Findings) -> None:
        rows = records[table]
        later = (rows[table.dated_by] > np.datetime64(today(), "s")) & (self.measured(rows) if self.measured else True)
        findings.add("dated-in-the-future", rows[later], column=table.dated_by, table=table.name)


def changes_fit_the_strata(table: Table, records: Records, findings: Findings) -> None:
    rows, strata, history = records[table], records.tables["strata"], land_history(records)
    over = [change for change in history.changes if change.area > change.held + NO_LAND]
    remarks = (phrase("{area:,g} rai of {stratum}, which has {held:,g}", stratum=c.source, **c._asdict()) for c in over)
    findings.add("more-than-the-stratum", rows.iloc[[change.position for change in over]], values=remarks)
    new = strata[strata.stratum.isin(rows.to_stratum)]
    findings.add("new-stratum-has-area", new[new.area_rai > 0], show=("stratum", "area_rai"))
    for column in ("planted", "joined"):
        dates = dict(zip(strata.stratum, strata[column], strict=True))
        differs = [
            t.stays[-1].stratum for t in history.tracts if dates[t.stays[-1].stratum] != dates[t.stays[0].stratum]
        ]
        stated = new[new[column].notna() & new.stratum.isin(differs)]
        findings.add("new-stratum-keeps-dates", stated, show=("stratum", column), name=column)


def baseline_falls(rows: pd.DataFrame) -> pd.Series:
    baseline = rows[rows.scenario == "baseline"].sort_values("date")
    return baseline.groupby(["stratum", "pool"], observed=True).tco2e_per_rai.diff().reindex(rows.index) < -1e-9
