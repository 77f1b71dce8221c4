"""Chooses how a file is read: its entry, the plain layout or a built-in one, and the header that fits it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from methodologies.core.table import Table
from tver_pipeline.ingest.formats.grid import Grid
from tver_pipeline.ingest.layout.built_in import Form, Layout, layouts, replaced
from tver_pipeline.ingest.layout.column_sources import ColumnSources
from tver_pipeline.ingest.layout.header_by_shape import likely_grid, likely_header
from tver_pipeline.ingest.layout.headers import Header, possible_headers
from tver_pipeline.ingest.layout.table_files import TableFile
from tver_pipeline.ingest.layout.units_nearby import units_above
from tver_pipeline.notation.units import header_unit
from tver_pipeline.workspace.entries import Entry

_MOST_STACKED = 3  # rows of a header that is found by its words
_SURE_MATCHES = 2  # a title may well hold one word that is also a header


@dataclass(frozen=True)
class Reading:
    """What reading depends on, beside the file: the years of the project's crediting, its `columns` and `species`."""

    near: range
    renamed: Mapping[str, str] = field(default_factory=dict)
    species: Mapping[str, str] = field(default_factory=dict)
    unread: tuple[str, ...] = ()  # columns that an earlier release did not know

    @cached_property
    def as_text(self) -> str:
        return repr(self)


@dataclass
class LayoutChoice:
    mapped: ColumnSources
    supplied: frozenset[str]
    layout: Layout | None = None
    form: Form | None = None

    @property
    def is_complete(self) -> bool:
        return not self.mapped.unfound and not self.mapped.missing(self.supplied)

    @property
    def is_recognised(self) -> bool:
        return self.is_complete or self.mapped.matches >= _SURE_MATCHES


@dataclass
class Chooser:
    file: TableFile
    table: Table
    reading: Reading
    grids: list[Grid]
    lent: Mapping[int, str] = field(default_factory=dict)  # the headers of its parent file

    def choice(self) -> LayoutChoice:
        """A built-in layout that nobody named is taken only if nothing else fits, and just one does."""
        entry = self.file.entry or Entry()
        if entry.layout:
            layout = layouts()[entry.layout.casefold()]
            return self._by_layout(layout, entry) or self._by_form(layout, layout.forms[0], entry)
        own = self._by_entry(entry)
        if own.is_complete or any(given.headers or given.at for given in entry.columns.values()) or entry.across:
            return own
        known = (self._by_layout(layout, entry) for layout in layouts().values() if layout.table == self.table.name)
        certain = [choice for choice in known if choice]
        return certain[0] if len(certain) == 1 else own

    @cached_property
    def _supplied(self) -> frozenset[str]:
        owner = ["meter_id"] if self.file.owner and self.table.references else []
        return frozenset([*owner, *(["equation"] if self.reading.species else [])])

    @cached_property
    def _stacks(self) -> list[Header]:
        return list(possible_headers(self.grids, _MOST_STACKED))

    def _by_layout(self, layout: Layout, entry: Entry) -> LayoutChoice | None:
        for form in layout.forms:
            header = next((header for header in self._stacks if all(map(header.find, form.identified_by))), None)
            if header and _is_sure_of_its_unit(choice := self._by_form(layout, form, entry), form):
                return choice
        return None

    def _by_form(self, layout: Layout, form: Form, entry: Entry) -> LayoutChoice:
        return replace(self._by_entry(replaced(form, entry)), layout=layout, form=form)

    def _by_entry(self, entry: Entry) -> LayoutChoice:
        """The first header that has all that is needed; failing any, the one that a person would point at."""
        best = None
        for header in self._headers(entry):
            if (choice := self._under(header, entry)).is_complete and self._is_by_its_words(choice):
                return choice
            best = choice if best is None or choice.mapped.matches > best.mapped.matches else best
        if best and best.mapped.matches >= _SURE_MATCHES:
            return best
        if entry.header is None:
            return self._under(likely_header(self.grids), entry)
        return self._under(Header.stated(likely_grid(self.grids), entry.header), entry)

    def _headers(self, entry: Entry) -> Iterator[Header]:
        if entry.header is not None:
            return (Header.stated(grid, entry.header) for grid in self.grids)
        return possible_headers(self.grids, _MOST_STACKED if entry.headers else 1)

    def _is_by_its_words(self, choice: LayoutChoice) -> bool:
        """An entry that gives only letters and constants is complete under any row at all."""
        mapped = choice.mapped
        needed = any(
            source.column.required and source.column.name not in self._supplied
            for source in mapped.sources
            if not source.key
        )
        return needed or any(map(mapped.header.find, mapped.entry.headers)) or mapped.matches >= _SURE_MATCHES

    def _under(self, header: Header, entry: Entry) -> LayoutChoice:
        header = replace(header, lent=self.lent) if self.lent else header
        return LayoutChoice(ColumnSources(self.file, self.table, entry, header, self.reading.renamed), self._supplied)


def _is_sure_of_its_unit(choice: LayoutChoice, form: Form) -> bool:
    """The file states it; or the form does, and nothing in the file names another."""
    mapped = choice.mapped
    if not (units := {given.unit for given in form.entry.columns.values() if given.unit}):
        return all(mapped.states_a_unit(source) for source in mapped.sources if source.column.is_amount)
    named = units_above(mapped.header) | {header_unit(mapped.header.name(place)).unit for place in mapped.places} - {""}
    return not named or bool(units & named)
