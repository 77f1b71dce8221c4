"""Time zones, by an IANA name, an offset, or a usual abbreviation."""

import re
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from tver_pipeline.notation.text import cleaned

# Without those that stand for several zones, such as CST and IST.
_HOURS = {"UTC": 0, "GMT": 0, "ICT": 7, "SGT": 8, "JST": 9, "CET": 1, "CEST": 2, "EST": -5, "EDT": -4, "PDT": -7}
_ZONE = re.compile(
    r"(?<![a-z])(?:(?:utc|gmt) ?|(?<=[(\[]))(?P<sign>[+-]) ?(?P<h>0?\d|1[0-4])(?::?(?P<m>[0-5]\d))?(?!\d)"
    r"|(?P<iana>(?:africa|america|asia|atlantic|australia|europe|indian|pacific|etc|us)(?:/[\w+-]+)+)"
    rf"|(?:(?<![a-z])|(?-i:(?<=[a-z])(?=UTC|GMT)))(?P<word>{'|'.join(_HOURS)})(?![a-z])",
    re.IGNORECASE,
)


@cache
def _iana_names() -> dict[str, str]:
    return {name.casefold(): name for name in available_timezones()}


def zone_named(text: str) -> tzinfo | None:
    if name := _iana_names().get(text.casefold()):
        return ZoneInfo(name)
    stem, zone = header_zone(text)
    return None if stem else zone


def header_zone(header: str) -> tuple[str, tzinfo | None]:
    """The header without its zone, and the zone, as in `Timestamp (UTC+7)`."""
    header = cleaned(header)
    if not (found := _ZONE.search(header)):
        return header, None
    stem = (header[: found.start()] + header[found.end() :]).strip(" _()[]")
    if found["iana"]:
        name = _iana_names().get(found["iana"].casefold())
        return (stem, ZoneInfo(name)) if name else (header, None)
    if found["word"]:
        return stem, timezone(timedelta(hours=_HOURS[found["word"].upper()]))
    offset = timedelta(hours=int(found["h"]), minutes=int(found["m"] or 0))
    return stem, timezone(-offset if found["sign"] == "-" else offset)


def can_be_one(first: tzinfo, second: tzinfo, year: int) -> bool:
    """Whether they agree in winter or in summer, as CET and Europe/Paris do."""
    days = (datetime(year, month, 15) for month in (1, 7))
    return any(first.utcoffset(day) == second.utcoffset(day) for day in days)
