"""Checks of the stated carbon stocks that look beyond one row."""

import pandas as pd


def baseline_falls(rows: pd.DataFrame) -> pd.Series:
    baseline = rows[rows.scenario == "baseline"].sort_values("date")
    return baseline.groupby(["stratum", "pool"], observed=True).tco2e_per_rai.diff().reindex(rows.index) < -1e-9
