"""Dates and times, in the common and the Buddhist era, in Thai and English."""

import re
from datetime import datetime, timedelta
from typing import Literal, NamedTuple

from methodologies.core.window import THAI_OFFSET
from tver_pipeline.notation.text import cleaned

BUDDHIST_ERA = 543
FIRST_BUDDHIST_YEAR = 2400
YEARS = range(1900, 2200)
SERIAL_ZERO = datetime(1899, 12, 30)
THAI_MONTHS = "มกราคม กุมภาพันธ์ มีนาคม เมษายน พฤษภาคม มิถุนายน กรกฎาคม สิงหาคม กันยายน ตุลาคม พฤศจิกายน ธันวาคม".split()  # noqa: SIM905
THAI_MONTHS_SHORT = "ม.ค. ก.พ. มี.ค. เม.ย. พ.ค. มิ.ย. ก.ค. ส.ค. ก.ย. ต.ค. พ.ย. ธ.ค.".split()  # noqa: SIM905
_ENGLISH = "january february march april may june july august september october november december".split()  # noqa: SIM905
_MONTHS = {"sept": 9} | {
    name.replace(".", ""): number
    for names in (THAI_MONTHS, THAI_MONTHS_SHORT, _ENGLISH, [name[:3] for name in _ENGLISH])
    for number, name in enumerate(names, 1)
}

_CLOCK = re.compile(
    r"(?P<date>.*\d)(?:t|,? |,? เวลา ?)(?P<h>\d{1,2})[:.](?P<m>\d\d)(?:[:.](?P<s>\d\d)(?P<part>\.\d+)?)?"
    r" ?(?P<half>am|pm|น\.?)? ?(?P<zone>z|utc|[+-]\d\d(?::?\d\d)?)?",
    re.ASCII,
)
_NOISE = re.compile(
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |วัน\S*ที่ ?)|พ\. ?ศ\.|ค\. ?ศ\.|(?<=\d)(?:st|nd|rd|th)\b"
)
_Y, _N, _SEP, _NAME = r"(?P<y>\d{4}|\d\d)", r"\d{1,2}", " ?[-/.] ?", r"(?P<name>[^\d,/-]+?)"
_GAP = r"[ ,/-]*"
_NUMBERED = re.compile(rf"(?P<d>{_N}){_SEP}(?P<m>{_N}){_SEP}{_Y}", re.ASCII)
_FORMS = [
    re.compile(form, re.ASCII)
    for form in (
        rf"(?P<y>\d{{4}}){_SEP}(?P<m>{_N}){_SEP}(?P<d>{_N})",
        _NUMBERED.pattern,
        r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)",
        rf"(?P<d>{_N})[ ./-]*{_NAME}{_GAP}{_Y}",
        rf"{_NAME}{_GAP}(?P<d>{_N})[ ,/-]+{_Y}",
        rf"(?P<y>\d{{4}})[-/](?P<m>{_N})",
        rf"(?P<m>{_N})[-/](?P<y>\d{{4}})",
        rf"{_NAME}{_GAP}{_Y}",
    )
]
_SERIAL = re.compile(r"(?:[3-6]|2[34]\d?)\d{4}(\.\d+)?", re.ASCII)
CLOCK_ALONE = r"^\s*[0-9๐-๙]{1,2}[:.][0-9๐-๙]{2}([:.][0-9๐-๙]{2})?\s*(น\.?|[AaPp][Mm])?\s*$"
SPAN = re.compile(
    r"(?<=\S) to (?=\S)|(?<=\d:\d\d) (?:ถึง|[-–]) (?=\d)", re.IGNORECASE
)  # between days, ถึง includes its end
YEAR = re.compile(r"(?<!\d)2[05]\d\d(?!\d)")
LONGEST = 80

Precision = Literal["moment", "day_end", "day", "month"]
Order = Literal["day", "month"]


class Moment(NamedTuple):
    """`time` is in Thai local time; for a day or a month, its first moment. 24:00 is still `day`'s."""

    time: datetime
    precision: Precision
    day: datetime
    from_serial: bool = False
    zoned: bool = False  # it gave its own offset


