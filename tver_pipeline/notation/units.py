"""Units, as people write them in a cell or a header."""

import re
from functools import lru_cache
from typing import NamedTuple

from methodologies.core.table import Column
from methodologies.core.units import UNITS
from tver_pipeline.notation.text import cleaned, folded

_NAMED = {
    folded(word): name for name, unit in reversed(UNITS.items()) for word in (name, unit.thai, *unit.spellings) if word
}
_THAI_WORDS = [word for word in _NAMED if not word.isascii() and len(word) > 2]
_MILLI = re.compile(r"\bmWh?\b")  # or a slip for mega
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_GLUED = re.compile(
    r"(?:(?<=[a-z]{2})(?:[kKMG]?W[hH]|Kwh|[kKM]W|K[gG]|[CM]m|[MG]J)|(?<=[ก-๙]{3})(?:กก\.|ซม\.|มม\.|กิโลกรัม|ลิตร))$"
)
_WORD = re.compile(r"[^\s_\-–./:*,;]+")
# Outside brackets these are more often something else: weight in, block T, min level.
_ONLY_IN_THEIR_FAMILY = {"in", "ft", "wa", "pa", "ha", "ppm", "ppb", "ton", "meters", "หน่วย"}
_FAMILIES_OF_WORDS = ("time", "share", "temperature")
_LETTERS = ("t", "m", "w", "l", "ม")
_LONGEST_WORDS = 3


class HeaderUnit(NamedTuple):
    """`stem` is the header without it. `unknown` is what stands where a unit would, and is none that is known."""

    stem: str
    unit: str = ""
    unknown: str = ""
    changes_a_unit: bool = False  # `unknown` holds a known one, as kWh/day or 1000 kg do


def unit_named(text: str) -> str | None:
    """The key in `UNITS`."""
    return None if _MILLI.search(text) else _NAMED.get(folded(text))


def unit_of(column: Column) -> str:
    """The one that a column's values are in, or nothing for a count, or where it varies by row."""
    return "fraction" if column.maximum == 1 else unit_named(column.unit) or ""


def words_for(unit: str) -> list[str]:
    """Longest first."""
    words = (unit, UNITS[unit].thai, *UNITS[unit].spellings) if unit else ()
    return sorted(filter(None, words), key=len, reverse=True)


@lru_cache(4096)
def header_unit(header: str, like: str = "") -> HeaderUnit:
    """The unit in `Net weight (kg)`, `E-Day [MWh]` or `energy_kwh`. `like` is one that the column might have."""
    header = cleaned(header)
    inside = [text.strip() for text in _BRACKETED.findall(header) if text.strip()]
    known = {unit: text for text in inside if (unit := unit_named(text))}
    if len(known) > 1:
        return HeaderUnit(header, unknown=" and ".join(known.values()), changes_a_unit=True)
    if known:
        stem = _BRACKETED.sub(lambda found: "" if unit_named(found[1]) else found[0], header)
        return HeaderUnit(cleaned(stem), next(iter(known)))
    if changed := next(filter(_holds_a_unit, inside), ""):
        return HeaderUnit(cleaned(_BRACKETED.sub("", header)), unknown=changed, changes_a_unit=True)
    if glued := _GLUED.search(header):
        if glued[0][0] == "k":  # PeakWh
            return HeaderUnit(header, unknown=header, changes_a_unit=True)
        return HeaderUnit(header[: glued.start()], _NAMED[folded(glued[0])])
    return _unbracketed(header, like) or HeaderUnit(header, unknown=inside[-1] if inside else "")


def _holds_a_unit(text: str) -> bool:
    words = re.findall(r"[^\W\d]+\d?|%", text)
    return any(folded(word) in _NAMED for word in words) or any(word in text for word in _THAI_WORDS)


def _unbracketed(header: str, like: str) -> HeaderUnit | None:
    words = list(_WORD.finditer(header))
    for size in range(_LONGEST_WORDS, 0, -1):
        for first, last in reversed(list(zip(words, words[size - 1 :], strict=False))):
            before, text, after = header[: first.start()], header[first.start() : last.end()], header[last.end() :]
            if not (unit := _NAMED.get(folded(text))) or not _is_meant(unit, text, before, after, like):
                continue
            if re.search(r"(?i)\d0{3}[ _]?$|[ _]per[ _]$", before) or re.match(r"(?i) ?/|[ _]per[ _]", after):
                return HeaderUnit(header, unknown=header, changes_a_unit=True)
            if not re.search(r"(?:^|\s)[\d.,]+ $", before):  # which names a size, as in Roof 100 kW
                stem = cleaned(f"{before.rstrip('_/ ')} {after.lstrip('_. ')}")
                return HeaderUnit(stem, unit) if unit_named(text) else HeaderUnit(stem, "", text, True)
    return None


def _is_meant(unit: str, text: str, before: str, after: str, like: str) -> bool:
    word, family = folded(text), UNITS[unit].family
    in_family = bool(like) and family == UNITS[like].family
    if len(word) == 1 and word != "%":
        return word in _LETTERS and not after.strip(".") and (in_family or before.endswith(("_", "/")))
    if re.fullmatch(r"M\W?\d", text):  # a meter's name, unless the column is an area or a volume
        return in_family
    return in_family or not (word in _ONLY_IN_THEIR_FAMILY or family in _FAMILIES_OF_WORDS)
