"""Numbers, and Thai land areas."""

import math
import re

from tver_pipeline.notation.text import cleaned


def _pattern(point: str, thousands: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?:{thousands}\d{{3}})+|[1-9]\d{{0,2}}(?: \d{{3}})+|\d+"
    return re.compile(rf"[+-]?(?:(?:{whole})(?:{point}\d*)?|{point}\d+)(?:[eE][+-]?\d{{1,3}})?", re.ASCII)


_WITH_POINT, _WITH_COMMA = _pattern(r"\.", ","), _pattern(",", r"\.")
_DASHED_AREA = re.compile(r"([\d,.]+) ?[-–] ?([0-3]) ?[-–] ?(\d{1,2}(?:[.,]\d+)?)", re.ASCII)
_WORDED_AREA = re.compile(
    r"(?:([\d,.]+) ?(?:ไร่|rai))? ?(?:([0-3]) ?(?:งาน|ngan))? ?"
    r"(?:(\d{1,2}(?:[.,]\d+)?) ?(?:ตร\.? ?ว\.?|ตารางวา|วา|wa))?",
    re.ASCII,
)
NGAN_PER_RAI, WA_PER_RAI = 4, 400


def read_number(text: str, *, decimal_comma: bool = False) -> float | None:
    """`1,234.5`, or with `decimal_comma` `1.234,5`. Thousands must be grouped in threes."""
    text = cleaned(text)
    if not (_WITH_COMMA if decimal_comma else _WITH_POINT).fullmatch(text):
        return None
    digits = text.replace(".", "").replace(",", ".") if decimal_comma else text.replace(",", "")
    value = float(digits.replace(" ", ""))
    return value if math.isfinite(value) else None


def read_rai(text: str, *, decimal_comma: bool = False) -> float | None:
    """An area in rai: a number, `12-2-50`, or `12 ไร่ 2 งาน 50 ตร.ว.`."""
    text = cleaned(text)
    found = _DASHED_AREA.fullmatch(text) or _WORDED_AREA.fullmatch(text)
    if not found or not any(found.groups()):
        return read_number(text, decimal_comma=decimal_comma)
    rai, ngan, wa = (read_number(part or "0", decimal_comma=decimal_comma) for part in found.groups())
    if rai is None or ngan is None or wa is None:
        return None
    return (rai * WA_PER_RAI + ngan * (WA_PER_RAI // NGAN_PER_RAI) + wa) / WA_PER_RAI