def read_date(text: str, near: range, *, month_first: bool = False) -> Moment | None:
    """A two-digit year takes the era that puts it nearest the years `near`."""
    text = cleaned(text).casefold()
    if len(text) > LONGEST:
        return None
    try:
        if _SERIAL.fullmatch(text):
            return _from_serial(text)
        clock = _CLOCK.fullmatch(text)
        day = _read_day(clock["date"] if clock else text, near, month_first)
        return day if day is None or clock is None else _at(day, clock)
    except (ValueError, OverflowError):  # such as 31 February
        return None


def order_shown(text: str) -> Order | None:
    """Which comes first in a date such as 25/06/2024, if its numbers leave no choice."""
    found = _NUMBERED.match(cleaned(text))
    if not found:
        return None
    first, second = int(found["d"]), int(found["m"])
    return "day" if second <= 12 < first <= 31 else "month" if first <= 12 < second <= 31 else None


def fits_both_orders(text: str) -> bool:
    found = _NUMBERED.match(cleaned(text))
    return found is not None and max(int(found["d"]), int(found["m"])) <= 12


def read_yearless(text: str, year: int, *, month_first: bool = False) -> Moment | None:
    """A month's name, or a day and a month, in that year."""
    dated = (f"{cleaned(text)}{gap}{year}" for gap in " /")
    return next(filter(None, (read_date(each, range(year, year + 1), month_first=month_first) for each in dated)), None)


def lacks_only_a_year(text: str) -> bool:
    return read_yearless(text, 2024) is not None  # a leap year, for 29 February


def span_ends(text: str) -> tuple[str, str | None]:
    """The two halves of `start to end`. An end that is only a time of day is on the start's day."""
    start, *end = SPAN.split(cleaned(text), maxsplit=1)
    if end and re.fullmatch(r"\d{1,2}[:.]\d\d(:\d\d)?", end[0]) and (clock := _CLOCK.fullmatch(start.casefold())):
        return start, f"{clock['date']} {end[0] if end[0].strip('0:.') else '24:00'}"
    return start, end[0] if end else None


def common_year(year: int) -> int:
    return year - BUDDHIST_ERA if year >= FIRST_BUDDHIST_YEAR else year


def _read_day(text: str, near: range, month_first: bool) -> Moment | None:
    text = cleaned(_NOISE.sub(" ", text))
    for form in _FORMS:
        if found := form.fullmatch(text):
            parts = found.groupdict()
            month = int(parts["m"]) if "m" in parts else _MONTHS.get(re.sub(r"[. ]", "", parts["name"]), 0)
            day = int(parts.get("d", 1))
            if month_first and form.pattern == _NUMBERED.pattern:
                day, month = month, day
            time = datetime(_year(parts["y"], near), month, day)
            return Moment(time, "day" if "d" in parts else "month", time) if time.year in YEARS else None
    return None


def _year(digits: str, near: range) -> int:
    if len(digits) == 4:
        return common_year(int(digits))
    candidates = (2000 + int(digits), 2500 + int(digits) - BUDDHIST_ERA, 1900 + int(digits))
    return min(candidates, key=lambda year: max(near[0] - year, year - near[-1], 0))


def _at(day: Moment, clock: re.Match[str]) -> Moment | None:
    hour, minute, second = (int(clock[part] or 0) for part in "hms")
    if clock["half"] in ("am", "pm"):
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + 12 * (clock["half"] == "pm")
    if day.precision != "day" or minute > 59 or second > 59 or (hour, minute, second) > (24, 0, 0):
        return None
    time = day.time + timedelta(hours=hour, minutes=minute, seconds=second + round(float(clock["part"] or 0)))
    if not (zone := clock["zone"]):
        return Moment(time, "day_end" if hour == 24 else "moment", day.time)
    if zone[0] in "+-":
        offset = timedelta(hours=int(zone[1:3]), minutes=int(zone[3:].lstrip(":") or 0))
        if offset > timedelta(hours=14):
            return None
        time -= offset if zone[0] == "+" else -offset
    time += THAI_OFFSET
    return Moment(time, "moment", datetime(time.year, time.month, time.day), zoned=True)


def _from_serial(text: str) -> Moment | None:
    """A spreadsheet's day number, which shows where a date cell has lost its format."""
    time = SERIAL_ZERO + timedelta(seconds=round(float(text) * 86_400))
    time = time.replace(year=common_year(time.year))
    precision: Precision = "moment" if "." in text else "day"
    return Moment(time, precision, datetime(time.year, time.month, time.day), True) if time.year in YEARS else None
