"""A measurement cannot be dated after today."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from methodologies.core.records import Records
from methodologies.core.table import Table
from methodologies.core.window import today
from methodologies.messages.findings import Findings


@dataclass(frozen=True)
class NotInTheFuture:
    """No row rule, since those are stored with the table and this depends on the day."""

    measured: Callable[[pd.DataFrame], pd.Series] | None = None  # a mask, where other rows are forecasts

    def __call__(self, table: Table, records: Records, findings: Findings) -> None:
        rows = records[table]
        later = (rows[table.dated_by] > np.datetime64(today(), "s")) & (self.measured(rows) if self.measured else True)
        findings.add("dated-in-the-future", rows[later], column=table.dated_by, table=table.name)
