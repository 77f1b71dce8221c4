"""Depletion belongs to the land: what the baseline's burns, and its earlier drainage, have taken of the peat."""

import numpy as np
import pandas as pd

from methodologies.core.window import ONE_DAY
from methodologies.subjects.parcels.land_history import NO_LAND


def deepest_overlap(burnt: pd.DataFrame, within_rai: float) -> list[int]:
    """The burns that add up deepest, of those that must share some ground if all lie within that area."""
    spared = (within_rai - burnt.area_rai).clip(lower=0).sort_values(kind="stable")
    best: list[int] = []
    for seed in spared.index:
        together, outside = [seed], spared[seed]
        for other, area in spared.drop(seed).items():
            if outside + area < within_rai - NO_LAND:
                together, outside = [*together, other], outside + area
        best = max(best, together, key=lambda rows: burnt.burn_depth_m[rows].sum())
    return best


def drained_at_once(drained: pd.DataFrame) -> np.ndarray:
    """As each of a stratum's drainages starts."""
    return np.array([drained.area_rai[(drained.date <= day) & ~(drained.end_date < day)].sum() for day in drained.date])


def drained_before(drained: pd.DataFrame) -> dict[int, list[int]]:
    """For each of a stratum's drainages, the earlier ones whose clock it continues.

    One continues another if it starts the day after, or if the stratum has no room for both.
    """
    days = (drained.end_date - drained.date).dt.days + 1
    chains: dict[int, list[int]] = {}
    for row in drained.sort_values("date").itertuples():
        ended = drained[drained.end_date < row.date]
        same = (ended.end_date + ONE_DAY == row.date) | (ended.area_rai + row.area_rai > row.stratum_area_rai + NO_LAND)
        chains[row.Index] = max(
            ([*chains[each], each] for each in ended.index[same]), key=lambda c: days[c].sum(), default=[]
        )
    return chains
