"""The table of soil cores."""

import pandas as pd

from methodologies.checks.future_dates import NotInTheFuture
from methodologies.checks.repeats import repeated_rows
from methodologies.checks.series import Series
from methodologies.core.keys import first_alike
from methodologies.core.table import RowRule, Table
from methodologies.subjects.common.columns import (
    number,
    stratum,
    usually,
)
from methodologies.subjects.parcels.tables import CENSUS, OF_A_STRATUM, bulk_density


def _depths_differ(rows: pd.DataFrame) -> pd.Series:
    return abs(rows.depth_cm - rows.depth_cm.to_numpy()[first_alike(rows, ["stratum"])]) > 1e-9


soil_samples = Table(
    "soil_samples",
    "Soil cores, a row for each whole core",
    "ตัวอย่างดิน",
    (
        CENSUS,
        stratum(fill_down=True),
        number(
            "organic_carbon_percent",
            "Organic carbon",
            "อินทรีย์คาร์บอน (%)",
            unit="%",
            maximum=100,
            ranges=usually(0.05, 60, zero_is_none=False),
        ),
        bulk_density(usually(0.05, 2), required=True),
        number(
            "depth_cm",
            "The core's depth",
            "ความลึก",
            unit="cm",
            positive=True,
            shared=True,
            ranges=usually(5, 200, possible=(1, 2000)),
        ),
    ),
    dated_by="census",
    checks=(
        RowRule("depths-differ", _depths_differ, show=("census", "stratum", "depth_cm")),
        repeated_rows,
        NotInTheFuture(),
        Series("organic_carbon_percent", ("stratum",), far=5, low=True),
        Series("bulk_density_g_cm3", ("stratum",), far=5, low=True),
    ),
    references=(OF_A_STRATUM,),
)
