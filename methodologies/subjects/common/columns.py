"""Shorthands, columns and rules that several tables share."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from methodologies.core.table import Column, Range, RowRule


def text(name: str, meaning: str, thai: str, *aliases: str, **more: Any) -> Column:
    return Column(name, "text", meaning, thai, aliases, **more)


def code(name: str, meaning: str, thai: str, *aliases: str, **more: Any) -> Column:
    return Column(name, "code", meaning, thai, aliases, **more)


def number(name: str, meaning: str, thai: str, *aliases: str, **more: Any) -> Column:
    return Column(name, "number", meaning, thai, aliases, **more)


def day(name: str, meaning: str, thai: str, *aliases: str, **more: Any) -> Column:
    return Column(name, "date", meaning, thai, aliases, **more)


def date(meaning: str, *aliases: str, **more: Any) -> Column:
    return day("date", meaning, "วันที่", "วันเดือนปี", "ว/ด/ป", "เดือน", "month", *aliases, **more)


def usually(low: float, high: float, **more: Any) -> tuple[Range, ...]:
    """Add several, the narrowest `where` first. The bounds are ours, set well outside ordinary practice."""
    return (Range((low, high), **more),)


def percentage(low: float = 1, high: float = 100, **more: Any) -> tuple[Range, ...]:
    """One that is often typed as a fraction."""
    return usually(low, high, if_low="share-for-percent", **more)


THAILAND_RAI = 321_000_000


def area_rai(meaning: str, low: float, high: float, **more: Any) -> Column:
    ranges = usually(low, high, possible=(0, THAILAND_RAI))
    return number("area_rai", meaning, "พื้นที่", "เนื้อที่", "ขนาดพื้นที่", unit="rai", ranges=ranges, **more)


def uncertainty_percent(**more: Any) -> Column:
    meaning = "Half-width of the 90% confidence interval, as a percentage of the value"
    return number("uncertainty_percent", meaning, "ความไม่แน่นอน (%)", unit="%", ranges=percentage(1, 200), **more)


def stratum(**more: Any) -> Column:
    return text("stratum", "The stratum's id", "ชั้นภูมิ", "รหัสชั้นภูมิ", "stratum_id", **more)


def joined() -> Column:
    meaning = "Its first day in the project, if it came in late"
    thai = ("วันที่เข้าร่วม", "วันเข้าร่วม", "วันเข้าร่วมโครงการ", "วันที่เข้าร่วมโครงการ")
    return day("joined", meaning, *thai, "joined_date", "date_joined", "join_date", "joined_on", required=False)


def scenario(**more_codes: tuple[str, ...]) -> Column:
    codes = {"baseline": ("กรณีฐาน", "ฐาน"), "project": ("โครงการ", "กรณีโครงการ", "กรณีดำเนินโครงการ")}
    meaning = "Which case the row describes"
    return code("scenario", meaning, "กรณี", required=False, default="project", codes=codes | more_codes, fill_down=True)


def in_order(first: str, last: str) -> RowRule:
    return RowRule(
        "dates-out-of-order",
        lambda rows: rows[last] < rows[first],
        show=(first, last),
        arguments={"last": last, "first": first},
    )


def differ_in_case(column: str) -> Callable[[pd.DataFrame], np.ndarray]:
    """For a `RowRule`: the rows whose id is another's but for its capitals."""

    def broken(rows: pd.DataFrame) -> np.ndarray:
        ids = rows[column].array
        lower = pc.utf8_lower(pa.array(ids.categories, pa.large_string()))
        alike = pc.dictionary_encode(pa.chunked_array(lower).combine_chunks()).indices.to_numpy()
        return (np.bincount(alike)[alike] > 1)[ids.codes]

    return broken
