"""Warnings of values that are possible, but more likely mistyped, and that can raise credits. The values count.

The thresholds are our own, set well above ordinary practice. They change no figure.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.core.keys import first_alike
from methodologies.core.table import Rule

FASTEST_GROWTH_CM_A_YEAR = 10
LEAST_HEIGHT_IN_DIAMETERS = 10


def unusually_high(column: str, most: float, **kinds: list[str]) -> Rule:
    fault, cure = f"is above {most:,g}, which is unusual", "Check its unit and its decimal point."
    return _odd_value("unusually-high", column, fault, cure, lambda values: values > most, kinds)


def share_for_percent(column: str, **kinds: list[str]) -> Rule:
    fault, cure = "is under 1%", "Write 25, not 0.25, for 25%."
    return _odd_value("share-for-percent", column, fault, cure, lambda values: (values > 0) & (values < 1), kinds)


def _odd_value(
    name: str, column: str, fault: str, cure: str, is_odd: Callable[[pd.Series], pd.Series], kinds: dict[str, list[str]]
) -> Rule:
    """`kinds` narrows it to rows with some codes, as `type=["urea"]` does."""

    def broken(rows: pd.DataFrame) -> pd.Series:
        odd = is_odd(rows[column])
        for kind, codes in kinds.items():
            odd &= rows[kind].isin(codes)
        return odd

    among = "".join(f" for {kind} {' or '.join(codes)}" for kind, codes in kinds.items())
    return Rule(name, f"{column} {fault}{among}", cure, broken, show=(column,), severity="warning")


def _differ_in_case(rows: pd.DataFrame) -> np.ndarray:
    ids = rows.field_id.array
    lower = pc.utf8_lower(pa.array(ids.categories, pa.large_string()))
    alike = pc.dictionary_encode(lower).indices.to_numpy()
    return (np.bincount(alike)[alike] > 1)[ids.codes]


ids_differ_in_case = Rule(
    "ids-differ-in-case",
    "two field ids differ only in capitals, and count as two fields",
    "If they are one field, spell them alike.",
    _differ_in_case,
    show=("field_id", "season"),
    severity="warning",
)

plot_area_changes = Rule(
    "plot-area-changes",
    "a plot's area differs between censuses, which changes its carbon per rai",
    "Check the area and its unit.",
    lambda rows: ~np.isclose(rows.area_m2, rows.area_m2.to_numpy()[first_alike(rows, ["plot"])], rtol=0.01),
    show=("census", "plot", "area_m2"),
    severity="warning",
)


def _outgrew_its_last_census(rows: pd.DataFrame) -> pd.Series:
    stems = rows[rows.tag.notna()].sort_values("census")
    since = stems.groupby(["plot", "tag"], observed=True)[["census", "dbh_cm"]].diff().reindex(rows.index)
    return since.dbh_cm > FASTEST_GROWTH_CM_A_YEAR * np.maximum(since.census.dt.days / 365.25, 1)


stem_jumps = Rule(
    "stem-jumps",
    f"a tagged stem has thickened by over {FASTEST_GROWTH_CM_A_YEAR} cm a year since its last census",
    "Check both measurements, and that a girth is not given as a diameter.",
    _outgrew_its_last_census,
    show=("census", "plot", "tag", "dbh_cm"),
    severity="warning",
)

stem_too_stout = Rule(
    "stem-too-stout",
    f"a live stem is less than {LEAST_HEIGHT_IN_DIAMETERS} times as tall as it is thick",
    "Check that dbh_cm is a diameter in cm, not a girth or millimetres.",
    lambda rows: (
        (rows.height_m * 100 < LEAST_HEIGHT_IN_DIAMETERS * rows.dbh_cm)
        & (rows.status == "live")
        & (rows.equation != "palm")
    ),
    show=("plot", "tag", "dbh_cm", "height_m"),
    severity="warning",
)
