"""What is wrong with a header, shown with the row that the user would call one, and the entry that would cure it."""

from collections import Counter
from collections.abc import Callable, Iterator

from methodologies.findings import Finding, did_you_mean
from tver_pipeline.ingest.layout.choice import Choice
from tver_pipeline.ingest.layout.column_guesses import dates_across
from tver_pipeline.ingest.layout.column_sources import ColumnSources
from tver_pipeline.ingest.layout.header_by_shape import kind_of
from tver_pipeline.ingest.layout.vocabulary import nearest_header
from tver_pipeline.notation.text import cleaned, folded
from tver_pipeline.notation.units import header_unit


def header_faults(choice: Choice, proposal: Callable[[], str]) -> Iterator[Finding]:
    """`proposal` gives the entry that `--suggest` would."""
    mapped = choice.mapped
    table, header, entry = mapped.table, mapped.header, mapped.entry

    def fault(rule: str, message: str, cure: str, *keys: str) -> Finding:
        places = (header.shown(), *entry.places(*keys))
        return Finding("error", rule, f"{table.name}: {message}", cure, places)

    def by_an_entry() -> str:
        verb = (
            "Add what is missing to its entry in project.yaml. From the file alone, it would be"
            if mapped.file.entry
            else "Add this to project.yaml"
        )
        return f"Leave the file as it is. {verb}:\n{proposal()}"

    if not any(cell.strip() for cells in header.grid.head for cell in cells):
        wanted = ", ".join(f"{column.name} ({column.thai_heading})" for column in table.columns if column.required)
        yield fault("empty-file", "a file is empty", f"Give it a header row, even with no records: {wanted}.")
        return
    for keys, name in mapped.unfound.items():
        if header.find(name):
            letters = " and ".join(header.grid.letter(place) for place in header.find(name))
            cure = "Name one by its letter, like {at: C}; or give the rows above as part of the `header`."
            yield fault("header-twice", f'the header "{name}" stands in columns {letters}', cure, *keys)
        else:
            cure = "Correct the entry; its `header` says which row to look in."
            yield fault("header-not-found", f'the file has no "{name}"{_hint(name, mapped)}', cure, *keys)
    dated = (p for source in mapped.sources if source.column.name == table.dated_by for p in source.places)
    if entry.header and any(kind_of(header.lowest(place)) == "date" for place in dated):
        yield fault(
            "header-not-found", "the row given as `header` is a record", "Correct it, or write `none`.", "header"
        )
    usual = Counter(folded(header.names[place]) for place in {s.places[0] for s in mapped.sources if not s.key})
    twice = [cleaned(name) for name in header.names.values() if usual[folded(name)] > 1]
    missing = mapped.missing(choice.supplied)
    if missing and not entry.across and dates_across(mapped):
        yield fault("dates-across", "months or dates run across the columns", by_an_entry())
    elif twice:
        cure = "Give each table an entry under `files` in project.yaml, with its columns by letter, like {at: D}."
        yield fault("side-by-side", f"the header {twice[0]} stands twice, as when two tables are side by side", cure)
    elif missing:
        names = (f"{column.name} ({column.thai_heading}){nearest_header(column, _free(mapped))}" for column in missing)
        yield fault("column-missing", f"no column is found for {', '.join(names)}", by_an_entry())
    amounts = Counter(mapped.amount_places)
    for place in (place for place, count in amounts.items() if count > 1):
        message = f'the cells under "{header.name(place)}" are read twice'
        yield fault("cell-read-twice", message, "Name that column once in the entry.", "columns")


def near_misses(mapped: ColumnSources) -> Iterator[Finding]:
    """Unknown headers that are close to an optional column's, whose values would go unread."""
    absent = (column for column in mapped.table.columns if not column.required and not mapped.of(column.name))
    near = [f"{column.name}{hint}" for column in absent if (hint := nearest_header(column, _free(mapped)))]
    if near:
        message = f"{mapped.table.name}: a header is close to a column's name, and is not read"
        cure = "If it is that column, name it under `columns` in project.yaml, or in the file's entry."
        yield Finding("warning", "header-near-miss", message, cure, tuple(map(mapped.header.at, near)))


def _free(mapped: ColumnSources) -> list[str]:
    return [name for place, name in mapped.header.names.items() if place not in mapped.places]


def _hint(name: str, mapped: ColumnSources) -> str:
    """Only at a misspelling, and in the same unit: Sold is not Bought, nor kW kWh."""
    unit = header_unit(name).unit
    alike = [cleaned(other) for other in _free(mapped) if header_unit(other).unit == unit or not unit]
    return did_you_mean(name, alike, 0.9)
