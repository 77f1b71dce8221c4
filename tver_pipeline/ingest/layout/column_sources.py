"""Where each of a table's columns is in a file: as its entry says, and otherwise as its headers do."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from methodologies.core.table import Column, Heading, Table
from tver_pipeline.ingest.formats.grid import SPREADSHEET_ERRORS, column_number
from tver_pipeline.ingest.layout.headers import LENT, Header
from tver_pipeline.ingest.layout.table_files import TableFile
from tver_pipeline.ingest.layout.units_row import units_row
from tver_pipeline.ingest.layout.vocabulary import AREA_PARTS, UNIT_HEADER, headings_by_stem, known_heading, takes_unit
from tver_pipeline.notation.dates import SPAN, YEAR, lacks_only_a_year, span_ends
from tver_pipeline.notation.text import EMPTY_MARKS, caseless, cleaned, folded
from tver_pipeline.notation.units import header_unit, unit_of
from tver_pipeline.workspace.entries import COLUMN_RANGE, ColumnEntry, Entry

Keys = tuple[str, ...]  # of an entry


@dataclass(frozen=True, eq=False)
class ColumnSource:
    """Text that gives a column. Several `whole` ones must agree, `addend`s add up, and `across` ones are stacked."""

    column: Column
    places: tuple[int, ...] = ()  # several are joined by a space; with none, `constant` is in every row
    constant: str = ""
    role: Literal["whole", "addend", "across"] = "whole"
    rewrite: Callable[[str], str | None] | None = None
    scale: float = 1.0  # from another measure, as a girth
    unit: str = ""  # where one is stated
    unit_place: int | None = None  # a column that gives each row's unit
    key: str = ""  # its name in the entry, if the entry says where it is


@dataclass
class ColumnSources:
    """What one header gives. `renamed` is the top-level `columns`, which applies where its header is found."""

    file: TableFile
    table: Table
    entry: Entry
    header: Header
    renamed: Mapping[str, str]
    unfound: dict[Keys, str] = field(default_factory=dict)  # what the entry names and this header lacks, or repeats
    also_read: set[int] = field(default_factory=set)  # places whose text went into another's

    def __post_init__(self) -> None:
        known = self.table.headers
        self.given = {key: given for key, given in self.entry.columns.items() if key in known}
        taken = {known[key].column for key, given in self.given.items() if given.origins}
        taken |= {known[key].column for key in self.across_keys}
        renamed = {
            key: ColumnEntry.model_validate(header)
            for key, header in self.renamed.items()
            if known[key].column not in taken and folded(header) in map(folded, self.header.names.values())
        }
        stated = renamed | {key: given for key, given in self.given.items() if given.origins}
        self.unit_columns = self._unit_columns()
        self.sources = [source for key, given in stated.items() for source in self._stated(key, given)]
        self.sources += self._across()
        self.conditions = {
            place: condition
            for name, condition in self.entry.where.items()
            for place in self._find(("where", name), name)
        }
        self.sources += self._usual(taken | {known[key].column for key in renamed}, stated)
        self.sources = [part for source in self.sources for part in self._rewritten(source)]

    def given_for(self, column: Column, key: str = "") -> ColumnEntry:
        """What the entry says of a column, under that key or any other."""
        keys = (each for each in (key, *self.given) if each in self.given and self.table.headers[each].column is column)
        return self.given[own] if (own := next(keys, "")) else ColumnEntry()

    def of(self, name: str) -> list[ColumnSource]:
        return [source for source in self.sources if source.column.name == name]

    @property
    def places(self) -> set[int]:
        """The file's columns that are read."""
        given = {place for source in self.sources for place in (*source.places, source.unit_place)}
        return {place for place in given if place is not None} | self.also_read

    @property
    def amount_places(self) -> list[int]:
        """One that is read twice stands twice."""
        return [place for source in self.sources if source.column.is_amount for place in source.places]

    @property
    def lettered(self) -> set[int]:
        """The columns that the entry names by `at`."""
        keys = {key for key, given in self.given.items() if given.at}
        return {place for source in self.sources if source.key in keys for place in source.places}

    @property
    def matches(self) -> int:
        """How many of the file's columns are found by the text of their header."""
        named = {place for name in self.entry.headers for place in self.header.find(name)}
        worded = {place for source in self.sources if source.role != "across" for place in source.places}
        return sum(place < LENT for place in named | (worded - self.lettered))

    def missing(self, supplied: frozenset[str]) -> list[Column]:
        """The required columns that have no source. `supplied` ones can come from outside the file."""
        given = (
            {source.column.name for source in self.sources}
            | supplied
            | {self.table.headers[key].column.name for key in self.across_keys}
        )
        given |= {self.table.headers[key].column.name for key in self.given if ("columns", key) in self.unfound}
        if any(
            self.states_a_unit(source)
            for source in self.sources
            if source.column.unit_varies and source.column.required
        ):
            given.add("unit")  # of an invoice
        return [column for column in self.table.columns if column.required and column.name not in given]

    @cached_property
    def units_row(self) -> Mapping[int, str]:
        return units_row(self.header)

    @property
    def unit_rewrite(self) -> Callable[[str], str] | None:
        given = self.entry.columns.get("unit")
        return _mapper(given.map) if given and given.map else None

    @cached_property
    def across_names(self) -> list[str]:
        """For each `across` source, the text that goes to the column `names`. A month takes the year above it."""
        column, names = self.table.headers[self.across_keys[0]].column, []
        words = self.given_for(column).map or {}
        for place in (source.places[0] for source in self.sources if source.role == "across"):
            lowest, whole = self.header.lowest(place), self.header.name(place)
            ways = (lowest, whole, stem := header_unit(lowest).stem or lowest)
            name = _mapper(words)(next((way for way in ways if caseless(way) in map(caseless, words)), stem))
            years = YEAR.findall(whole) if column.kind in ("date", "time") and not YEAR.search(name) else []
            names.append(f"{name} {years[0]}" if len(years) == 1 and lacks_only_a_year(name) else name)
        return names

    @property
    def across_keys(self) -> tuple[str, ...]:
        return (self.entry.across.names, self.entry.across.values) if self.entry.across else ()

    def _unit_columns(self) -> list[int]:
        """Where `unit` is none of the table's own columns, it gives the unit of the others."""
        if "unit" in self.table.headers:
            return []
        if given := self.entry.columns.get("unit"):
            keys = ("columns", "unit")
            return self._lettered(keys, given.at, given.at) if given.at else self._find(keys, given.header or "")
        return [place for place, name in self.header.names.items() if UNIT_HEADER.search(cleaned(name))]

    def _find(self, keys: Keys, name: str) -> list[int]:
        """A column with no header of its own goes by its letter."""
        places = self.header.find(name)
        if not places and re.fullmatch("[A-Z]{1,2}", name):
            place = self.header.place_of(column_number(name))
            places = [place] if place is not None and self.header.find(self.header.name(place)) != [place] else []
        if len(places) != 1:
            self.unfound.setdefault(keys, name)
        return places[:1]

    def _lettered(self, keys: Keys, first: str, last: str) -> list[int]:
        numbers = range(column_number(first), column_number(last) + 1)
        places = [place for place in map(self.header.place_of, numbers[:1000]) if place is not None]
        if not places:
            self.unfound.setdefault(keys, f"column {first}" if first == last else f"columns {first}:{last}")
        return places

    def _stated(self, key: str, given: ColumnEntry) -> Iterator[ColumnSource]:
        column, _, scale = self.table.headers[key]
        source, keys = ColumnSource(column, scale=scale, key=key), ("columns", key)
        places = [place for name in given.headers for place in self._find(keys, name)]
        places += self._lettered(keys, given.at, given.at) if given.at else []
        if given.constant or given.name:
            yield replace(source, constant=given.constant or self.file.named(given.name or "file"))
        elif given.sum:
            yield from (replace(source, places=(place,), role="addend") for place in places)
        elif places:
            yield replace(source, places=tuple(places))

    def _across(self) -> Iterator[ColumnSource]:
        for name in self.entry.across.columns if self.entry.across else ():
            column, _, scale = self.table.headers[key := self.across_keys[1]]
            ends = None if self.header.find(name) else COLUMN_RANGE.fullmatch(name)
            keys = ("across", "columns")
            places = self._lettered(keys, ends[1], ends[2]) if ends else self._find(keys, name)
            own = (place for place in places if place not in self.header.twins)
            yield from (ColumnSource(column, (place,), role="across", scale=scale, key=key) for place in own)

    def _usual(self, taken: set[Column], stated: Mapping[str, ColumnEntry]) -> list[ColumnSource]:
        """A header that the entry reads is no other column's too, unless it is only mapped from."""
        used = {
            p for source in self.sources if not (source.key in stated and stated[source.key].map) for p in source.places
        }
        free = {place: name for place, name in self.header.names.items() if place not in used}
        # The file's own `unit` must agree with the entry's.
        taken -= {source.column for source in self.of("unit") if source.constant}
        found = {p: h for p, name in free.items() if (h := known_heading(self.table, name)) and h.column not in taken}
        own = {heading.column for place, heading in found.items() if place < LENT}
        found = {place: heading for place, heading in found.items() if place < LENT or heading.column not in own}
        taken = taken | {heading.column for heading in found.values()}
        numbers = sum(column.kind == "number" for column in taken)
        for place in [place for place in free if place not in found]:
            fitting = [h for h in headings_by_stem(self.table, free[place]) if h.column not in taken]
            if fitting and self._shows_its_unit(place, fitting[0], not numbers):
                found[place] = fitting[0]
        sources = [ColumnSource(heading.column, (place,), scale=heading.scale) for place, heading in found.items()]
        area = next((source.column for source in (*self.sources, *sources) if source.column.name == "area_rai"), None)
        parts = {place: AREA_PARTS.get(folded(name)) for place, name in free.items() if area and place not in found}
        return sources + [
            ColumnSource(area, (p,), role="addend", unit=unit) for p, unit in parts.items() if area and unit
        ]

    def _shows_its_unit(self, place: int, heading: Heading, is_the_only_number: bool) -> bool:
        """A name with no unit, such as `weight`, is read only if its unit is stated somewhere else."""
        stated = self.units_row.get(place) or self.given_for(heading.column).unit
        by_rows = is_the_only_number and any(UNIT_HEADER.fullmatch(self.header.name(p)) for p in self.unit_columns)
        return not takes_unit(heading.column) or bool(heading.unit or stated or by_rows)

    def states_a_unit(self, source: ColumnSource) -> bool:
        headers = (
            header_unit(self.header.name(p), unit_of(source.column)).unit or self.units_row.get(p)
            for p in source.places
        )
        return bool(self.given_for(source.column).unit or any(headers))

    def _rewritten(self, source: ColumnSource) -> Iterator[ColumnSource]:
        """With the entry's `map`; and a time that holds `start to end` gives two columns."""
        given = self.given_for(source.column, source.key)
        cells = (
            cell
            for row in self.header.grid.head[self.header.first :][:50]
            for p in source.places
            for cell in row[p : p + 1]
        )
        if given.map:
            yield replace(source, rewrite=_mapper(given.map))
        elif source.column.kind == "time" and not self.of("span_end") and any(map(SPAN.search, cells)):
            yield replace(source, rewrite=lambda text: span_ends(text)[0])
            yield replace(source, column=self.table["span_end"], rewrite=lambda text: span_ends(text)[1])
        else:
            yield source


def _mapper(words: Mapping[str, str]) -> Callable[[str], str]:
    """`*` is every other text, but never an empty cell or a spreadsheet's error."""
    by_text = {caseless(text): to for text, to in words.items()}

    def mapped(text: str) -> str:
        kept = text.strip() in EMPTY_MARKS or text in SPREADSHEET_ERRORS
        return by_text.get(caseless(text), text if kept else by_text.get("*", text))

    return mapped
