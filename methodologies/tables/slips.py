"""Warnings of values that are possible, but more likely mistyped, and that can raise credits. The values count.

The thresholds are our own, set well above ordinary practice. They change no figure.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.core.keys import first_alike
from methodologies.core.table import RowRule

FASTEST_GROWTH_CM_A_YEAR = 10
LEAST_HEIGHT_IN_DIAMETERS = 10


def unusually_high(column: str, most: float, **kinds: list[str]) -> RowRule:
    return _odd_value("unusually-high", column, lambda values: values > most, kinds, most=most)


def share_for_percent(column: str, **kinds: list[str]) -> RowRule:
    return _odd_value("share-for-percent", column, lambda values: (values > 0) & (values < 1), kinds)


def _odd_value(
    name: str, column: str, is_odd: Callable[[pd.Series], pd.Series], kinds: dict[str, list[str]], **more: float
) -> RowRule:
    """`kinds` narrows it to rows with some codes, as `type=["urea"]` does."""

    def broken(rows: pd.DataFrame) -> pd.Series:
        odd = is_odd(rows[column])
        for kind, codes in kinds.items():
            odd &= rows[kind].isin(codes)
        return odd

    return RowRule(name, broken, (column,), {"name": column, **more})


def _differ_in_case(rows: pd.DataFrame) -> np.ndarray:
    ids = rows.field_id.array
    lower = pc.utf8_lower(pa.array(ids.categories, pa.large_string()))
    alike = pc.dictionary_encode(lower).indices.to_numpy()
    return (np.bincount(alike)[alike] > 1)[ids.codes]


ids_differ_in_case = RowRule("ids-differ-in-case", _differ_in_case, show=("field_id", "season"))

plot_area_changes = RowRule(
    "plot-area-changes",
    lambda rows: ~np.isclose(rows.area_m2, rows.area_m2.to_numpy()[first_alike(rows, ["plot"])], rtol=0.01),
    show=("census", "plot", "area_m2"),
)


def _outgrew_its_last_census(rows: pd.DataFrame) -> pd.Series:
    stems = rows[rows.tag.notna()].sort_values("census")
    since = stems.groupby(["plot", "tag"], observed=True)[["census", "dbh_cm"]].diff().reindex(rows.index)
    return since.dbh_cm > FASTEST_GROWTH_CM_A_YEAR * np.maximum(since.census.dt.days / 365.25, 1)


stem_jumps = RowRule(
    "stem-jumps",
    _outgrew_its_last_census,
    show=("census", "plot", "tag", "dbh_cm"),
    arguments={"cm": FASTEST_GROWTH_CM_A_YEAR},
)

stem_too_stout = RowRule(
    "stem-too-stout",
    lambda rows: (
        (rows.height_m * 100 < LEAST_HEIGHT_IN_DIAMETERS * rows.dbh_cm)
        & (rows.status == "live")
        & (rows.equation != "palm")
    ),
    show=("plot", "tag", "dbh_cm", "height_m"),
    arguments={"times": LEAST_HEIGHT_IN_DIAMETERS},
)
