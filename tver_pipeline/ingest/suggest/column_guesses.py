"""Guesses which column of an unknown file is which of a table's. A guess only ever leads to a proposal."""

import re

from methodologies.core.table import Column
from tver_pipeline.ingest.layout.column_sources import ColumnSources
from tver_pipeline.ingest.layout.header_by_shape import kind_of
from tver_pipeline.ingest.layout.totals import TOTAL
from tver_pipeline.ingest.layout.vocabulary import can_be_in, nearest_header
from tver_pipeline.ingest.suggest.column_profiles import Profile, profiles_of
from tver_pipeline.notation.codes import spellings
from tver_pipeline.notation.text import caseless, folded

_FEWEST_DATES_ACROSS = 3
# Words in other people's headers that point to a column.
_HINTS = {
    "fuel": r"product|grade|สินค้า|ผลิตภัณฑ์|ชนิดน้ำมัน",
    "invoice_no": r"invoice|receipt|ใบกำกับ|ใบเสร็จ",
    "species": r"species|ชื่อไม้|ชนิดไม้|พรรณไม้|พันธุ์ไม้|ชื่อต้นไม้",
    "dbh_cm": r"dbh|diam|girth|gbh|circumf|ศูนย์กลาง|รอบวง|ความโต",
    "height_m": r"height|สูง",
    "status": r"status|condition|alive|dead|สภาพ|สถานะ",
    "tag": r"\btag|(tree|stem)[ _]?(no|id|label)|ต้นที่|หมายเลขต้น",
    "plot": r"plot|แปลง",
    "waste_type": r"waste|material|ประเภท|ชนิด",
    "weight_t": r"\bnet|สุทธิ",
}
_NO_MEASUREMENT = re.compile(r"price|cost|baht|odometer|ราคา|เงิน|เลขไมล์")
# Optional columns that a table's rows need all the same, unless the other one is there.
_USUALLY_NEEDED = {
    "fertilizer_logs": {"date": "season", "amount_kg": "kg_per_rai"},
    "trees": {"dbh_cm": "d0_cm", "height_m": "d0_cm"},
}


def dates_across(mapped: ColumnSources) -> list[int]:
    """The unread columns that are headed by a date or a month, if there are several."""
    header = mapped.header
    places = [place for place in header.names if place not in mapped.places and kind_of(header.lowest(place)) == "date"]
    return places if len(places) >= _FEWEST_DATES_ACROSS else []


class Guesses:
    """`found` are the columns that need no entry, `guessed` those that are all but certain, and `open` the rest."""

    def __init__(self, mapped: ColumnSources, missing: list[Column]) -> None:
        self.mapped, table = mapped, mapped.table
        profiles = profiles_of(mapped)
        self.found = {s.column: p for s in mapped.sources for p in profiles if s.places and s.places[0] in p.places}
        self.free = [profile for profile in profiles if not mapped.places.intersection(profile.places)]
        self.guessed: dict[Column, Profile] = {}
        needed = _USUALLY_NEEDED.get(table.name, {}).items()
        usual = (table[name] for name, other in needed if not mapped.of(name) and not mapped.of(other))
        self.open = [*missing, *(column for column in usual if self.options(column))]
        self.across = self._take_across()
        optional = [column for column in table.columns if not column.required and not mapped.of(column.name)]
        # What is certain comes first, so that it is not among the choices for the rest.
        for guess in (self._by_its_name, self._by_elimination):
            for column in (column for column in (*self.open, *optional) if column not in self.guessed):
                if profile := guess(column):
                    self.guessed[column] = profile
                    self.free.remove(profile)
            self.open = [column for column in self.open if column not in self.guessed]

    def profile(self, name: str) -> Profile | None:
        return next((p for column, p in (self.found | self.guessed).items() if column.name == name), None)

    def options(self, column: Column) -> list[Profile]:
        """Of numbers, never one in a unit of another kind."""
        if column.kind == "number":
            numbers = (p for p in self.free if p.kind == "number" and not _NO_MEASUREMENT.search(caseless(p.name)))
            units = ((profile, profile.unit_as(column)) for profile in numbers)
            return [profile for profile, unit in units if not unit or can_be_in(column, unit)]
        kinds = {"text": ("text", "number"), "code": ("text",)}.get(column.kind, ("date",))
        return [profile for profile in self.free if profile.kind in kinds and not profile.has_decimals]

    def record_texts(self, profile: Profile) -> list[str]:
        """Its texts in the rows that have an amount."""
        amounts = [p.cells for column, p in (self.found | self.guessed).items() if column.is_amount]
        used = (text for row, text in enumerate(profile.cells) if not amounts or any(cells[row] for cells in amounts))
        return [text for text in dict.fromkeys(used) if text and not TOTAL.fullmatch(text)]

    def unknown_codes(self, column: Column, profile: Profile) -> list[str]:
        return [text for text in self.record_texts(profile) if folded(text) not in spellings(column)]

    def _take_across(self) -> tuple[Column, Column, list[int]] | None:
        """The columns that take the names and the values, and the places that give them."""
        names = next((column for column in self.open if column.name == self.mapped.table.dated_by), None)
        values = next((column for column in self.open if column.is_amount), None)
        if not (names and values and (places := dates_across(self.mapped))):
            return None
        self.free = [profile for profile in self.free if profile.places[0] not in places]
        self.open = [column for column in self.open if column not in (names, values)]
        return names, values, places

    def _by_its_name(self, column: Column) -> Profile | None:
        def points_to_it(profile: Profile) -> bool:
            has_its_codes = column.codes and len(self.unknown_codes(column, profile)) * 2 < len(profile.texts)
            is_hinted = column.name in _HINTS and re.search(_HINTS[column.name], caseless(profile.name))
            return bool((has_its_codes and column.required) or is_hinted or nearest_header(column, [profile.name]))

        found = list(filter(points_to_it, self.options(column)))
        return found[0] if len(found) == 1 else None

    def _by_elimination(self, column: Column) -> Profile | None:
        """The only date, or the only number in a fitting unit, where only one is wanted."""
        if column.kind in ("text", "code") or [other for other in self.open if other.kind == column.kind] != [column]:
            return None
        if column.kind == "number" and column.minimum is None and not column.unit_varies:
            return None  # a level may be given as a depth, with the other sign
        found = [profile for profile in self.options(column) if column.kind != "number" or profile.unit_as(column)]
        return found[0] if len(found) == 1 else None
