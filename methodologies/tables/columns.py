"""Shorthands, columns and rules that several tables share."""

from typing import Any

from methodologies.core.table import Column, RowRule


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


def area_rai(meaning: str, **more: Any) -> Column:
    return number("area_rai", meaning, "พื้นที่", "เนื้อที่", "ขนาดพื้นที่", unit="rai", **more)


def uncertainty_percent(**more: Any) -> Column:
    meaning = "Half-width of the 90% confidence interval, as a percentage of the value"
    return number("uncertainty_percent", meaning, "ความไม่แน่นอน (%)", unit="%", **more)


def stratum(**more: Any) -> Column:
    return text("stratum", "The stratum's id", "ชั้นภูมิ", "รหัสชั้นภูมิ", "stratum_id", **more)


def scenario(**more_codes: tuple[str, ...]) -> Column:
    codes = {"baseline": ("กรณีฐาน", "ฐาน"), "project": ("โครงการ", "กรณีโครงการ", "กรณีดำเนินโครงการ")}
    meaning = "Which case the row describes"
    return code("scenario", meaning, "กรณี", required=False, default="project", codes=codes | more_codes, blocks=True)


def in_order(first: str, last: str) -> RowRule:
    return RowRule(
        "dates-out-of-order",
        lambda rows: rows[last] < rows[first],
        show=(first, last),
        arguments={"last": last, "first": first},
    )
