"""What is wrong with a header, shown with the row that the user would call one, and the entry that would cure it."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from methodologies.messages.findings import Finding, did_you_mean, finding
from methodologies.messages.language import all_of, listed, phrase
from tver_pipeline.ingest.layout.choice import LayoutChoice
from tver_pipeline.ingest.layout.column_sources import ColumnSources
from tver_pipeline.ingest.layout.header_by_shape import kind_of
from tver_pipeline.ingest.layout.vocabulary import nearest_header
from tver_pipeline.ingest.suggest.column_guesses import dates_across
from tver_pipeline.notation.text import cleaned, folded
from tver_pipeline.notation.units import header_unit


def header_faults(choice: LayoutChoice, proposal: Callable[[], str]) -> Iterator[Finding]:
    """`proposal` gives the entry that `--suggest` would."""
    mapped = choice.mapped
    table, header, entry = mapped.table, mapped.header, mapped.entry

    def fault(rule: str, *keys: str, **arguments: Any) -> Finding:
        return finding(rule, header.shown(), *entry.places(*keys), table=table.name, **arguments)

    def by_an_entry() -> str:
        if not mapped.file.entry:
            return phrase("Add this to project.yaml:\n{entry}", entry=proposal())
        return phrase(
            "Add what is missing to its entry in project.yaml. From the file alone, it would be:\n{entry}",
            entry=proposal(),
        )

    if not any(cell.strip() for cells in header.grid.head for cell in cells):
        wanted = ", ".join(f"{column.name} ({column.thai_heading})" for column in table.columns if column.required)
        yield fault("empty-file", wanted=wanted)
        return
    for keys, name in mapped.unfound.items():
        if places := header.find(name):
            yield fault("header-twice", *keys, name=name, letters=all_of(map(header.grid.letter, places)))
        else:
            yield fault("header-not-found", *keys, name=name, hint=_hint(name, mapped))
    dated = (p for source in mapped.sources if source.column.name == table.dated_by for p in source.places)
    if entry.header and any(kind_of(header.lowest(place)) == "date" for place in dated):
        yield fault("header-not-found/record", "header")
    usual = Counter(folded(header.names[place]) for place in {s.places[0] for s in mapped.sources if not s.key})
    twice = [cleaned(name) for name in header.names.values() if usual[folded(name)] > 1]
    missing = mapped.missing(choice.supplied)
    if missing and not entry.across and dates_across(mapped):
        yield fault("dates-across", advice=by_an_entry())
    elif twice:
        yield fault("side-by-side", name=twice[0])
    elif missing:
        names = (listed([f"{c.name} ({c.thai_heading})", nearest_header(c, _free(mapped))], "") for c in missing)
        yield fault("column-missing", names=listed(names), advice=by_an_entry())
    amounts = Counter(mapped.amount_places)
    for place in (place for place, count in amounts.items() if count > 1):
        yield fault("cell-read-twice/entry", "columns", name=header.name(place))


def near_misses(mapped: ColumnSources) -> Iterator[Finding]:
    """Unknown headers that are close to an optional column's, whose values would go unread."""
    absent = (column for column in mapped.table.columns if not column.required and not mapped.of(column.name))
    near = [listed([column.name, hint], "") for column in absent if (hint := nearest_header(column, _free(mapped)))]
    if near:
        yield finding("header-near-miss", *map(mapped.header.at, near), table=mapped.table.name)


def _free(mapped: ColumnSources) -> list[str]:
    return [name for place, name in mapped.header.names.items() if place not in mapped.places]


def _hint(name: str, mapped: ColumnSources) -> str:
    """Only at a misspelling, and in the same unit: Sold is not Bought, nor kW kWh."""
    unit = header_unit(name).unit
    alike = [cleaned(other) for other in _free(mapped) if header_unit(other).unit == unit or not unit]
    return did_you_mean(name, alike, 0.9)
